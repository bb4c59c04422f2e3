import type { MeshWidget } from './MeshWidget.js';
import type { ListModel } from '../model/ListModel.js';
import type { ModelRows } from './ModelRows.js';

/** Rows drawn beyond each edge of the view. */
const OVERSCAN = 10;
/** Browsers cap an element's height, Firefox near 17 million pixels. More rows than fit share this much. */
const MAX_EXTENT = 8_000_000;
/** Bounds the rows drawn where nothing limits the scroller's height. */
const MAX_VIEW_HEIGHT = 4000;
/** More than fit in any view. */
const MAX_ROWS = 500;
/** In pixels, until rows have been measured. */
export const USUAL_ROW_HEIGHT = 38;

export const range = (start: number, end: number): number[] =>
  Array.from({ length: end - start }, (_, offset) => start + offset);

const bottomOf = (row: HTMLElement): number => row.offsetTop + row.offsetHeight;

/**
 * Chooses the rows of a model to draw, and pads the space of the others. No height is stored for each row. The
 * padding is an estimate, and the one above absorbs the errors, so that a row in view never moves by itself.
 */
export class Viewport {
  private start = 0;
  private end = 0;
  private size = 0;
  private padding = 0;
  /** The mean of the first rows drawn. */
  private measuredHeight = 0;

  constructor(
    private readonly mesh: MeshWidget,
    private readonly model: ListModel,
    private readonly rows: ModelRows,
  ) {}

  private get rowHeight(): number {
    return this.measuredHeight || USUAL_ROW_HEIGHT;
  }

  /** The pixels of padding that stand for one row. */
  private get step(): number {
    return Math.min(this.rowHeight, MAX_EXTENT / (this.model.size || 1));
  }

  /** Draws the rows in view, and asks for those that are not loaded. */
  update(): void {
    const { model } = this;
    const { size } = model;
    const scroller = this.mesh.getScroller_();
    const { scrollTop, scrollHeight, clientHeight, clientWidth } = scroller;
    if (!size || !clientWidth) {
      // With no layout to go by, as while hidden, the place is kept.
      const start = this.start < size ? this.start : 0;
      this.draw(start, Math.min(Math.max(this.end, start + OVERSCAN), size));
      model.want(this.start, this.end);
      return;
    }

    const viewHeight = (): number => Math.min(scroller.clientHeight, MAX_VIEW_HEIGHT);
    const staysAtEnd = size === this.size && scrollTop > 0 && scrollTop + clientHeight >= scrollHeight - 1;
    const [seen, seenTop] = this.rowNear(scrollTop);
    const anchor = Math.min(seen, size - 1);
    let start = anchor - Math.ceil(Math.max(seenTop - scrollTop, 0) / this.rowHeight);
    let end = Math.max(this.rowNear(scrollTop + viewHeight())[0], anchor) + 1;
    // After a jump the padding says little of how many rows fit.
    if (!this.has(anchor)) end = anchor + 1 + this.fit();
    if (staysAtEnd && this.end < size) [start, end] = [size - this.fit(), size];
    [start, end] = [start - OVERSCAN, Math.min(end, anchor + MAX_ROWS) + OVERSCAN];

    for (let more = OVERSCAN; more < MAX_ROWS; more *= 2) {
      this.draw(Math.max(start, 0), Math.min(staysAtEnd ? size : end, size));
      const [first, last] = [this.elementAt(this.start), this.elementAt(this.end - 1)];
      if (!first || !last) break;
      this.measure(first, last);
      if (staysAtEnd) scroller.scrollTop = scroller.scrollHeight;
      else this.hold(anchor, seenTop, scrollTop);
      const lacksAbove = this.start > 0 && first.offsetTop > scroller.scrollTop;
      const lacksBelow = this.end < size && bottomOf(last) < scroller.scrollTop + viewHeight();
      if (!lacksAbove && !lacksBelow) break;
      if (lacksAbove) start -= more;
      if (lacksBelow) end += more;
    }
    model.want(this.start, this.end);
  }

  /** Whether a row is in or near the view. */
  has(index: number): boolean {
    return index >= this.start && index < this.end;
  }

  /** Draws a row that is far from the view, with its neighbours, so that it can be scrolled to. */
  approach(index: number): void {
    if (this.has(index)) return;
    const reach = this.fit() + OVERSCAN;
    this.draw(Math.max(index - reach, 0), Math.min(index + reach, this.model.size));
  }

  /** Pads the rows. A holder that was drawn again needs that before it can be scrolled. */
  pad(above = this.padding, below = (this.size - this.end) * this.step): void {
    const style = this.mesh.getRowHolder_().$n()?.style;
    style?.setProperty('--z-above', `${(this.padding = Math.round(above))}px`);
    style?.setProperty('--z-below', `${Math.round(below)}px`);
  }

  private fit(): number {
    return Math.ceil(Math.min(this.mesh.getScroller_().clientHeight, MAX_VIEW_HEIGHT) / this.rowHeight);
  }

  private elementAt(index: number): HTMLElement | undefined {
    return this.rows.byIndex.get(index)?.$n();
  }

  /** The row at an offset in the table, and where it starts. Just above the drawn rows, that is the first of them. */
  private rowNear(offset: number): [index: number, top: number] {
    const { start, end } = this;
    const [first, last] = [this.elementAt(start), this.elementAt(end - 1)];
    if (!first || !last) return [Math.floor(offset / this.step), offset];
    if (offset < first.offsetTop - this.fit() * this.rowHeight)
      return [Math.floor((start * offset) / first.offsetTop), offset];
    for (let index = start; index < end; index++) {
      const row = this.elementAt(index);
      if (row && bottomOf(row) > offset) return [index, row.offsetTop];
    }
    return [end + Math.floor((offset - bottomOf(last)) / this.step), offset];
  }

  private draw(start: number, end: number): void {
    const { size } = this.model;
    // The rows with the focus stay, next to the others but out of sight.
    const kept = this.mesh.getKeptRows_().filter((index) => index >= 0 && index < size);
    const indexes = [...new Set([...range(start, end), ...kept])].sort((a, b) => a - b);
    const above = start === this.start && size === this.size ? this.padding : start * this.step;
    Object.assign(this, { start, end, size });
    this.pad(above);
    this.rows.draw(indexes, this.rowHeight);
  }

  private measure(first: HTMLElement, last: HTMLElement): void {
    if (this.measuredHeight || this.model.itemAt(this.start) === undefined) return;
    this.measuredHeight = (bottomOf(last) - first.offsetTop) / (this.end - this.start);
    this.pad();
  }

  /** Keeps a row where it was on screen: by the padding if possible, since a change of `scrollTop` ends a fling. */
  private hold(index: number, top: number, scrollTop: number): void {
    const [scroller, row] = [this.mesh.getScroller_(), this.elementAt(index)];
    if (!row) return;
    const ideal = this.start * this.step;
    const needed = this.padding + top - row.offsetTop;
    this.pad(Math.abs(needed - ideal) <= ideal / 2 ? needed : ideal);
    const wanted = scrollTop && scrollTop + row.offsetTop - top;
    if (Math.abs(scroller.scrollTop - wanted) > 1) scroller.scrollTop = wanted;
  }
}
