// The third of the mesh classes (see MeshFrame.ts): rows that are given as children. They are all drawn. Paging hides
// their elements, and sorting reorders the widgets.
import { withProps } from '../../../widget/props.js';
import { isAncestor } from '../../../widget/walk.js';
import type { Widget } from '../../../widget/Widget.js';
import type { Order } from '../model/order.js';
import { ChildSorter } from './ChildSorter.js';
import type { HeaderWidget } from './HeaderWidget.js';
import type { MeshRow } from './MeshRow.js';
import { PagedMesh } from './PagedMesh.js';
import { meshOf, partOf } from './parts.js';
import { stripeAll } from './stripes.js';

/** Sorts, pages and stripes the rows that a mesh has as children. */
export class ChildRowsMesh extends withProps(PagedMesh, {
  /** Keeps rows that are given as children in the order of a header's `sortDirection`, as a model's always are. */
  autosort: false,
}) {
  /** The last `syncChildren_` may have hidden rows, which the next one must show again. */
  private hasHiddenRows?: boolean;
  /** Rows or `sortDirection` have changed since `autosort` last sorted. */
  private isSortDue?: boolean;
  /** Rows have come, gone or moved since they were last striped. */
  private areStripesDue?: boolean;
  private childSorter?: ChildSorter;
  /** True while `suspendOrder_` has the row widgets in another order than their elements. */
  protected isOrderSuspended_?: boolean;

  /** The parent of the rows, which is made if there is none. */
  getRowHolder_(): Widget {
    return this;
  }

  /** The row widgets, in order. */
  getAllRows_(): MeshRow[] {
    const children = this.findRowHolder()?.getChildren() ?? [];
    return children.filter((child) => partOf(child) === 'row') as MeshRow[];
  }

  getShownRows_(): MeshRow[] {
    return this.getAllRows_().filter((row) => row._visible);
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
    this.invalidate_();
  }

  /** @internal Called when a header's `sortDirection` changes. */
  orderChanged_(): void {
    this.isSortDue = true;
    this.invalidate_();
  }

  /** Sorts by a header whose `sortDirection` is set. */
  sortBy_(header: HeaderWidget): void {
    this.restart_(true);
    this.sorter().sort(header);
    this.areStripesDue = true;
    this.syncNow_();
  }

  /**
   * Puts sorted row widgets back in the order in which they were given, so that a backend's new specs for `replaced`
   * can be matched to them. Their elements stay. The function returned sorts the widgets again.
   */
  suspendOrder_(replaced: Widget = this): (() => void) | undefined {
    const isOwnPart =
      meshOf(replaced) === (this as Widget) && partOf(replaced) && partOf(replaced) !== 'cell';
    const resume = isOwnPart || isAncestor(replaced, this) ? this.childSorter?.suspend() : undefined;
    if (!resume) return undefined;
    this.isOrderSuspended_ = true;
    return () => {
      this.isOrderSuspended_ = false;
      if (!this.desktop || this.get('model')) return;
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

  /** @internal Brings the rows' order, page and stripes up to date. True if there are no rows to show. */
  protected arrangeChildren_(): boolean {
    if (this._autosort && this.isSortDue && !this.isOrderSuspended_) this.sortAutomatically();
    const isEmpty = this.syncChildren_();
    if (this.areStripesDue) this.stripeChildren_();
    this.areStripesDue = false;
    return isEmpty;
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
}
