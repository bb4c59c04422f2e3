// "Mesh" is ZK's word for what a grid, a listbox and a tree have in common. Six classes build it up, each extending
// the one before:
// 1. MeshFrame draws the table, its scroller, head and foot, and schedules updates.
// 2. PagedMesh finds or makes the pager, and works out which rows are on the page.
// 3. ChildRowsMesh sorts, pages and stripes rows that are given as children.
// 4. MeshWidget makes rows from a model instead. Grid extends it.
// 5. SelectionMesh keeps the selection, and lets code read and set it.
// 6. SelectWidget lets the user select by pointer and keyboard. Listbox and Tree extend it.
// A change calls `invalidate_`, which runs `sync_` once in a microtask. `sync_` brings the DOM up to date with the
// state, and the later classes extend it. A new feature is not another class, but an object that the mesh holds, as
// Viewport and ColumnLayout are.
import { beginActivity } from '../../../core/activity.js';
import { html, raw, type RawHtml } from '../../../core/html.js';
import { guarded } from '../../../core/report.js';
import { zWatch } from '../../../core/zWatch.js';
import { insertHtml } from '../../../dom/html.js';
import type { Desktop } from '../../../widget/Desktop.js';
import type { Omissions } from '../../../widget/domAttributes.js';
import type { After } from '../../../widget/lifecycle.js';
import { prop, withProps } from '../../../widget/props.js';
import type { Skipper } from '../../../widget/Skipper.js';
import type { Widget } from '../../../widget/Widget.js';
import { ZulWidget } from '../../base/ZulWidget.js';
import { requireElement } from '../../base/requireElement.js';
import { ColumnLayout } from './ColumnLayout.js';
import type { Frozen } from './Frozen.js';
import type { HeaderWidget } from './HeaderWidget.js';
import type { HeadWidget } from './HeadWidget.js';
import type { Paging } from './Paging.js';
import { showScrollHints, watchSizes } from './scrolling.js';
import { definePart, type Part, partOf } from './parts.js';

/** For each kind of child, its cave: ZK's word for the element that holds a child. The values are names for `$n`. */
const CAVES: Partial<Record<Part, string>> = {
  head: 'head',
  auxhead: 'head',
  row: 'rows',
  body: 'real',
  foot: 'foot',
  paging: 'pager',
  frozen: 'frozen',
};

/** ZK's names for the parts of the frame, as the ends of class names. */
const ZK_CLASSES: Record<string, string | undefined> = {
  head: 'header',
  foot: 'footer',
  empty: 'emptybody-content',
  pagertop: 'paging-top',
};

/** ZK's names for parts that are one element here. */
const PART_ALIASES = new Map([
  ['cave', 'real'],
  ['headtbl', 'real'],
  ['foottbl', 'real'],
  ['headrows', 'head'],
  ['footrows', 'foot'],
  ['empty-content', 'empty'],
  ['a', 'real'],
]);

/** The copy of the pager that `pagingPosition: 'both'` puts above the rows. */
const isTopPager = (child: Widget | undefined): boolean => !!(child as Paging | undefined)?.original_;

function caveOf(child: Widget): string | undefined {
  if (isTopPager(child)) return 'pagertop';
  const part = partOf(child);
  return part && CAVES[part];
}

/** What a grid, listbox or tree draws around its rows: one table in one scroller, with a sticky head and foot. */
export class MeshFrame extends withProps(ZulWidget, {
  /** The text to show while there are no rows. */
  emptyMessage: '',
  /** The height, as a number of rows of `--z-row-height`, not counting heads and feet. 0 sets no height. */
  rows: 0,
  /** Fills the frame with columns that all have a fixed width: `true` stretches all, and a number from 0 just that one. */
  span: '',
  /** Sizes the columns by their content. */
  sizedByContent: false,
  /** The width of the table inside the frame, unless every column has a width of its own. */
  innerWidth: prop.length,
  /** The CSS classes of every second row, in place of the theme's stripe. */
  oddRowSclass: '',
  /** Where the pager is in the mold `paging`: `bottom`, `top` or `both`. */
  pagingPosition: prop.of<string>('bottom', prop.oneOf('bottom', 'top', 'both').convert),
}) {
  /** The children that are not rows, so that they can be found without a walk over all the rows. */
  private nonRows?: Set<Widget>;
  private isSyncDue?: boolean;
  private isSyncing?: boolean;
  protected columnLayout?: ColumnLayout;
  protected scrollPosition?: [left: number, top: number];
  /** A scroll that was asked for while the mesh was hidden. */
  private dueScroll?: () => void;
  /** @internal The `maxlength` of each header at the last redraw. Undefined if none has one. */
  labelLimits_?: number[];

  static {
    this.prototype.focusPart_ = 'real';
    definePart(this, 'mesh');
  }

  /** It can also be `both`. The type leaves that out, so that programs written for two values still compile. */
  declare getPagingPosition: () => 'top' | 'bottom';

  override redraw(out: string[]): void {
    this.labelLimits_ = this.readLabelLimits();
    const drawCave = (cave: string): void => {
      for (let child = this.firstChild; child; child = child.nextSibling)
        if (caveOf(child) === cave) child.redraw(out);
    };
    const drawSection = (tag: string, cave: string, attributes = ''): void => {
      out.push(html`<${tag}${this.frameAttrs(cave)}${raw(attributes)}>`);
      drawCave(cave);
      out.push(html`</${tag}>`);
    };
    out.push(html`<div${raw(this.domAttrs_())}>`);
    if (this._pagingPosition === 'top') drawSection('div', 'pager');
    if (this._pagingPosition === 'both') drawSection('div', 'pagertop');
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
    if (this.getPart_('frozen')) drawSection('div', 'frozen');
    out.push('</div>');
  }

  override $n(part?: string): HTMLElement | undefined {
    if (part === 'rows' && !this.holdsRows_()) return this.getPart_('body')?.$n();
    return super.$n(part && (PART_ALIASES.get(part) ?? part));
  }

  override domClass_(no?: Omissions): string {
    return `${super.domClass_(no)} z-mesh`;
  }

  /** Whether rows are its own children, as in a listbox. */
  holdsRows_(): boolean {
    return false;
  }

  /** More attributes for the `table`, as HTML. */
  tableAttrs_(): string {
    return '';
  }

  /** More attributes for the `tbody`, as HTML. */
  bodyAttrs_(): string {
    return '';
  }

  /** The element that scrolls. There is none before the mesh is drawn, nor in a listbox of the mold `select`. */
  getScroller_(): HTMLElement {
    return this.$n('body')!;
  }

  /** The first child of a kind other than `row`. */
  getPart_<Child extends Widget>(part: Part): Child | undefined {
    return [...(this.nonRows ?? [])].find((child) => partOf(child) === part && !isTopPager(child)) as
      Child | undefined;
  }

  getHeaders_(): HeaderWidget[] {
    return (this.getPart_('head')?.getChildren() ?? []) as HeaderWidget[];
  }

  override getFlexDirection_(): 'none' {
    return 'none';
  }

  override getCaveNode(child?: Widget): HTMLElement | undefined {
    return this.$n(child ? caveOf(child) : CAVES.row);
  }

  override drawChildren_(children: readonly Widget[]): void {
    // Most meshes have no frozen columns, so the cave for that child is drawn only with it.
    if (this.$n('body') && children.some((child) => partOf(child) === 'frozen')) this.rerender();
    const body = children.find((child) => partOf(child) === 'body');
    const others = body ? children.filter((child) => child !== body) : children;
    if (others.length) super.drawChildren_(others);
    if (!body) return;
    // Whatever its place among the children, the `tbody` goes before the `tfoot`.
    const out: string[] = [];
    body.redraw(out);
    insertHtml(requireElement(this, 'real'), this.$n('foot') ?? null, out.join(''));
  }

  override beforeChildAdded_(child: Widget): boolean {
    const part = partOf(child);
    if (!part || !(part in CAVES)) return false;
    if (part === 'row') return this.holdsRows_();
    if (part === 'body' && this.holdsRows_()) return false;
    const mayRepeat = part === 'auxhead' || part === 'foot' || isTopPager(child);
    return mayRepeat || !this.getPart_(part);
  }

  override onChildAdded_(child: Widget): void {
    if (partOf(child) !== 'row') {
      this.nonRows ??= new Set();
      this.nonRows.add(child);
    }
    this.onRowsChanged_();
  }

  override onChildRemoved_(child: Widget): void {
    this.nonRows?.delete(child);
    this.onRowsChanged_();
  }

  override onChildVisible_(): void {
    this.onRowsChanged_();
  }

  /** Called when rows are added, removed, shown or hidden. */
  onRowsChanged_(): void {
    this.invalidate_();
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after: After = []): void {
    // Children call `invalidate_` as they bind. This makes those calls do nothing, since `syncNow_` follows below.
    this.isSyncDue = true;
    super.bind_(desktop, skipper, after);
    const scroller = this.$n('body');
    if (scroller) this.bindTable(scroller);
    after.push(() => {
      if (this.desktop && scroller && this.scrollPosition) {
        // The scroller has room to scroll only when it and the columns have their sizes.
        this.applySizes();
        if (!this.dueScroll && !this.deferScroll_(() => this.restoreScroll_())) this.restoreScroll_();
      }
      this.syncNow_();
    });
  }

  /** Schedules one `sync_` before the browser next paints, however often this is called until then. */
  invalidate_(): void {
    if (this.isSyncDue || !this.desktop) return;
    this.isSyncDue = true;
    const end = beginActivity('rendering');
    queueMicrotask(() => {
      if (this.isSyncDue) guarded(`Updating ${this.toString()}`, () => this.syncNow_());
      end();
    });
  }

  /** Runs `sync_` at once. A call from within `sync_` only schedules another run. */
  syncNow_(): void {
    if (this.isSyncing) return this.invalidate_();
    this.isSyncDue = false;
    if (!this.desktop) return;
    this.isSyncing = true;
    try {
      this.sync_();
      this.getPart_<Frozen>('frozen')?.followColumns_();
    } finally {
      this.isSyncing = false;
    }
  }

  /** Brings the DOM up to date with the state. Call it through `invalidate_` or `syncNow_`. */
  protected sync_(): void {
    this.applySizes();
    if (this.readLabelLimits()?.join() !== this.labelLimits_?.join() && this.$n('body')) this.rerender();
  }

  /** If the mesh is hidden, keeps `scroll` for when it is shown, in place of any earlier one, and returns true. */
  protected deferScroll_(scroll: () => void): boolean {
    const isHidden = !this.$n('body')?.clientHeight;
    this.dueScroll = isHidden ? scroll : undefined;
    return isHidden;
  }

  /** Follows a scroll, and notes the position for a redraw. */
  protected scrolled_(): void {
    this.viewChanged_();
    const scroller = this.$n('body');
    if (scroller?.clientHeight) this.scrollPosition = [scroller.scrollLeft, scroller.scrollTop];
  }

  /** Scrolls back to where the user was before a redraw. */
  protected restoreScroll_(): void {
    if (this.scrollPosition) this.getScroller_().scrollTo(...this.scrollPosition);
  }

  /** Called when the scroller has scrolled, or it or the table has changed size. */
  protected viewChanged_(): void {}

  protected emptyMessageChanged_(): void {
    this.invalidate_();
  }
  protected rowsChanged_(): void {
    this.invalidate_();
  }

  private applySizes(): void {
    this.columnLayout?.update();
    const head = this.getPart_<HeadWidget>('head');
    const isHeadBlank = !!head?.isBlank_();
    head?.$n()?.classList.toggle('z-mesh-blank', isHeadBlank);
    const headsAndFeet = [...(this.nonRows ?? [])].filter((child) => /head|foot/.test(caveOf(child) ?? ''));
    const lines = this._rows + headsAndFeet.length - Number(isHeadBlank);
    const style = this.$n('body')?.style;
    if (style) style.height = this._rows > 0 ? `calc(${lines} * var(--z-row-height))` : '';
  }

  private readLabelLimits(): number[] | undefined {
    const limits = this.getHeaders_().map((header) => header._maxlength);
    return limits.some(Boolean) ? limits : undefined;
  }

  private runDueScroll(): void {
    const scroll = this.dueScroll;
    if (scroll && !this.deferScroll_(scroll)) scroll();
  }

  private frameAttrs(part: string): RawHtml {
    const zkName =
      part === 'pager' ? `paging-${this._pagingPosition === 'top' ? 'top' : 'bottom'}` : ZK_CLASSES[part];
    const classes = `z-mesh-${part} ${this.$s(part)}${zkName ? ` ${this.$s(zkName)}` : ''}`;
    return raw(html` id="${`${this.uuid}-${part}`}" class="${classes}"`);
  }

  private bindTable(scroller: HTMLElement): void {
    const table = this.$n('real') as HTMLTableElement;
    const layout = new ColumnLayout(this, table);
    this.columnLayout = layout;
    watchSizes(this, () => {
      this.runDueScroll();
      this.viewChanged_();
    });
    this.domListen_(scroller, 'onScroll', () => {
      this.scrolled_();
      showScrollHints(scroller);
    });
    // The observer sees every way of being shown, but a frame later than this watch does.
    const watches = { onShow: [this, () => this.runDueScroll()] as [object, () => void] };
    zWatch.listen(watches);
    this.untilUnbind_(() => {
      zWatch.unlisten(watches);
      layout.stop();
      this.columnLayout = undefined;
    });
  }
}
