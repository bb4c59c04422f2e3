import { attr, html, raw } from '../../core/html.js';
import { translate } from '../../core/messages.js';
import { toBoolean } from '../../core/values.js';
import { setAttribute } from '../../dom/html.js';
import type { Desktop } from '../../widget/Desktop.js';
import type { Omissions } from '../../widget/domAttributes.js';
import type { KeyData, MouseData } from '../../widget/domEvents.js';
import type { After } from '../../widget/lifecycle.js';
import type { WidgetEvent } from '../../widget/listeners.js';
import { prop, withProps } from '../../widget/props.js';
import type { Skipper } from '../../widget/Skipper.js';
import type { Widget } from '../../widget/Widget.js';
import { aliasParts } from '../base/aliasParts.js';
import { type DomState, stateClasses } from '../base/inPlace.js';
import { registerUnlessTaken } from '../base/registerUnlessTaken.js';
import { requireNode } from '../base/requireNode.js';
import { CROSSING_TIME, Delay } from '../behavior/Delay.js';
import { Popup } from '../overlay/Popup.js';
import { Button } from './Button.js';

/** Repeats a popup's `onOpen` on the combobutton that it belongs to. */
function reportOpen(this: Widget): void {
  const button = this.parent;
  button?.fire('onOpen', { open: this.isVisible(), value: button.get('label') });
}

/**
 * A button with an arrow beside it, which opens its one child, a popup or a menupopup. The mold `toolbar` has no fill.
 *
 * Events: those of `Button`, and `onOpen` with `{ open, value }` when the user opens or closes the popup. `value`
 * is the label.
 */
export class Combobutton extends withProps(Button, {
  /** Opens the popup while the pointer is over the button. */
  autodrop: prop.undrawn(false),
}) {
  static {
    this.prototype.focusPart_ = 'txt';
    aliasParts(this, { cnt: 'txt' });
    registerUnlessTaken('zul.wgt.Combobutton', this);
  }

  private readonly closeDelay = new Delay();
  /** `open` was set before there was a drawn popup. */
  declare private opensWhenDrawn?: boolean;

  getDropdown(): Popup | undefined {
    return this.firstChild instanceof Popup ? this.firstChild : undefined;
  }

  isOpen(): boolean {
    return !!this.getDropdown()?.isOpen();
  }

  /** Opens or closes the popup, and fires nothing. */
  setOpen(open: boolean | null | undefined): this {
    this.opensWhenDrawn = toBoolean(open) && !this.desktop;
    if (this.desktop) this.toggle(toBoolean(open), false);
    return this;
  }

  open(): this {
    return this.setOpen(true);
  }

  close(): this {
    return this.setOpen(false);
  }

  override redraw(out: string[], skipper?: Skipper): void {
    const disabled = attr('disabled', this._disabled);
    const name = attr('aria-label', translate('More options'));
    const icon = attr('class', `${this.$s('icon')} z-icon-chevron-down`);
    out.push(
      html`<span${raw(this.domAttrs_())}><span${raw(this.partAttrs_('real', 'content'))}>`,
      html`<button${raw(this.focusAttrs_())} class="${this.$s('text')}" type="${this._type}"${disabled}>${raw(this.domContent_())}</button>`,
      html`<button${raw(this.partAttrs_('btn', 'button'))} type="button"${disabled}${name}>`,
      html`<i id="${this.uuid}-icon"${icon} aria-hidden="true"></i></button></span>`,
    );
    this.redrawChildren_(out, skipper);
    out.push('</span>');
  }

  override domState_(): DomState {
    return {};
  }

  /** @internal Runs after each change in place. */
  updateHeader_(): void {
    setAttribute(this.$n('txt'), 'type', this._type);
    for (const part of ['txt', 'btn']) setAttribute(this.$n(part), 'disabled', this._disabled);
    if (this._disabled) this.close();
  }

  override domClass_(no?: Omissions): string {
    const mold = this._mold === 'toolbar' && this._mold;
    return (
      super.domClass_(no) + stateClasses(this, mold, this.isOpen() && 'open', this._disabled && 'disabled')
    );
  }

  override getContentNode_(): HTMLElement | undefined {
    return this.$n('txt');
  }

  /** @internal The element that opens the child. */
  getOpenerNode_(): HTMLElement | undefined {
    return this.$n('btn');
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after: After = []): void {
    super.bind_(desktop, skipper, after);
    const content = requireNode(this, 'real');
    const fireIfCrossing = (name: string, { domEvent }: WidgetEvent): void => {
      if (!content.contains((domEvent as FocusEvent).relatedTarget as Node | null)) this.fire(name);
    };
    this.domListen_(content, 'onFocusIn', (event) => fireIfCrossing('onFocus', event));
    this.domListen_(content, 'onFocusOut', (event) => fireIfCrossing('onBlur', event));
    this.untilUnbind_(() => this.closeDelay.cancel());
    after.push(() => this.getDropdown()?.annotate_(this, 'popup'));
    if (this.opensWhenDrawn) after.push(() => this.open());
  }

  override beforeChildAdded_(child?: Widget): boolean {
    return child instanceof Popup && (!this.firstChild || child === this.firstChild);
  }

  override onChildAdded_(child: Widget): void {
    child.listen({ onOpen: reportOpen });
    this.getDropdown()?.annotate_(this, 'popup');
  }

  override onChildRemoved_(child: Widget): void {
    child.unlisten({ onOpen: reportOpen });
    for (const name of ['aria-haspopup', 'aria-expanded']) setAttribute(this.$n('btn'), name, false);
    this.updateDomClass_();
  }

  override doClick_(event: WidgetEvent<MouseData>): void {
    // A click that bubbles up from the popup is no press of the button.
    if (event.target !== this) return this.parent?.doClick_(event);
    if (!this.$n('btn')?.contains(event.domTarget ?? null)) {
      this.toggle(false);
      return super.doClick_(event);
    }
    // `detail` counts the mouse clicks, so it is 0 for a click that a key made.
    const isByKey = !(event.domEvent as MouseEvent | undefined)?.detail;
    this.toggle(!this.isOpen() || (this._autodrop && !isByKey));
    if (this.isOpen()) this.getDropdown()?.takeFocus_(isByKey);
  }

  override doKeyDown_(event: WidgetEvent<KeyData>): void {
    if (event.target !== this || event.data.key !== 'ArrowDown') return super.doKeyDown_(event);
    this.toggle(true);
    if (this.isOpen()) this.getDropdown()?.takeFocus_(true);
    event.stop();
  }

  override doMouseOver_(event: WidgetEvent<MouseData>): void {
    this.closeDelay.cancel();
    if (this._autodrop && event.target === this) this.toggle(true);
    super.doMouseOver_(event);
  }

  override doMouseOut_(event: WidgetEvent<MouseData>): void {
    if (this._autodrop) this.closeDelay.start(CROSSING_TIME, () => this.toggle(false));
    super.doMouseOut_(event);
  }

  private toggle(open: boolean, sendOnOpen = true): void {
    const popup = this.getDropdown();
    if (!open) popup?.close({ sendOnOpen });
    else if (!this.isOpen() && !this.$n('btn')?.matches(':disabled'))
      popup?.openAt_({ reference: this, kind: 'popup', anchor: this.$n() }, sendOnOpen);
  }
}
