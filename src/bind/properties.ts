// Reads and writes the bound properties of widgets. A selection is translated between widgets and their items.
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

/** True if the property holds widgets. A view model never does: it gets the items or values that they show. */
const selectsWidgets = (widget: Widget, name: string): boolean =>
  (name === 'selectedItem' || name === 'selectedItems') &&
  ('showsModelAsChildren_' in widget || !callMethod(widget, 'getModel'));

/** Maps each selectable child of a widget to the item or value that it shows. */
function choicesIn(widget: Widget): Map<unknown, unknown> {
  const items = new Map<Widget, unknown>();
  for (const row of (modelRegions.get(widget)?.blocks ?? []) as Row[])
    for (const root of row.collect(widget)) walk(root, (part) => items.set(part, row.item.value));
  const choices = (callMethod(widget, 'getItems') ?? widget.getChildren()) as Widget[];
  for (const choice of choices) {
    const item = callMethod(widget, 'itemOfChild_', choice);
    if (item !== undefined) items.set(choice, item);
  }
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
  if (widget.tag_ === 'xhtml' && (name === 'value' || name === 'checked')) {
    widget.set(name, value);
    return;
  }
  if (selectsWidgets(widget, name)) {
    const isMany = name === 'selectedItems';
    // Keys are compared as text, since `value="1"` in markup must match the number 1.
    const comparableKey = (item: unknown): unknown =>
      typeof keyOf(item) === 'object' ? keyOf(item) : asText(keyOf(item));
    const wanted = new Set((isMany || value == null ? asList(value) : [value]).map(comparableKey));
    const choices = [...choicesIn(widget)].flatMap(([choice, item]) =>
      wanted.has(comparableKey(item)) ? choice : [],
    );
    value = isMany ? choices : choices[0];
  }
  assign(widget, attribute, value, context);
}
