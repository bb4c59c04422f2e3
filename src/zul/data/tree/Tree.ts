import { ZkError } from '../../../core/errors.js';
import type { Spec } from '../../../protocol/spec.js';
import { registerWidget } from '../../../widget/registry.js';
import type { Widget } from '../../../widget/Widget.js';
import { logicalKey } from '../../behavior/listKeys.js';
import type { MeshRow } from '../mesh/MeshRow.js';
import type { Order } from '../model/order.js';
import { TreeModel } from '../model/TreeModel.js';
import { partOf } from '../mesh/parts.js';
import { appendCells } from '../selection/appendCells.js';
import { SelectWidget } from '../selection/SelectWidget.js';
import { Treecell } from './Treecell.js';
import { Treechildren } from './Treechildren.js';
import { Treeitem } from './Treeitem.js';
import { Treerow } from './Treerow.js';

const itemsOf = (holder: Widget | undefined): Treeitem[] => (holder?.getChildren() ?? []) as Treeitem[];

/** Adds the items under `holder` to `found`, in the order of their rows. */
function collect(holder: Widget | undefined, onlyShown: boolean, found: Treeitem[] = []): Treeitem[] {
  for (const item of itemsOf(holder)) {
    if (onlyShown && !item._visible) continue;
    found.push(item);
    if (!onlyShown || item._open) collect(item.treechildren, onlyShown, found);
  }
  return found;
}

/**
 * Nested rows to select from, given as children or made from a `model`.
 *
 * Fires, when the user acts:
 * - `onOpen` with `{ open, reference }`, after the Treeitem has. `reference` is that item, or with a model its key.
 * - `onSelect` with `{ items, reference, clearFirst }`, and `values` or `{ all, except }`, as a Listbox does
 * - `onCheckSelectAll` with `{ checked }`
 * - `onPaging` with `{ activePage }`
 */
export class Tree extends SelectWidget {
  declare protected model?: TreeModel;
  /** @internal The first column was hidden at the last redraw, so every cell has a toggle, and the theme shows one. */
  hasToggleInEachCell_?: boolean;

  static {
    this.prototype.roles_ = ['treegrid', 'tree', 'treeitem'];
    registerWidget('zul.sel.Tree', this);
  }

  get treechildren(): Widget | undefined {
    return this.getPart_('body');
  }

  get treecols(): Widget | undefined {
    return this.getPart_('head');
  }

  /** Opens or closes an item of the model, given as itself or as its key. */
  openItem(item: unknown, open = true): this {
    this.readModel_();
    const { model } = this;
    if (!model) throw new ZkError(`openItem: ${this.toString()} has no model; use setOpen of the item`);
    model.setOpen(model.keyOf(item), open);
    this.syncNow_();
    return this;
  }

  override redraw(out: string[]): void {
    this.hasToggleInEachCell_ = this.hidesFirstColumn();
    super.redraw(out);
  }

  override getRowHolder_(): Widget {
    const holder = this.treechildren ?? new Treechildren();
    if (!holder.parent) this.appendChild(holder);
    return holder;
  }

  override getAllRows_(): Treeitem[] {
    return collect(this.treechildren, false);
  }

  override getShownRows_(): Treeitem[] {
    return collect(this.treechildren, true);
  }

  override textCell_(label: string): Spec {
    return { type: 'treecell', props: { label } };
  }

  override createRow_(cells: Widget[]): Treeitem {
    const item = new Treeitem();
    const [first] = cells;
    item.appendChild(first && partOf(first) === 'line' ? first : appendCells(new Treerow(), Treecell, cells));
    return item;
  }

  override decorateRow_(row: MeshRow): void {
    super.decorateRow_(row);
    if (this.model && row.index_ !== undefined) (row as Treeitem).showPlace_(this.model.placeAt(row.index_));
  }

  protected override createModel_(settled: (error?: unknown) => void): TreeModel {
    return new TreeModel(settled);
  }

  protected override sortRows_(holder: Widget, order: Order, valuesOf: (row: MeshRow) => unknown[]): void {
    super.sortRows_(holder, order, valuesOf);
    for (const { treechildren } of itemsOf(holder))
      if (treechildren) this.sortRows_(treechildren, order, valuesOf);
  }

  /** A tree has no stripes. */
  protected override stripeChildren_(): void {}

  protected override sync_(): void {
    super.sync_();
    if (!this.hasToggleInEachCell_ && this.hidesFirstColumn()) this.rerender();
  }

  protected override syncChildren_(): boolean {
    const showPlaces = (holder: Widget | undefined, level: number): void => {
      const items = itemsOf(holder).filter((item) => item._visible);
      items.forEach((item, position) => {
        const { treechildren } = item;
        item.showPlace_({ level, position, siblings: items.length, isOpen: treechildren && item._open });
        showPlaces(treechildren, level + 1);
      });
    };
    showPlaces(this.treechildren, 0);
    return super.syncChildren_(true);
  }

  protected override pressKey_(event: KeyboardEvent, index: number): boolean {
    const key = logicalKey(event);
    const isSideways = (key === 'ArrowRight' || key === 'ArrowLeft') && !event.altKey && !event.metaKey;
    if (!isSideways || index < 0) return super.pressKey_(event, index);
    const item = this.scrollToIndex(index).getRowAt_(index) as Treeitem;
    const isOpen = item.isContainer() && item.isOpen();
    const go = (target: number): void => this.goTo_(target, this.gestureOfMove_({ ctrlKey: event.ctrlKey }));

    if (key === 'ArrowLeft') {
      if (isOpen) item.toggle_();
      else go(this.parentAt(index));
    } else if (!isOpen) {
      if (item.isContainer()) item.toggle_();
    } else if (this.parentAt(index + 1) === index) {
      go(index + 1);
    }
    return true;
  }

  private hidesFirstColumn(): boolean {
    return this.getHeaders_()[0]?._visible === false;
  }

  /** The row of the parent of a row, or -1. */
  private parentAt(index: number): number {
    return this.model?.parentAt(index) ?? this.indexOfKey_(this.getShownRows_()[index]?.getParentItem());
  }
}
