import { html, raw } from '../../core/html.js';
import { addDecimals, compareDecimals, toDecimal } from '../../format/decimals.js';
import { setAttribute } from '../../dom/html.js';
import type { Desktop } from '../../widget/Desktop.js';
import type { KeyData, MouseData } from '../../widget/domEvents.js';
import type { After } from '../../widget/lifecycle.js';
import type { WidgetEvent } from '../../widget/listeners.js';
import { prop, withProps } from '../../widget/props.js';
import { registerWidget } from '../../widget/registry.js';
import type { Skipper } from '../../widget/Skipper.js';
import { rulesOf } from './constraintProp.js';
import { fieldButton } from './fieldButton.js';
import { NumberInputWidget } from './NumberInputWidget.js';
import { RefusedText } from '../../format/typedText.js';

const STEPS_BY_KEY = new Map(Object.entries({ ArrowUp: 1, ArrowDown: -1, PageUp: 10, PageDown: -10 }));
const FIRST_REPEAT_MS = 500;
const REPEAT_MS = 70;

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
    registerWidget('zul.inp.Spinner', this);
  }

  private repeatTimer?: ReturnType<typeof setTimeout>;

  override setValue(value: unknown): this {
    super.setValue(value).committed_();
    return this;
  }

  override redraw(out: string[]): void {
    const isFixed = this._disabled || this._readonly;
    out.push(html`<span${raw(this.domAttrs_())}>`);
    super.redraw(out);
    if (this._buttonVisible)
      out.push(
        html`${fieldButton(this, 'down', 'Decrease', 'z-icon-minus', isFixed)}`,
        html`${fieldButton(this, 'up', 'Increase', 'z-icon-plus', isFixed)}`,
      );
    out.push('</span>');
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after?: After): void {
    super.bind_(desktop, skipper, after);
    this.committed_();
    const stop = (): void => clearTimeout(this.repeatTimer);
    for (const name of ['onMouseUp', 'onMouseOut']) this.domListen_(this.$n(), name, stop);
    this.untilUnbind_(stop);
  }

  override doKeyDown_(event: WidgetEvent<KeyData>): void {
    const steps = STEPS_BY_KEY.get(event.data.key);
    if (!steps || this._readonly || (event.domEvent as KeyboardEvent).isComposing)
      return super.doKeyDown_(event);
    this.spin(steps);
    event.stop();
  }

  override doMouseDown_(event: WidgetEvent<MouseData>): void {
    const steps = this.stepsOf(event);
    const repeat = (delay: number): void => {
      this.repeatTimer = setTimeout(() => repeat(REPEAT_MS), delay);
      this.spin(steps);
    };
    if (steps && event.data.which === 1) {
      event.domEvent?.preventDefault();
      this.focus();
      clearTimeout(this.repeatTimer);
      repeat(FIRST_REPEAT_MS);
    }
    super.doMouseDown_(event);
  }

  override doClick_(event: WidgetEvent<MouseData>): void {
    // Assistive technology sends a click with no `mousedown`, and with a `detail` of 0.
    if (this.stepsOf(event) && !(event.domEvent as MouseEvent).detail) this.spin(this.stepsOf(event));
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
    for (const part of ['up', 'down'])
      setAttribute(this.$n(part), 'disabled', this._disabled || this._readonly);
  }

  private stepsOf({ domTarget }: WidgetEvent): number {
    if (domTarget === this.$n('up')) return 1;
    return domTarget === this.$n('down') ? -1 : 0;
  }

  private spin(steps: number): void {
    const value = this.getValue();
    if (this._readonly || this.getInputNode()?.matches(':disabled')) return clearTimeout(this.repeatTimer);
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
