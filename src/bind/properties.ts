// Reads and writes the properties of widgets, and knows which of them the user changes.
import { callMethod } from '../core/values.js';
import { asList, asText } from '../el/coerce.js';
import { walk } from '../widget/walk.js';
import type { Widget } from '../widget/Widget.js';
import { assign } from '../zuml/attributes.js';
import type { Context } from '../zuml/context.js';
import type { Attribute } from '../zuml/nodes.js';
import { keyOf } from './reactivity.js';
import type { Region } from './Region.js';
import type { Row } from './Row.js';

/** The rows of each widget whose `model` is shown as its children. */
export const modelRegions = new WeakMap<Widget, Region>();

/** A view model selects items or values, and never holds the widgets that show them. */
const selectsWidgets = (widget: Widget, name: string): boolean =>
  /^selectedItems?$/.test(name) && !callMethod(widget, 'getModel');

/** The widgets that can be selected in another, each with the item or value that it stands for. */
function choicesIn(widget: Widget): Map<unknown, unknown> {
  const items = new Map<Widget, unknown>();
  for (const row of (modelRegions.get(widget)?.blocks ?? []) as Row[])
    for (const root of row.collect(widget)) walk(root, (part) => items.set(part, row.item.value));
  const choices = (callMethod(widget, 'getItems') ?? widget.getChildren()) as Widget[];
  return new Map(choices.map((choice) => [choice, items.has(choice) ? items.get(choice) : valueOf(choice)]));
}

function valueOf(choice: Widget): unknown {
  const value = choice.get('value');
  return value == null || value === '' ? choice.get('label') : value;
}

export function readProperty(widget: Widget, name: string): unknown {
  const value = widget.get(name) ?? null;
  if (!value || !selectsWidgets(widget, name)) return value;
  const choices = choicesIn(widget);
  const itemOf = (choice: unknown): unknown =>
    choices.has(choice) ? choices.get(choice) : valueOf(choice as Widget);
  return Array.isArray(value) ? value.map(itemOf) : itemOf(value);
}

export function writeProperty(widget: Widget, attribute: Attribute, value: unknown, context: Context): void {
  const { name } = attribute;
  if (widget.tag_ === 'xhtml' && (name === 'value' || name === 'checked'))
    return void widget.set(name, value);
  if (selectsWidgets(widget, name)) {
    const isMany = name === 'selectedItems';
    // Markup has a number as text.
    const formOf = (item: unknown): unknown =>
      typeof keyOf(item) === 'object' ? keyOf(item) : asText(keyOf(item));
    const wanted = new Set((isMany || value == null ? asList(value) : [value]).map(formOf));
    const choices = [...choicesIn(widget)].flatMap(([choice, item]) =>
      wanted.has(formOf(item)) ? choice : [],
    );
    value = isMany ? choices : choices[0];
  }
  assign(widget, attribute, value, context);
}
