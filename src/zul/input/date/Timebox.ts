import { html, raw } from '../../../core/html.js';
import { toText } from '../../../core/values.js';
import { formatDate } from '../../../format/dateFormat.js';
import { clockOf, dayOf } from '../../../format/days.js';
import { parseDate } from '../../../format/parseDate.js';
import { RefusedText, refuse } from '../../../format/typedText.js';
import type { Desktop } from '../../../widget/Desktop.js';
import type { KeyData, MouseData } from '../../../widget/domEvents.js';
import type { After } from '../../../widget/lifecycle.js';
import type { WidgetEvent } from '../../../widget/listeners.js';
import { prop, withProps } from '../../../widget/props.js';
import type { Skipper } from '../../../widget/Skipper.js';
import { aliasParts } from '../../base/aliasParts.js';
import { registerUnlessTaken } from '../../base/registerUnlessTaken.js';
import type { Facts } from '../constraint.js';
import { InputWidget } from '../InputWidget.js';
import { languageAt, localeProp } from '../locale.js';
import { STEP_PARTS, Stepping } from '../stepping.js';
import { timeZoneProp } from './timeZone.js';

/** The day on which a time with none is read and written. */
const ANY_DAY = '2024-01-01';
const TIME_ALONE = /^\d\d:\d\d(:\d\d(\.\d+)?)?$/;
const SECOND_MS = 1000;
const MINUTE_MS = 60_000;
const HOUR_MS = 3_600_000;

/** `formatDate` writes a style of the time alone with a plus. */
const toTimeFormat = (format: string): string =>
  (format || 'medium').replace(/^(short|medium|long|full)$/, '+$1');
const timeOf = (value: string): string => value.slice(value.indexOf('T') + 1);
const isoTimeOf = (clock: Date): string => timeOf(clock.toISOString()).slice(0, -1).replace('.000', '');

const formatProp = prop.of('', (given) => {
  // Throws on a format that is not valid.
  formatDate(ANY_DAY, toTimeFormat(toText(given)));
  return toText(given);
});

/**
 * A field for a time of day. The value is ISO text such as `15:45:00`. If it is given with a day, as in
 * `2024-01-31T15:45:00`, it keeps that day through the user's edits.
 *
 * Events: those of `InputWidget`. Each step that changes the value fires `onChange`.
 */
export class Timebox extends withProps(InputWidget<string | null>, {
  /** `short`, `medium` (the default, with seconds), or a pattern of Java's `SimpleDateFormat`, such as `HH:mm`. */
  format: formatProp,
  /** A language tag such as `de-CH`. By default it is the nearest `lang`, or else the browser's. */
  locale: localeProp,
  /** The zone, such as `Europe/Zurich` or `GMT+8`, in which a `Date` is shown. */
  timeZone: timeZoneProp,
  /** Shows the buttons that step the value. */
  buttonVisible: true,
}) {
  static {
    this.prototype.focusPart_ = 'real';
    aliasParts(this, STEP_PARTS);
    registerUnlessTaken('zul.db.Timebox', this);
  }

  private readonly stepping = new Stepping(this, (steps) => this.step(steps));
  /** The last value that was set. It gives the day, also after the user has emptied the field. */
  declare private lastSet?: unknown;

  override setValue(value: unknown): this {
    super.setValue(value);
    if (value != null && value !== '') this.lastSet = value;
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

  protected override toValue_(given: unknown): string | null {
    if (given == null || given === '') return null;
    const time = typeof given === 'string' && given.trim().replace(/^\d:/, '0$&');
    if (time && TIME_ALONE.test(time)) return isoTimeOf(clockOf(`${ANY_DAY}T${time}`));
    const clock = clockOf(given, this._timeZone || undefined);
    return `${dayOf(clock)}T${isoTimeOf(clock)}`;
  }

  protected override parse_(text: string): string | null {
    try {
      const clock = parseDate(text, {
        format: toTimeFormat(this._format),
        locale: this.locale(),
        base: ANY_DAY,
      });
      return clock && this.valueAt(clock);
    } catch (error) {
      if (!(error instanceof RefusedText)) throw error;
      return refuse('Enter a time, such as {0}.', this.format_('15:45'));
    }
  }

  protected override format_(value: string | null): string {
    if (!value) return '';
    const dated = value.includes('T') ? value : `${ANY_DAY}T${value}`;
    return formatDate(dated, toTimeFormat(this._format), this.locale());
  }

  protected override factsOf_(value: string | null): Partial<Facts> {
    return value ? { time: timeOf(value).slice(0, 8), write: (bound) => this.format_(bound) } : {};
  }

  protected override fieldAttrs_(): string {
    return html`${raw(super.fieldAttrs_())} autocomplete="off"`;
  }

  protected override disabledChanged_(): void {
    super.disabledChanged_();
    this.stepping.updateButtons();
  }

  private locale(): string | undefined {
    return this._locale || languageAt(this.$n());
  }

  /** The value with the time of this clock, and the day that was set, if one was. */
  private valueAt(clock: Date): string {
    const set = this.toValue_(this.lastSet) ?? '';
    return set.slice(0, set.indexOf('T') + 1) + isoTimeOf(clock);
  }

  /** The milliseconds of the part of the text that the caret is in. */
  private unitAt(caret: number): number {
    const text = this.getText();
    const parts = [...text.matchAll(/\p{Nd}+|\p{L}[\p{L}.]*/gu)];
    const isNumber = ([part]: RegExpExecArray): boolean => /\p{Nd}/u.test(part);
    const numbers = parts.filter(isNumber);
    const within = parts.find(({ index, 0: part }) => caret >= index && caret <= index + part.length);
    // A word that changes at noon is AM or PM. Any other belongs to the number before it.
    const isWord = within && !isNumber(within);
    const isPeriod =
      isWord && this.format_('03:00').includes(within[0]) !== this.format_('15:00').includes(within[0]);
    if (isPeriod && caret < text.length) return 12 * HOUR_MS;
    // At the very end, where the caret is before the user has placed it, the minutes step.
    const position = caret === text.length ? Math.min(numbers.length - 1, 1) : -1;
    const chosen = position < 0 ? numbers.findLastIndex(({ index }) => index <= caret) : position;
    return [HOUR_MS, MINUTE_MS, SECOND_MS][Math.max(chosen, 0)] ?? SECOND_MS;
  }

  /** Steps the part that the caret is in, around the clock. An empty field starts at midnight. */
  private step(steps: number): void {
    const value = this.getValue();
    if (value === undefined) return this.commit_();
    const text = this.getText();
    const caret = this.getInputNode()?.selectionEnd ?? text.length;
    const from = Number(clockOf(`${ANY_DAY}T${timeOf(value ?? '00:00')}`));
    const distance = value ? steps * this.unitAt(caret) : 0;
    const fromEnd = text.length - caret;
    this.enter_(this.valueAt(new Date(from + distance)));
    // Only the hours change their width, so the caret keeps its distance from the end.
    const newCaret = Math.max(this.getText().length - fromEnd, 0);
    this.select(newCaret, newCaret);
  }
}
