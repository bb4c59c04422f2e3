import { attr, html, raw } from '../../core/html.js';
import { compareDecimals, ROUNDING_MODES, type RoundingMode, toDecimal } from '../../format/decimals.js';
import { describe, ZkError } from '../../core/errors.js';
import { messages } from '../../core/messages.js';
import { toLanguageTag } from '../../format/intl.js';
import { formatNumber, readNumberPattern } from '../../format/numberFormat.js';
import { toText } from '../../core/values.js';
import { prop, withProps } from '../../widget/props.js';
import { registerWidget } from '../../widget/registry.js';
import type { Facts } from './constraint.js';
import { rulesOf } from './constraintProp.js';
import { InputWidget } from './InputWidget.js';
import { languageAt, localeProp } from './locale.js';
import { parseNumber } from '../../format/parseNumber.js';
import { RefusedText, refuse } from '../../format/typedText.js';

/** ZK's `locale:de-CH` stands for the usual format of that locale. */
function splitFormat(format: string): [pattern: string, locale?: string] {
  return format.startsWith('locale:') ? ['number', toLanguageTag(format.slice(7))] : [format];
}

const formatProp = prop.of('', (given) => {
  readNumberPattern(...splitFormat(toText(given)));
  return toText(given);
});

const roundingProp = prop.of<RoundingMode>('HALF_EVEN', (given) => {
  const name = toText(given).trim().toUpperCase().replace('ROUND_', '');
  const mode = ROUNDING_MODES.find((candidate, number) => candidate === name || `${number}` === name);
  if (!mode) throw new ZkError(`expected one of ${ROUNDING_MODES.join(', ')}, not ${describe(given)}`);
  return mode;
});

/** The base of fields for numbers. They work on decimal text, and a subclass says what becomes the value. */
export class NumberInputWidget extends withProps(InputWidget<number | string | null>, {
  /** A pattern of Java's `DecimalFormat`, such as `#,##0.00`; `number`, `integer` or `percent`; or `locale:de`. */
  format: formatProp,
  /** A language tag such as `de-CH`. By default it is the nearest `lang`, or else the browser's. */
  locale: localeProp,
  /** How `format` and `scale` round: the name or number of one of Java's rounding modes. */
  roundingMode: roundingProp,
}) {
  static {
    registerWidget('zul.inp.NumberInputWidget', this);
  }

  /** Gives the value of a decimal, or throws RefusedText. */
  protected fromDecimal_(decimal: string): number | string {
    return decimal;
  }

  /** Refuses all but a whole number that fits in a signed integer of that many bits. */
  protected toInteger_(decimal: string, bits: bigint): string {
    const whole = decimal.replace(/\.0*$/, '');
    const limit = 1n << (bits - 1n);
    if (whole.includes('.')) refuse('Enter a whole number.');
    if (BigInt(whole) >= limit) refuse('Enter {0} or less.', this.format_(`${limit - 1n}`));
    if (BigInt(whole) < -limit) refuse('Enter {0} or more.', this.format_(`${-limit}`));
    return whole;
  }

  /** Refuses a decimal that would lose digits as a double. */
  protected toDouble_(decimal: string): number {
    const double = Number(decimal);
    if (!Number.isFinite(double) || compareDecimals(toDecimal(double), decimal))
      refuse('This number has too many digits.');
    return double;
  }

  protected override toValue_(given: unknown): number | string | null {
    return given == null || given === '' ? null : this.fromDecimal_(toDecimal(given));
  }

  protected override parse_(text: string): number | string | null {
    const wantsWhole = this.refusesFractions();
    try {
      return this.toValue_(parseNumber(text, ...this.notation(), wantsWhole));
    } catch (error) {
      // ZK's one message for unreadable text is used only where the page has given it a text, as through `msgzul`.
      const general = wantsWhole ? '{0} is not a whole number.' : '{0} is not a number.';
      if (error instanceof RefusedText && Object.hasOwn(messages, general)) refuse(general, text);
      throw error;
    }
  }

  protected override format_(value: number | string | null, isTyped?: boolean): string {
    return value === null
      ? ''
      : formatNumber(value, ...this.notation(), isTyped ? 'UNNECESSARY' : this._roundingMode);
  }

  protected override factsOf_(value: number | string | null): Partial<Facts> {
    return value === null ? {} : { decimal: toDecimal(value), write: (bound) => this.format_(bound, true) };
  }

  protected override fieldAttrs_(): string {
    // The number pads of phones have no minus sign, so only a field that takes no negative number asks for one.
    const isUnsigned = Number(rulesOf(this._constraint).min) >= 0;
    return html`${raw(super.fieldAttrs_())} autocomplete="off"${attr('inputmode', isUnsigned && 'decimal')}`;
  }

  /** Whether the subclass takes only whole numbers. */
  private refusesFractions(): boolean {
    try {
      this.fromDecimal_('0.5');
      return false;
    } catch {
      return true;
    }
  }

  private notation(): [pattern: string, locale: string | undefined] {
    const [pattern, locale] = splitFormat(this._format);
    return [pattern, locale || this._locale || languageAt(this.$n())];
  }
}
