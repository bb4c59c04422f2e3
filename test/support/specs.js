/** A spec in short: `w('button$save', { label: 'Save' }, ...children)`. The props may be left out. */
export function w(name, ...rest) {
  const [type, id] = name.split('$');
  const props = rest[0] && !isSpec.has(rest[0]) ? rest.shift() : {};
  const { on, attrs, uuid, ...others } = props;
  const spec = JSON.parse(JSON.stringify({ type, id, on, attrs, uuid }));
  isSpec.add(Object.assign(spec, { props: others, children: rest }));
  return spec;
}
const isSpec = new WeakSet();
