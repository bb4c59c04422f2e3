import { attr, html, raw } from '../../core/html.js';
import { setAttribute } from '../../dom/html.js';
import type { Desktop } from '../../widget/Desktop.js';
import type { Omissions } from '../../widget/domAttributes.js';
import type { MouseData } from '../../widget/domEvents.js';
import type { After } from '../../widget/lifecycle.js';
import type { WidgetEvent } from '../../widget/listeners.js';
import { prop, withProps } from '../../widget/props.js';
import { registerWidget } from '../../widget/registry.js';
import type { Skipper } from '../../widget/Skipper.js';
import { LabelImageWidget } from '../base/LabelImageWidget.js';
import { announceEdit } from './announceEdit.js';
import { bindFieldParts, fieldProps } from './fieldParts.js';
import { followFormReset } from './formReset.js';
import { requireInput } from './requireInput.js';
import { aliasParts } from '../base/aliasParts.js';
import { stateClasses } from '../base/inPlace.js';
import { autodisableTargets, disableUntilAnswered } from '../behavior/autodisable.js';

/**
 * A checkbox. The molds `switch` and `toggle` change its look, and `tristate` adds a mixed state.
 *
 * Events: `onCheck` with `{ checked }`, and for a tristate `{ checked, indeterminate }`; `onFocus` and `onBlur`.
 */
export class Checkbox extends withProps(LabelImageWidget, {
  ...fieldProps,
  checked: false,
  /** Shows the mixed state, which is neither on nor off. */
  indeterminate: false,
  disabled: false,
  /** The name under which a native form submits `value`. */
  name: '',
  /** What a native form submits while the box is checked. A radiogroup's `onCheck` also gives it. */
  value: '',
  /** The IDs of widgets to disable from a change until the backend has answered, as for a button. */
  autodisable: prop.undrawn(''),
}) {
  static {
    this.prototype.focusPart_ = 'real';
    aliasParts(this, { mold: 'real' });
    registerWidget('zul.wgt.Checkbox', this);
  }

  /** @internal The state as of the first drawing, which a form's reset brings back. */
  protected first_?: { checked: boolean; indeterminate: boolean };

  getInputNode(): HTMLInputElement | undefined {
    return this.$n('real') as HTMLInputElement | undefined;
  }

  override redraw(out: string[]): void {
    out.push(
      html`<span${raw(this.domAttrs_())}><input${raw(this.focusAttrs_())} class="${this.$s('mold')}"${raw(this.inputAttrs_())}${attr('checked', this._checked)}${attr('value', this._value)}>`,
      html`<label${raw(this.partAttrs_('cnt', 'content'))}${attr('for', `${this.uuid}-real`)}>${raw(this.domContent_())}</label></span>`,
    );
  }

  override domClass_(no?: Omissions): string {
    const { _mold: mold } = this;
    const onOrOff = this._checked ? 'on' : 'off';
    const states = [this._indeterminate ? 'indeterminate' : onOrOff, this._disabled && 'disabled'];
    // ZK names the state after the mold, as in `z-checkbox-switch-on`.
    const ofMold = mold === 'default' ? [] : states.map((state) => state && `${mold}-${state}`);
    return super.domClass_(no) + stateClasses(this, mold, ...states, ...ofMold);
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after?: After): void {
    super.bind_(desktop, skipper, after);
    if (this._indeterminate) this.indeterminateChanged_(true);
    this.domListen_(this.getInputNode(), 'onChange', () => {
      const targets = autodisableTargets(this, this._autodisable);
      for (const { widget, stays } of targets) if (stays) widget.smartUpdate('disabled', true);
      this.toggled_(requireInput(this).checked);
      targets.forEach(disableUntilAnswered);
    });
    this.domListen_(this.getInputNode(), 'onFocus', 'doFocus_');
    this.domListen_(this.getInputNode(), 'onBlur', 'doBlur_');
    this.first_ ??= { checked: this._checked, indeterminate: this._indeterminate };
    followFormReset(this, () => this.resetToFirst_());
    bindFieldParts(this);
  }

  override doClick_(event: WidgetEvent<MouseData>): void {
    // The browser repeats a click on the label as one on the box.
    if (!this.getInputNode()?.matches(':disabled') && !this.$n('cnt')?.contains(event.domTarget ?? null))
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
    // Clicks cycle through three states: off, mixed, on.
    const indeterminate = isTristate && !this._checked && !this._indeterminate;
    const checked = isTristate ? this._indeterminate : isTicked;
    this.reportState(checked, indeterminate);
  }

  /** @internal */
  protected resetToFirst_(): void {
    const { checked = false, indeterminate = false } = this.first_ ?? {};
    if (checked === this._checked && indeterminate === this._indeterminate) return;
    announceEdit(this.getInputNode());
    this.reportState(checked, indeterminate);
  }

  protected checkedChanged_(checked: boolean): void {
    requireInput(this).checked = checked;
    this.updateDomClass_();
  }

  protected indeterminateChanged_(indeterminate: boolean): void {
    requireInput(this).indeterminate = indeterminate;
    this.updateDomClass_();
  }

  protected disabledChanged_(disabled: boolean): void {
    setAttribute(this.getInputNode(), 'disabled', disabled);
    this.updateDomClass_();
  }

  private reportState(checked: boolean, indeterminate: boolean): void {
    this.setChecked(checked).setIndeterminate(indeterminate);
    requireInput(this).checked = checked;
    this.fire('onCheck', this._mold === 'tristate' ? { checked, indeterminate } : { checked });
  }
}
