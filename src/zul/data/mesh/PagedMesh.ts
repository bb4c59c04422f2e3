// The second of the mesh classes (see MeshFrame.ts). Paging is done in one of two places. If the backend listens
// to `onPaging`, it sends the rows of one page and sets `totalSize`, and the mesh shows all the rows that it has.
// Otherwise the mesh has all the rows, tells the pager their number, and shows only those of the active page.
import { describe, ZkError } from '../../../core/errors.js';
import { prop, withProps } from '../../../widget/props.js';
import type { Widget } from '../../../widget/Widget.js';
import { Autopager } from './Autopager.js';
import { MeshFrame } from './MeshFrame.js';
import { Paging } from './Paging.js';
import { partOf } from './parts.js';

const paginalProp = prop.optional((value) => {
  if (value instanceof Paging || typeof value === 'string') return value;
  throw new ZkError(`expected a paging widget or its ID, not ${describe(value)}`);
});

/**
 * Adds the mold `paging` to a mesh.
 *
 * Fires `onPaging` with `{ activePage }` when the user turns the page, before the pager does. With `autopaging`,
 * fires `onPageSize` with `{ size }` when another number of rows fits.
 */
export class PagedMesh extends withProps(MeshFrame, {
  /** A Paging widget elsewhere on the page, or its ID, to use as the pager. */
  paginal: paginalProp,
  /** In the mold `paging`, makes the page size the number of rows that fit in the height. */
  autopaging: false,
  /** Disables the pager. */
  pagingDisabled: false,
}) {
  /** The pager that the mesh made because it was given none. */
  private ownPager?: Paging;
  /** The copy above the rows, for `pagingPosition: 'both'`. */
  private topPager?: Paging;
  /** The pager that `pagingDisabled` has disabled. Any other keeps its own state. */
  private disabledPager?: Paging;
  private autopager?: Autopager;

  /** The pager: `paginal`, or else a Paging child, or else one that the mesh makes. */
  getPagingChild(): Paging {
    const pager = this.findGivenPager();
    if (pager instanceof Paging) return pager;
    this.ownPager ??= new Paging({ detailed: true, autohide: true });
    return this.ownPager;
  }

  getPageSize(): number {
    return this.getPagingChild()._pageSize;
  }

  setPageSize(size: number | null | undefined): this {
    this.getPagingChild().setPageSize(size);
    return this;
  }

  getActivePage(): number {
    return this.getPagingChild()._activePage;
  }

  setActivePage(page: number | null | undefined): this {
    this.getPagingChild().setActivePage(page);
    return this;
  }

  /** For a backend that does the paging: the number of rows on all pages. */
  setTotalSize(size: number | null | undefined): this {
    this.getPagingChild().setTotalSize(size);
    return this;
  }

  getPageCount(): number {
    return this.getPagingChild().getPageCount();
  }

  override beforeChildAdded_(child: Widget): boolean {
    if (partOf(child) === 'paging' && child !== this.ownPager && child !== this.topPager)
      this.ownPager?.detach();
    return super.beforeChildAdded_(child);
  }

  /** Called by the pager when its page or page size changes, and once more with `byUser` if the user turned it. */
  followPager_(byUser: boolean): void {
    if (byUser) {
      this.fire('onPaging', { activePage: this.getActivePage() });
      return;
    }
    this.$n('body')?.scrollTo({ top: 0 });
    this.invalidate_();
  }

  protected paginalChanged_(): void {
    this.invalidate_();
  }

  protected pagingPositionChanged_(): void {
    this.syncTopPager(undefined);
    this.rerender();
  }

  protected pagingDisabledChanged_(): void {
    this.invalidate_();
  }

  protected autopagingChanged_(): void {
    this.autopager = undefined;
    this.viewChanged_();
  }

  protected override viewChanged_(): void {
    if (!this._autopaging || this._mold !== 'paging') return;
    this.autopager ??= new Autopager();
    const size = this.autopager.measure(this);
    if (size === undefined || size === this.getPageSize()) return;
    if (this.pagesItself_()) {
      const firstRow = this.getActivePage() * this.getPageSize();
      this.setPageSize(size).setActivePage(Math.floor(firstRow / size));
    } else if (size === this.autopager.askedSize) {
      return;
    }
    this.autopager.askedSize = size;
    this.fire('onPageSize', { size });
  }

  /** Whether the mesh picks a page out of all the rows, and not the backend. */
  protected pagesItself_(): boolean {
    const backendListensTo = (widget: Widget): boolean => widget.isListen('onPaging', { asapOnly: true });
    return this._mold === 'paging' && !backendListensTo(this) && !backendListensTo(this.getPagingChild());
  }

  /** Tells the pager how many rows there are, if that is known, and gives the range of those to show. */
  protected syncPage_(total: number | undefined): [start: number, end: number] {
    const pager = this._mold === 'paging' ? this.getPagingChild() : undefined;
    if (this.ownPager !== pager) this.ownPager?.detach();
    else if (pager && !pager.parent) this.appendChild(pager);
    if (pager && !pager.followers_?.has(this)) {
      pager.followers_ ??= new Set();
      pager.followers_.add(this);
      this.untilUnbind_(() => pager.followers_?.delete(this));
    }
    this.syncDisabled(this._pagingDisabled ? pager : undefined);
    this.syncTopPager(this._pagingPosition === 'both' && pager?.parent === this ? pager : undefined);
    if (!pager || !this.pagesItself_()) return [0, total ?? Infinity];

    if (total !== undefined) pager.setTotalSize(total);
    // While there are no rows the active page is not clamped, so that it can be set before they arrive.
    if (total) pager.setActivePage(Math.min(pager._activePage, pager.getPageCount() - 1));
    const start = pager._activePage * pager._pageSize;
    return [start, start + pager._pageSize];
  }

  private syncDisabled(pager: Paging | undefined): void {
    if (pager !== this.disabledPager) this.disabledPager?.setDisabled(false);
    this.disabledPager = pager?.setDisabled(true);
  }

  private syncTopPager(original: Paging | undefined): void {
    if (original !== this.topPager?.original_) {
      this.topPager?.detach();
      this.topPager = original?.createCopy_();
    }
    if (this.topPager && !this.topPager.parent) this.appendChild(this.topPager);
  }

  private findGivenPager(): Widget | undefined {
    const given = this._paginal;
    if (typeof given === 'string') return this.$f(given, true);
    // A ZK server sets `paginal` only once, and may later replace that widget with a new Paging child.
    return given?.parent ? given : this.getPart_('paging');
  }
}
