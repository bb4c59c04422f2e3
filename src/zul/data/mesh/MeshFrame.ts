import { beginActivity } from '../../../core/activity.js';
import { html, raw, type RawHtml } from '../../../core/html.js';
import { guarded, warnOnce } from '../../../core/report.js';
import { insertHtml, setAttribute } from '../../../dom/html.js';
import type { Desktop } from '../../../widget/Desktop.js';
import type { Omissions } from '../../../widget/domAttributes.js';
import type { After } from '../../../widget/lifecycle.js';
import { prop, withProps } from '../../../widget/props.js';
import type { Skipper } from '../../../widget/Skipper.js';
import type { Widget } from '../../../widget/Widget.js';
import { ZulWidget } from '../../base/ZulWidget.js';
import { ColumnLayout } from './ColumnLayout.js';
import type { HeaderWidget } from './HeaderWidget.js';
import { definePart, type Part, partOf } from './parts.js';

/** The part of the table that holds each kind of child. */
const CAVES: Partial<Record<Part, string>> = {
  head: 'head',
  auxhead: 'head',
  row: 'rows',
  body: 'real',
  foot: 'foot',
  paging: 'pager',
};

/** What a grid, listbox or tree draws around its rows: one table in one scroller, with a sticky head and foot. */
export class MeshFrame extends withProps(ZulWidget, {
  emptyMessage: '',
  rows: 0,
  span: '',
  sizedByContent: false,
  pagingPosition: prop.of('bottom', (value) => {
    if (value !== 'both') return prop.oneOf('bottom', 'top').convert(value);
    warnOnce('pagingPosition "both" is not supported; the pager is at the bottom');
    return 'bottom';
  }),
}) {
  /** The children that are not rows. */
  private framing?: Set<Widget>;
  private isSyncDue?: boolean;
  private isSyncing?: boolean;
  protected columnLayout?: ColumnLayout;
  protected scrollPosition?: [left: number, top: number];

  static {
    this.prototype.focusPart_ = 'real';
    definePart(this, 'mesh');
  }

  override redraw(out: string[]): void {
    const drawCave = (cave: string): void => {
      for (let child = this.firstChild; child; child = child.nextSibling)
        if (CAVES[partOf(child)!] === cave) child.redraw(out);
    };
    const drawSection = (tag: string, cave: string, attributes = ''): void => {
      out.push(html`<${tag}${this.frameAttrs(cave)}${raw(attributes)}>`);
      drawCave(cave);
      out.push(html`</${tag}>`);
    };
    out.push(html`<div${raw(this.domAttrs_())}>`);
    if (this._pagingPosition === 'top') drawSection('div', 'pager');
    out.push(
      html`<div${this.frameAttrs('body')}><table${raw(this.focusAttrs_())} class="z-mesh-table"${raw(this.tableAttrs_())}>`,
      html`<colgroup${this.frameAttrs('cols')}></colgroup>`,
    );
    drawSection('thead', 'head');
    if (this.holdsRows_()) drawSection('tbody', 'rows', this.bodyAttrs_());
    else drawCave('real');
    drawSection('tfoot', 'foot');
    out.push(
      html`</table><div${this.frameAttrs('empty')} role="status"></div></div>`,
      html`<div${this.frameAttrs('failure')} role="alert" hidden><span></span>`,
      html`<button type="button"${this.frameAttrs('retry')}></button></div>`,
    );
    if (this._pagingPosition !== 'top') drawSection('div', 'pager');
    out.push('</div>');
  }

  override domClass_(no?: Omissions): string {
    return `${super.domClass_(no)} z-mesh`;
  }

  /** Whether rows are its own children, as in a listbox. */
  holdsRows_(): boolean {
    return false;
  }

  tableAttrs_(): string {
    return '';
  }

  /** The attributes of the `tbody`. */
  bodyAttrs_(): string {
    return '';
  }

  getScroller_(): HTMLElement {
    return this.$n('body')!;
  }

  getPart_<Child extends Widget>(part: Part): Child | undefined {
    return [...(this.framing ?? [])].find((child) => partOf(child) === part) as Child | undefined;
  }

  getHeaders_(): HeaderWidget[] {
    return (this.getPart_('head')?.getChildren() ?? []) as HeaderWidget[];
  }

  override getFlexDirection_(): 'none' {
    return 'none';
  }

  override getCaveNode(child?: Widget): HTMLElement | undefined {
    return this.$n(CAVES[partOf(child) ?? 'row']);
  }

  override drawChildren_(children: readonly Widget[]): void {
    const body = children.find((child) => partOf(child) === 'body');
    const others = body ? children.filter((child) => child !== body) : children;
    if (others.length) super.drawChildren_(others);
    const out: string[] = [];
    body?.redraw(out);
    if (body) insertHtml(this.$n('real')!, this.$n('foot')!, out.join(''));
  }

  override beforeChildAdded_(child: Widget): boolean {
    const part = partOf(child)!;
    if (part === 'row') return this.holdsRows_();
    if (part === 'body' && this.holdsRows_()) return false;
    return part in CAVES && (part === 'auxhead' || part === 'foot' || !this.getPart_(part));
  }

  override onChildAdded_(child: Widget): void {
    if (partOf(child) !== 'row') (this.framing ??= new Set()).add(child);
    this.onRowsChanged_();
  }

  override onChildRemoved_(child: Widget): void {
    this.framing?.delete(child);
    this.onRowsChanged_();
  }

  override onChildVisible_(): void {
    this.onRowsChanged_();
  }

  /** Rows came, went, or were shown or hidden. */
  onRowsChanged_(): void {
    this.invalidate_();
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after: After = []): void {
    // The children's calls of `invalidate_` are all answered below.
    this.isSyncDue = true;
    super.bind_(desktop, skipper, after);
    const scroller = this.$n('body');
    if (scroller) this.bindTable(scroller);
    after.push(() => {
      if (this.desktop && scroller && this.scrollPosition) this.restoreScroll_();
      this.syncNow_();
    });
  }

  /** Brings the table up to date before the browser next paints, however often it is asked meanwhile. */
  invalidate_(): void {
    if (this.isSyncDue || !this.desktop) return;
    this.isSyncDue = true;
    const end = beginActivity('rendering');
    queueMicrotask(() => {
      if (this.isSyncDue) guarded(`Updating ${this.toString()}`, () => this.syncNow_());
      end();
    });
  }

  syncNow_(): void {
    if (this.isSyncing) return this.invalidate_();
    this.isSyncDue = false;
    if (!this.desktop) return;
    this.isSyncing = true;
    try {
      this.sync_();
    } finally {
      this.isSyncing = false;
    }
  }

  protected sync_(): void {
    this.columnLayout?.update();
    const lines =
      this._rows + [...(this.framing ?? [])].filter((child) => /head|foot/.test(partOf(child)!)).length;
    const style = this.$n('body')?.style;
    if (style) style.height = this._rows > 0 ? `calc(${lines} * var(--z-row-height))` : '';
  }

  protected restoreScroll_(): void {
    this.getScroller_().scrollTo(...this.scrollPosition!);
  }

  /** The scroller has moved, or it or the table has another size. */
  protected viewChanged_(): void {}

  protected emptyMessageChanged_(): void {
    this.invalidate_();
  }
  protected rowsChanged_(): void {
    this.invalidate_();
  }

  private frameAttrs(part: string): RawHtml {
    return raw(html` id="${`${this.uuid}-${part}`}" class="${`z-mesh-${part} ${this.$s(part)}`}"`);
  }

  private bindTable(scroller: HTMLElement): void {
    const table = this.$n('real') as HTMLTableElement;
    const layout = (this.columnLayout = new ColumnLayout(this, table));
    let frame = 0;
    const observer = new ResizeObserver(() => {
      // The keyboard must be able to scroll it, unless the table takes the keys itself.
      const scrolls =
        scroller.scrollHeight > scroller.clientHeight || scroller.scrollWidth > scroller.clientWidth;
      setAttribute(scroller, 'tabindex', table.hasAttribute('tabindex') ? -1 : scrolls && 0);
      // Changing a size from here would make the browser report a loop.
      cancelAnimationFrame(frame);
      frame = requestAnimationFrame(() => this.viewChanged_());
    });
    for (const element of [scroller, table]) observer.observe(element);
    this.domListen_(scroller, 'onScroll', () => {
      this.viewChanged_();
      this.scrollPosition = [scroller.scrollLeft, scroller.scrollTop];
    });
    this.untilUnbind_(() => {
      cancelAnimationFrame(frame);
      observer.disconnect();
      layout.stop();
      this.columnLayout = undefined;
    });
  }
}
