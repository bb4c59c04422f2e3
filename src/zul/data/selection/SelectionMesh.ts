import { describe, ZkError } from '../../../core/errors.js';
import { toNumber, toText } from '../../../core/values.js';
import { withProps } from '../../../widget/props.js';
import { widgetByUuid } from '../../../widget/widgetIndex.js';
import type { MeshRow } from '../mesh/MeshRow.js';
import { MeshWidget } from '../mesh/MeshWidget.js';
import type { ListModel } from '../model/ListModel.js';
import { ItemWidget } from './ItemWidget.js';
import { Selection } from './Selection.js';

/**
 * What a listbox or tree has selected. A selected "item" is a widget, or with a model one of the model's items.
 * Widgets hold their own state; that of a model is kept here by key, so it outlives the rows.
 */
export class SelectionMesh extends withProps(MeshWidget, { multiple: false }) {
  private modelSelection?: Selection;
  /** A selection that was asked for before its rows were there. It says whether it could be made. */
  private awaited?: () => boolean;

  /** After "select all" on a fetched model, only those that are loaded. */
  getSelectedItems(): unknown[] {
    const model = this.readModel_();
    if (this.awaited?.()) this.awaited = undefined;
    const selection = this.getSelection_();
    if (!selection.except) return [...selection.chosen.values()];
    return model!.allItems().filter((item) => selection.has(model!.keyOf(item)));
  }

  /** Takes widgets or their uuids; with a model, items or their keys. */
  setSelectedItems(items: Iterable<unknown> | null | undefined): this {
    if (items != null && !Array.isArray(items) && !(items instanceof Set))
      throw new ZkError(`property "selectedItems": expected an array, not ${describe(items)}`);
    const given = [...(items ?? [])] as unknown[];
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
      if (model) this.refresh(selection, model, false);
      this.selectByCode(selection);
      return true;
    });
  }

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

  /** Of the first selected item: among all the item widgets, or the model's rows. -1 for none. */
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

  selectRow_(row: ItemWidget, selected: boolean): void {
    if (this._multiple && !this.model) {
      row.markSelected_(selected);
      return this.invalidate_();
    }
    const selection = selected && !this._multiple ? new Selection() : this.getSelection_();
    selection.set(this.model ? row.key_ : row, this.model ? row.item_ : row, selected);
    this.selectByCode(selection);
  }

  /** A row that was selected before it was drawn. Where only one can be, it takes the place of any other. */
  adoptSelected_(row: ItemWidget): void {
    if (!this._multiple && !this.model)
      for (const other of this.getItems()) other.markSelected_(other === row);
  }

  override decorateRow_(row: MeshRow): void {
    super.decorateRow_(row);
    (row as ItemWidget).markSelected_(row.key_ !== undefined && this.getSelection_().has(row.key_));
  }

  protected getSelection_(): Selection {
    if (this.model) return (this.modelSelection ??= new Selection());
    const selection = new Selection();
    for (const row of this.getItems()) if (row._selected) selection.set(row, row);
    return selection;
  }

  protected select_(selection: Selection): this {
    if (!this._multiple) {
      selection.except = undefined;
      for (const key of [...selection.chosen.keys()].slice(1)) selection.chosen.delete(key);
    }
    this.awaited = undefined;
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
    this.refresh(this.getSelection_(), model, !model.isRemote);
  }

  protected override restart_(isSameRows?: boolean): void {
    super.restart_();
    // "All" meant the rows of the earlier query.
    if (!isSameRows && this.modelSelection?.except) this.clearSelection();
  }

  protected override sync_(): void {
    super.sync_();
    const { awaited } = this;
    if (awaited?.() && awaited === this.awaited) this.awaited = undefined;
  }

  protected multipleChanged_(): void {
    this.select_(this.getSelection_());
    this.rerender();
  }

  /** Runs `select` now if it can, and else when the rows change, unless another selection is made first. */
  protected selectWhenReady(select: () => boolean): this {
    // Until it is drawn, more properties may follow, such as `model` and `multiple`.
    this.awaited = this.desktop && select() ? undefined : select;
    return this;
  }

  /** Code has made this row the only one selected. */
  protected reveal_(_key: unknown): void {}

  private selectByCode(selection: Selection): void {
    const [key] = selection.chosen.keys();
    const isNews = selection.chosen.size === 1 && !this.getSelection_().has(key);
    this.select_(selection);
    if (isNews && this.$n('body')) this.reveal_(key);
  }

  /** Gives each key the model's present item. With `prune`, keys that it lacks are dropped. */
  private refresh({ chosen }: Selection, model: ListModel, prune: boolean): void {
    const missing = new Set(chosen.keys());
    for (const item of missing.size ? model.allItems() : []) {
      const key = model.keyOf(item);
      if (missing.delete(key)) chosen.set(key, item);
    }
    if (prune) for (const key of missing) chosen.delete(key);
  }
}
