// Virtual rows. Of a model's rows, only those in and near the view are drawn. Padding above and below them stands in
// for the others, so that the scroll bar looks as if all were there. This file chooses the range and sets the padding;
// ModelRows.ts makes the widgets.
//
// Rows may differ in height, and no height is stored for each row, so the padding is an estimate. To keep the errors
// from showing, an update notes where the first row in view (the anchor) is, draws the new range, and then corrects
// the padding above until the anchor is back in its place. Only when that padding is too far from its estimate is it
// reset, and `scrollTop` moved to make up for it. The padding below then takes up the difference, so that the whole
// height stays the same: a browser loses track of the scroll bar's thumb when that changes during a drag.
import { translate } from '../../../core/messages.js';
import type { MeshWidget } from './MeshWidget.js';
import type { ListModel } from '../model/ListModel.js';
import type { ModelRows } from './ModelRows.js';

/** Rows drawn beyond each edge of the view. */
const OVERSCAN = 10;
/** The most pixels of padding for all rows together. Browsers cap an element's height, Firefox near 17 million. */
const MAX_EXTENT = 8_000_000;
/** Bounds the rows drawn where nothing limits the scroller's height. */
const MAX_VIEW_HEIGHT = 4000;
/** Bounds the rows that one update adds. It is more than fit in any view. */
const MAX_ROWS = 500;
/** The most rows that are drawn for printing. */
const MAX_PRINTED_ROWS = 5000;
/** In pixels, until rows have been measured. */
export const USUAL_ROW_HEIGHT = 38;

export const range = (start: number, end: number): number[] =>
  Array.from({ length: end - start }, (_, offset) => start + offset);

const bottomOf = (row: HTMLElement): number => row.offsetTop + row.offsetHeight;

/** Whether padding is near enough to its estimate to be used in place of that. */
const isPlausible = (padding: number, estimate: number): boolean =>
  Math.abs(padding - estimate) <= estimate / 2;

/** Chooses the rows of a model to draw, and pads the space of the others. */
export class Viewport {
  /** The drawn range is from `start` up to, but not including, `end`. */
  private start = 0;
  private end = 0;
  /** The model's size when that range was drawn. */
  private size = 0;
  /** In pixels. */
  private paddingAbove = 0;
  /** The mean height of the first loaded rows that were drawn, or 0 until then. */
  private measuredHeight = 0;
  /** The version of the model when its rows were last drawn fully loaded. */
  private loadedVersion = 0;
  /** While the page is being printed: the range of rows on paper, and where the scroller was. */
  private print?: { start: number; end: number; scrollTop: number };

  constructor(
    private readonly mesh: MeshWidget,
    private readonly model: ListModel,
    private readonly rows: ModelRows,
  ) {}

  private get rowHeight(): number {
    return this.measuredHeight || USUAL_ROW_HEIGHT;
  }

  /** The pixels of padding that stand for one row. */
  private get paddingPerRow(): number {
    return Math.min(this.rowHeight, MAX_EXTENT / (this.model.size || 1));
  }

  /** Draws the rows in view, and asks for those that are not loaded. */
  update(): void {
    const { model } = this;
    const { size } = model;
    if (this.print)
      return this.rows.draw(range(this.print.start, Math.min(this.print.end, size)), this.rowHeight);
    const scroller = this.mesh.getScroller_();
    const { scrollTop, scrollHeight, clientHeight, clientWidth } = scroller;
    if (!size || !clientWidth) {
      // Nothing can be measured while the mesh is empty or hidden, so the range stays with its rows.
      if (this.start > 0) this.shiftRange(this.findMovedRow(this.start, this.end)?.shift ?? 0);
      const start = this.start < size ? this.start : 0;
      this.draw(start, Math.min(Math.max(this.end, start + OVERSCAN), size));
      model.want(this.start, this.end);
      return;
    }

    const viewHeight = (): number => Math.min(scroller.clientHeight, MAX_VIEW_HEIGHT);
    const staysAtEnd = size === this.size && scrollTop > 0 && scrollTop + clientHeight >= scrollHeight - 1;
    const keepsHeight = size === this.size && this.measuredHeight > 0;
    const [nearRow, nearTop] = this.rowNear(scrollTop);
    const [firstInView] = this.rowNear(scrollTop + (this.mesh.$n('head')?.offsetHeight ?? 0));
    const [lastInView] = this.rowNear(scrollTop + viewHeight());
    // The view follows its rows when items come or go above them, unless it is at the very top.
    const moved = scrollTop > 0 ? this.findMovedRow(firstInView, lastInView + 1) : undefined;
    const anchor = moved ? moved.index + moved.shift : Math.min(nearRow, size - 1);
    const anchorTop = (moved && this.elementAt(moved.index)?.offsetTop) ?? nearTop;
    const bottomRow = lastInView + (moved?.shift ?? 0);
    const hasJumped = !moved && !this.has(anchor);
    // If the view starts in the padding above the anchor, more rows are needed to fill that gap.
    let start = anchor - Math.ceil(Math.max(anchorTop - scrollTop, 0) / this.rowHeight);
    let end = Math.max(bottomRow, anchor) + 1;
    // After a jump the view is over padding, which may be compressed, so the end comes from the row height.
    if (hasJumped) end = anchor + 1 + this.rowsPerView();
    // A scroller at its very end must show the last row, wherever the estimate points.
    if (staysAtEnd && this.end < size) {
      start = size - this.rowsPerView();
      end = size;
    }
    start -= OVERSCAN;
    end = Math.min(end, anchor + MAX_ROWS) + OVERSCAN;

    // Rows may be shorter than estimated, so the range is widened until they cover the view.
    for (let more = OVERSCAN; more < MAX_ROWS; more *= 2) {
      this.draw(Math.max(start, 0), Math.min(staysAtEnd ? size : end, size));
      const first = this.elementAt(this.start);
      const last = this.elementAt(this.end - 1);
      if (!first || !last) break;
      this.measure(first, last);
      if (!staysAtEnd) this.keepInPlace(anchor, anchorTop, scrollTop);
      if (keepsHeight) this.keepHeight(scrollHeight, hasJumped || staysAtEnd);
      if (staysAtEnd) scroller.scrollTop = scroller.scrollHeight;
      else if (hasJumped && keepsHeight && this.end === size) scroller.scrollTop = scrollTop;
      const lacksAbove = this.start > 0 && first.offsetTop > scroller.scrollTop;
      const lacksBelow = this.end < size && bottomOf(last) < scroller.scrollTop + viewHeight();
      if (!lacksAbove && !lacksBelow) break;
      if (lacksAbove) start -= more;
      if (lacksBelow) end += more;
    }
    if (!model.isLoading) this.loadedVersion = model.version;
    model.want(this.start, this.end);
  }

  /** While printing, `update` draws the rows of an array from the first, or those of a fetched model that it has now. */
  setPrinting(isPrinting: boolean): void {
    const { print, model } = this;
    const scroller = this.mesh.getScroller_();
    if (isPrinting && scroller.clientWidth) {
      const start = model.isRemote ? this.start : 0;
      const end = model.isRemote ? this.end : Math.min(model.size, MAX_PRINTED_ROWS);
      this.print ??= { start, end, scrollTop: scroller.scrollTop };
    } else if (print) {
      this.print = undefined;
      this.draw(Math.min(this.start, model.size), Math.min(this.end, model.size));
      scroller.scrollTop = print.scrollTop;
    }
  }

  /** Says which rows are on paper, if that is not all of them. */
  printNote(): string | undefined {
    const { print, model } = this;
    if (!print || print.end - print.start >= model.size) return undefined;
    return translate('{0}–{1} of {2}', print.start + 1, print.end, model.size);
  }

  /** Whether a row is in or near the view. */
  has(index: number): boolean {
    return index >= this.start && index < this.end;
  }

  /** Draws a row that is far from the view, with its neighbours, so that it can be scrolled to. */
  approach(index: number): void {
    if (this.has(index)) return;
    const reach = this.rowsPerView() + OVERSCAN;
    this.draw(Math.max(index - reach, 0), Math.min(index + reach, this.model.size));
  }

  /** Sets the padding, in pixels. After a redraw of the `tbody`, this must come before the scroll is restored. */
  pad(above = this.paddingAbove, below = (this.size - this.end) * this.paddingPerRow): void {
    const style = this.mesh.getRowHolder_().$n()?.style;
    if (!style) return;
    this.paddingAbove = Math.round(above);
    style.setProperty('--z-above', `${this.paddingAbove}px`);
    style.setProperty('--z-below', `${Math.round(below)}px`);
  }

  private rowsPerView(): number {
    return Math.ceil(Math.min(this.mesh.getScroller_().clientHeight, MAX_VIEW_HEIGHT) / this.rowHeight);
  }

  private elementAt(index: number): HTMLElement | undefined {
    return this.rows.byIndex.get(index)?.$n();
  }

  /**
   * The row at a pixel offset in the table, and the offset of its top. Both are estimates where the offset is in the
   * padding. Within one view's height above the drawn rows, the answer is the first of those.
   */
  private rowNear(offset: number): [index: number, top: number] {
    const { start, end } = this;
    const first = this.elementAt(start);
    const last = this.elementAt(end - 1);
    const body = first?.parentElement;
    if (!first || !last || !body) return [Math.floor(offset / this.paddingPerRow), offset];
    /** The answer where `count` rows from `index` on share the padding between two offsets. */
    const inPadding = (index: number, count: number, top: number, bottom: number): [number, number] => {
      if (count <= 0 || bottom <= top) return [index, offset];
      const share = (bottom - top) / count;
      const passed = Math.floor(Math.max(offset - top, 0) / share);
      return [index + passed, top + passed * share];
    };
    if (offset < first.offsetTop - this.rowsPerView() * this.rowHeight)
      return inPadding(0, start, body.offsetTop, first.offsetTop);
    for (let index = start; index < end; index++) {
      const row = this.elementAt(index);
      if (row && bottomOf(row) > offset) return [index, row.offsetTop];
    }
    return inPadding(end, this.size - end, bottomOf(last), bottomOf(body));
  }

  /**
   * Among these drawn rows, one for the view to follow after a change of the model: its old index, and by how much
   * that has changed. There is none if the first that is left has not moved. A row that has moved apart from its
   * neighbour is not followed.
   */
  private findMovedRow(start: number, end: number): { index: number; shift: number } | undefined {
    const { model } = this;
    // Fetched rows are followed through a reload. Otherwise they are new to the view, which is being scrolled.
    if (model.isRemote && model.version === this.loadedVersion) return undefined;
    const oldIndexes = new Map<unknown, number>();
    for (const [index, { key_: key }] of this.rows.byIndex) {
      if (index < start || index >= end || !this.has(index) || key === undefined) continue;
      if (!oldIndexes.size && model.keyOf(model.itemAt(index)) === key) return undefined;
      oldIndexes.set(key, index);
    }
    if (!oldIndexes.size) return undefined;
    const left: { index: number; shift: number }[] = [];
    model.forEach((item, newIndex) => {
      const index = oldIndexes.get(model.keyOf(item));
      if (index !== undefined) left.push({ index, shift: newIndex - index });
    });
    left.sort((a, b) => a.index - b.index);
    return left.find(({ shift }, at) => left.length === 1 || shift === left[at + 1]?.shift);
  }

  /** Gives the drawn range other row numbers, and leaves the padding above it as it is. */
  private shiftRange(shift: number): void {
    if (!shift) return;
    this.start = Math.max(this.start + shift, 0);
    this.end += shift;
    this.size = this.model.size;
  }

  /** Brings the scroller's content back to this height by the padding below or, if the rows `mayMove`, that above. */
  private keepHeight(height: number, mayMove: boolean): void {
    const excess = this.mesh.getScroller_().scrollHeight - height;
    if (!excess) return;
    const above = this.paddingAbove - excess;
    const below = (this.size - this.end) * this.paddingPerRow;
    if (isPlausible(below - excess, below)) this.pad(this.paddingAbove, below - excess);
    else if (mayMove && isPlausible(above, this.start * this.paddingPerRow)) this.pad(above);
  }

  private draw(start: number, end: number): void {
    const { size } = this.model;
    // The focused, the current and the dragged row stay drawn when scrolled away. They sit next to the range, out of sight.
    const kept = this.mesh.getKeptRows_().filter((index) => index >= 0 && index < size);
    const indexes = [...new Set([...range(start, end), ...kept])].sort((a, b) => a - b);
    const above = start === this.start && size === this.size ? this.paddingAbove : start * this.paddingPerRow;
    this.start = start;
    this.end = end;
    this.size = size;
    this.pad(above);
    this.rows.draw(indexes, this.rowHeight);
  }

  private measure(first: HTMLElement, last: HTMLElement): void {
    if (this.measuredHeight || this.model.itemAt(this.start) === undefined) return;
    this.measuredHeight = (bottomOf(last) - first.offsetTop) / (this.end - this.start);
    this.pad();
  }

  /**
   * Puts a row back where it was on screen, given its old `top` and the old `scrollTop`. It changes the padding if
   * that stays within half of the estimate, since setting `scrollTop` ends momentum scrolling.
   */
  private keepInPlace(index: number, top: number, scrollTop: number): void {
    const scroller = this.mesh.getScroller_();
    const row = this.elementAt(index);
    if (!row) return;
    const estimate = this.start * this.paddingPerRow;
    const needed = this.paddingAbove + top - row.offsetTop;
    this.pad(isPlausible(needed, estimate) ? needed : estimate);
    // A scroller that was at the very top stays there.
    const wanted = scrollTop && scrollTop + row.offsetTop - top;
    if (Math.abs(scroller.scrollTop - wanted) > 1) scroller.scrollTop = wanted;
  }
}
