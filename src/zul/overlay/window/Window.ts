import { attr, html, raw } from '../../../core/html.js';
import { toBoolean } from '../../../core/values.js';
import { zWatch } from '../../../core/zWatch.js';
import { px } from '../../../dom/geometry.js';
import { setAttribute } from '../../../dom/html.js';
import type { Desktop } from '../../../widget/Desktop.js';
import type { Omissions } from '../../../widget/domAttributes.js';
import type { KeyData, MouseData } from '../../../widget/domEvents.js';
import type { After } from '../../../widget/lifecycle.js';
import type { WidgetEvent } from '../../../widget/listeners.js';
import { prop, withProps } from '../../../widget/props.js';
import { registerWidget } from '../../../widget/registry.js';
import { fireSizedSoon } from '../../../widget/sizing.js';
import type { Skipper } from '../../../widget/Skipper.js';
import { tabsOutOf, tabStops } from '../../behavior/focusOrder.js';
import { TitledWidget } from '../../base/TitledWidget.js';
import { CONTROLS, dragWindowBy, shapeWindowByKey } from './gestures.js';
import { alignmentOf, keepInView, positionProp } from './position.js';
import { present, withdraw } from './presence.js';

/** A titled frame and an ID space: in the flow of the page, above it, or as a modal dialog. */
export class Window extends withProps(TitledWidget, {
  mode: prop.oneOf('embedded', 'overlapped', 'popup', 'highlighted', 'modal'),
  border: 'none',
  shadow: true,
  position: positionProp,
  closable: false,
  maximizable: false,
  maximized: false,
  minimizable: false,
  sizable: false,
  minwidth: prop.undrawn(200),
  minheight: prop.undrawn(100),
  contentStyle: '',
  contentSclass: '',
}) {
  declare _minimized: boolean;
  /** @internal The user has put the window somewhere, so `position` no longer aligns it. */
  declare isPinned_: boolean;

  static {
    Object.assign(this.prototype, { isSpaceOwner_: true, _minimized: false, isPinned_: false });
    registerWidget('zul.wnd.Window', this);
  }

  doEmbedded(): this {
    return this.setMode('embedded');
  }
  doOverlapped(): this {
    return this.setMode('overlapped').show();
  }
  doPopup(): this {
    return this.setMode('popup').show();
  }
  doHighlighted(): this {
    return this.setMode('highlighted').show();
  }
  doModal(): this {
    return this.setMode('modal').show();
  }

  isMinimized(): boolean {
    return this._minimized;
  }

  /** A minimized window is hidden. Showing it restores it. */
  setMinimized(minimized: boolean | null | undefined): this {
    if (toBoolean(minimized) !== this._minimized)
      this.setVisible(this._minimized)._minimized = !this._visible;
    return this;
  }

  override setVisible(visible: boolean | null | undefined): this {
    super.setVisible(visible);
    this._minimized &&= !this._visible;
    return this;
  }

  /** Does what the close button does: fires `onClose`, and detaches unless a listener stops that or the backend listens. */
  close(): void {
    const isForBackend = this.isListen('onClose', { asapOnly: true });
    if (!this.fire('onClose').stopped && !isForBackend) this.detach();
  }

  isFloating_(): boolean {
    return this._mode !== 'embedded';
  }

  isModal_(): boolean {
    return this._mode === 'modal' || this._mode === 'highlighted';
  }

  /** @internal The point of the viewport that `left` and `top` count from. */
  getOrigin_(): [number, number] {
    const box = this._position.includes('parent') ? this.parent?.$n()?.getBoundingClientRect() : undefined;
    return [box?.left ?? 0, box?.top ?? 0];
  }

  /** @internal The place and the size as CSS lengths, measured where none is set. */
  getBounds_(): Record<'left' | 'top' | 'width' | 'height', string> {
    const { offsetLeft, offsetTop, offsetWidth, offsetHeight } = this.$n()!;
    return {
      left: this._left || px(offsetLeft),
      top: this._top || px(offsetTop),
      width: this._width || px(offsetWidth),
      height: this._height || px(offsetHeight),
    };
  }

  /** @internal */
  pin_(left: string, top: string, isPinned: boolean): void {
    Object.assign(this, { _left: left, _top: top, isPinned_: isPinned });
    this.leftChanged_();
  }

  override redraw(out: string[], skipper?: Skipper): void {
    const [tag, own] = this.isFloating_() ? ['dialog', attr('tabindex', -1)] : ['div', attr('role', 'group')];
    const contentClass = `${this._contentSclass} ${this.$s('content')}`.trim();
    out.push(html`<${tag}${raw(this.domAttrs_())}${own}${raw(this.nameAttrs_())}>`);
    this.redrawHeader_(out, skipper);
    out.push(
      html`<div${attr('id', `${this.uuid}-cave`)}${attr('class', contentClass)}${attr('style', this._contentStyle)}>`,
    );
    this.redrawChildren_(out, skipper);
    out.push('</div>');
    if (this._sizable) {
      const sizers = 'n e s w ne nw se sw'.replace(/(\w+) ?/g, '<div data-edges="$1"></div>');
      out.push(html`<div${raw(this.partAttrs_('sizers'))}>${raw(sizers)}</div>`);
    }
    out.push(html`</${tag}>`);
  }

  override domClass_(no?: Omissions): string {
    const floats = this.isFloating_();
    const states = [
      this._mode,
      /^(none|false|)$/.test(this._border) && 'noborder',
      this._maximized && 'maximized',
      floats && 'floating',
      floats && this._shadow && 'shadow',
      floats && this._position.includes('parent') && 'at-parent',
      ...(floats ? alignmentOf(this).map((side) => side && `at-${side}`) : []),
    ];
    const names = no?.zclass ? [] : states.flatMap((state) => (state ? this.$s(state) : []));
    return [super.domClass_(no), ...names].join(' ');
  }

  override domStyle_(no?: Omissions): string {
    const [across, down] = this.isFloating_() ? alignmentOf(this) : [];
    const full = this._maximized && { left: true, top: true, width: true, height: true };
    return super.domStyle_({ left: across, top: down, ...no, ...full });
  }

  override hasHeader_(): boolean {
    return !!(
      this._title ||
      this.caption?._visible ||
      this._closable ||
      this._maximizable ||
      this._minimizable
    );
  }

  override domControls_(): string {
    const floats = this.isFloating_();
    const arrows = !floats
      ? 'Resize with the arrow keys'
      : this._sizable
        ? 'Move with the arrow keys, resize with Shift'
        : 'Move with the arrow keys';
    const [size, sizeIcon] = this._maximized ? ['Restore', 'restore'] : ['Maximize', 'square'];
    return [
      (floats || this._sizable) &&
        !this._maximized &&
        this.domControl_('move', arrows, 'move', ' data-edges'),
      this._minimizable && this.domControl_('minimize', 'Minimize', 'minus'),
      this._maximizable && this.domControl_('maximize', size, sizeIcon),
      this._closable && this.domControl_('close', 'Close', 'times'),
    ]
      .filter(Boolean)
      .join('');
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after: After = []): void {
    // Ahead of the children, so that a modal window inside this one comes up above it.
    if (this.isFloating_()) after.push(() => this.syncPresence());
    super.bind_(desktop, skipper, after);
    if (this._sizable) this.untilUnbind_(dragWindowBy(this, this.$n('sizers')!));
    if (this.isFloating_()) this.bindFloating(this.$n()!);
  }

  override doClick_(event: WidgetEvent<MouseData>): void {
    const { domTarget = null } = event;
    if (domTarget === this.$n('close')) this.close();
    else if (domTarget === this.$n('maximize')) this.toggleMaximized();
    else if (domTarget === this.$n('minimize')) this.minimize();
    else super.doClick_(event);
  }

  override doDoubleClick_(event: WidgetEvent<MouseData>): void {
    const isOnHeader = this.$n('cap')!.contains(event.domTarget!) && !event.domTarget!.closest(CONTROLS);
    if (this._maximizable && isOnHeader) this.toggleMaximized();
    else super.doDoubleClick_(event);
  }

  override doKeyDown_(event: WidgetEvent<KeyData>): void {
    const key = (event.domEvent ?? event.data) as KeyboardEvent;
    const element = this.$n()!;
    if (event.domTarget === this.$n('move') && shapeWindowByKey(this, key)) return event.stop();
    if (
      this.isFloating_() &&
      key.key === 'Escape' &&
      !key.isComposing &&
      !this.isListen('onCancel', { any: true })
    ) {
      if (this._closable) this.close();
      if (this._closable || this.isModal_()) return event.stop();
    }
    super.doKeyDown_(event);
    if (!this.isModal_() || event.stopped || !tabsOutOf(element, key)) return;
    tabStops(element)
      .at(key.shiftKey ? -1 : 0)
      ?.focus();
    event.stop();
  }

  /** Keys that are pressed in a modal window mean nothing to the page behind it. */
  protected override passesKeysOn_(): boolean {
    return !this.isModal_();
  }

  protected modeChanged_(): void {
    this.rerender(-1);
  }
  protected closableChanged_(): void {
    this.updateHeader_();
  }
  protected maximizableChanged_(): void {
    this.updateHeader_();
  }
  protected minimizableChanged_(): void {
    this.updateHeader_();
  }
  protected borderChanged_(): void {
    this.updateDomClass_();
  }
  protected shadowChanged_(): void {
    this.updateDomClass_();
  }
  protected maximizedChanged_(): void {
    this.updateHeader_();
    this.leftChanged_();
    fireSizedSoon(this);
  }
  protected positionChanged_(): void {
    this.pin_(this._left, this._top, false);
  }
  protected override leftChanged_(): void {
    this.updateDomClass_();
    this.updateDomStyle_();
    if (this.isFloating_() && this.$n()?.checkVisibility()) keepInView(this);
  }
  protected override topChanged_(): void {
    this.leftChanged_();
  }

  private bindFloating(dialog: HTMLElement): void {
    const sync = (): void => this.syncPresence();
    const watches = { onSize: [this, sync], onHide: [this, () => withdraw(this)] };
    // A modal window that a style hides would block the page unseen, and no watch tells of that.
    const observer = new ResizeObserver(sync);
    zWatch.listen(watches);
    observer.observe(dialog);
    this.untilUnbind_(dragWindowBy(this, this.$n('cap')!));
    this.untilUnbind_(() => {
      zWatch.unlisten(watches);
      observer.disconnect();
      withdraw(this, true);
    });
    if (this._mode === 'overlapped')
      for (const name of ['onPointerDown', 'onFocusIn']) this.domListen_(dialog, name, () => this.raise());
    // The browser's own ways to close a dialog, such as a phone's Back button, count as Escape.
    this.domListen_(dialog, 'onClose', sync).domListen_(dialog, 'onCancel', (event) => {
      if (event.domTarget !== dialog) return;
      event.stop();
      if (this.isListen('onCancel', { any: true })) this.fire('onCancel', { reference: this });
      else if (this._closable) this.close();
    });
  }

  private syncPresence(): void {
    if (!this.isRealVisible() || !this.$n()?.checkVisibility()) return withdraw(this);
    const content = this.$n('cave')!;
    // Content that scrolls must be reachable by keyboard.
    const scrolls = content.scrollHeight > content.clientHeight && !tabStops(content).length;
    setAttribute(content, 'tabindex', scrolls && 0);
    present(this, () => this.hide().fire('onOpen', { open: false }));
    keepInView(this);
  }

  private raise(): void {
    if (this._zIndex !== this.setTopmost())
      this.fire('onZIndex', { zIndex: this._zIndex }, { repeatIgnore: true });
  }

  private toggleMaximized(): void {
    const bounds = this.getBounds_();
    this.setMaximized(!this._maximized);
    this.fire('onMaximize', {
      ...(this._maximized ? bounds : this.getBounds_()),
      maximized: this._maximized,
    });
  }

  private minimize(): void {
    const bounds = this.getBounds_();
    this.setMinimized(true).fire('onMinimize', { ...bounds, minimized: true });
  }
}
