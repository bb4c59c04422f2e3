import { attr, html, raw, type RawHtml } from '../../../core/html.js';
import { localNumber, translate } from '../../../core/messages.js';
import { activeElement } from '../../../dom/focus.js';
import { setAttribute } from '../../../dom/html.js';
import type { Desktop } from '../../../widget/Desktop.js';
import type { Omissions } from '../../../widget/domAttributes.js';
import type { KeyData, MouseData } from '../../../widget/domEvents.js';
import type { After } from '../../../widget/lifecycle.js';
import type { WidgetEvent } from '../../../widget/listeners.js';
import { withProps } from '../../../widget/props.js';
import { registerWidget } from '../../../widget/registry.js';
import { noteInUse } from '../../../widget/rerender.js';
import type { Skipper } from '../../../widget/Skipper.js';
import { ZulWidget } from '../../base/ZulWidget.js';
import { requireElement } from '../../base/requireElement.js';
import { definePart } from './parts.js';
import { wholeNumberProp } from './wholeNumberProp.js';

/** What a copy of a pager takes from it. */
const COPIED = [
  'mold',
  'totalSize',
  'pageSize',
  'activePage',
  'pageIncrement',
  'detailed',
  'autohide',
  'disabled',
];

/**
 * The controls for moving through pages. The mold `os` has numbered buttons in place of a field for the page number.
 *
 * Fires `onPaging` with `{ activePage }`, which counts from 0, when the user goes to another page.
 */
export class Paging extends withProps(ZulWidget, {
  /** The number of rows on all pages together. */
  totalSize: wholeNumberProp(0, 0),
  /** The number of rows on one page. */
  pageSize: wholeNumberProp(20, 1),
  /** The page that is shown, counting from 0. */
  activePage: wholeNumberProp(0, 0),
  /** The most numbered buttons that the mold `os` shows. */
  pageIncrement: wholeNumberProp(10, 1),
  /** Shows which rows are on the page, as in "21–40 of 95". */
  detailed: false,
  /** Hides the controls while there is only one page. */
  autohide: false,
  disabled: false,
}) {
  /** The meshes that show its page. */
  followers_?: Set<{ followPager_(byUser: boolean): void }>;
  /** @internal The pager of which this one is a copy. */
  original_?: Paging;
  private copy?: Paging;

  static {
    definePart(this, 'paging');
    registerWidget('zul.mesh.Paging', this);
  }

  getPageCount(): number {
    return Math.max(Math.ceil(this._totalSize / this._pageSize), 1);
  }

  /** A ZK server sends this, but it follows from `totalSize` and `pageSize`. */
  setPageCount(): this {
    return this;
  }

  /** @internal A second pager that shows what this one does, and turns its pages. */
  createCopy_(): Paging {
    this.copy = Object.assign(new Paging(), { original_: this, inServer: false });
    this.updateCopy();
    return this.copy;
  }

  /** ZK's part `detail` is around `info`. */
  override $n(part?: string): HTMLElement | undefined {
    return super.$n(part === 'detail' ? 'info' : part);
  }

  override domClass_(no?: Omissions): string {
    return super.domClass_(no) + (this._mold === 'os' && !no?.zclass ? ` ${this.$s('os')}` : '');
  }

  override redraw(out: string[]): void {
    const button = (part: string, label: string): RawHtml =>
      raw(
        html`<button type="button"${raw(this.partAttrs_(part, `button ${this.$s(part)}`))}${attr('aria-label', translate(label))}></button>`,
      );
    const field = html`<input${raw(this.partAttrs_('real', 'input'))} inputmode="numeric"${attr('aria-label', translate('Page'))}>`;
    out.push(
      html`<div${raw(this.domAttrs_())} role="group"${attr('aria-label', translate('Pages'))}>`,
      html`${button('first', 'First page')}${button('previous', 'Previous page')}`,
      html`${this._mold === 'os' ? '' : raw(field)}<span${raw(this.partAttrs_('text'))}></span>`,
      html`${button('next', 'Next page')}${button('last', 'Last page')}`,
      html`<span${raw(this.partAttrs_('info'))} role="status"></span></div>`,
    );
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after?: After): void {
    super.bind_(desktop, skipper, after);
    this.domListen_(this.$n('real'), 'onChange', () => this.readField());
    this.domListen_(this.$n('real'), 'onCompositionStart', () => noteInUse(this, true));
    this.domListen_(this.$n('real'), 'onCompositionEnd', () => noteInUse(this, false));
    this.showState();
  }

  override beforeChildAdded_(): boolean {
    return false;
  }

  override doClick_(event: WidgetEvent<MouseData>): void {
    const page = event.domTarget?.dataset.page;
    if (page) this.turnTo_(Number(page));
    super.doClick_(event);
  }

  override doKeyDown_(event: WidgetEvent<KeyData>): void {
    const step = { Enter: 0, ArrowUp: 1, ArrowDown: -1 }[event.data.key];
    if (step === undefined || event.domTarget !== this.$n('real')) return super.doKeyDown_(event);
    this.readField(step);
    event.stop();
  }

  /** Goes to a page as the user's action, and so fires `onPaging`. */
  turnTo_(page: number): void {
    if (this.original_) return this.original_.turnTo_(page);
    const activePage = this.clamp(page);
    if (this._disabled || activePage === this.clamp(this._activePage)) return;
    this.setActivePage(activePage);
    for (const follower of this.followers_ ?? []) follower.followPager_(true);
    this.fire('onPaging', { activePage });
  }

  protected activePageChanged_(): void {
    this.showState();
    for (const follower of this.followers_ ?? []) follower.followPager_(false);
  }
  protected pageSizeChanged_(): void {
    this.activePageChanged_();
  }
  protected totalSizeChanged_(): void {
    this.showState();
  }

  private clamp(page: number): number {
    return Math.max(Math.min(page, this.getPageCount() - 1), 0);
  }

  /** Goes to the page number in the field, plus `step`. Text that is not a number is replaced by the current page. */
  private readField(step = 0): void {
    const text = (this.$n('real') as HTMLInputElement).value.normalize('NFKC').trim();
    if (/^\d+$/.test(text)) this.turnTo_(Number(text) - 1 + step);
    if (this.desktop) this.showState();
  }

  private updateCopy(): void {
    for (const name of COPIED) this.copy?.set(name, this.get(name));
  }

  private showState(): void {
    this.updateCopy();
    const page = this.clamp(this._activePage);
    const pages = this.getPageCount();
    const targets = { first: 0, previous: page - 1, next: page + 1, last: pages - 1 };
    for (const [part, target] of Object.entries(targets)) this.linkButton(this.$n(part), target, page);

    const field = this.$n('real') as HTMLInputElement | undefined;
    if (field) {
      field.value = `${page + 1}`;
      field.disabled = this._disabled;
      requireElement(this, 'text').textContent = `/ ${localNumber(pages)}`;
    } else {
      this.showNumberedButtons(page, pages);
    }

    const { _totalSize: total, _pageSize: size } = this;
    const firstRow = page * size + 1;
    const lastRow = Math.min((page + 1) * size, total);
    requireElement(this, 'info').textContent =
      this._detailed && total ? translate('{0}–{1} of {2}', firstRow, lastRow, total) : '';
    requireElement(this).hidden = this._autohide && pages < 2;
  }

  /** Draws the buttons of the mold `os`, with the current page as near their middle as it can be. */
  private showNumberedButtons(page: number, pages: number): void {
    const holder = requireElement(this, 'text');
    const count = Math.min(this._pageIncrement, pages);
    const first = Math.max(Math.min(page - Math.floor(count / 2), pages - count), 0);
    const hadFocus = holder.contains(activeElement());
    holder.replaceChildren();
    for (let target = first; target < first + count; target++) {
      const button = holder.appendChild(requireElement(this, 'first').cloneNode() as HTMLElement);
      for (const name of ['id', 'aria-label']) button.removeAttribute(name);
      button.className = this.$s('button');
      button.textContent = `${target + 1}`;
      this.linkButton(button, target, page);
      if (target !== page) continue;
      button.ariaCurrent = 'page';
      button.classList.add(this.$s('selected'));
      if (hadFocus) button.focus();
    }
  }

  /** Makes a button lead to the page `target`, while `page` is the current one. */
  private linkButton(button: Element | undefined, target: number, page: number): void {
    setAttribute(button, 'data-page', target);
    // Unlike `disabled`, this leaves the focus on a button that has just reached the first or last page.
    setAttribute(button, 'aria-disabled', `${this.clamp(target) === page}`);
    setAttribute(button, 'disabled', this._disabled);
  }
}
