import { html, raw } from '../../core/html.js';
import { addDecimals, compareDecimals, toDecimal } from '../../format/decimals.js';
import { setAttribute } from '../../dom/html.js';
import type { Desktop } from '../../widget/Desktop.js';
import type { KeyData, MouseData } from '../../widget/domEvents.js';
import type { FieldEventTypes } from '../../widget/eventTypes.js';
import type { After } from '../../widget/lifecycle.js';
import type { WidgetEvent } from '../../widget/listeners.js';
import { prop, withProps } from '../../widget/props.js';
import { registerWidget } from '../../widget/registry.js';
import type { Skipper } from '../../widget/Skipper.js';
import { rulesOf } from './constraintProp.js';
import { NumberInputWidget } from './NumberInputWidget.js';
import { RefusedText } from '../../format/typedText.js';
import { aliasParts } from '../base/aliasParts.js';
import { STEP_PARTS, Stepping } from './stepping.js';

/**
 * A field for a whole number, with buttons and keys that step it within its constraint.
 *
 * Events: those of `InputWidget`. Each step that changes the value fires `onChange`.
 */
export class Spinner extends withProps(NumberInputWidget, {
  /** What one press of a button or an arrow key adds or takes away. Page Up and Page Down make ten steps. */
  step: prop.undrawn(1),
  /** Shows the buttons that step the value. */
  buttonVisible: true,
}) {
  static {
    this.prototype.focusPart_ = 'real';
    aliasParts(this, STEP_PARTS);
    registerWidget('zul.inp.Spinner', this);
  }

  declare readonly eventTypes_: FieldEventTypes<number | null>;

  private readonly stepping = new Stepping(this, (steps) => this.spin(steps));

  override setValue(value: unknown): this {
    super.setValue(value).committed_();
    return this;
  }

  override redraw(out: string[]): void {
    out.push(html`<span${raw(this.domAttrs_())}>`);
    super.redraw(out);
    if (this._buttonVisible) this.stepping.drawButtons(out);
    out.push('</span>');
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after?: After): void {
    super.bind_(desktop, skipper, after);
    this.committed_();
    this.stepping.bind();
  }

  override doKeyDown_(event: WidgetEvent<KeyData>): void {
    if (!this.stepping.handleKey(event)) super.doKeyDown_(event);
  }

  override doMouseDown_(event: WidgetEvent<MouseData>): void {
    this.stepping.handlePress(event);
    super.doMouseDown_(event);
  }

  override doClick_(event: WidgetEvent<MouseData>): void {
    this.stepping.handleClick(event);
    super.doClick_(event);
  }

  protected override fromDecimal_(decimal: string): number {
    return Number(this.toInteger_(decimal, 32n));
  }

  protected override fieldAttrs_(): string {
    return html`${raw(super.fieldAttrs_())} role="spinbutton"`;
  }

  protected override committed_(): void {
    const { min, max } = rulesOf(this._constraint);
    for (const [name, value] of Object.entries({ now: this._value, min, max }))
      setAttribute(this.getInputNode(), `aria-value${name}`, value);
  }

  protected override constraintChanged_(): void {
    super.constraintChanged_();
    this.committed_();
  }

  protected override disabledChanged_(): void {
    super.disabledChanged_();
    this.stepping.updateButtons();
  }

  private spin(steps: number): void {
    const value = this.getValue();
    if (value === undefined) return this.commit_();
    const { min, max } = rulesOf(this._constraint);
    // `steps` is ±1 or ±10. Shifting the decimal point keeps the distance exact, which multiplying would not.
    const distance = toDecimal(this._step * Math.sign(steps), Math.log10(Math.abs(steps)));
    let next = addDecimals(toDecimal(value ?? 0), distance);
    if (min && compareDecimals(next, min) < 0) next = min;
    if (max && compareDecimals(next, max) > 0) next = max;
    try {
      this.enter_(this.fromDecimal_(next));
    } catch (error) {
      // The next number does not fit the field's type, so the value stays.
      if (!(error instanceof RefusedText)) throw error;
    }
  }
}
