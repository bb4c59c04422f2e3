// Reads, writes and checks each kind of field in one way, for a formbox. Kinds are told apart by their methods, so that
// a form does not pull every kind into a bundle.
import { describe, ZkError } from '../../core/errors.js';
import { translate } from '../../core/messages.js';
import { callMethod, isSameJson, toText } from '../../core/values.js';
import type { Widget } from '../../widget/Widget.js';
import { type Field, setFieldMessage } from './fieldParts.js';

export const nameOf = (field: Widget): string => toText(callMethod(field, 'getName'));

const isTextField = (field: Widget): boolean => 'validate' in field && 'setErrorMessage' in field;
/** A radiogroup or a listbox. A combobox has items too, but its value is its text. */
const isChoice = (field: Widget): boolean => 'getItems' in field && !isTextField(field);
const isMultiple = (field: Widget): boolean => !!callMethod(field, 'isMultiple');
const itemsOf = (field: Widget): Widget[] => callMethod(field, 'getItems') as Widget[];

/** An item with no value stands for its label. */
function valueOfItem(item: Widget): unknown {
  const value = item.get('value');
  return value == null || (value === '' && 'isChecked' in item) ? item.get('label') : value;
}

function valueProperty(field: Widget): string {
  if ('isChecked' in field) return 'checked';
  if ('getRating' in field) return 'rating';
  return 'getCurpos' in field ? 'curpos' : 'value';
}

export function readField(field: Widget): unknown {
  if (!isChoice(field)) return field.get(valueProperty(field));
  const chosen = itemsOf(field).filter(
    (item) => callMethod(item, 'isChecked') ?? callMethod(item, 'isSelected'),
  );
  const values = chosen.map(valueOfItem);
  return isMultiple(field) ? values : (values[0] ?? null);
}

export function writeField(field: Widget, value: unknown): void {
  if (!isChoice(field)) {
    field.set(valueProperty(field), value);
    return;
  }
  const wanted = isMultiple(field) && Array.isArray(value) ? (value as unknown[]) : [value];
  const chosen = wanted.flatMap((each) => {
    // A radio keeps its value as text.
    const matches = (own: unknown): boolean => isSameJson(own, each) || own === JSON.stringify(each);
    const item = itemsOf(field).find((candidate) => matches(valueOfItem(candidate)));
    if (!item && each != null && each !== '') throw new ZkError(`no item has the value ${describe(each)}`);
    return item ?? [];
  });
  if (isMultiple(field)) for (const item of itemsOf(field)) item.set('selected', chosen.includes(item));
  else field.set('selectedItem', chosen[0] ?? null);
}

/** Shows a message at a field. The empty text removes it. */
export function showMessage(field: Widget, message: string): void {
  if (isTextField(field)) field.set('errorMessage', message);
  else setFieldMessage(field, { message });
}

/** Shows what is wrong with a field, and says whether it is valid. */
export function checkField(field: Field): boolean {
  if (isTextField(field)) return !!callMethod(field, 'validate');
  const value = readField(field);
  const isUnticked = value === false && !isChoice(field);
  const isUnrated = value === 0 && 'getRating' in field;
  const isEmpty = value === null || value === '' || isUnticked || isUnrated || isSameJson(value, []);
  const isMissing = field._fieldRequired && isEmpty;
  showMessage(field, isMissing ? translate('Fill in this field.') : '');
  return !isMissing;
}
