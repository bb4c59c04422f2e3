import { attr, html, raw } from '../../../core/html.js';
import { toBoolean } from '../../../core/values.js';
import { zWatch } from '../../../core/zWatch.js';
import { px } from '../../../dom/geometry.js';
import { insertHtml, setAttribute } from '../../../dom/html.js';
import type { Desktop } from '../../../widget/Desktop.js';
import type { Omissions } from '../../../widget/domAttributes.js';
import type { KeyData, MouseData } from '../../../widget/domEvents.js';
import type { After } from '../../../widget/lifecycle.js';
import type { WidgetEvent } from '../../../widget/listeners.js';
import { prop, withProps } from '../../../widget/props.js';
import { registerWidget } from '../../../widget/registry.js';
import { fireSizedSoon } from '../../../widget/sizing.js';
import type { Skipper } from '../../../widget/Skipper.js';
import { mayClose } from '../../behavior/closing.js';
import { tabsOutOf, tabStops } from '../../behavior/focusOrder.js';
import { aliasParts } from '../../base/aliasParts.js';
import { TitledWidget } from '../../base/TitledWidget.js';
import { CONTROLS, dragWindowBy, shapeWindowByKey } from './gestures.js';
import { keepingContent, redrawFrame } from './keepContent.js';
import { alignmentOf, keepInView, positionProp } from './position.js';
import { present, withdraw } from './presence.js';
import { requireNode } from '../../base/requireNode.js';
import { keepScroll } from '../../behavior/keepScroll.js';

/** The compass points of the edges and corners by which a window is resized. */
const EDGES = ['n', 'e', 's', 'w', 'ne', 'nw', 'se', 'sw'];

/**
 * A titled frame and an ID space: in the flow of the page, above it, or as a modal dialog.
 *
 * Events, in which `left`, `top`, `width` and `height` are CSS lengths:
 * - `onClose`, with no data. See `close`.
 * - `onMove` with `{ left, top }`, and `onSize` with `{ left, top, width, height }`.
 * - `onMaximize` and `onMinimize`, with those four as they are when restored, and `maximized` or `minimized`.
 * - `onZIndex` with `{ zIndex }`, when the user brings an overlapped window to the front.
 * - `onOpen` with `{ open: false }`, when the user dismisses a window in the popup mode.
 */
export class Window extends withProps(TitledWidget, {
  /**
   * `embedded` is in the flow of the page, and the others float. `popup` hides on Escape or a press elsewhere.
   * `modal` and `highlighted` make the rest of the page inert.
   */
  mode: prop.oneOf('embedded', 'overlapped', 'popup', 'highlighted', 'modal'),
  /** `normal` draws a frame, and `none` does not. */
  border: 'none',
  /** Whether a floating window casts a shadow. */
  shadow: true,
  /**
   * Aligns a floating window, as in `right,top` or `center`. `parent` counts `left` and `top` from the parent's
   * corner, and `nocenter` starts at the window's place in the flow.
   */
  position: positionProp,
  /** Adds a close button. Escape then closes a floating window too, unless it listens to `onCancel`. */
  closable: false,
  maximizable: false,
  maximized: false,
  minimizable: false,
  /** Lets the user resize the window by its edges. */
  sizable: false,
  /** The least width, in pixels, to which the user can resize it. */
  minwidth: prop.undrawn(200),
  /** The least height, in pixels, to which the user can resize it. */
  minheight: prop.undrawn(100),
  /** The CSS style of the element that holds the children. */
  contentStyle: '',
  /** The CSS classes of the element that holds the children. */
  contentSclass: '',
}) {
  declare _minimized: boolean;
  /** @internal The user has put the window somewhere, so `position` no longer aligns it. */
  declare isPinned_: boolean;
  /** Ends the dragging of the edges. */
  declare private stopSizing: (() => void) | undefined;

  static {
    Object.assign(this.prototype, { isSpaceOwner_: true, _minimized: false, isPinned_: false });
    aliasParts(this, { min: 'minimize', max: 'maximize' });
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
    const hide = toBoolean(minimized);
    if (hide === this._minimized) return this;
    this.setVisible(!hide);
    this._minimized = !this._visible;
    return this;
  }

  override setVisible(visible: boolean | null | undefined): this {
    super.setVisible(visible);
    if (this._visible) this._minimized = false;
    return this;
  }

  /**
   * Does what the close button does: fires `onClose`, and detaches unless a listener stops that or the backend
   * listens.
   */
  close(): void {
    if (mayClose(this)) this.detach();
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
    const { offsetLeft, offsetTop, offsetWidth, offsetHeight } = requireNode(this);
    return {
      left: this._left || px(offsetLeft),
      top: this._top || px(offsetTop),
      width: this._width || px(offsetWidth),
      height: this._height || px(offsetHeight),
    };
  }

  /** @internal Sets `left` and `top` together, and whether they override `position`. */
  pin_(left: string, top: string, isPinned: boolean): void {
    Object.assign(this, { _left: left, _top: top, isPinned_: isPinned });
    this.leftChanged_();
  }

  override redraw(out: string[], skipper?: Skipper): void {
    const floats = this.isFloating_();
    const tag = floats ? 'dialog' : 'div';
    const modeAttr = floats ? attr('tabindex', -1) : attr('role', 'group');
    out.push(html`<${tag}${raw(this.domAttrs_())}${modeAttr}${raw(this.nameAttrs_())}>`);
    this.redrawHeader_(out, skipper);
    out.push(
      html`<div${attr('id', `${this.uuid}-cave`)}${attr('class', this.contentClass())}${attr('style', this._contentStyle)}>`,
    );
    this.redrawChildren_(out, skipper);
    out.push(html`</div>${raw(this.sizersHtml())}</${tag}>`);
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
    // The theme places an aligned or maximized window, so the lengths that would override it are left out.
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

  override domControl_(part: string, label: string, icon: string, attributes?: string): string {
    return super.domControl_(part, label, `${icon} ${this.$s('icon')}`, attributes);
  }

  override domControls_(): string {
    const floats = this.isFloating_();
    let controls = '';
    if ((floats || this._sizable) && !this._maximized)
      controls += this.domControl_('move', this.moveButtonLabel(), 'move', ' data-edges');
    if (this._minimizable) controls += this.domControl_('minimize', 'Minimize', 'minus');
    if (this._maximizable) {
      controls += this._maximized
        ? this.domControl_('maximize', 'Restore', 'restore')
        : this.domControl_('maximize', 'Maximize', 'square');
    }
    if (this._closable) controls += this.domControl_('close', 'Close', 'times');
    return controls;
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after: After = []): void {
    // Queued before the children bind, so that a modal window inside this one opens above it.
    if (this.isFloating_()) after.push(() => this.syncPresence());
    super.bind_(desktop, skipper, after);
    keepScroll(this, after);
    this.bindSizers();
    this.untilUnbind_(() => this.stopSizing?.());
    if (this.isFloating_()) this.bindFloating(requireNode(this));
  }

  override doClick_(event: WidgetEvent<MouseData>): void {
    const { domTarget = null } = event;
    if (domTarget === this.$n('close')) this.close();
    else if (domTarget === this.$n('maximize')) this.toggleMaximized();
    else if (domTarget === this.$n('minimize')) this.minimize();
    else super.doClick_(event);
  }

  override doDoubleClick_(event: WidgetEvent<MouseData>): void {
    const { domTarget } = event;
    const isOnHeader =
      domTarget && requireNode(this, 'cap').contains(domTarget) && !domTarget.closest(CONTROLS);
    if (this._maximizable && isOnHeader) this.toggleMaximized();
    else super.doDoubleClick_(event);
  }

  override doKeyDown_(event: WidgetEvent<KeyData>): void {
    const key = (event.domEvent ?? event.data) as KeyboardEvent;
    // A listener of a child may have detached the window before the event got here.
    const element = this.$n();
    if (event.domTarget === this.$n('move') && shapeWindowByKey(this, key)) return event.stop();
    const isEscape = key.key === 'Escape' && !key.isComposing;
    if (isEscape && this.isFloating_() && !this.isListen('onCancel', { any: true })) {
      if (this._closable) this.close();
      if (this._closable || this.isModal_()) return event.stop();
    }
    super.doKeyDown_(event);
    if (!this.isModal_() || event.stopped || !element || !tabsOutOf(element, key)) return;
    // Tab wraps around inside a modal window.
    const otherEnd = tabStops(element).at(key.shiftKey ? -1 : 0);
    otherEnd?.focus();
    event.stop();
  }

  /** Key events in a modal window do not bubble to the widgets behind it. */
  protected override passesKeysOn_(): boolean {
    return !this.isModal_();
  }

  protected modeChanged_(): void {
    const frame = this.$n();
    if (!frame || !this.hasStandardFrame()) return void this.rerender(-1);
    keepingContent(this, () => {
      // An embedded window is a `div`, and the others are a `dialog`.
      if (!this.isFloating_() || frame.localName !== 'dialog') return redrawFrame(this);
      withdraw(this);
      this.updateDomClass_();
      this.syncPresence();
      fireSizedSoon(this);
    });
  }
  protected sizableChanged_(): void {
    const frame = this.$n();
    if (!frame || !this.hasStandardFrame()) return void this.rerender();
    this.stopSizing?.();
    this.$n('sizers')?.remove();
    insertHtml(frame, null, this.sizersHtml());
    this.clearCache();
    this.bindSizers();
    this.updateHeader_();
  }
  protected contentStyleChanged_(): void {
    const content = this.$n('cave');
    if (!content || !this.hasStandardFrame()) return void this.rerender();
    content.className = this.contentClass();
    content.style.cssText = this._contentStyle;
    fireSizedSoon(this);
  }
  protected contentSclassChanged_(): void {
    this.contentStyleChanged_();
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

  private moveButtonLabel(): string {
    if (!this.isFloating_()) return 'Resize with the arrow keys';
    return this._sizable ? 'Move with the arrow keys, resize with Shift' : 'Move with the arrow keys';
  }

  /** False for a subclass that draws itself, whose elements cannot be updated in place. */
  private hasStandardFrame(): boolean {
    return this.redraw === Window.prototype.redraw;
  }

  private contentClass(): string {
    return `${this._contentSclass} ${this.$s('content')}`.trim();
  }

  private sizersHtml(): string {
    if (!this._sizable) return '';
    const sizers = EDGES.map((edge) => html`<div data-edges="${edge}"></div>`).join('');
    return html`<div${raw(this.partAttrs_('sizers'))}>${raw(sizers)}</div>`;
  }

  private bindSizers(): void {
    const sizers = this._sizable ? this.$n('sizers') : undefined;
    this.stopSizing = sizers && dragWindowBy(this, sizers);
  }

  private bindFloating(dialog: HTMLElement): void {
    const sync = (): void => this.syncPresence();
    const watches = { onSize: [this, sync], onHide: [this, () => withdraw(this)] };
    // A modal window that a style hides would still block the page. No watch fires for that, but its size changes.
    const observer = new ResizeObserver(sync);
    zWatch.listen(watches);
    observer.observe(dialog);
    // A subclass that draws itself may have no header.
    const header = this.$n('cap');
    if (header) this.untilUnbind_(dragWindowBy(this, header));
    this.untilUnbind_(() => {
      zWatch.unlisten(watches);
      observer.disconnect();
      withdraw(this, true);
    });
    for (const name of ['onPointerDown', 'onFocusIn']) this.domListen_(dialog, name, () => this.raise());
    this.domListen_(dialog, 'onClose', sync);
    // The browser's own ways to close a dialog, such as a phone's Back button, count as Escape.
    this.domListen_(dialog, 'onCancel', (event) => {
      if (event.domTarget !== dialog) return;
      event.stop();
      if (this.isListen('onCancel', { any: true })) this.fire('onCancel', { reference: this });
      else if (this._closable) this.close();
    });
  }

  /** Opens or closes the dialog element, to match whether the window is visible. */
  private syncPresence(): void {
    if (!this.isRealVisible() || !this.$n()?.checkVisibility()) return withdraw(this);
    const content = requireNode(this, 'cave');
    // Content that scrolls must be reachable by keyboard.
    const scrolls = content.scrollHeight > content.clientHeight && !tabStops(content).length;
    setAttribute(content, 'tabindex', scrolls && 0);
    present(this, () => this.hide().fire('onOpen', { open: false }));
    keepInView(this);
  }

  private raise(): void {
    if (this._mode !== 'overlapped') return;
    const before = this._zIndex;
    if (this.setTopmost() !== before) this.fire('onZIndex', { zIndex: this._zIndex }, { repeatIgnore: true });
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
