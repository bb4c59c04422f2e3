import { attr, html, raw } from '../../core/html.js';
import { translate } from '../../core/messages.js';
import { toBoolean } from '../../core/values.js';
import { setAttribute } from '../../dom/html.js';
import type { Desktop } from '../../widget/Desktop.js';
import type { KeyData, MouseData } from '../../widget/domEvents.js';
import type { After } from '../../widget/lifecycle.js';
import type { WidgetEvent } from '../../widget/listeners.js';
import { prop, withProps } from '../../widget/props.js';
import { registerWidget } from '../../widget/registry.js';
import type { Skipper } from '../../widget/Skipper.js';
import { openFloating } from '../behavior/floating.js';
import { fieldButton } from './fieldButton.js';
import { InputWidget } from './InputWidget.js';
import { requireNode } from '../base/requireNode.js';
import { aliasParts } from '../base/aliasParts.js';
import { stateClasses, toggleStateClass } from '../base/inPlace.js';
import { checkIcon } from '../base/unknownIcons.js';
import type { Omissions } from '../../widget/domAttributes.js';

/**
 * The base of fields with a drop-down.
 *
 * Events: those of `InputWidget`, and `onOpen` with `{ open, value }` when the user opens or closes the drop-down.
 * `value` is the text in the field.
 */
export class ComboWidget extends withProps(InputWidget<string | null>, {
  /** Shows the button that opens the drop-down. */
  buttonVisible: true,
  /** Opens the drop-down when the user types. */
  autodrop: prop.undrawn(false),
  /** The width of the drop-down, as a CSS length. */
  popupWidth: prop.length,
  /** Where the drop-down opens, as one of a popup's placement keywords. */
  position: prop.undrawn('after_start'),
  /** The CSS classes of an icon for the button, in place of its own. */
  iconSclass: '',
}) {
  static {
    Object.assign(this.prototype, {
      focusPart_: 'real',
      dropDown_: { role: 'dialog', label: 'Choices', icon: 'z-icon-chevron-down' },
    });
    aliasParts(this, { cave: 'pp', icon: 'btn' });
    registerWidget('zul.inp.ComboWidget', this);
  }

  /** The drop-down's role and English name, and the icon of its button. */
  declare protected dropDown_: { role: string; label: string; icon: string };
  private isDropped?: boolean;
  private layer?: { close(): void };

  isOpen(): boolean {
    return !!this.isDropped;
  }

  /** Opens or closes the drop-down, and fires nothing. */
  setOpen(open: boolean | null | undefined): this {
    this.isDropped = toBoolean(open);
    this.syncLayer();
    return this;
  }

  open(): this {
    return this.setOpen(true);
  }

  close(): this {
    return this.setOpen(false);
  }

  /** Opens or closes the drop-down as the user does, and so fires `onOpen`. */
  protected toggle_(open: boolean): void {
    if (open === this.isOpen() || (open && (this._disabled || this.getInputNode()?.matches(':disabled'))))
      return;
    this.setOpen(open).fire('onOpen', { open, value: this.getText() });
  }

  /** Runs when the drop-down has been shown or hidden. */
  protected dropped_(_open: boolean): void {}

  /** Opens the drop-down at the user's own request, as opposed to `autodrop`. */
  protected drop_(): void {
    this.toggle_(true);
  }

  override redraw(out: string[], skipper?: Skipper): void {
    const { role, label, icon } = this.dropDown_;
    out.push(html`<span${raw(this.domAttrs_())}>`);
    super.redraw(out);
    if (this._buttonVisible)
      out.push(html`${fieldButton(this, 'btn', label, this._iconSclass || icon, this._disabled)}`);
    out.push(
      html`<div${attr('id', `${this.uuid}-pp`)}${attr('class', `${this.$s('popup')} ${this.$s('content')} z-field-popup z-floating`)} popover="manual" tabindex="-1"`,
      html` role="${role}"${attr('aria-label', translate(label))}${attr('style', this._popupWidth && `width:${this._popupWidth}`)}>`,
    );
    this.redrawChildren_(out, skipper);
    out.push('</div></span>');
  }

  override domClass_(no?: Omissions): string {
    return super.domClass_(no) + stateClasses(this, this.isOpen() && 'open');
  }

  override getCaveNode(): HTMLElement | undefined {
    return this.$n('pp');
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after: After = []): void {
    super.bind_(desktop, skipper, after);
    checkIcon(this, this._iconSclass);
    if (this.isDropped) after.push(() => this.syncLayer());
  }

  override unbind_(skipper?: Skipper, after?: After): void {
    this.layer?.close();
    this.layer = undefined;
    super.unbind_(skipper, after);
  }

  override doMouseDown_(event: WidgetEvent<MouseData>): void {
    // The focus stays in the field.
    if (event.domTarget === this.$n('btn')) event.domEvent?.preventDefault();
    super.doMouseDown_(event);
  }

  override doClick_(event: WidgetEvent<MouseData>): void {
    if (event.domTarget === this.$n('btn') || (this._readonly && event.domTarget === this.getInputNode())) {
      this.focus();
      if (this.isOpen()) this.toggle_(false);
      else this.drop_();
    }
    super.doClick_(event);
  }

  override doKeyDown_(event: WidgetEvent<KeyData>): void {
    const isInField =
      event.domTarget === this.getInputNode() && !(event.domEvent as KeyboardEvent).isComposing;
    if (isInField && this.handleKey_(event.domEvent as KeyboardEvent)) event.stop();
    else super.doKeyDown_(event);
  }

  /** Acts on a key pressed in the field, and returns whether the event should be stopped. */
  protected handleKey_({ key, altKey }: KeyboardEvent): boolean {
    if (key === 'Enter') this.toggle_(false);
    if (key === 'ArrowDown') {
      this.drop_();
      return true;
    }
    const closes = key === 'ArrowUp' && altKey;
    if (closes) this.toggle_(false);
    return closes;
  }

  protected override fieldAttrs_(): string {
    return html`${raw(super.fieldAttrs_())} autocomplete="off" role="combobox" aria-expanded="false" aria-haspopup="${this.dropDown_.role}"${attr('aria-controls', `${this.uuid}-pp`)}`;
  }

  /** @internal Phones compose plain words too, so suggestions cannot wait for the end of a composition. */
  protected override followsComposition_(): boolean {
    return this._autodrop || this.isOpen();
  }

  protected override edited_(_event: InputEvent): void {
    if (this._autodrop) this.toggle_(true);
  }

  protected override disabledChanged_(): void {
    super.disabledChanged_();
    setAttribute(this.$n('btn'), 'disabled', this._disabled);
    if (this._disabled) this.close();
  }

  private syncLayer(): void {
    const open = this.isOpen();
    if (!this.desktop || open === !!this.layer) return;
    this.layer?.close();
    this.layer = open
      ? openFloating(requireNode(this, 'pp'), {
          anchor: requireNode(this),
          position: this._position,
          matchWidth: this.dropDown_.role === 'listbox' && !this._popupWidth,
          onDismiss: () => this.toggle_(false),
        })
      : undefined;
    setAttribute(this.getInputNode(), 'aria-expanded', `${open}`);
    this.updateDomClass_();
    toggleStateClass(this, this.$n('pp'), 'open', open);
    this.dropped_(open);
  }
}
