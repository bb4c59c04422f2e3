// Frozen cells are sticky. ColumnLayout marks each with the number of its column, and this widget measures the columns
// and keeps a style sheet with the offset for each number. So new rows need no measuring.
import { html, raw } from '../../../core/html.js';
import { adoptStyles } from '../../../dom/styles.js';
import type { Desktop } from '../../../widget/Desktop.js';
import type { After } from '../../../widget/lifecycle.js';
import { withProps } from '../../../widget/props.js';
import type { Skipper } from '../../../widget/Skipper.js';
import { registerUnlessTaken } from '../../base/registerUnlessTaken.js';
import { ZulWidget } from '../../base/ZulWidget.js';
import { definePart, meshOf } from './parts.js';
import { wholeNumberProp } from './wholeNumberProp.js';

/** The pixels that must be left for the other columns. In a narrower frame, all the columns scroll. */
const LEAST_ROOM = 64;

const sumOf = (widths: number[]): number => widths.reduce((sum, width) => sum + width, 0);

/** Holds the first columns of a grid, listbox or tree still, while the others scroll. It fires no events of its own. */
export class Frozen extends withProps(ZulWidget, {
  /** The number of columns that stay at the start, counting hidden ones. */
  columns: wholeNumberProp(0, 0),
  /** The number of columns that stay at the end. */
  rightColumns: wholeNumberProp(0, 0),
  /** Scrolls this many of the other columns out of sight. */
  start: wholeNumberProp(0, 0),
}) {
  declare private observer?: ResizeObserver;
  declare private observed?: Element[];
  declare private sheet?: { rules: string; remove: () => void };
  /** The `start` that was last scrolled to. The user's own scrolling since then is left alone. */
  declare private shownStart?: number;

  static {
    definePart(this, 'frozen');
    registerUnlessTaken('zul.mesh.Frozen', this);
  }

  /** A ZK server sends this, to repeat a scroll position that only ZK's own client reports. */
  setCurrentLeft(): this {
    return this;
  }

  override redraw(out: string[]): void {
    out.push(html`<div${raw(this.domAttrs_())} hidden></div>`);
  }

  /** ZK's part `scrollX` is the element that scrolls the columns. */
  override $n(part?: string): HTMLElement | undefined {
    return part === 'scrollX' ? meshOf(this)?.$n('body') : super.$n(part);
  }

  override beforeChildAdded_(): boolean {
    return false;
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after?: After): void {
    super.bind_(desktop, skipper, after);
    const scroller = this.$n('scrollX');
    if (!scroller) return;
    this.observer = new ResizeObserver(() => this.place(scroller));
    // By itself, the browser leaves what takes the focus where it is, as long as a bit of it shows.
    this.domListen_(scroller, 'onFocusIn', ({ domTarget }) => {
      const cell = domTarget?.closest('td, th');
      if (cell && scroller.contains(cell) && domTarget?.matches(':focus-visible'))
        domTarget.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    });
    this.untilUnbind_(() => {
      this.observer?.disconnect();
      this.sheet?.remove();
      this.sheet = undefined;
      this.observed = undefined;
    });
    this.columnsChanged_();
  }

  /** @internal The number of the first column that stays at the end. */
  firstAtEnd_(): number {
    if (!this._rightColumns) return Infinity;
    return Math.max(this.measuredCells().length - this._rightColumns, this._columns);
  }

  /** @internal Called by the mesh when its columns may have changed. */
  followColumns_(): void {
    const scroller = this.$n('scrollX');
    if (!scroller) return;
    const elements = [scroller, ...this.measuredCells()];
    const isSame =
      elements.length === this.observed?.length && this.observed.every((old, at) => old === elements[at]);
    if (isSame) return;
    this.observed = elements;
    this.observer?.disconnect();
    for (const element of elements) this.observer?.observe(element, { box: 'border-box' });
    this.place(scroller);
  }

  protected columnsChanged_(): void {
    this.observed = undefined;
    meshOf(this)?.invalidate_();
  }
  protected rightColumnsChanged_(): void {
    this.columnsChanged_();
  }
  protected startChanged_(): void {
    this.columnsChanged_();
  }

  /** The headers, or with none the cells of the first row that shows. */
  private measuredCells(): HTMLTableCellElement[] {
    const mesh = meshOf(this);
    const row =
      mesh?.getPart_('head')?.$n() ??
      mesh?.$n('real')?.querySelector(':scope > tbody > tr:not([hidden], [style*="display: none"])');
    return row instanceof HTMLTableRowElement ? [...row.cells] : [];
  }

  private place(scroller: HTMLElement): void {
    if (!scroller.clientWidth) return;
    // Unlike a bounding box, a computed width is in CSS pixels under any zoom or transform.
    const widths = this.measuredCells().flatMap((cell) => {
      const width = parseFloat(getComputedStyle(cell).width) || 0;
      return Array<number>(cell.colSpan).fill(width / cell.colSpan);
    });
    const rules = this.rulesFor(scroller, widths);
    if (rules !== this.sheet?.rules) {
      this.sheet?.remove();
      this.sheet = { rules, remove: adoptStyles(rules, scroller) };
    }
    if (this._start === (this.shownStart ?? 0) || !widths.length) return;
    this.shownStart = this._start;
    const distance = sumOf(widths.slice(this._columns, this._columns + this._start));
    scroller.scrollLeft = getComputedStyle(scroller).direction === 'rtl' ? -distance : distance;
  }

  private rulesFor(scroller: HTMLElement, widths: number[]): string {
    const firstAtEnd = this.firstAtEnd_();
    const atStart = sumOf(widths.slice(0, this._columns));
    const atEnd = sumOf(widths.slice(firstAtEnd));
    if (atStart + atEnd + LEAST_ROOM > scroller.clientWidth) return '';
    const body = `#${CSS.escape(scroller.id)}`;
    const cells = `${body} > table > * > tr >`;
    const rules = [`${body}{--z-frozen-start:${atStart}px;--z-frozen-end:${atEnd}px}`];
    for (const column of widths.keys()) {
      if (column < this._columns)
        rules.push(
          `${cells}[data-z-frozen="${column}"]{inset-inline-start:${sumOf(widths.slice(0, column))}px}`,
        );
      if (column >= firstAtEnd)
        rules.push(
          `${cells}[data-z-frozen-end="${column}"]{inset-inline-end:${sumOf(widths.slice(column + 1))}px}`,
        );
    }
    return rules.join('');
  }
}
