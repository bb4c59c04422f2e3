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
import { bindSplitBar, sizeAlong, type Split, SPLIT_BUTTON } from '../../behavior/splitBar.js';
import { LayoutRegion, marginsProp } from './LayoutRegion.js';

/** Pixels that sizing leaves for the center and for the region itself, so that the bar stays within reach. */
const LEAST_ROOM = 24;

/** The base of the regions at the sides, which the user can size, collapse, and slide out while collapsed. */
export class SideRegion extends withProps(LayoutRegion, {
  splittable: false,
  collapsible: false,
  closable: true,
  slidable: prop.undrawn(true),
  slide: false,
  minsize: prop.undrawn(0),
  maxsize: prop.undrawn(2000),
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

  /** A bare region has no header: the mark on its splitter collapses it. */
  override domControls_(): string {
    const isWanted = this._open && this.canToggle() && (this._title || this.caption || !this._splittable);
    return isWanted ? this.domToggle_('chevron-up z-borderlayout-icon') : '';
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after?: After): void {
    super.bind_(desktop, skipper, after);
    this.updateBars();
    bindSplitBar(this, this.$n('split')!, {
      isRow: () => this.isRow(),
      isReversed: this.position_ === 'south' || this.position_ === 'east',
      measure: () => this.measure(),
      toggle: () => this.canToggle() && this.toggle_(),
    });
    zWatch.listen({ onFloatUp: this });
    this.untilUnbind_(() => zWatch.unlisten({ onFloatUp: this }));
  }

  override updateHeader_(): void {
    super.updateHeader_();
    if (this.desktop) this.updateBars();
  }

  /** A region that has slid out goes back when the user turns elsewhere. */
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
    const collapsed = raw(this.partAttrs_('colled', 'collapsed z-region-collapsed'));
    return html`<div${split} role="separator" tabindex="0" aria-orientation="${across}">${SPLIT_BUTTON}</div><div${collapsed}></div>`;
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

  /** Whatever had the focus is now hidden or redrawn, so the control that leads back takes it. */
  protected override contentToggled_(wasShown: boolean): void {
    const hadFocus = this.$n()!.contains(activeElement());
    super.contentToggled_(wasShown);
    const heir = this._open ? (this.$n('exp') ?? this.$n('split')) : (this.$n('btned') ?? this.$n('peek'));
    const focused = activeElement();
    if (hadFocus && !(this.$n()!.contains(focused) && focused!.checkVisibility())) heir?.focus();
  }

  protected override widthChanged_(): void {
    this.updateDomStyle_();
    this.parent?.onChildVisible_(this);
  }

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
    const [split, collapsed] = [this.$n('split')!, this.$n('colled')!];
    const title = this._title || this.caption?._label || '';
    split.hidden = !this._splittable || !this._open;
    setAttribute(split, 'aria-controls', `${this.uuid}-real`);
    split.classList.toggle('z-collapses', this.canToggle());
    setAttribute(split, 'aria-label', `${translate('Resize')} ${title}`.trim());

    const opener = !this._closable
      ? ''
      : this.domControl_(
          'btned',
          'Expand',
          'chevron-down z-borderlayout-icon',
          html` aria-expanded="false"${raw(this.nameAttrs_())}`,
        );
    const peek = html`<button type="button"${raw(this.partAttrs_('peek', 'title z-region-title'))} aria-expanded="${this._slide}">${title}</button>`;
    const restoreFocus = rememberFocus(collapsed);
    setHtml(collapsed, this._open ? '' : html`${raw(opener)}${title && raw(peek)}`);
    this.clearCache();
    restoreFocus();
  }

  private measure(): Split {
    const element = this.$n()!;
    const isRow = this.isRow();
    const size = sizeAlong(element, isRow);
    const grid = getComputedStyle(element.parentElement!);
    const center = parseFloat((isRow ? grid.gridTemplateColumns : grid.gridTemplateRows).split(' ')[1]!) || 0;
    const [top = 0, left = 0, right = 0, bottom = 0] = this._margins.split(',').map(Number);
    const flexName = isRow ? 'hflex' : 'vflex';
    const [oldSize, oldFlex] = [this.getSize(), this.get(flexName)];
    // `size` is that of the grid's track, which holds the margins too.
    const track = size + (isRow ? left + right : top + bottom);

    return {
      size: track,
      min: Math.max(this._minsize, LEAST_ROOM),
      max: Math.min(this._maxsize, track + Math.max(center - LEAST_ROOM, 0)),
      resize: (pixels) => this.set(flexName, null).setSize(px(pixels)),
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
