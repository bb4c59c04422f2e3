import { attr, html, raw } from '../../../core/html.js';
import type { Spec } from '../../../protocol/spec.js';
import type { Desktop } from '../../../widget/Desktop.js';
import { domClass, type Omissions } from '../../../widget/domAttributes.js';
import type { After } from '../../../widget/lifecycle.js';
import { withProps } from '../../../widget/props.js';
import { registerWidget } from '../../../widget/registry.js';
import type { Skipper } from '../../../widget/Skipper.js';
import type { Widget } from '../../../widget/Widget.js';
import { announceEdit } from '../../input/announceEdit.js';
import { followFormReset } from '../../input/formReset.js';
import { partOf } from '../mesh/parts.js';
import { Listcell } from './Listcell.js';
import { Listitem } from './Listitem.js';
import { bindFieldParts, fieldProps } from '../../input/fieldParts.js';
import type { ItemWidget } from '../selection/ItemWidget.js';
import { Selection } from '../selection/Selection.js';
import { SelectWidget } from '../selection/SelectWidget.js';
import { appendCells } from '../selection/appendCells.js';

/**
 * Rows to select from, given as children or made from a `model`. In the mold `select` it is a native `select`.
 *
 * Fires, when the user acts:
 * - `onSelect` with `{ items, reference, clearFirst }`: all the selected items, the one acted on, and whether the
 *   earlier selection was replaced. Items are widgets, and `values` has their values; with a model, they are keys.
 *   After "select all" on a fetched model, it also has `{ all, except }`.
 * - `onCheckSelectAll` with `{ checked }`
 * - `onPaging` with `{ activePage }`
 */
export class Listbox extends withProps(SelectWidget, {
  ...fieldProps,
  /** In the mold `select`, the most characters of a label to show. 0 is no limit. */
  maxlength: 0,
}) {
  /** The rows that the mold `select` first showed as selected, by `keyOfRow`. A form's reset goes back to them. */
  private firstSelected?: Set<unknown>;

  static {
    this.prototype.roles_ = ['grid', 'listbox', 'option'];
    registerWidget('zul.sel.Listbox', this);
  }

  /** @internal */
  get moldTag_(): string | undefined {
    return this.isSelect() ? 'select' : undefined;
  }

  get listhead(): Widget | undefined {
    return this.getPart_('head');
  }

  /** The item widget at an index, counting hidden ones. With a model, it is undefined unless that row is drawn. */
  getItemAtIndex(index: number): Widget | undefined {
    return this.model ? this.getRowAt_(index) : this.getItems()[index];
  }

  /** The number of item widgets, counting hidden ones, or of the model's rows. */
  getItemCount(): number {
    return this.readModel_()?.size ?? this.getItems().length;
  }

  override redraw(out: string[]): void {
    this.focusPart_ = this.isSelect() ? undefined : 'real';
    if (!this.isSelect()) return super.redraw(out);
    const size = attr('size', this._rows > 1 && this._rows);
    const state = html`${attr('multiple', this._multiple)}${attr('disabled', this._disabled)}`;
    out.push(html`<select${raw(this.domAttrs_())}${attr('name', this._name)}${size}${raw(state)}>`);
    for (const item of this.getItems()) item.redraw(out);
    out.push('</select>');
  }

  override domClass_(no?: Omissions): string {
    return this.isSelect()
      ? `${domClass(this, { ...no, zclass: true })} ${this._zclass || 'z-select'}`
      : super.domClass_(no);
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after?: After): void {
    super.bind_(desktop, skipper, after);
    if (!this.isSelect()) return;
    bindFieldParts(this);
    this.domListen_(this.$n(), 'onChange', () => this.readOptions());
    followFormReset(this, () => this.resetToFirst());
  }

  override holdsRows_(): boolean {
    return true;
  }

  override getCaveNode(child?: Widget): HTMLElement | undefined {
    if (!this.$n('body')) return partOf(child) === 'row' ? this.$n() : undefined;
    return super.getCaveNode(child);
  }

  override isChildShown_(child: Widget): boolean {
    return !this.isSelect() || partOf(child) === 'row';
  }

  override textCell_(label: string): Spec {
    return { type: 'listcell', props: { label } };
  }

  override createRow_(cells: Widget[]): Listitem {
    return appendCells(new Listitem(), Listcell, cells);
  }

  override hasCells_(): boolean {
    return !this.isSelect() && super.hasCells_();
  }

  protected override sync_(): void {
    super.sync_();
    const select = this.$n();
    if (!(select instanceof HTMLSelectElement)) return;
    // The rows of a model may come later, and the selection with them.
    if (select.length) this.firstSelected ??= new Set(this.getSelection_().chosen.keys());
    if (this._multiple) return;
    // The browser selects the first option of a drop-down by itself, which must be undone.
    if (!this.getItems().some((item) => item._selected)) select.selectedIndex = -1;
  }

  protected override rowsChanged_(): void {
    if (this.isSelect()) this.rerender();
    else super.rowsChanged_();
  }

  private isSelect(): boolean {
    return this._mold === 'select';
  }

  private keyOfRow(item: ItemWidget): unknown {
    return this.model ? item.key_ : item;
  }

  /** Selects the first selection again, as the user would, and makes it the default that the browser resets to. */
  private resetToFirst(): void {
    const select = this.$n();
    if (!(select instanceof HTMLSelectElement)) return;
    const items = this.getItems();
    const wasSelected = (item: ItemWidget): boolean => !!this.firstSelected?.has(this.keyOfRow(item));
    for (const item of items) {
      const option = item.$n();
      if (!(option instanceof HTMLOptionElement)) continue;
      option.defaultSelected = wasSelected(item);
      option.selected = wasSelected(item);
    }
    if (!items.some(wasSelected)) select.selectedIndex = -1;
    if (items.some((item) => item._selected !== wasSelected(item))) {
      announceEdit(select);
      this.readOptions();
    }
    // The browser's own reset follows, and picks the first option if none is the default. A sync undoes that, but
    // after a click on a reset button a microtask would come too early.
    const timer = setTimeout(() => this.invalidate_());
    this.untilUnbind_(() => clearTimeout(timer));
  }

  /** Takes over the selection that the user has made in the native `select`, and fires `onSelect`. */
  private readOptions(): void {
    const selection = new Selection();
    let reference;
    for (const item of this.getItems()) {
      const { selected } = item.$n() as HTMLOptionElement;
      const [key, value] = this.model ? [item.key_, item.item_] : [item, item];
      if (selected) selection.set(key, value);
      // The reference is the last item that was newly selected, or else the first that was deselected.
      if (selected !== item._selected && (selected || reference === undefined)) reference = key;
    }
    this.select_(selection).announce_(reference, true);
  }
}
