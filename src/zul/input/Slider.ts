import { attr, html, raw } from '../../core/html.js';
import { setAttribute } from '../../dom/html.js';
import type { Desktop } from '../../widget/Desktop.js';
import type { Omissions } from '../../widget/domAttributes.js';
import type { KeyData } from '../../widget/domEvents.js';
import type { After } from '../../widget/lifecycle.js';
import type { WidgetEvent } from '../../widget/listeners.js';
import { prop, withProps } from '../../widget/props.js';
import { registerWidget } from '../../widget/registry.js';
import type { Skipper } from '../../widget/Skipper.js';
import { ZulWidget } from '../base/ZulWidget.js';
import { bindFieldParts, fieldProps } from './fieldParts.js';
import { followFormReset } from './formReset.js';
import { requireInput } from './requireInput.js';
import { aliasParts } from '../base/aliasParts.js';

/**
 * A slider, drawn as a native range input.
 *
 * Events: `onScrolling` while it moves and `onScroll` when it rests, both with `{ value }`; `onFocus` and `onBlur`.
 */
export class Slider extends withProps(ZulWidget, {
  ...fieldProps,
  /** The current value, from `minpos` to `maxpos`. */
  curpos: 0,
  minpos: 0,
  maxpos: 100,
  /** The distance between values. With -1 it is 1, or 0.1 in the decimal mode. */
  step: -1,
  /** How far Page Up and Page Down move. With -1 the browser decides. */
  pageIncrement: prop.undrawn(-1),
  /** Decides the default `step`. */
  mode: prop.oneOf('integer', 'decimal'),
  orient: prop.oneOf('horizontal', 'vertical'),
  /** The text for the tooltip and for screen readers, in which `{0}` is the value. */
  slidingtext: '{0}',
  /** The name under which a native form submits the value. */
  name: '',
  disabled: false,
}) {
  static {
    // The native range is the track and the knob at once.
    aliasParts(this, { btn: '', inner: '', area: '' });
    registerWidget('zul.inp.Slider', this);
  }

  /** The position as of the first drawing, which a form's reset brings back. */
  private firstPosition?: number;

  getInputNode(): HTMLInputElement | undefined {
    return this.$n() as HTMLInputElement | undefined;
  }

  override redraw(out: string[]): void {
    const defaultStep = this._mode === 'decimal' ? 0.1 : 1;
    const step = this._step > 0 ? this._step : defaultStep;
    out.push(
      html`<input${raw(this.domAttrs_())} type="range" min="${this._minpos}" max="${this._maxpos}" step="${step}" value="${this._curpos}"`,
      html`${attr('name', this._name)}${attr('disabled', this._disabled)} aria-orientation="${this._orient}">`,
    );
  }

  override domClass_(no?: Omissions): string {
    return `${super.domClass_(no)} ${this.$s(this._orient)} ${this.$s('button')}`;
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after?: After): void {
    super.bind_(desktop, skipper, after);
    bindFieldParts(this);
    this.describePosition();
    this.firstPosition ??= this._curpos;
    followFormReset(this, () => this.resetToFirst());
    this.domListen_(this.$n(), 'onInput', () => this.reportMove('onScrolling'));
    this.domListen_(this.$n(), 'onChange', () => this.reportMove('onScroll'));
    this.domListen_(this.$n(), 'onFocus', 'doFocus_').domListen_(this.$n(), 'onBlur', 'doBlur_');
  }

  override doKeyDown_(event: WidgetEvent<KeyData>): void {
    const pages = { PageUp: 1, PageDown: -1 }[event.data.key];
    if (!pages || this._pageIncrement <= 0) return super.doKeyDown_(event);
    const input = requireInput(this);
    const before = input.value;
    input.valueAsNumber += pages * this._pageIncrement;
    if (input.value !== before) this.reportMove('onScroll');
    event.stop();
  }

  override beforeChildAdded_(): boolean {
    return false;
  }

  protected curposChanged_(position: number): void {
    requireInput(this).valueAsNumber = position;
    this.describePosition();
  }

  protected disabledChanged_(disabled: boolean): void {
    setAttribute(this.$n(), 'disabled', disabled);
  }

  private resetToFirst(): void {
    if (this._curpos === this.firstPosition) return;
    this.setCurpos(this.firstPosition).reportMove('onScroll');
  }

  private reportMove(name: string): void {
    const value = requireInput(this).valueAsNumber;
    this.setCurpos(value).fire(name, { value }, { implicit: name === 'onScrolling', repeatIgnore: true });
  }

  private describePosition(): void {
    const input = requireInput(this);
    input.ariaValueText = this._slidingtext.replaceAll('{0}', input.value);
    input.title = this._tooltiptext || input.ariaValueText;
  }
}
