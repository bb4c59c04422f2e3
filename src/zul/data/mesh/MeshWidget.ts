import { isSameJson } from '../../../core/values.js';
import { describe, ZkError } from '../../../core/errors.js';
import { html } from '../../../core/html.js';
import { translate } from '../../../core/messages.js';
import { report, warnOnce } from '../../../core/report.js';
import { activeElement } from '../../../dom/focus.js';
import { setAttribute } from '../../../dom/html.js';
import type { Spec } from '../../../protocol/spec.js';
import type { Omissions } from '../../../widget/domAttributes.js';
import type { KeyData, MouseData } from '../../../widget/domEvents.js';
import type { WidgetEvent } from '../../../widget/listeners.js';
import { withProps } from '../../../widget/props.js';
import type { Widget } from '../../../widget/Widget.js';
import type { HeaderWidget } from './HeaderWidget.js';
import type { MeshRow } from './MeshRow.js';
import { ListModel, type RangeReply } from '../model/ListModel.js';
import { type Order, sortItems } from '../model/order.js';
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
import { partOf } from './parts.js';
import type { ItemRenderer, RowTemplate } from './RowMaker.js';
import { range, USUAL_ROW_HEIGHT, Viewport } from './Viewport.js';

/** Changes the order of the row widgets, but not yet of their elements. */
function reorderRows(holder: Widget, arrange: (rows: MeshRow[]) => MeshRow[]): void {
  const rows = holder.getChildren().filter((child) => partOf(child) === 'row') as MeshRow[];
  const next = rows.at(-1)?.nextSibling;
  for (const row of arrange(rows)) holder.insertBefore(row, next, true);
}

/** The base of Grid, Listbox and Tree: rows that are given as children, or made from a model. */
export class MeshWidget extends withProps(PagedMesh, modelProps) {
  private givenModel?: Model;
  /** These three exist while there is a model. */
  protected model?: ListModel;
  protected modelRows?: ModelRows;
  private viewport?: Viewport;
  private isModelDue?: boolean;
  private hasHiddenRows?: boolean;
  /** For each parent of rows that were sorted here, the places that they had before. */
  private givenOrder?: Map<Widget, Map<Widget, number>>;

  getModel(): Model | undefined {
    return this.givenModel;
  }

  /** The rows of items that are still there are kept. */
  setModel(given: Model | boolean | null | undefined): this {
    const old = this.givenModel;
    const source = toModel(given);
    if (source === old ? !source : isRemoteModel(source) && isSameJson(source, old)) return this;
    this.givenModel = source;

    if (source) {
      const model = (this.model ??= this.createModel_((error) => this.loaded(error)));
      this.modelRows ??= new ModelRows(this, model);
      this.viewport ??= new Viewport(this, model, this.modelRows);
      model.source = isRemoteModel(source) ? (query) => this.fetchRange(source, query) : source;
      if (old && !isSameQuery(source, old)) this.restart_();
      this.isModelDue = true;
    } else {
      this.model!.close();
      this.modelRows!.draw([]);
      this.viewport!.pad(0, 0);
      this.model = this.modelRows = this.viewport = undefined;
    }
    this.syncNow_();
    return this;
  }

  /** Reads the model again and updates the rows, keeping the place. */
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

  /** Scrolls a row into view, going to its page if need be. */
  scrollToIndex(index: number): this {
    if (!this.$n('body') || !(index >= 0 && index < this.getRowCount())) return this;
    index = Math.floor(index);
    if (this.pagesItself_()) this.setActivePage(Math.floor(index / this.getPageSize())).syncNow_();
    if (this.isWindowed()) this.viewport!.approach(index);
    const row = this.getRowAt_(index)?.$n();
    const scroller = this.getScroller_();
    if (!row) return this;
    const toTop = row.offsetTop - this.$n('head')!.offsetHeight;
    const toBottom = row.offsetTop + row.offsetHeight + this.$n('foot')!.offsetHeight - scroller.clientHeight;
    scroller.scrollTop = Math.min(Math.max(scroller.scrollTop, toBottom), toTop);
    this.viewChanged_();
    return this;
  }

  override domClass_(no?: Omissions): string {
    // Without a height in absolute units, the scroller might grow to hold all the rows.
    const isCapped = this.isWindowed() && !/\d[a-z]+$/i.test(this._height);
    return super.domClass_(no) + (this.model ? ' z-mesh-modelled' : '') + (isCapped ? ' z-mesh-capped' : '');
  }

  override doClick_(event: WidgetEvent<MouseData>): void {
    if (event.domTarget !== this.$n('retry')) return super.doClick_(event);
    this.model?.retry();
    this.keepFocus_();
    this.syncNow_();
  }

  override doKeyDown_(event: WidgetEvent<KeyData>): void {
    if (!this.isWindowed()) return super.doKeyDown_(event);
    const { key } = event.data;
    // The browser would glide to where the end was when it set out, and that is only an estimate.
    if (event.domTarget === this.getScroller_() && (key === 'Home' || key === 'End')) {
      this.scrollToIndex(key === 'End' ? this.getRowCount() - 1 : 0);
      return event.stop();
    }
    // A field that kept the focus while it was scrolled away comes back when the user types.
    const index = this.indexOfFocus();
    if (!this.viewport!.has(index) && !/^(Shift|Control|Alt|Meta|Page)/.test(key)) this.scrollToIndex(index);
    super.doKeyDown_(event);
  }

  // For the three widgets to fill in

  /** The parent of the rows, which is made if there is none. */
  getRowHolder_(): Widget {
    return this;
  }

  /** A row that holds these cells. */
  createRow_(_cells: Widget[]): MeshRow {
    throw new ZkError(`${this.toString()} cannot make rows`);
  }

  textCell_(value: string): Spec {
    return { type: 'label', props: { value } };
  }

  /** A row that was made from the model will not be used again. */
  rowReleased_(_row: MeshRow): void {}

  protected createModel_(settled: (error?: unknown) => void): ListModel {
    return new ListModel(settled);
  }

  // Rows

  /** The row widgets, in order. */
  getAllRows_(): MeshRow[] {
    const children = (this.holdsRows_() ? this : this.getPart_('body'))?.getChildren() ?? [];
    return children.filter((child) => partOf(child) === 'row') as MeshRow[];
  }

  getShownRows_(): MeshRow[] {
    return this.getAllRows_().filter((row) => row._visible);
  }

  getRowAt_(index: number): MeshRow | undefined {
    return this.modelRows ? this.modelRows.byIndex.get(index) : this.getShownRows_()[index];
  }

  /** The rows of a model that stay drawn when they leave the view. */
  getKeptRows_(): number[] {
    return [this.indexOfFocus()];
  }

  /** The renderer or template. With neither, the columns name the fields to show. */
  getLook_(): ItemRenderer | RowTemplate {
    const fields = this.getHeaders_().map(({ _field: field }) => field && `{${field}}`);
    return this._itemRenderer ?? this._template ?? (fields.some(Boolean) ? fields : '{.}');
  }

  /** Shows what a row of a model cannot know: where it stands. */
  decorateRow_(row: MeshRow): void {
    const element = row.$n()!;
    const stripe = row.index_! % 2 === 1;
    if (element.classList.contains('z-mesh-odd') !== stripe) element.classList.toggle('z-mesh-odd');
    if (this.hasCells_()) element.ariaRowIndex = `${row.index_! + 1 + this.$n('head')!.childElementCount}`;
    else Object.assign(element, { ariaPosInSet: row.index_! + 1, ariaSetSize: this.model!.size });
  }

  /** Whether assistive technology is shown a table, and not a plain list. */
  hasCells_(): boolean {
    return true;
  }

  /** Takes the focus from an element that has gone. */
  keepFocus_(): void {
    const table = this.$n('real');
    (table?.hasAttribute('tabindex') ? table : this.$n('body'))?.focus({ preventScroll: true });
  }

  override onRowsChanged_(): void {
    if (!this.modelRows?.isDrawing) this.invalidate_();
  }

  /** Sorts by a header whose `sortDirection` is set. */
  sortBy_(header: HeaderWidget): void {
    this.restart_(true);
    const order = header.getOrder_()!;
    if (this.model && !order.fields.length && !order.compare && this.getHeaders_().length > 1)
      warnOnce(html`${header.toString()} needs a "field", or sort="auto(field)", to sort a model`);
    if (this.model || !this.getRowCount()) return this.syncNow_();
    this.sortChildren(header);
  }

  /** Undoes the user's sorting of children while a backend replaces them. The function returned sorts them again. */
  suspendOrder_(): (() => void) | undefined {
    if (!this.givenOrder) return undefined;
    for (const [holder, places] of this.givenOrder) {
      const placeOf = (row: Widget): number => places.get(row) ?? places.size;
      reorderRows(holder, (rows) => rows.sort((a, b) => placeOf(a) - placeOf(b)));
    }
    this.givenOrder = undefined;
    this.rerender(-1);
    return () => {
      const header = this.getHeaders_().find((other) => other.getOrder_() && !other.isSortedByBackend_());
      if (header && this.desktop && !this.model && this.getRowCount()) this.sortChildren(header);
    };
  }

  protected sortRows_(holder: Widget, order: Order, valuesOf: (row: MeshRow) => unknown[]): void {
    reorderRows(holder, (rows) => {
      if (!(this.givenOrder ??= new Map()).has(holder))
        this.givenOrder.set(holder, new Map(rows.map((row, place) => [row, place])));
      return sortItems(rows, order, valuesOf);
    });
  }

  /** Goes back to the first row, as the rows are others now, or in another order. */
  protected restart_(_isSameRows?: boolean): void {
    this.$n('body')?.scrollTo({ top: 0 });
    if (this.scrollPosition) this.scrollPosition[1] = 0;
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
      Object.assign(model, { order, itemKey: this._itemKey }).reset();
      this.modelReset_(model);
    }
    return model;
  }

  protected modelReset_(_model: ListModel): void {}

  protected override pagesItself_(): boolean {
    return this.model?.isRemote ? this._mold === 'paging' : super.pagesItself_();
  }

  protected override sync_(): void {
    super.sync_();
    if (this.drawnClass_ !== this.domClass_()) this.updateDomClass_();
    const model = this.readModel_();
    const isEmpty = model ? this.syncModel(model) : this.syncChildren_();
    const empty = this.$n('empty');
    if (!empty) return;
    const isBusy = !!model?.isLoading && !model.hasFailed;
    const message = isEmpty && !model?.hasFailed ? (isBusy ? translate('Loading…') : this._emptyMessage) : '';
    if (empty.textContent !== message) empty.textContent = message;
    const failure = this.$n('failure')!;
    failure.hidden = !model?.hasFailed;
    // Hidden words would still be part of the widget's text, as tests and scripts read it.
    ['The rows could not be loaded.', 'Try again'].forEach((text, index) => {
      const [part, wanted] = [failure.children[index]!, failure.hidden ? '' : translate(text)];
      if (part.textContent !== wanted) part.textContent = wanted;
    });

    const table = this.$n('real') as HTMLTableElement;
    const framingRows = table.tHead!.rows.length + table.tFoot!.rows.length;
    setAttribute(table, 'aria-busy', isBusy && 'true');
    setAttribute(table, 'aria-rowcount', model && this.hasCells_() && model.size + framingRows);
  }

  /** Hides the rows that are on other pages, or in closed branches. True if there are no rows to show. */
  protected syncChildren_(mayHide = this.pagesItself_()): boolean {
    if (!mayHide && !this.hasHiddenRows) {
      this.syncPage_(undefined);
      let child = (this.holdsRows_() ? this : this.getPart_('body'))?.firstChild;
      while (child && !(child._visible && partOf(child) === 'row')) child = child.nextSibling;
      return !child;
    }
    this.hasHiddenRows = mayHide;
    const rows = this.getShownRows_();
    const shown = new Set(rows.slice(...this.syncPage_(rows.length)));
    for (const row of this.getAllRows_()) row.$n()?.toggleAttribute('hidden', !shown.has(row));
    return !rows.length;
  }

  protected override viewChanged_(): void {
    if (this.isWindowed()) this.syncNow_();
  }

  protected override restoreScroll_(): void {
    if (this.isWindowed()) this.viewport!.pad();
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

  /** Marks the cells of rows that were just drawn, so that they can be measured. */
  rowsDrawn_(): void {
    this.columnLayout?.flush();
  }

  private sortChildren(header: HeaderWidget): void {
    const column = header.getChildIndex();
    this.sortRows_(this.getRowHolder_(), header.getOrder_()!, (row) => [row.getTextAt_(column)]);
    this.rerender(-1);
  }

  private isWindowed(): boolean {
    return !!this.model && this._virtual && this._mold !== 'paging' && this._mold !== 'select';
  }

  private syncModel(model: ListModel): boolean {
    const [start, end] = this.syncPage_(model.isLoading ? undefined : model.size);
    if (this.isWindowed()) {
      this.viewport!.update();
    } else {
      this.modelRows!.draw(range(start, Math.min(end, model.size)), USUAL_ROW_HEIGHT);
      this.viewport!.pad(0, 0);
      model.want(start, end < Infinity ? end : model.size);
    }
    return !model.size;
  }

  /** The row of the model that holds the focus, or -1. */
  private indexOfFocus(): number {
    const [model, focused] = [this.model!, activeElement()];
    const row = [...this.modelRows!.byIndex.values()].find((other) => other.$n()?.contains(focused));
    if (!row) return -1;
    return model.keyOf(model.itemAt(row.index_!)) === row.key_ ? row.index_! : model.indexOf(row.key_);
  }

  private fetchRange({ command, args }: RemoteModel, query: object): Promise<RangeReply> {
    const binder = this.$binder();
    if (!binder) throw new ZkError(`there is no Binder to ask for ${describe(command)}`);
    return binder.call<RangeReply>(command, { ...args, ...query }, { implicit: true });
  }

  private loaded(error: unknown): void {
    if (error && this.desktop) report(error, `Loading the rows of ${this.toString()}`);
    this.invalidate_();
  }
}
