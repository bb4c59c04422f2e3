import { attr, html, raw } from '../../core/html.js';
import { setAttribute } from '../../dom/html.js';
import type { Desktop } from '../../widget/Desktop.js';
import type { Omissions } from '../../widget/domAttributes.js';
import type { MouseData } from '../../widget/domEvents.js';
import type { After } from '../../widget/lifecycle.js';
import type { WidgetEvent } from '../../widget/listeners.js';
import { withProps } from '../../widget/props.js';
import { registerWidget } from '../../widget/registry.js';
import type { Skipper } from '../../widget/Skipper.js';
import { LabelImageWidget } from '../base/LabelImageWidget.js';

/** A box to tick, or with the molds `switch`, `toggle` and `tristate` one of its kin. It fires `onCheck` with `{ checked }`. */
export class Checkbox extends withProps(LabelImageWidget, {
  checked: false,
  indeterminate: false,
  disabled: false,
  name: '',
  value: '',
}) {
  static {
    this.prototype.focusPart_ = 'real';
    registerWidget('zul.wgt.Checkbox', this);
  }

  getInputNode(): HTMLInputElement | undefined {
    return this.$n('real') as HTMLInputElement | undefined;
  }

  override redraw(out: string[]): void {
    out.push(
      html`<span${raw(this.domAttrs_())}><input${raw(this.focusAttrs_())}${raw(this.inputAttrs_())}${attr('checked', this._checked)}${attr('value', this._value)}>`,
      html`<label${raw(this.partAttrs_('cnt', 'content'))}${attr('for', `${this.uuid}-real`)}>${raw(this.domContent_())}</label></span>`,
    );
  }

  override domClass_(no?: Omissions): string {
    return super.domClass_(no) + (this._mold === 'default' ? '' : ` ${this.$s(this._mold)}`);
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after?: After): void {
    super.bind_(desktop, skipper, after);
    if (this._indeterminate) this.indeterminateChanged_(true);
    this.domListen_(this.getInputNode(), 'onChange', () => this.toggled_(this.getInputNode()!.checked));
  }

  override doClick_(event: WidgetEvent<MouseData>): void {
    // The browser repeats a click on the label as one on the box.
    if (!this.getInputNode()?.disabled && !this.$n('cnt')?.contains(event.domTarget ?? null))
      super.doClick_(event);
  }

  override beforeChildAdded_(): boolean {
    return false;
  }

  protected inputAttrs_(): string {
    const role = /^(switch|toggle)$/.test(this._mold) && 'switch';
    return html` type="checkbox"${attr('role', role)}${attr('name', this._name)}${attr('disabled', this._disabled)}`;
  }

  /** The user has changed the input. */
  protected toggled_(isTicked: boolean): void {
    const isTristate = this._mold === 'tristate';
    // Three states go round: off, mixed, on.
    const indeterminate = isTristate && !this._checked && !this._indeterminate;
    const checked = isTristate ? this._indeterminate : isTicked;
    this.setChecked(checked).setIndeterminate(indeterminate);
    this.getInputNode()!.checked = checked;
    this.fire('onCheck', isTristate ? { checked, indeterminate } : { checked });
  }

  protected checkedChanged_(checked: boolean): void {
    this.getInputNode()!.checked = checked;
  }

  protected indeterminateChanged_(indeterminate: boolean): void {
    this.getInputNode()!.indeterminate = indeterminate;
  }

  protected disabledChanged_(disabled: boolean): void {
    setAttribute(this.getInputNode(), 'disabled', disabled);
  }
}
