import { attr, html, raw } from '../../../core/html.js';
import { translate } from '../../../core/messages.js';
import { toText } from '../../../core/values.js';
import { ZkEvent } from '../../../core/ZkEvent.js';
import { setAttribute } from '../../../dom/html.js';
import type { Desktop } from '../../../widget/Desktop.js';
import type { Omissions } from '../../../widget/domAttributes.js';
import type { KeyData, MouseData } from '../../../widget/domEvents.js';
import type { After } from '../../../widget/lifecycle.js';
import type { WidgetEvent } from '../../../widget/listeners.js';
import { prop, withProps } from '../../../widget/props.js';
import type { Skipper } from '../../../widget/Skipper.js';
import type { Widget } from '../../../widget/Widget.js';
import { LabelImageWidget } from '../../base/LabelImageWidget.js';
import { logicalKey } from '../../behavior/listKeys.js';
import { requireElement } from '../../base/requireElement.js';
import { alignProps } from './alignment.js';
import { hasOpenMenu, toggleColumnMenu } from './columnMenu.js';
import { withShortLabel } from './labels.js';
import { valueProp } from './valueProp.js';
import { resizeBy, resizeByDragging } from './columnResize.js';
import type { HeadWidget } from './HeadWidget.js';
import { withFormatType } from '../model/formats.js';
import type { Order } from '../model/order.js';
import { definePart, meshOf, partOf } from './parts.js';
import { comparatorProp, reverseOf, readSortRule, type SortRule, sortProp } from './sortRule.js';

/** The pixels by which one key press resizes a column. */
const KEY_STEP = 16;

const formatProp = prop.of('', (value) => {
  withFormatType(value);
  return toText(value);
});

/**
 * The base of Column, Listheader and Treecol.
 *
 * Fires `onSort` with `{ ascending }` when the user clicks a sortable header. The rows are then sorted in the browser,
 * unless a listener stops the event or the backend listens. For a `client` sort, the event reaches only the
 * listeners in the page. Fires `onColumnVisible` with `{ visible }` when the user hides or shows it from a column menu.
 */
export class HeaderWidget extends withProps(LabelImageWidget, {
  ...alignProps,
  /** The field of a model's items that the column shows and sorts by, such as `customer.name`. */
  field: '',
  /** How the `field` is written: a number format such as `#,##0.00`, or a date format such as `medium` or `d MMM y`. */
  format: formatProp,
  /** The most characters to show of its own label, and of those of the column's list or tree cells. 0 is no limit. */
  maxlength: 0,
  /** Any value that the application wants to keep with the header. It is not shown. */
  value: valueProp,
  /**
   * How a click sorts: `none`; `auto`, by `field` or the cells' text; `auto(city, name)`, by these fields; `client`,
   * as `auto` but always in the browser; or `client(number)`, which also reads text such as `$1,200.50` as a number.
   */
  sort: sortProp,
  /** A function, or an object's `compare`, that compares two rows, or two items of a model, for the ascending order. */
  sortAscending: comparatorProp,
  /** The same for the descending order. With none, that is the reverse of `sortAscending`. */
  sortDescending: comparatorProp,
  /** The order that the header shows; `natural` is unsorted. Setting it sorts a model, and with `autosort` also children. */
  sortDirection: prop.oneOf('natural', 'ascending', 'descending'),
}) {
  static userChanges_ = { onColumnVisible: ['visible'] };

  static {
    this.prototype.focusPart_ = 'cnt';
    definePart(this, 'header');
  }

  override redraw(out: string[]): void {
    const sizable = this.isSizable();
    const tag = this.isSortable() ? 'button' : 'span';
    const focus =
      tag === 'button' ? attr('type', 'button') : attr('tabindex', sizable && (this._tabindex ?? 0));
    const keys = attr('aria-keyshortcuts', sizable && 'Shift+ArrowLeft Shift+ArrowRight');
    out.push(
      html`<th${raw(this.domAttrs_())} scope="col"${attr('aria-sort', this.ariaSort())}>`,
      html`<${tag}${raw(this.focusAttrs_())} class="${this.$s('content')} z-mesh-title"${focus}${keys}>${raw(this.domContent_())}</${tag}>`,
      this.hasMenu() ? html`${raw(this.menuButton())}` : '',
      sizable ? html`<span${attr('id', `${this.uuid}-sizer`)} class="z-mesh-sizer"></span>` : '',
    );
    this.redrawChildren_(out);
    out.push('</th>');
  }

  override domContent_(): string {
    return super.domContent_.call(withShortLabel(this, this._maxlength));
  }

  override domClass_(no?: Omissions): string {
    const sort = this.isSortable() && !no?.zclass ? ` ${this.$s('sort')}` : '';
    return super.domClass_(no) + sort + (this.hasMenu() ? ' z-mesh-has-menu' : '');
  }

  /** ZK's part `cave` has the label, and `cm` is the box that checks all. */
  override $n(part?: string): HTMLElement | undefined {
    if (part === 'cm')
      return super.$n()?.querySelector<HTMLElement>(':scope > .z-mesh-checkall') ?? undefined;
    return super.$n(part === 'cave' ? 'cnt' : part);
  }

  override getCaveNode(): HTMLElement | undefined {
    return this.$n();
  }

  override onChildAdded_(): void {
    this.widthChanged_();
  }

  override onChildRemoved_(): void {
    this.widthChanged_();
  }

  /** The width and the visibility are those of the whole column. */
  override domStyle_(no?: Omissions): string {
    return super.domStyle_({ ...no, width: true, visible: true });
  }

  override getFlexDirection_(): 'none' {
    return 'none';
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after?: After): void {
    super.bind_(desktop, skipper, after);
    this.widthChanged_();
    if (!this.isSizable()) return;
    const drag = resizeByDragging(this, requireElement(this, 'sizer'));
    this.untilUnbind_(() => drag.destroy());
  }

  isSortable(): boolean {
    return [this._sort, this._sortAscending, this._sortDescending].some((sort) => sort !== 'none');
  }

  /** Sorts the rows by this column, here in the browser, and fires nothing. */
  sort(ascending = true): this {
    for (const header of (this.parent?.getChildren() ?? []) as HeaderWidget[])
      header.setSortDirection('natural');
    this.setSortDirection(ascending ? 'ascending' : 'descending');
    const mesh = meshOf(this);
    mesh?.sortBy_(this);
    mesh?.afterSort_?.();
    return this;
  }

  /** The order that this header shows, if any. */
  getOrder_(): Order | undefined {
    const direction = this._sortDirection;
    if (direction === 'natural') return undefined;
    const { fields: named = [], reversed, numeric = false } = this.sortRule() ?? {};
    const fields = named.length ? named : (this._field.match(/[^\s,]+/g) ?? []);
    const comparators = [this._sortAscending, this._sortDescending];
    const [own, opposite] = direction === 'ascending' ? comparators : comparators.reverse();
    const order: Order = { fields, direction, numeric, compare: undefined };
    if (reversed?.length) order.reversed = reversed;
    if (typeof own === 'function') order.compare = own;
    else if (typeof opposite === 'function' && this._sort === 'none' && own === 'none')
      order.compare = reverseOf(opposite);
    return order;
  }

  /** @internal The fields that `sort` names in its brackets. */
  getSortFields_(): string[] {
    return this.sortRule()?.fields ?? [];
  }

  /** The column's field and format as a placeholder of a template, or the empty text if it has no field. */
  getPlaceholder_(): string {
    const format = withFormatType(this._format);
    return this._field && `{${this._field}${format && `,${format}`}}`;
  }

  isSortedByBackend_(): boolean {
    return this.isListen('onSort', { asapOnly: true }) && !this.sortRule()?.isClient;
  }

  override doClick_(event: WidgetEvent<MouseData>): void {
    const target = event.domTarget;
    const button = this.$n('btn');
    if (button && target === button) {
      // `detail` counts the mouse clicks, so it is 0 for a click that a key made.
      toggleColumnMenu(this.parent as HeadWidget, this, button, !(event.domEvent as MouseEvent).detail);
      return event.stop();
    }
    if (this.isSortable() && (target === this.$n() || requireElement(this, 'cnt').contains(target ?? null)))
      this.sortForUser_(this._sortDirection !== 'ascending');
    super.doClick_(event);
  }

  override doKeyDown_(event: WidgetEvent<KeyData>): void {
    const isOwn = event.data.shiftKey && this.isSizable() && event.domTarget === this.$n('cnt');
    const key = isOwn && logicalKey(event.domEvent as KeyboardEvent);
    if (key !== 'ArrowLeft' && key !== 'ArrowRight') return super.doKeyDown_(event);
    resizeBy(this, key === 'ArrowRight' ? KEY_STEP : -KEY_STEP);
    event.stop();
  }

  protected override widthChanged_(): void {
    meshOf(this)?.invalidate_();
  }
  protected override labelChanged_(): void {
    if (this._maxlength || this.hasMenu()) this.rerender();
    else super.labelChanged_();
    this.widthChanged_();
  }
  protected formatChanged_(): void {
    this.widthChanged_();
  }
  protected alignChanged_(): void {
    this.widthChanged_();
  }
  protected valignChanged_(): void {
    this.widthChanged_();
  }
  protected sortDirectionChanged_(): void {
    setAttribute(this.$n(), 'aria-sort', this.ariaSort());
    meshOf(this)?.orderChanged_();
  }

  /** @internal Sorts as the user's action, and so fires `onSort`. */
  sortForUser_(ascending: boolean): void {
    const byBackend = this.isSortedByBackend_();
    const event = new ZkEvent<Widget, { ascending: boolean }>(this, 'onSort', { ascending });
    // A `client` sort must not reach the backend, which would then sort as well.
    event.auStopped = !byBackend && this.isListen('onSort', { asapOnly: true });
    this.fireX(event);
    if (!event.stopped && !byBackend) this.sort(ascending);
  }

  /** Where `sort` is not set, a text in `sortAscending` is read in its place. */
  private sortRule(): SortRule | undefined {
    const { _sort: sort, _sortAscending: ascending } = this;
    return readSortRule(sort === 'none' && typeof ascending === 'string' ? ascending : sort);
  }

  private hasMenu(): boolean {
    const head = this.parent as HeadWidget | undefined;
    if (partOf(head) !== 'head' || !head?.hasMenu_()) return false;
    return head._menupopup !== 'auto' || head._columnshide || this.isSortable();
  }

  private menuButton(): string {
    const label = [translate('Column menu'), this._label].filter(Boolean).join(': ');
    const names = html`${attr('id', `${this.uuid}-btn`)} class="z-mesh-menu ${this.$s('button')}"`;
    return html`<button type="button"${raw(names)}${attr('aria-label', label)} aria-haspopup="menu" aria-expanded="${hasOpenMenu(this)}"></button>`;
  }

  private ariaSort(): string | false {
    return this._sortDirection !== 'natural' && this._sortDirection;
  }

  private isSizable(): boolean {
    return !!(this.parent as HeadWidget | undefined)?._sizable;
  }
}
