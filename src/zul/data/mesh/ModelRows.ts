// Keyed reconciliation of a model's rows. `draw` is given the row numbers to show (by Viewport.ts, or those of a page),
// and matches their items to the existing row widgets by key. A row whose key is still wanted is reused and, if need
// be, moved, so it keeps its focus and what the user has typed. Other rows are dropped, and never recycled for another
// item. An item that is not loaded yet gets a blank placeholder row.
import { isSameJson } from '../../../core/values.js';
import { guarded } from '../../../core/report.js';
import { activeElement } from '../../../dom/focus.js';
import { removeChildren } from '../../../widget/tree.js';
import type { Widget } from '../../../widget/Widget.js';
import type { MeshRow } from './MeshRow.js';
import type { MeshWidget } from './MeshWidget.js';
import type { ListModel } from '../model/ListModel.js';
import { RowMaker } from './RowMaker.js';

/**
 * Makes `rows` the holder's rows, in that order. `present` lists those that it has already, in their old order.
 * Consecutive new rows are inserted in one step.
 */
function arrange(holder: Widget, present: MeshRow[], rows: MeshRow[]): void {
  const moved = new Set<MeshRow | undefined>();
  let cursor = 0;
  let fresh: MeshRow[] = [];
  for (const row of rows) {
    if (row.parent !== holder) {
      fresh.push(row);
      continue;
    }
    while (moved.has(present[cursor])) cursor++;
    // If just one row is in the way, skip it. It is moved later, which saves moving every row after it.
    if (present[cursor + 1] === row) cursor++;
    if (present[cursor] === row) {
      cursor++;
    } else {
      moved.add(row);
      holder.insertBefore(row, present[cursor]);
    }
    holder.insertChildren(fresh, row);
    fresh = [];
  }
  holder.insertChildren(fresh);
}

/** The widgets of those rows of a model that are drawn. A row stays for as long as its item's key is drawn. */
export class ModelRows {
  /** By row number, in order. */
  byIndex = new Map<number, MeshRow>();
  /** True while rows are being inserted and removed, so that the mesh does not take that for a change to sync. */
  isDrawing = false;
  private byKey = new Map<unknown, MeshRow>();
  private maker?: RowMaker;
  /** The model's version at the last `draw`. */
  private version = 0;

  constructor(
    private readonly mesh: MeshWidget,
    private readonly model: ListModel,
  ) {}

  /** Makes the next `draw` render every row again, since items may have been changed in place. */
  expire(): void {
    for (const row of this.byIndex.values()) row.item_ = undefined;
  }

  /** The row of the model that holds an element, or -1. */
  indexOfRowWith(element: Element | null | undefined): number {
    const { model } = this;
    const row = element && [...this.byIndex.values()].find((other) => other.$n()?.contains(element));
    if (!row || row.index_ === undefined) return -1;
    // The model may have changed since the row was drawn.
    const isInPlace = model.keyOf(model.itemAt(row.index_)) === row.key_;
    return isInPlace ? row.index_ : model.indexOf(row.key_);
  }

  /** Makes these rows, in ascending order, the only ones drawn. */
  draw(indexes: readonly number[], blankHeight = 0): void {
    const { mesh, model } = this;
    const look = mesh.getLook_();
    const isSameLook = isSameJson(look, this.maker?.look);
    if (!isSameLook || !this.maker) this.maker = new RowMaker(mesh, look);
    const { maker } = this;
    // A template is filled again after each reset of the model. A renderer is called only for a new item object.
    const mayHaveChanged = typeof look !== 'function' && this.version !== model.version;
    const byKey = new Map<unknown, MeshRow>();
    const byIndex = new Map<number, MeshRow>();
    const place = `Rendering a row of ${mesh.toString()}`;

    for (const index of indexes) {
      const item = model.itemAt(index);
      const key = model.keyOf(item);
      // A placeholder, or an item whose key is a duplicate, is matched by its row number instead.
      const slot = item === undefined || byKey.has(key) ? `\0${index}` : key;
      const old = isSameLook ? this.byKey.get(slot) : undefined;
      let row = old;
      if (item === undefined) row = old?.key_ === undefined ? old : undefined;
      else if (!old || old.item_ !== item || mayHaveChanged)
        row = guarded(place, () => maker.make(item, index, old?.key_ === key ? old : undefined));
      row ??= maker.makeBlank(blankHeight);
      row.item_ = item;
      row.key_ = key;
      row.index_ = index;
      byKey.set(slot, row);
      byIndex.set(index, row);
    }

    const before = [...this.byIndex.values()];
    this.byKey = byKey;
    this.byIndex = byIndex;
    this.version = model.version;
    this.isDrawing = true;
    try {
      this.replace(before, [...byIndex.values()]);
    } finally {
      this.isDrawing = false;
    }
  }

  private replace(before: MeshRow[], rows: MeshRow[]): void {
    const { mesh } = this;
    const holder = mesh.getRowHolder_();
    const wanted = new Set(rows);
    const dropped = before.filter((row) => !wanted.has(row));
    const isPresent = (row: MeshRow): boolean => row.parent === holder;
    const focused = activeElement();
    const hadFocus = focused && mesh.$n()?.contains(focused);

    removeChildren(holder, dropped.filter(isPresent));
    for (const row of dropped) if (row.key_ !== undefined) mesh.rowReleased_(row);
    arrange(holder, before.filter(isPresent), rows);
    if (hadFocus && !focused.isConnected && activeElement() === document.body) mesh.keepFocus_();
    for (const row of rows) if (row.desktop) mesh.decorateRow_(row);
    mesh.rowsDrawn_();
  }
}
