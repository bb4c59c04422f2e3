// The fifth of the mesh classes (see MeshFrame.ts): the selection, as code reads and sets it. Without a model, a
// selected "item" is an item widget, and each widget holds its own state. With a model it is one of the model's items.
// Row widgets then come and go as the user scrolls, so the selection is kept here by key, and copied onto each row
// that is drawn. A selection may be set before its rows exist: it is then tried again at each sync.
import { describe, ZkError } from '../../../core/errors.js';
import { toNumber, toText } from '../../../core/values.js';
import { prop, withProps } from '../../../widget/props.js';
import { isAncestor } from '../../../widget/walk.js';
import { widgetByUuid } from '../../../widget/widgetIndex.js';
import type { MeshRow } from '../mesh/MeshRow.js';
import { MeshWidget } from '../mesh/MeshWidget.js';
import type { ListModel } from '../model/ListModel.js';
import { ItemWidget } from './ItemWidget.js';
import { Selection } from './Selection.js';

/** Keeps the selection of a listbox or tree. */
export class SelectionMesh extends withProps(MeshWidget, {
  /** Whether more than one item can be selected. */
  multiple: false,
}) {
  private modelSelection?: Selection;
  /** Tries to apply a selection that was set before its rows existed, and returns whether it could. */
  private pendingSelection?: () => boolean;
  /** An item widget that the next sync scrolls to, if it is then the only one selected. */
  private rowToReveal?: ItemWidget;

  /** ZK's other name for `multiple`: `single` or `multiple`. */
  getSeltype(): 'single' | 'multiple' {
    return this._multiple ? 'multiple' : 'single';
  }

  setSeltype(type: 'single' | 'multiple' | null | undefined): this {
    return this.setMultiple(prop.oneOf('single', 'multiple').convert(type) === 'multiple');
  }

  /** Item widgets, or the model's items. After "select all" on a fetched model, only those that are loaded. */
  getSelectedItems(): unknown[];
  /** The same, as items of a type that the caller knows. It is not checked. */
  getSelectedItems<Item>(): Item[];
  getSelectedItems(): unknown[] {
    const model = this.readModel_();
    if (this.pendingSelection?.()) this.pendingSelection = undefined;
    const selection = this.getSelection_();
    if (!model || !selection.except) return [...selection.chosen.values()];
    return model.allItems().filter((item) => selection.has(model.keyOf(item)));
  }

  /** Takes widgets or their uuids; with a model, items or their keys. */
  setSelectedItems(items: Iterable<unknown> | null | undefined): this {
    if (items != null && !Array.isArray(items) && !(items instanceof Set))
      throw new ZkError(`property "selectedItems": expected an array, not ${describe(items)}`);
    const given = [...(items ?? [])] as unknown[];
    const foreign = given.find(
      (item) => item instanceof ItemWidget && item.getOwner_() && !isAncestor(this, item),
    );
    if (foreign && !this.model)
      throw new ZkError(`${this.toString()} cannot select an item of another listbox or tree`);
    return this.selectWhenReady(() => {
      const selection = new Selection();
      const model = this.readModel_();
      const rows = new Map<unknown, unknown>(this.getAllRows_().map((row) => [row.uuid, row]));
      for (const item of given) {
        const row = item instanceof ItemWidget ? item : (rows.get(item) as ItemWidget | undefined);
        const value = model ? (row?.item_ ?? item) : row;
        if (value === undefined) return false;
        selection.set(model ? model.keyOf(value) : value, value);
      }
      if (model) this.refreshItems(selection, model, false);
      this.selectByCode(selection);
      return true;
    });
  }

  getSelectedItem(): unknown;
  getSelectedItem<Item>(): Item | undefined;
  getSelectedItem(): unknown {
    return this.getSelectedItems()[0];
  }

  setSelectedItem(item: unknown): this {
    return this.setSelectedItems(item == null || (item === '' && !this.model) ? [] : [item]);
  }

  getSelectedCount(): number {
    const { length } = this.getSelectedItems();
    return this.model ? this.getSelection_().count(this.model.size) : length;
  }

  /** The index of the first selected item among all the item widgets, or among the model's rows. -1 for none. */
  getSelectedIndex(): number {
    const item = this.getSelectedItem();
    if (item === undefined) return -1;
    return this.model
      ? this.model.indexOf(this.model.keyOf(item))
      : this.getAllRows_().indexOf(item as MeshRow);
  }

  setSelectedIndex(given: number | null | undefined): this {
    const index = toNumber(given ?? -1);
    if (index < 0) return this.clearSelection();
    return this.selectWhenReady(() => {
      const model = this.readModel_();
      if (model?.isRemote && !(this.desktop && model.want(index, index + 1))) return false;
      const item = model ? model.itemAt(index) : this.getAllRows_()[index];
      if (item === undefined) return false;
      const selection = new Selection();
      selection.set(model ? model.keyOf(item) : item, item);
      this.selectByCode(selection);
      return true;
    });
  }

  /** The selection as a ZK server sets it: uuids with commas between them. */
  setChgSel(uuids: string | null | undefined): this {
    const all = toText(uuids).match(/[^\s,]+/g) ?? [];
    return this.setSelectedItems(this.desktop ? all.filter(widgetByUuid) : all);
  }

  clearSelection(): this {
    return this.select_(new Selection());
  }

  selectAll(): this {
    const selection = new Selection();
    const model = this.readModel_();
    if (model?.isRemote) selection.except = new Set();
    else this.addRange_(selection, 0, Infinity);
    return this._multiple ? this.select_(selection) : this;
  }

  /** The item widgets. With a model, those that are drawn. */
  getItems(): ItemWidget[] {
    return this.getAllRows_() as ItemWidget[];
  }

  /** Selects or deselects one row, for its `setSelected`. */
  selectRow_(row: ItemWidget, selected: boolean): void {
    if (this._multiple && !this.model) {
      row.markSelected_(selected);
      return this.invalidate_();
    }
    const selection = selected && !this._multiple ? new Selection() : this.getSelection_();
    selection.set(this.model ? row.key_ : row, this.model ? row.item_ : row, selected);
    this.selectByCode(selection);
  }

  /** Called when a row that is already selected is bound. Unless `multiple` is set, the others are deselected. */
  adoptSelected_(row: ItemWidget, isNewlySelected = false): void {
    if (isNewlySelected && !this.model) this.rowToReveal = row;
    if (!this._multiple && !this.model)
      for (const other of this.getItems()) other.markSelected_(other === row);
  }

  override decorateRow_(row: MeshRow): void {
    super.decorateRow_(row);
    (row as ItemWidget).markSelected_(row.key_ !== undefined && this.getSelection_().has(row.key_));
  }

  /** With a model, the live selection. Without one, a snapshot of the item widgets' states. */
  protected getSelection_(): Selection {
    if (this.model) {
      this.modelSelection ??= new Selection();
      return this.modelSelection;
    }
    const selection = new Selection();
    for (const row of this.getItems()) if (row._selected) selection.set(row, row);
    return selection;
  }

  /** Replaces the selection, and fires no event. Unless `multiple` is set, only its first item is kept. */
  protected select_(selection: Selection): this {
    if (!this._multiple) {
      selection.except = undefined;
      for (const key of [...selection.chosen.keys()].slice(1)) selection.chosen.delete(key);
    }
    this.pendingSelection = undefined;
    this.modelSelection = this.model && selection;
    for (const row of this.getItems()) {
      const key = this.model ? row.key_ : row;
      row.markSelected_(key !== undefined && selection.has(key));
    }
    this.invalidate_();
    return this;
  }

  /** Adds the rows from `start` up to `end` that can be selected. */
  protected addRange_(selection: Selection, start: number, end: number): void {
    const { model } = this;
    if (!model) {
      for (const row of this.getShownRows_().slice(start, end) as ItemWidget[])
        if (row.canBeSelected_()) selection.set(row, row);
      return;
    }
    model.forEach((item, index) => {
      if (index < start || index >= end) return;
      const row = this.getRowAt_(index) as ItemWidget | undefined;
      if (row?.canBeSelected_() !== false) selection.set(model.keyOf(item), item);
    });
  }

  protected override modelReset_(model: ListModel): void {
    this.refreshItems(this.getSelection_(), model, !model.isRemote);
  }

  protected override restart_(isSameRows?: boolean): void {
    super.restart_();
    // "Select all" applied to the rows of the earlier query, and must not carry over to others.
    if (!isSameRows && this.modelSelection?.except) this.clearSelection();
  }

  protected override sync_(): void {
    super.sync_();
    const pending = this.pendingSelection;
    const isApplied = pending?.();
    // While it ran, a listener may have set another selection, which must stay pending.
    if (isApplied && pending === this.pendingSelection) this.pendingSelection = undefined;

    const row = this.rowToReveal;
    if (!row || this.isOrderSuspended_) return;
    this.rowToReveal = undefined;
    const isOnlyOne = row.desktop && row._selected && this.getSelection_().chosen.size === 1;
    // A row that only takes the place of the current one is no new selection.
    if (isOnlyOne && this.$n('body') && !this.isCurrent_(row)) this.reveal_(row);
  }

  protected multipleChanged_(): void {
    this.select_(this.getSelection_());
    this.rerender();
  }

  /** Runs `select` now, and again at each sync until it returns true or another selection is made. */
  protected selectWhenReady(select: () => boolean): this {
    // A mesh that is not drawn yet waits, since properties such as `model` and `multiple` may still follow.
    const isApplied = this.desktop && select();
    this.pendingSelection = isApplied ? undefined : select;
    return this;
  }

  /** Called when code has selected just one row that was not selected before, so that it can be scrolled into view. */
  protected reveal_(_key: unknown): void {}

  /** Whether the keyboard is on this row. */
  protected isCurrent_(_row: ItemWidget): boolean {
    return false;
  }

  private selectByCode(selection: Selection): void {
    const [key] = selection.chosen.keys();
    const isNewSingleRow = selection.chosen.size === 1 && !this.getSelection_().has(key);
    this.select_(selection);
    if (!isNewSingleRow || !this.$n('body')) return;
    if (this.isOrderSuspended_ && key instanceof ItemWidget) this.rowToReveal = key;
    else this.reveal_(key);
  }

  /** Points each selected key at the model's current item. With `prune`, keys that the model lacks are dropped. */
  private refreshItems({ chosen }: Selection, model: ListModel, prune: boolean): void {
    // An item's key changes when another takes it, or when it gets an `id` of its own.
    const moved = model.isRemote
      ? []
      : [...chosen].filter(([key, item]) => !Object.is(key, model.keyOf(item)));
    for (const [key] of moved) chosen.delete(key);
    for (const [, item] of moved) chosen.set(model.keyOf(item), item);
    const missing = new Set(chosen.keys());
    for (const item of missing.size ? model.allItems() : []) {
      const key = model.keyOf(item);
      if (missing.delete(key)) chosen.set(key, item);
    }
    if (prune) for (const key of missing) chosen.delete(key);
  }
}
