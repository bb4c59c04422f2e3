// A region at the side of a borderlayout is in one of three states:
// - Open: it shows its frame (the part `real`, with the header and content) and, if `splittable`, a splitter (`split`).
// - Collapsed: it shows only a thin bar (`colled`), with a button that opens it (`btned`) and its title (`peek`).
// - Slid out: it is still collapsed, but its frame is shown over the center, until Escape or a press elsewhere.
// The frame stays in the DOM in all three, so the content keeps its state. Borderlayout.ts explains the sizing.
import { ZkError } from '../../../core/errors.js';
import { html, raw } from '../../../core/html.js';
import { translate } from '../../../core/messages.js';
import { activeElement, rememberFocus } from '../../../dom/focus.js';
import { px } from '../../../dom/geometry.js';
import { setAttribute, setHtml } from '../../../dom/html.js';
import { type WatchController, zWatch } from '../../../core/zWatch.js';
import type { Desktop } from '../../../widget/Desktop.js';
import type { Omissions } from '../../../widget/domAttributes.js';
import type { KeyData, MouseData } from '../../../widget/domEvents.js';
import type { After } from '../../../widget/lifecycle.js';
import type { WidgetEvent } from '../../../widget/listeners.js';
import { prop, withProps } from '../../../widget/props.js';
import type { Skipper } from '../../../widget/Skipper.js';
import { isAncestor } from '../../../widget/walk.js';
import type { Widget } from '../../../widget/Widget.js';
import { changeInPlace } from '../../base/inPlace.js';
import { noteGesture } from '../../behavior/noteGesture.js';
import { bindSplitBar, sizeAlong, type Split } from '../../behavior/splitBar.js';
import { requireElement } from '../../base/requireElement.js';
import { LayoutRegion, marginsProp } from './LayoutRegion.js';

/** Pixels that sizing leaves for the center and for the region itself, so that the bar stays within reach. */
const LEAST_ROOM = 24;

/**
 * The base of North, South, West and East.
 *
 * Fires, when the user acts:
 * - `onOpen` with `{ open }`, on collapsing or opening it
 * - `onSlide` with `{ slide }`, on sliding it out or back
 * - `onSize` with `{ width, height }` as CSS lengths, after moving its splitter
 */
export class SideRegion extends withProps(LayoutRegion, {
  /** Shows a splitter, with which the user resizes the region. */
  splittable: false,
  /** Shows a button that collapses the region to a thin bar. */
  collapsible: false,
  /** If false, the user can neither collapse nor open the region. */
  closable: true,
  /** Whether a click on the collapsed bar slides the region out. If false, the click opens it. */
  slidable: prop.undrawn(true),
  /** Whether the collapsed region is slid out, that is, shown over the center. */
  slide: false,
  /** The least size, in pixels, to which the user can resize it. */
  minsize: prop.undrawn(0),
  /** The greatest size, in pixels, to which the user can resize it. */
  maxsize: prop.undrawn(2000),
  /** The `margins` to use while it is collapsed. */
  cmargins: marginsProp,
}) {
  static {
    changeInPlace(this, 'cmargins', 'splittable', 'collapsible', 'closable');
  }

  /** The width of west and east, and the height of north and south. */
  getSize(): string {
    return this.isRow() ? this._width : this._height;
  }

  setSize(size: string | null | undefined): this {
    return this.isRow() ? this.setWidth(size) : this.setHeight(size);
  }

  override gridTrack_(): string {
    const flex = this.isRow() ? this._hflex : this._vflex;
    if (!this._visible || !this._open || flex === 'min') return 'auto';
    const size = flex ? `${Number(flex) || 1}fr` : this.getSize();
    return size ? `minmax(0,${size})` : 'auto';
  }

  override domClass_(no?: Omissions): string {
    return super.domClass_(no) + (this.isSlidOut() ? ' z-region-slide' : '');
  }

  override domStyle_(no?: Omissions): string {
    return `--z-region-size:${this.getSize() || 'max-content'};${super.domStyle_(no)}`;
  }

  /** A splittable region with no title or caption needs no header button, since its splitter has one. */
  override domControls_(): string {
    const isWanted = this._open && this.canToggle() && (this._title || this.caption || !this._splittable);
    return isWanted ? this.domToggle_('chevron-up z-borderlayout-icon') : '';
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after?: After): void {
    super.bind_(desktop, skipper, after);
    this.updateBars();
    bindSplitBar(this, requireElement(this, 'split'), {
      isRow: () => this.isRow(),
      isReversed: this.position_ === 'south' || this.position_ === 'east',
      measure: () => this.measure(),
      toggle: () => {
        if (this.canToggle()) this.toggle_();
      },
    });
    zWatch.listen({ onFloatUp: this });
    this.untilUnbind_(() => zWatch.unlisten({ onFloatUp: this }));
  }

  override updateHeader_(): void {
    super.updateHeader_();
    if (this.desktop) this.updateBars();
  }

  /** A region that has slid out goes back when the user presses or focuses something outside it. */
  onFloatUp({ origin }: WatchController<Widget | undefined>): void {
    if (this.isSlidOut() && !isAncestor(this, origin)) this.slideForUser(false);
  }

  override doClick_(event: WidgetEvent<MouseData>): void {
    const target = event.domTarget ?? null;
    const isOnBar = this.$n('colled')?.contains(target);
    if (target === this.$n('exp') || target === this.$n('btned')) this.toggle_();
    else if (isOnBar && this._slidable) this.slideForUser(!this._slide);
    else if (isOnBar && this.canToggle()) this.toggle_();
    else super.doClick_(event);
  }

  override doKeyDown_(event: WidgetEvent<KeyData>): void {
    if (event.data.key !== 'Escape' || !this.isSlidOut()) return super.doKeyDown_(event);
    this.slideForUser(false);
    event.stop();
  }

  protected override domBars_(): string {
    const across = this.isRow() ? 'vertical' : 'horizontal';
    const split = raw(this.partAttrs_('split', 'splitter z-splitbar'));
    const button = raw(this.partAttrs_('splitbtn', 'splitter-button z-splitter-button'));
    const collapsed = raw(this.partAttrs_('colled', 'collapsed z-region-collapsed'));
    return html`<div${split} role="separator" tabindex="0" aria-orientation="${across}"><span${button} aria-hidden="true"></span></div><div${collapsed}></div>`;
  }

  protected override currentMargins_(): string {
    return this._open ? this._margins : this._cmargins;
  }

  protected override showsContent_(): boolean {
    return this._open || this._slide;
  }

  protected override openChanged_(open: boolean): void {
    const wasShown = !open || this._slide;
    this._slide = false;
    this.contentToggled_(wasShown);
    this.widthChanged_();
  }

  protected slideChanged_(slide: boolean): void {
    if (!this._open) this.contentToggled_(!slide);
  }

  /** If the toggle hides or redraws the focused element, the focus moves to the control that undoes the toggle. */
  protected override contentToggled_(wasShown: boolean): void {
    const hadFocus = requireElement(this).contains(activeElement());
    super.contentToggled_(wasShown);
    if (!hadFocus) return;
    const focused = activeElement();
    if (requireElement(this).contains(focused) && focused?.checkVisibility()) return;
    const control = this._open ? (this.$n('exp') ?? this.$n('split')) : (this.$n('btned') ?? this.$n('peek'));
    control?.focus();
  }

  protected override widthChanged_(): void {
    this.updateDomStyle_();
    this.parent?.onChildVisible_(this);
  }

  /** Whether the region is beside the center, and not above or below it. */
  private isRow(): boolean {
    return this.position_ === 'west' || this.position_ === 'east';
  }

  private canToggle(): boolean {
    return this._closable && (this._collapsible || !this._open);
  }

  private isSlidOut(): boolean {
    return this._slide && !this._open;
  }

  private slideForUser(slide: boolean): void {
    this.setSlide(slide).fire('onSlide', { slide });
  }

  private updateBars(): void {
    const split = requireElement(this, 'split');
    const collapsed = requireElement(this, 'colled');
    const title = this._title || this.caption?._label || '';
    split.hidden = !this._splittable || !this._open;
    setAttribute(split, 'aria-controls', `${this.uuid}-real`);
    split.classList.toggle('z-collapses', this.canToggle());
    setAttribute(split, 'aria-label', `${translate('Resize')} ${title}`.trim());

    const state = html` aria-expanded="false"${raw(this.nameAttrs_())}`;
    const opener = this._closable
      ? this.domControl_('btned', 'Expand', 'chevron-down z-borderlayout-icon', state)
      : '';
    const peek = html`<button type="button"${raw(this.partAttrs_('peek', 'title z-region-title'))} aria-expanded="${this._slide}">${title}</button>`;
    const restoreFocus = rememberFocus(collapsed);
    setHtml(collapsed, this._open ? '' : html`${raw(opener)}${title && raw(peek)}`);
    this.clearCache();
    restoreFocus();
  }

  private measure(): Split {
    const element = requireElement(this);
    if (!element.parentElement) throw new ZkError(`${this.toString()} has no parent element to measure`);
    const isRow = this.isRow();
    const size = sizeAlong(element, isRow);
    // The computed style lists the three tracks in pixels, and the center's is the second.
    const grid = getComputedStyle(element.parentElement);
    const [, centerTrack = ''] = (isRow ? grid.gridTemplateColumns : grid.gridTemplateRows).split(' ');
    const center = parseFloat(centerTrack) || 0;
    const [top = 0, left = 0, right = 0, bottom = 0] = this._margins.split(',').map(Number);
    const flexName = isRow ? 'hflex' : 'vflex';
    const oldSize = this.getSize();
    const oldFlex = this.get(flexName);
    // The property `size` sets the grid track, which includes the margins.
    const track = size + (isRow ? left + right : top + bottom);

    return {
      size: track,
      min: Math.max(this._minsize, LEAST_ROOM),
      max: Math.min(this._maxsize, track + Math.max(center - LEAST_ROOM, 0)),
      resize: (pixels) => {
        this.set(flexName, null).setSize(px(pixels));
        noteGesture(this, 'onSize');
      },
      cancel: () => this.set(flexName, oldFlex).setSize(oldSize),
      finish: () => {
        if (sizeAlong(element, isRow) === size) return;
        const measured = { width: px(element.offsetWidth), height: px(element.offsetHeight) };
        this.fire(
          'onSize',
          { ...measured, [isRow ? 'width' : 'height']: this.getSize() },
          { repeatIgnore: true },
        );
      },
    };
  }
}
