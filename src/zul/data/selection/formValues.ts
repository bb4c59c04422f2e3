import { createElement } from '../../../dom/html.js';
import { textOf } from '../model/fields.js';
import { ItemWidget } from './ItemWidget.js';
import type { SelectWidget } from './SelectWidget.js';

/** Gives a listbox or tree a hidden field for each selected row, which is an item widget or a model's key. */
export function showFormValues(mesh: SelectWidget, selected: unknown[]): void {
  const root = mesh.$n();
  for (const old of root?.querySelectorAll(':scope > input[type=hidden]') ?? []) old.remove();
  if (mesh._disabled) return;
  for (const row of selected) {
    const value = textOf(row instanceof ItemWidget ? (row._value ?? row.getText_()) : row);
    root?.append(createElement('input', { type: 'hidden', name: mesh._name, value }));
  }
}
