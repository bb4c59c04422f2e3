// Reads and writes the bound properties of widgets. A selection is translated between widgets and their items.
import { callMethod } from '../core/values.js';
import { asList } from '../el/coerce.js';
import type { Widget } from '../widget/Widget.js';
import { assign } from '../zuml/attributes.js';
import type { Context } from '../zuml/context.js';
import type { Attribute } from '../zuml/nodes.js';
import { choicesIn, findChoices, valueOfChoice } from './choices.js';

/** True if the property holds widgets, and not the items of a model. */
const selectsWidgets = (widget: Widget, name: string): boolean =>
  (name === 'selectedItem' || name === 'selectedItems') &&
  ('showsModelAsChildren_' in widget || !callMethod(widget, 'getModel'));

export function readProperty(widget: Widget, name: string): unknown {
  const value = widget.get(name) ?? null;
  if (value === null || !selectsWidgets(widget, name)) return value;
  const choices = choicesIn(widget);
  const itemOf = (choice: unknown): unknown =>
    choices.has(choice) ? choices.get(choice) : valueOfChoice(choice as Widget);
  return Array.isArray(value) ? value.map(itemOf) : itemOf(value);
}

export function writeProperty(widget: Widget, attribute: Attribute, value: unknown, context: Context): void {
  const { name } = attribute;
  if (widget.tag_ === 'xhtml' && (name === 'value' || name === 'checked')) {
    widget.set(name, value);
    return;
  }
  if (selectsWidgets(widget, name))
    value =
      name === 'selectedItems' ? findChoices(widget, asList(value)) : findChoices(widget, [value ?? null])[0];
  assign(widget, attribute, value, context);
}
