// The third of the five mesh classes (see MeshFrame.ts). Rows come from one of two sources, and most methods here have
// a branch for each. Rows given as children are all drawn: paging hides their elements, and sorting reorders the
// widgets. With a model, three objects share the work: ListModel has the items, sorted or fetched; Viewport chooses
// which of them to draw; and ModelRows makes and reuses the row widgets.
import { isSameJson } from '../../../core/values.js';
import { describe, ZkError } from '../../../core/errors.js';
import { report, warnOnce } from '../../../core/report.js';
import { activeElement } from '../../../dom/focus.js';
import { DragSession } from '../../../drag/DragSession.js';
import type { Spec } from '../../../protocol/spec.js';
import type { Desktop } from '../../../widget/Desktop.js';
import type { Omissions } from '../../../widget/domAttributes.js';
import type { KeyData, MouseData } from '../../../widget/domEvents.js';
import type { After } from '../../../widget/lifecycle.js';
import type { WidgetEvent } from '../../../widget/listeners.js';
import { withProps } from '../../../widget/props.js';
import type { Skipper } from '../../../widget/Skipper.js';
import { isAncestor } from '../../../widget/walk.js';
import type { Widget } from '../../../widget/Widget.js';
import { requireElement } from '../../base/requireElement.js';
import { ChildSorter, requireOrder } from './ChildSorter.js';
import { FIXED_LENGTH } from './columnWidths.js';
import type { HeaderWidget } from './HeaderWidget.js';
import type { MeshRow } from './MeshRow.js';
import { ListModel, type RangeReply } from '../model/ListModel.js';
import { showStatus } from './meshStatus.js';
import type { Order } from '../model/order.js';
import {
  isRemoteModel,
  isSameQuery,
  type Model,
  modelProps,
  type RemoteModel,
  toModel,
} from './modelProps.js';
import { ModelRows } from './ModelRows.js';
import { PagedMesh } from './PagedMesh.js';
import { meshOf, partOf } from './parts.js';
import { addRowKeys } from './rowKeys.js';
import type { ItemRenderer, RowTemplate } from './RowMaker.js';
import { setStripe, stripeAll, stripeClasses } from './stripes.js';
import { range, USUAL_ROW_HEIGHT, Viewport } from './Viewport.js';

/** Modifiers, Page Up and Page Down: the keys that do not count as typing. */
const NON_TYPING_KEY = /^(Shift|Control|Alt|Meta|Page)/;

/** The base of Grid, Listbox and Tree: rows that are given as children, or made from a model. */
export class MeshWidget extends withProps(PagedMesh, {
  ...modelProps,
  /** Keeps rows that are given as children in the order of a header's `sortDirection`, as a model's always are. */
  autosort: false,
}) {
  private givenModel?: Model;
  /** These three exist while there is a model. */
  protected model?: ListModel;
  protected modelRows?: ModelRows;
  private viewport?: Viewport;
  /** The next `readModel_` must read the source again. */
  private isModelDue?: boolean;
  /** The last `syncChildren_` may have hidden rows, which the next one must show again. */
  private hasHiddenRows?: boolean;
  /** Rows or `sortDirection` have changed since `autosort` last sorted. */
  private isSortDue?: boolean;
  /** Rows have come, gone or moved since they were last striped. */
  private areStripesDue?: boolean;
  private childSorter?: ChildSorter;
  /** True while `suspendOrder_` has the row widgets in another order than their elements. */
  protected isOrderSuspended_?: boolean;

  getModel(): Model | undefined {
    return this.givenModel;
  }

  /** Sets an array of items, a command or function that fetches them, or no model. Rows are reused by key. */
  setModel(given: Model | boolean | null | undefined): this {
    const old = this.givenModel;
    const source = toModel(given);
    if (!source && !old) return this;
    // An equal copy of a remote model changes nothing. The very same object may have been changed in place.
    if (source !== old && isRemoteModel(source) && isSameJson(source, old)) return this;
    this.givenModel = source;

    if (source) {
      this.model ??= this.createModel_((error) => this.onFetchSettled(error));
      const { model } = this;
      this.modelRows ??= new ModelRows(this, model);
      this.viewport ??= new Viewport(this, model, this.modelRows);
      model.source = isRemoteModel(source) ? (query) => this.fetchRange(source, query) : source;
      if (old && !isSameQuery(source, old)) this.restart_();
      this.isModelDue = true;
    } else {
      this.model?.close();
      this.modelRows?.draw([]);
      this.viewport?.pad(0, 0);
      this.model = undefined;
      this.modelRows = undefined;
      this.viewport = undefined;
    }
    this.syncNow_();
    return this;
  }

  /** Reads the model again and updates the rows, keeping the scroll position. */
  reload(): this {
    this.modelRows?.expire();
    this.isModelDue = true;
    this.syncNow_();
    return this;
  }

  /** The number of rows that are not hidden, on all pages, drawn or not. */
  getRowCount(): number {
    return this.readModel_()?.size ?? this.getShownRows_().length;
  }

  /** Scrolls a row into view, going to its page if need be. A hidden mesh scrolls when it is next shown. */
  scrollToIndex(index: number): this {
    if (!this.$n('body') || !(index >= 0 && index < this.getRowCount())) return this;
    index = Math.floor(index);
    if (this.pagesItself_()) this.setActivePage(Math.floor(index / this.getPageSize())).syncNow_();
    if (this.deferScroll_(() => this.scrollToIndex(index))) return this;
    this.activeViewport()?.approach(index);
    const row = this.getRowAt_(index)?.$n();
    const scroller = this.getScroller_();
    if (!row) return this;
    // The scroll positions that put the row just under the sticky head, and just over the sticky foot.
    const toTop = row.offsetTop - requireElement(this, 'head').offsetHeight;
    const footHeight = requireElement(this, 'foot').offsetHeight;
    const toBottom = row.offsetTop + row.offsetHeight + footHeight - scroller.clientHeight;
    scroller.scrollTop = Math.min(Math.max(scroller.scrollTop, toBottom), toTop);
    this.scrolled_();
    return this;
  }

  override domClass_(no?: Omissions): string {
    const isVirtual = this.activeViewport();
    // Without a height in absolute units, the scroller might grow to hold all the rows.
    const isCapped = isVirtual && !FIXED_LENGTH.test(this._height);
    const classes = [
      super.domClass_(no),
      this.model && 'z-mesh-modelled',
      isVirtual && 'z-mesh-virtual',
      isCapped && 'z-mesh-capped',
    ];
    return classes.filter(Boolean).join(' ');
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after?: After): void {
    super.bind_(desktop, skipper, after);
    for (const name of ['onBeforePrint', 'onAfterPrint']) {
      this.domListen_(window, name, () => {
        this.activeViewport()?.setPrinting(name === 'onBeforePrint');
        this.viewChanged_();
      });
    }
  }

  override fireX<Fired extends WidgetEvent>(event: Fired, delay?: number): Fired {
    addRowKeys(this, event);
    return super.fireX(event, delay);
  }

  override doClick_(event: WidgetEvent<MouseData>): void {
    if (event.domTarget !== this.$n('retry')) return super.doClick_(event);
    this.model?.retry();
    this.keepFocus_();
    this.syncNow_();
  }

  override doKeyDown_(event: WidgetEvent<KeyData>): void {
    const viewport = this.activeViewport();
    if (!viewport) return super.doKeyDown_(event);
    const { key } = event.data;
    // The browser's smooth scroll aims at an offset that is only an estimate, and would miss the first or last row.
    if (event.domTarget === this.getScroller_() && (key === 'Home' || key === 'End')) {
      this.scrollToIndex(key === 'End' ? this.getRowCount() - 1 : 0);
      return event.stop();
    }
    // A field that kept the focus while it was scrolled away comes back when the user types.
    const index = this.indexOfRowWith(activeElement());
    if (!viewport.has(index) && !NON_TYPING_KEY.test(key)) this.scrollToIndex(index);
    super.doKeyDown_(event);
  }

  // Hooks for Grid, Listbox and Tree

  /** The parent of the rows, which is made if there is none. */
  getRowHolder_(): Widget {
    return this;
  }

  /** A row that holds these cells. */
  createRow_(_cells: Widget[]): MeshRow {
    throw new ZkError(`${this.toString()} cannot make rows`);
  }

  /** The spec of a cell that shows a text. */
  textCell_(value: string): Spec {
    return { type: 'label', props: { value } };
  }

  /** Called when a row that was made from the model is dropped for good. */
  rowReleased_(_row: MeshRow): void {}

  protected createModel_(settled: (error?: unknown) => void): ListModel {
    return new ListModel(settled);
  }

  // Rows

  /** The row widgets, in order. */
  getAllRows_(): MeshRow[] {
    const children = this.findRowHolder()?.getChildren() ?? [];
    return children.filter((child) => partOf(child) === 'row') as MeshRow[];
  }

  getShownRows_(): MeshRow[] {
    return this.getAllRows_().filter((row) => row._visible);
  }

  getRowAt_(index: number): MeshRow | undefined {
    return this.modelRows ? this.modelRows.byIndex.get(index) : this.getShownRows_()[index];
  }

  /** The numbers of the model's rows that stay drawn when they leave the view. An entry of -1 is ignored. */
  getKeptRows_(): number[] {
    return [activeElement(), DragSession.current?.origin].map((element) => this.indexOfRowWith(element));
  }

  /** The renderer or template. With neither, the columns name the fields to show. */
  getLook_(): ItemRenderer | RowTemplate {
    if (this._itemRenderer) return this._itemRenderer;
    const headers = this.getHeaders_();
    const template = this._template;
    if (!Array.isArray(template)) {
      const fields = headers.map((header) => header.getPlaceholder_());
      return template ?? (fields.some(Boolean) ? fields : '{.}');
    }
    // A cell that is just its column's field takes the column's format.
    return template.map((cell, column) => {
      const header = headers[column];
      return header?._field && cell === `{${header._field}}` ? header.getPlaceholder_() : cell;
    });
  }

  /** Gives a model's row its stripe and its ARIA position. The DOM cannot tell those, as it holds only some rows. */
  decorateRow_(row: MeshRow): void {
    const index = row.index_;
    if (!this.model || index === undefined) return;
    const element = requireElement(row);
    setStripe(element, stripeClasses(this), index % 2 === 1);
    if (this.hasCells_()) {
      element.ariaRowIndex = `${index + 1 + requireElement(this, 'head').childElementCount}`;
    } else {
      element.ariaPosInSet = `${index + 1}`;
      element.ariaSetSize = `${this.model.size}`;
    }
  }

  /** Whether assistive technology is shown a table, and not a plain list. */
  hasCells_(): boolean {
    return true;
  }

  /** @internal Whether the first header has a box that checks all rows. */
  hasCheckAll_(): boolean {
    return false;
  }

  /** Focuses the table, or else the scroller, as when the focused element within it has been removed. */
  keepFocus_(): void {
    const table = this.$n('real');
    const target = table?.hasAttribute('tabindex') ? table : this.$n('body');
    target?.focus({ preventScroll: true });
  }

  override onRowsChanged_(): void {
    this.isSortDue = true;
    this.areStripesDue = true;
    if (!this.modelRows?.isDrawing) this.invalidate_();
  }

  /** @internal Called when a header's `sortDirection` changes. */
  orderChanged_(): void {
    this.isSortDue = true;
    this.invalidate_();
  }

  /** Sorts by a header whose `sortDirection` is set. */
  sortBy_(header: HeaderWidget): void {
    this.restart_(true);
    const order = requireOrder(header);
    if (this.model && !order.fields.length && !order.compare && this.getHeaders_().length > 1) {
      const remedy = 'a "field", or sort="auto(field)"';
      warnOnce(`${header.toString()} needs ${remedy}, to sort a model`);
    }
    if (!this.model) this.sorter().sort(header);
    this.areStripesDue = true;
    this.syncNow_();
  }

  /**
   * Puts sorted row widgets back in the order in which they were given, so that a backend's new specs for `replaced`
   * can be matched to them. Their elements stay. The function returned sorts the widgets again.
   */
  suspendOrder_(replaced: Widget = this): (() => void) | undefined {
    const isOwnPart = meshOf(replaced) === this && partOf(replaced) && partOf(replaced) !== 'cell';
    const resume = isOwnPart || isAncestor(replaced, this) ? this.childSorter?.suspend() : undefined;
    if (!resume) return undefined;
    this.isOrderSuspended_ = true;
    return () => {
      this.isOrderSuspended_ = false;
      if (!this.desktop || this.model) return;
      resume();
      this.areStripesDue = true;
      this.syncNow_();
    };
  }

  protected sortRows_(holder: Widget, order: Order, valuesOf: (row: MeshRow) => unknown[]): void {
    this.sorter().sortUnder(holder, order, valuesOf);
  }

  /** Goes back to the first row and page, after a new query or, with `isSameRows`, a new sort order. */
  protected restart_(_isSameRows?: boolean): void {
    this.$n('body')?.scrollTo({ top: 0 });
    if (this.scrollPosition) this.scrollPosition[1] = 0;
    this.deferScroll_(() => this.restoreScroll_());
    if (this.pagesItself_()) this.setActivePage(0);
  }

  /** The model, with any change of its source, order or keys applied. */
  protected readModel_(): ListModel | undefined {
    const { model } = this;
    if (!model) return undefined;
    const header = this.getHeaders_().find(
      (other) => other.getOrder_() && (model.isRemote || !other.isSortedByBackend_()),
    );
    const order = header?.getOrder_();
    const isSameOrder = isSameJson(order, model.order) && order?.compare === model.order?.compare;
    if (this.isModelDue || !isSameOrder || model.itemKey !== this._itemKey) {
      this.isModelDue = false;
      model.order = order;
      model.itemKey = this._itemKey;
      model.reset();
      this.modelReset_(model);
    }
    return model;
  }

  /** Called after the model has read its source again. */
  protected modelReset_(_model: ListModel): void {}

  protected override pagesItself_(): boolean {
    return this.model?.isRemote ? this._mold === 'paging' : super.pagesItself_();
  }

  protected override sync_(): void {
    super.sync_();
    if (this.drawnClass_ !== this.domClass_()) this.updateDomClass_();
    const model = this.readModel_();
    if (!model && this._autosort && this.isSortDue && !this.isOrderSuspended_) this.sortAutomatically();
    const isEmpty = model ? this.syncModel(model) : this.syncChildren_();
    if (!model && this.areStripesDue) this.stripeChildren_();
    this.areStripesDue = false;
    showStatus(this, model, isEmpty, this.viewport?.printNote());
  }

  /** @internal */
  protected stripeChildren_(): void {
    stripeAll(this);
  }

  /** Hides the rows that are on other pages, or in closed branches. True if there are no rows to show. */
  protected syncChildren_(mayHide = this.pagesItself_()): boolean {
    if (!mayHide && !this.hasHiddenRows) {
      this.syncPage_(undefined);
      let child = this.findRowHolder()?.firstChild;
      while (child && !(child._visible && partOf(child) === 'row')) child = child.nextSibling;
      return !child;
    }
    this.hasHiddenRows = mayHide;
    this.areStripesDue = true;
    const rows = this.getShownRows_();
    const shown = new Set(rows.slice(...this.syncPage_(rows.length)));
    for (const row of this.getAllRows_()) row.$n()?.toggleAttribute('hidden', !shown.has(row));
    return !rows.length;
  }

  protected override viewChanged_(): void {
    super.viewChanged_();
    if (this.activeViewport()) this.syncNow_();
  }

  protected override restoreScroll_(): void {
    this.activeViewport()?.pad();
    super.restoreScroll_();
  }

  protected templateChanged_(): void {
    this.invalidate_();
  }
  protected itemRendererChanged_(): void {
    this.invalidate_();
  }
  protected itemKeyChanged_(): void {
    this.invalidate_();
  }
  protected virtualChanged_(): void {
    this.invalidate_();
  }

  /** Applies the columns' alignment and visibility to rows that were just drawn, before they are measured. */
  rowsDrawn_(): void {
    this.columnLayout?.flush();
  }

  private sorter(): ChildSorter {
    this.childSorter ??= new ChildSorter(this, (order, valuesOf) => {
      const holder = this.findRowHolder();
      if (holder) this.sortRows_(holder, order, valuesOf);
    });
    return this.childSorter;
  }

  private sortAutomatically(): void {
    const header = this.sorter().findHeader();
    if (header) this.sorter().sort(header);
    this.isSortDue = false;
    this.areStripesDue = true;
  }

  /** Like `getRowHolder_`, but it makes none. */
  private findRowHolder(): Widget | undefined {
    return this.holdsRows_() ? this : this.getPart_('body');
  }

  /** The viewport, if rows are virtual: there is a model, and only the rows in view are drawn. */
  private activeViewport(): Viewport | undefined {
    return this._virtual && this._mold !== 'paging' && this._mold !== 'select' ? this.viewport : undefined;
  }

  /** Draws the model's rows, and asks for those that are not loaded. True if there are no rows to show. */
  private syncModel(model: ListModel): boolean {
    const [start, end] = this.syncPage_(model.isLoading ? undefined : model.size);
    const viewport = this.activeViewport();
    if (viewport) {
      viewport.update();
    } else {
      this.modelRows?.draw(range(start, Math.min(end, model.size)), USUAL_ROW_HEIGHT);
      this.viewport?.pad(0, 0);
      model.want(start, end < Infinity ? end : model.size);
    }
    return !model.size;
  }

  /** The row of the model that holds an element, or -1. */
  private indexOfRowWith(element: Element | null | undefined): number {
    const { model, modelRows } = this;
    if (!model || !modelRows || !element) return -1;
    const row = [...modelRows.byIndex.values()].find((other) => other.$n()?.contains(element));
    if (row?.index_ === undefined) return -1;
    // The model may have changed since the row was drawn.
    const isInPlace = model.keyOf(model.itemAt(row.index_)) === row.key_;
    return isInPlace ? row.index_ : model.indexOf(row.key_);
  }

  private fetchRange({ command, args }: RemoteModel, query: object): Promise<RangeReply> {
    const binder = this.$binder();
    if (!binder) throw new ZkError(`there is no Binder to ask for ${describe(command)}`);
    return binder.call<RangeReply>(command, { ...args, ...query }, { implicit: true });
  }

  private onFetchSettled(error: unknown): void {
    if (error && this.desktop) report(error, `Loading the rows of ${this.toString()}`);
    this.invalidate_();
  }
}
