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

/** A position on a track. It fires `onScrolling` while it moves and `onScroll` when it rests, both with `{ value }`. */
export class Slider extends withProps(ZulWidget, {
  curpos: 0,
  minpos: 0,
  maxpos: 100,
  step: -1,
  pageIncrement: prop.undrawn(-1),
  mode: prop.oneOf('integer', 'decimal'),
  orient: prop.oneOf('horizontal', 'vertical'),
  slidingtext: '{0}',
  name: '',
  disabled: false,
}) {
  static {
    registerWidget('zul.inp.Slider', this);
  }

  getInputNode(): HTMLInputElement | undefined {
    return this.$n() as HTMLInputElement | undefined;
  }

  override redraw(out: string[]): void {
    const step = this._step > 0 ? this._step : this._mode === 'decimal' ? 0.1 : 1;
    out.push(
      html`<input${raw(this.domAttrs_())} type="range" min="${this._minpos}" max="${this._maxpos}" step="${step}" value="${this._curpos}"`,
      html`${attr('name', this._name)}${attr('disabled', this._disabled)} aria-orientation="${this._orient}">`,
    );
  }

  override domClass_(no?: Omissions): string {
    return `${super.domClass_(no)} ${this.$s(this._orient)}`;
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after?: After): void {
    super.bind_(desktop, skipper, after);
    this.describePosition();
    this.domListen_(this.$n(), 'onInput', () => this.moved('onScrolling'));
    this.domListen_(this.$n(), 'onChange', () => this.moved('onScroll'));
    this.domListen_(this.$n(), 'onFocus', 'doFocus_').domListen_(this.$n(), 'onBlur', 'doBlur_');
  }

  override doKeyDown_(event: WidgetEvent<KeyData>): void {
    const pages = { PageUp: 1, PageDown: -1 }[event.data.key];
    if (!pages || this._pageIncrement <= 0) return super.doKeyDown_(event);
    const input = this.getInputNode()!;
    const before = input.value;
    input.valueAsNumber += pages * this._pageIncrement;
    if (input.value !== before) this.moved('onScroll');
    event.stop();
  }

  override beforeChildAdded_(): boolean {
    return false;
  }

  protected curposChanged_(position: number): void {
    this.getInputNode()!.valueAsNumber = position;
    this.describePosition();
  }

  protected disabledChanged_(disabled: boolean): void {
    setAttribute(this.$n(), 'disabled', disabled);
  }

  private moved(name: string): void {
    const value = this.getInputNode()!.valueAsNumber;
    this.setCurpos(value).fire(name, { value }, { implicit: name === 'onScrolling', repeatIgnore: true });
  }

  private describePosition(): void {
    const input = this.getInputNode()!;
    input.ariaValueText = this._slidingtext.replaceAll('{0}', input.value);
    input.title = this._tooltiptext || input.ariaValueText;
  }
}
