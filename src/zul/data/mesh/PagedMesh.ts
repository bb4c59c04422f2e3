import { describe, ZkError } from '../../../core/errors.js';
import { prop, withProps } from '../../../widget/props.js';
import type { Widget } from '../../../widget/Widget.js';
import { MeshFrame } from './MeshFrame.js';
import { Paging } from './Paging.js';
import { partOf } from './parts.js';

const paginalProp = prop.optional((value) => {
  if (value instanceof Paging || typeof value === 'string') return value;
  throw new ZkError(`expected a paging widget or its ID, not ${describe(value)}`);
});

/** The mold `paging`. The pager is `paginal`, else a Paging child, else one that the mesh makes. */
export class PagedMesh extends withProps(MeshFrame, { paginal: paginalProp }) {
  private ownPager?: Paging;

  getPagingChild(): Paging {
    const given = this._paginal;
    // A ZK server names the pager once, and may replace it later.
    const pager =
      typeof given === 'string' ? this.$f(given, true) : given?.parent ? given : this.getPart_('paging');
    return pager instanceof Paging
      ? pager
      : (this.ownPager ??= new Paging({ detailed: true, autohide: true }));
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
    if (partOf(child) === 'paging' && child !== this.ownPager) this.ownPager?.detach();
    return super.beforeChildAdded_(child);
  }

  /** The pager has another page or page size. */
  followPager_(byUser: boolean): void {
    if (byUser) return void this.fire('onPaging', { activePage: this.getActivePage() });
    this.$n('body')?.scrollTo({ top: 0 });
    this.invalidate_();
  }

  protected paginalChanged_(): void {
    this.invalidate_();
  }

  /** Whether the mesh picks a page out of all the rows, and not the backend. */
  protected pagesItself_(): boolean {
    const isHeard = (widget: Widget): boolean => widget.isListen('onPaging', { asapOnly: true });
    return this._mold === 'paging' && !isHeard(this) && !isHeard(this.getPagingChild());
  }

  /** Tells the pager how many rows there are, if that is known, and gives the range of those to show. */
  protected syncPage_(total: number | undefined): [start: number, end: number] {
    const pager = this._mold === 'paging' ? this.getPagingChild() : undefined;
    if (this.ownPager !== pager) this.ownPager?.detach();
    else if (pager && !pager.parent) this.appendChild(pager);
    if (pager && !pager.followers_?.has(this)) {
      (pager.followers_ ??= new Set()).add(this);
      this.untilUnbind_(() => pager.followers_!.delete(this));
    }
    if (!pager || !this.pagesItself_()) return [0, total ?? Infinity];

    if (total !== undefined) pager.setTotalSize(total);
    // A page asked for before any rows have come is kept for them.
    if (total) pager.setActivePage(Math.min(pager._activePage, pager.getPageCount() - 1));
    const start = pager._activePage * pager._pageSize;
    return [start, start + pager._pageSize];
  }
}
