class Spec {}

/**
 * A spec in short: `w('button$save', { label: 'Save' }, ...children)`. The props may be left out, and may hold
 * the spec's `attrs` and `on`. A child that is text becomes a label.
 */
export function w(name, ...rest) {
  const [type, id] = name.split('$');
  const hasProps = typeof rest[0] === 'object' && !(rest[0] instanceof Spec);
  const { attrs, on, ...props } = hasProps ? rest.shift() : {};
  const children = rest.map((child) => (typeof child === 'string' ? w('label', { value: child }) : child));
  const parts = Object.entries({ type, id, props, attrs, on, children });
  return Object.assign(
    new Spec(),
    Object.fromEntries(parts.filter(([, value]) => value && Object.keys(value).length)),
  );
}
