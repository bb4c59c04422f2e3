// What the rows, radios and other choices of a list stand for. A view model never holds these widgets: it gets the
// items or values that they show.
import { callMethod } from '../core/values.js';
import { asText } from '../el/coerce.js';
import { closest, walk } from '../widget/walk.js';
import type { Widget } from '../widget/Widget.js';
import { keyOf, plainOf } from './reactivity.js';
import type { Region } from './Region.js';
import type { Row } from './Row.js';

/** The rows of each widget whose `model` is shown as its children. */
export const modelRegions = new WeakMap<Widget, Region>();

const rowsOf = (list: Widget): Row[] => (modelRegions.get(list)?.blocks ?? []) as Row[];

/** A radio keeps only the text of its value. This has the value as markup gave it, and that text. */
const radioValues = new WeakMap<Widget, { given: unknown; text: string }>();

/** Sees each property that markup or a binding is about to set. */
export function noteProperty(widget: Widget, name: string, given: unknown): void {
  if (name === 'value' && widget.tag_ === 'radio') radioValues.set(widget, { given, text: asText(given) });
}

export function valueOfChoice(choice: Widget): unknown {
  const value = choice.get('value');
  const noted = radioValues.get(choice);
  // A script may have set another value since.
  if (noted && noted.text === value && noted.given !== '') return noted.given ?? null;
  return value == null || value === '' ? choice.get('label') : value;
}

/** Maps each selectable child of a widget to the item or value that it shows. */
export function choicesIn(list: Widget): Map<unknown, unknown> {
  const items = new Map<Widget, unknown>();
  for (const row of rowsOf(list))
    for (const root of row.collect(list)) walk(root, (part) => items.set(part, row.item.value));
  const choices = (callMethod(list, 'getItems') ?? list.getChildren()) as Widget[];
  for (const choice of choices) {
    const item = callMethod(list, 'itemOfChild_', choice);
    if (item !== undefined) items.set(choice, item);
  }
  return new Map(
    choices.map((choice) => [choice, items.has(choice) ? items.get(choice) : valueOfChoice(choice)]),
  );
}

/** Makes the current watcher run again when a row of the list's model takes another item. */
export function trackItems(list: Widget): void {
  for (const row of rowsOf(list)) row.item.get();
}

/** The list with no model whose selection depends on this property of one of its choices. */
export function listThatReads(choice: Widget, name: string): Widget | undefined {
  if (!/^(radio|comboitem|listitem|treeitem)$/.test(choice.tag_)) return undefined;
  // A choice with no value stands for its label.
  if (name !== 'value' && (name !== 'label' || choice.get('value'))) return undefined;
  const list = closest(choice, (other) => 'getSelectedItem' in other);
  return list && !callMethod(list, 'getModel') ? list : undefined;
}

/** Keys are compared as text, since `value="1"` in markup must match the number 1. */
function comparableKey(item: unknown): unknown {
  const key = keyOf(item);
  return typeof key === 'object' ? key : asText(key);
}

/** One choice for each wanted item: the one that shows that very item, or else the first with its key. */
export function findChoices(list: Widget, wanted: readonly unknown[]): unknown[] {
  const byItem = new Map<unknown, unknown>();
  const byKey = new Map<unknown, unknown>();
  for (const [choice, item] of [...choicesIn(list)].reverse()) {
    byItem.set(plainOf(item), choice);
    byKey.set(comparableKey(item), choice);
  }
  return wanted.flatMap((item) => byItem.get(plainOf(item)) ?? byKey.get(comparableKey(item)) ?? []);
}

const VALUED_ROWS = /^(row|listitem|treeitem|comboitem)$/;

/** As on a ZK server, a model's row that has no value of its own gives its item. */
export function lendItem(row: Widget | undefined, itemOf: () => unknown): void {
  if (!row || !VALUED_ROWS.test(row.tag_) || Object.hasOwn(row, 'getValue')) return;
  const getOwnValue = Reflect.get(row, 'getValue') as (this: Widget) => unknown;
  Object.assign(row, { getValue: () => getOwnValue.call(row) ?? itemOf() });
}
