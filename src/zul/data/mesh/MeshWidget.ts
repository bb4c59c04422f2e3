// The fourth of the mesh classes (see MeshFrame.ts): rows made from a model, in place of children. Three objects share
// the work: ListModel has the items, sorted or fetched; Viewport chooses which of them to draw; and ModelRows makes and
// reuses the row widgets.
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
import type { Widget } from '../../../widget/Widget.js';
import { requireElement } from '../../base/requireElement.js';
import { ChildRowsMesh } from './ChildRowsMesh.js';
import { requireOrder } from './ChildSorter.js';
import { FIXED_LENGTH } from './columnWidths.js';
import type { HeaderWidget } from './HeaderWidget.js';
import type { MeshRow } from './MeshRow.js';
import { ListModel, type RangeReply } from '../model/ListModel.js';
import { showStatus } from './meshStatus.js';
import {
  isRemoteModel,
  isSameQuery,
  type Model,
  modelProps,
  type RemoteModel,
  toModel,
} from './modelProps.js';
import { ModelRows } from './ModelRows.js';
import { addRowKeys } from './rowKeys.js';
import { type ItemRenderer, type RowTemplate, templateFor } from './RowMaker.js';
import { scrollToRow } from './scrolling.js';
import { setStripe, stripeClasses } from './stripes.js';
import { range, USUAL_ROW_HEIGHT, Viewport } from './Viewport.js';

/** Modifiers, Page Up and Page Down: the keys that do not count as typing. */
const NON_TYPING_KEY = /^(Shift|Control|Alt|Meta|Page)/;

/** The base of Grid, Listbox and Tree: rows that are given as children, or made from a model. */
export class MeshWidget extends withProps(ChildRowsMesh, modelProps) {
  private givenModel?: Model;
  /** These three exist while there is a model. */
  protected model?: ListModel;
  protected modelRows?: ModelRows;
  private viewport?: Viewport;
  /** The next `readModel_` must read the source again. */
  private isModelDue?: boolean;
  getModel(): Model | undefined {
    return this.givenModel;
  }

  /** @internal Called when a header has sorted the rows. Markup sets it, to sort one of ZK's models likewise. */
  declare afterSort_?: () => void;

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
    if (!row) return this;
    scrollToRow(this, row);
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
    const index = this.modelRows?.indexOfRowWith(activeElement()) ?? -1;
    if (!viewport.has(index) && !NON_TYPING_KEY.test(key)) this.scrollToIndex(index);
    super.doKeyDown_(event);
  }

  // Hooks for Grid, Listbox and Tree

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

  getRowAt_(index: number): MeshRow | undefined {
    return this.modelRows ? this.modelRows.byIndex.get(index) : this.getShownRows_()[index];
  }

  /** The numbers of the model's rows that stay drawn when they leave the view. An entry of -1 is ignored. */
  getKeptRows_(): number[] {
    return [activeElement(), DragSession.current?.origin].map(
      (element) => this.modelRows?.indexOfRowWith(element) ?? -1,
    );
  }

  /** The renderer or template. With neither, the columns name the fields to show. */
  getLook_(): ItemRenderer | RowTemplate {
    return this._itemRenderer ?? templateFor(this.getHeaders_(), this._template);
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

  override onRowsChanged_(): void {
    if (!this.modelRows?.isDrawing) super.onRowsChanged_();
  }

  override sortBy_(header: HeaderWidget): void {
    if (!this.model) return super.sortBy_(header);
    this.restart_(true);
    const order = requireOrder(header);
    // Items such as texts and numbers are compared as they are.
    const needsFields = this.model.isRemote || typeof this.readModel_()?.itemAt(0) === 'object';
    if (needsFields && !order.fields.length && !order.compare && this.getHeaders_().length > 1) {
      const remedy = 'a "field", or sort="auto(field)"';
      warnOnce(`${header.toString()} needs ${remedy}, to sort a model`);
    }
    this.syncNow_();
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
    const isEmpty = model ? this.syncModel(model) : this.arrangeChildren_();
    showStatus(this, model, isEmpty, this.viewport?.printNote());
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
