// Row templates: specs whose values hold `{field}` placeholders.
import { isRecord, isSameJson, type Members } from '../../../core/values.js';
import type { Spec } from '../../../protocol/spec.js';
import { setDataProp } from '../../../widget/dataProps.js';
import { routesOf } from '../../../widget/specEvents.js';
import { holdsDraft } from '../../../widget/userChanges.js';
import type { Widget } from '../../../widget/Widget.js';
import { fieldOf, textOf } from './fields.js';
import { formatField } from './formats.js';

/** `name`, `customer.name` or `.`. */
const PATH = '([\\p{L}\\p{N}_$.-]+)';
/** `{name}` or `{total,number,#,##0.00}`. The groups are the path and the format. */
const PLACEHOLDERS = new RegExp(`\\{${PATH}(?:, *((?:number|date|time) *(?:,[^{}]*)?))?\\}`, 'gu');
const LONE_PLACEHOLDER = new RegExp(`^\\{${PATH}\\}$`, 'u');

/** Replaces the placeholders in a text with an item's fields. Braces in the fields' values stay as they are. */
export function fillText(text: string, item: unknown, locale?: string): string {
  return text.replace(PLACEHOLDERS, (_, path: string, format?: string) => {
    const value = fieldOf(item, path);
    return format ? formatField(value, format, locale) : textOf(value);
  });
}

/** A lone placeholder with no format keeps the type of its field. */
function fillValue(value: unknown, item: unknown, locale?: string): unknown {
  if (typeof value === 'string') {
    const path = LONE_PLACEHOLDER.exec(value)?.[1];
    return path ? fieldOf(item, path) : fillText(value, item, locale);
  }
  if (Array.isArray(value)) return value.map((member) => fillValue(member, item, locale));
  if (!isRecord(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([name, member]) => [name, fillValue(member, item, locale)]),
  );
}

/** Fills in `props`, `attrs` and the `args` of commands. An item's data can never choose a widget type or a command. */
export function fillSpec(spec: Spec, item: unknown, locale?: string): Spec {
  if (!isRecord(spec)) return spec;
  const { props, attrs, on, children }: Spec = spec;
  const routes = Object.entries(on ?? {}).map(([name, route]) => [
    name,
    isRecord(route) ? { ...route, args: fillValue(route.args, item, locale) } : route,
  ]);
  return {
    ...spec,
    props: fillValue(props, item, locale) as Members,
    attrs: fillValue(attrs, item, locale) as Spec['attrs'],
    on: on && (Object.fromEntries(routes) as Spec['on']),
    children: Array.isArray(children) ? children.map((child) => fillSpec(child, item, locale)) : children,
  };
}

/**
 * Updates widgets that were built from `old` to match `specs`. Both must be the same template, filled in. It sets only
 * the properties that differ, and leaves alone any that the user is typing in.
 */
export function patchWidgets(widgets: readonly Widget[], old: readonly Spec[], specs: readonly Spec[]): void {
  specs.forEach(({ props, attrs, on, children }, position) => {
    const widget = widgets[position];
    const before = old[position];
    if (!widget) return;
    for (const name in props) {
      if (!holdsDraft(widget, name) && !isSameJson(props[name], before?.props?.[name]))
        setDataProp(widget, name, props[name]);
    }
    if (!isSameJson(attrs, before?.attrs)) widget.setDomExtraAttrs(attrs);
    if (on) widget.setEventRoutes(routesOf(on));
    if (children) patchWidgets(widget.getChildren(), before?.children ?? [], children);
  });
}
