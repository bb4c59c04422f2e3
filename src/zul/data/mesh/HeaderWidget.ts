import { describe, ZkError } from '../../../core/errors.js';
import { attr, html, raw } from '../../../core/html.js';
import { toText } from '../../../core/values.js';
import { setAttribute } from '../../../dom/html.js';
import type { Desktop } from '../../../widget/Desktop.js';
import type { Omissions } from '../../../widget/domAttributes.js';
import type { KeyData, MouseData } from '../../../widget/domEvents.js';
import type { After } from '../../../widget/lifecycle.js';
import type { WidgetEvent } from '../../../widget/listeners.js';
import { prop, withProps } from '../../../widget/props.js';
import type { Skipper } from '../../../widget/Skipper.js';
import { LabelImageWidget } from '../../base/LabelImageWidget.js';
import { logicalKey } from '../../behavior/listKeys.js';
import { requireElement } from '../../base/requireElement.js';
import { alignProps } from './alignment.js';
import { resizeBy, resizeByDragging } from './columnResize.js';
import type { HeadWidget } from './HeadWidget.js';
import { withFormatType } from '../model/formats.js';
import type { Comparator, Order } from '../model/order.js';
import { definePart, meshOf } from './parts.js';

/** The pixels by which one key press resizes a column. */
const KEY_STEP = 16;
/** The parts of `UPPER(name)` or `LOWER(name)` around the name. */
const FUNCTION_SYNTAX = /\b\w+\(|\)/g;
/** `auto(name, city)` or `client(number)`, with the brackets optional. */
const SORT = /^(auto|client)\s*(?:\((.*)\))?$/i;

const sortProp = prop.of('none', (value) => {
  const text = toText(value).trim();
  if (SORT.test(text)) return text;
  if (/^(none)?$/i.test(text)) return 'none';
  throw new ZkError(`expected none, auto, auto(field), client or client(number), not ${describe(value)}`);
});

const formatProp = prop.of('', (value) => {
  withFormatType(value);
  return toText(value);
});

/** A comparator function, or a keyword that a ZK server sends, such as `fromServer`. */
const comparatorProp = prop.of<string | Comparator>('none', (value) =>
  typeof value === 'function' ? (value as Comparator) : toText(value) || 'none',
);

/**
 * The base of Column, Listheader and Treecol.
 *
 * Fires `onSort` with `{ ascending }` when the user clicks a sortable header. The rows are then sorted in the browser,
 * unless a listener stops the event or the backend listens. A `client` sort never reaches a listening backend: the
 * rows are sorted, and the event is not fired.
 */
export class HeaderWidget extends withProps(LabelImageWidget, {
  ...alignProps,
  /** The field of a model's items that the column shows and sorts by, such as `customer.name`. */
  field: '',
  /** How the `field` is written: a number format such as `#,##0.00`, or a date format such as `medium` or `d MMM y`. */
  format: formatProp,
  /**
   * How a click sorts: `none`; `auto`, by `field` or the cells' text; `auto(city, name)`, by these fields; `client`,
   * as `auto` but always in the browser; or `client(number)`, which also reads text such as `$1,200.50` as a number.
   */
  sort: sortProp,
  /** A function that compares two rows, or two items of a model, for the ascending order. */
  sortAscending: comparatorProp,
  /** A function that compares two rows, or two items of a model, for the descending order. */
  sortDescending: comparatorProp,
  /** The order that the header shows; `natural` is unsorted. Setting it sorts a model, but not rows given as children. */
  sortDirection: prop.oneOf('natural', 'ascending', 'descending'),
}) {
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
      sizable ? html`<span${attr('id', `${this.uuid}-sizer`)} class="z-mesh-sizer"></span>` : '',
    );
    this.redrawChildren_(out);
    out.push('</th>');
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
    meshOf(this)?.sortBy_(this);
    return this;
  }

  /** The order that this header shows, if any. */
  getOrder_(): Order | undefined {
    const direction = this._sortDirection;
    if (direction === 'natural') return undefined;
    const [, , argument = ''] = this.sortRule() ?? [];
    const numeric = argument.trim() === 'number';
    // ZK's UPPER(name) and LOWER(name) are read as plain `name`, since letter case only breaks ties here.
    const names = (!numeric && argument.replace(FUNCTION_SYNTAX, '')) || this._field;
    const fields = names.match(/[^\s,]+/g) ?? [];
    const own = direction === 'ascending' ? this._sortAscending : this._sortDescending;
    return { fields, direction, numeric, compare: typeof own === 'function' ? own : undefined };
  }

  /** The column's field and format as a placeholder of a template, or the empty text if it has no field. */
  getPlaceholder_(): string {
    const format = withFormatType(this._format);
    return this._field && `{${this._field}${format && `,${format}`}}`;
  }

  isSortedByBackend_(): boolean {
    return this.isListen('onSort', { asapOnly: true }) && this.sortRule()?.[1]?.toLowerCase() !== 'client';
  }

  override doClick_(event: WidgetEvent<MouseData>): void {
    const target = event.domTarget;
    if (this.isSortable() && (target === this.$n() || requireElement(this, 'cnt').contains(target ?? null)))
      this.sortForUser();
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
    this.widthChanged_();
  }

  private sortForUser(): void {
    const ascending = this._sortDirection !== 'ascending';
    const byBackend = this.isSortedByBackend_();
    // A `client` sort fires no event if that would reach the backend, which would then sort as well.
    const isSilent = !byBackend && this.isListen('onSort', { asapOnly: true });
    if (!isSilent) {
      const { stopped } = this.fire('onSort', { ascending });
      if (stopped || byBackend) return;
    }
    this.sort(ascending);
  }

  /** The match of `SORT`. Where `sort` is not set, a text in `sortAscending` is read in its place. */
  private sortRule(): RegExpExecArray | null {
    const { _sort: sort, _sortAscending: ascending } = this;
    return SORT.exec(sort === 'none' && typeof ascending === 'string' ? ascending : sort);
  }

  private ariaSort(): string | false {
    return this._sortDirection !== 'natural' && this._sortDirection;
  }

  private isSizable(): boolean {
    return !!(this.parent as HeadWidget | undefined)?._sizable;
  }
}
