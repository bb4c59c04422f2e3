// java.text, over the formats that widgets and expressions use.
import { formatDate, splitDatePattern } from '../../format/dateFormat.js';
import { formatNumber, numberSymbols, readNumberPattern } from '../../format/numberFormat.js';
import { parseDate } from '../../format/parseDate.js';
import { RefusedText } from '../../format/typedText.js';
import { dateFormatter } from '../../format/wallClock.js';
import { formatMessage } from '../../labels/formatMessage.js';
import { raise, unsupported } from '../runtime/errors.js';
import { spread } from '../runtime/lists.js';
import { textOf } from '../runtime/objects.js';
import { allocate } from '../runtime/run.js';
import { classNameOf, double, kindOf, LibraryObject, numberOf, Numeric, toHost } from '../runtime/values.js';
import { BigDecimal, exactDecimal, roundingOf } from './bigNumbers.js';
import { backedBy, inPackage } from './define.js';
import { clockAt, instantOf, Locale, tagOf, TimeZone } from './locales.js';

/** The wall clock that the text gives. Undefined if it does not fit the pattern. */
export function readClock(text: string, format: string, locale: string): Date | undefined {
  try {
    return parseDate(text, { format, locale, base: '1970-01-01' }) ?? undefined;
  } catch (error) {
    if (error instanceof RefusedText) return;
    throw error;
  }
}

const STYLES = ['full', 'long', 'medium', 'short'] as const;
const PART_LETTERS: Record<string, string> = {
  year: 'y',
  month: 'M',
  day: 'd',
  weekday: 'E',
  hour: 'H',
  minute: 'm',
  second: 's',
  dayPeriod: 'a',
  timeZoneName: 'z',
};

/** The pattern of a locale's style, read off a date whose fields have one digit each. */
function patternOfStyle(locale: string, date?: number, time?: number): string {
  const formatter = dateFormatter(locale, { dateStyle: STYLES[date ?? -1], timeStyle: STYLES[time ?? -1] });
  const sample = Date.UTC(2001, 0, 2, 3, 4, 5);
  const parts = formatter.formatToParts(sample).map(({ type, value }) => {
    const letter = type === 'hour' && formatter.resolvedOptions().hour12 ? 'h' : PART_LETTERS[type];
    if (!letter)
      return value.replace(/\s/g, ' ').replace(/[a-z']+/gi, (word) => `'${word.replaceAll("'", "''")}'`);
    if (/^\d+$/.test(value)) return letter.repeat(value.length);
    return 'ME'.includes(letter) ? letter.repeat(date === 2 ? 3 : 4) : letter;
  });
  return parts.join('');
}

class SimpleDateFormat extends LibraryObject {
  #pattern: string;
  readonly #locale: string;
  #zone = new TimeZone();

  constructor(pattern?: string, locale?: unknown) {
    super();
    this.#locale = tagOf(locale);
    this.#pattern = pattern ?? patternOfStyle(this.#locale, 3, 3);
  }
  format(date: unknown): string {
    if (date === null) raise('NullPointerException', 'date must not be null');
    if (!(date instanceof Date) && !kindOf(date))
      raise('IllegalArgumentException', 'Cannot format given Object as a Date');
    const instant = date instanceof Date ? date.getTime() : numberOf(date);
    const id = this.#zone.getID();
    if (!id.startsWith('GMT')) return formatDate(instant, this.#pattern, this.#locale, id);
    // Intl does not know a zone such as GMT+08:00, so the fields of the zone are written here.
    const offset = id.slice(3) || '+00:00';
    const zoneTexts: Record<string, string> = {
      z: id,
      Z: offset.replace(':', ''),
      X: id === 'GMT' ? 'Z' : offset,
    };
    const clock = clockAt(instant, this.#zone);
    const write = (field: string): string =>
      zoneTexts[field.charAt(0)] ?? formatDate(clock, field, this.#locale, 'UTC');
    return splitDatePattern(this.#pattern)
      .map(({ field, literal }) => (field ? write(field) : literal))
      .join('');
  }
  parse(text: string): Date {
    const clock =
      readClock(text, this.#pattern, this.#locale) ?? raise('ParseException', `Unparseable date: "${text}"`);
    return new Date(instantOf(clock, this.#zone));
  }
  applyPattern(pattern: string): void {
    this.#pattern = pattern;
  }
  toPattern(): string {
    return this.#pattern;
  }
  setTimeZone(zone: unknown): void {
    this.#zone = new TimeZone(String(zone));
  }
  getTimeZone(): TimeZone {
    return this.#zone;
  }
  /** A day that does not exist is always refused. */
  setLenient(isLenient: boolean): void {
    if (isLenient) unsupported('lenient parsing');
  }
}

const styled =
  (hasDate: boolean, hasTime: boolean) =>
  (...args: unknown[]) => {
    const locale = args.find((arg) => arg instanceof Locale);
    const styles = args.filter((arg) => typeof arg === 'number');
    const pattern = patternOfStyle(
      tagOf(locale),
      hasDate ? (styles[0] ?? 2) : undefined,
      hasTime ? (styles.at(-1) ?? 2) : undefined,
    );
    return new SimpleDateFormat(pattern, locale);
  };

/** The digits of a pattern, between its prefix and its suffix. */
const DIGITS = /([#,]*[0,]*[#0])(?:\.([0#]*))?/g;

class DecimalFormat extends LibraryObject {
  #pattern: string;
  readonly #locale: string;
  #rounding = roundingOf(6);

  constructor(pattern = '#,##0.###', locale?: unknown) {
    super();
    this.#locale = tagOf(locale);
    this.#pattern = pattern;
  }
  format(value: unknown): string {
    if (value instanceof BigDecimal)
      return formatNumber(value.toPlainString(), this.#pattern, this.#locale, this.#rounding);
    if (!kindOf(value))
      raise('IllegalArgumentException', `Cannot format given Object as a Number: ${classNameOf(value)}`);
    const number = numberOf(value);
    if (!Number.isFinite(number)) return String(number).replace('Infinity', '∞');
    // Java decides a tie by the double's exact value: 0.15 is a little less than that.
    const { maxFraction, shift } = readNumberPattern(this.#pattern, this.#locale);
    const isTie =
      value instanceof Numeric && !shift && new RegExp(`\\.\\d{${maxFraction}}5$`).test(String(number));
    const exact = typeof value === 'bigint' ? value : number;
    return formatNumber(
      isTie ? exactDecimal(number).toPlainString() : exact,
      this.#pattern,
      this.#locale,
      this.#rounding,
    );
  }
  parse(text: string): unknown {
    const { decimal, group } = numberSymbols(this.#locale);
    const { positive, shift } = readNumberPattern(this.#pattern, this.#locale);
    const plain = text.replace(positive[0], '').replaceAll(group, '').replace(decimal, '.');
    const value = parseFloat(plain) / 10 ** shift;
    if (Number.isNaN(value)) raise('ParseException', `Unparseable number: "${text}"`);
    return Number.isSafeInteger(value) ? BigInt(value) : double(value);
  }
  #setFraction(least: number, most: number): void {
    allocate(most);
    const fraction = most ? `.${'0'.repeat(least).padEnd(most, '#')}` : '';
    this.#pattern = this.#pattern.replace(DIGITS, `$1${fraction}`);
  }
  getMinimumFractionDigits(): number {
    return readNumberPattern(this.#pattern, this.#locale).minFraction;
  }
  getMaximumFractionDigits(): number {
    return readNumberPattern(this.#pattern, this.#locale).maxFraction;
  }
  setMinimumFractionDigits(count: number): void {
    this.#setFraction(count, Math.max(count, this.getMaximumFractionDigits()));
  }
  setMaximumFractionDigits(count: number): void {
    this.#setFraction(Math.min(count, this.getMinimumFractionDigits()), count);
  }
  #setWhole(least: number, isGrouped: boolean): void {
    allocate(least);
    const digits = '0'.repeat(least).padStart(4, '#');
    const whole = isGrouped ? `${digits.slice(0, -3)},${digits.slice(-3)}` : digits;
    this.#pattern = this.#pattern.replace(DIGITS, (all, before: string) => whole + all.slice(before.length));
  }
  setMinimumIntegerDigits(count: number): void {
    this.#setWhole(count, readNumberPattern(this.#pattern, this.#locale).groups[0] > 0);
  }
  setGroupingUsed(isGrouped: boolean): void {
    this.#setWhole(readNumberPattern(this.#pattern, this.#locale).minWhole, isGrouped);
  }
  setRoundingMode(mode: unknown): void {
    this.#rounding = roundingOf(mode);
  }
  applyPattern(pattern: string): void {
    this.#pattern = pattern;
  }
  toPattern(): string {
    return this.#pattern;
  }
}

/** Intl has no table of these. */
const CURRENCIES =
  'US USD,GB GBP,JP JPY,CN CNY,TW TWD,KR KRW,CA CAD,AU AUD,CH CHF,IN INR,BR BRL,MX MXN,DE FR IT ES NL AT BE PT IE FI GR EUR'.split(
    ',',
  );

function currencyFormat(locale?: unknown): DecimalFormat {
  const tag = tagOf(locale);
  const region = new Intl.Locale(tag).maximize().region ?? '';
  const currency = CURRENCIES.find(
    (entry) => entry.includes(`${region} `) && entry.split(' ').includes(region),
  )?.slice(-3);
  const formatter = new Intl.NumberFormat(tag, {
    style: 'currency',
    currency: currency ?? unsupported(`the currency of ${tag}`),
  });
  const parts = formatter.formatToParts(1).map(({ type, value }) => {
    if (type === 'integer') return '#,##0';
    if (type === 'decimal') return '.';
    return type === 'fraction' ? '0'.repeat(value.length) : `'${value}'`;
  });
  return new DecimalFormat(parts.join('').replaceAll("''", ''), locale);
}

function message(pattern: string, ...args: unknown[]): string {
  const values = spread(args).map((value) => {
    if (value instanceof BigDecimal) return value.doubleValue().value;
    return value instanceof Date || kindOf(value) ? toHost(value) : textOf(value);
  });
  return formatMessage(pattern, values);
}

class MessageFormat extends LibraryObject {
  readonly #pattern: string;

  constructor(pattern: string) {
    super();
    this.#pattern = pattern;
  }
  format(args: unknown): string {
    return message(this.#pattern, args);
  }
}

const DATE_FORMATS = {
  ...Object.fromEntries(STYLES.map((style, index) => [style.toUpperCase(), index])),
  DEFAULT: 2,
  getInstance: () => new SimpleDateFormat(),
  getDateInstance: styled(true, false),
  getTimeInstance: styled(false, true),
  getDateTimeInstance: styled(true, true),
};

const withPattern = (pattern?: string) => (locale?: unknown) => new DecimalFormat(pattern, locale);

const NUMBER_FORMATS = {
  getInstance: withPattern(),
  getNumberInstance: withPattern(),
  getIntegerInstance: withPattern('#,##0'),
  getPercentInstance: withPattern('#,##0%'),
  getCurrencyInstance: currencyFormat,
};

/** The symbols of a locale stand for that locale. */
const symbolsOf = (locale: unknown = new Locale(tagOf())): unknown => locale;

export const TEXT_CLASSES = inPackage('java.text', {
  DateFormat: backedBy(SimpleDateFormat, DATE_FORMATS),
  SimpleDateFormat: backedBy(
    SimpleDateFormat,
    DATE_FORMATS,
    (pattern?: string, locale?: unknown) => new SimpleDateFormat(pattern, locale),
  ),
  NumberFormat: backedBy(DecimalFormat, NUMBER_FORMATS),
  DecimalFormat: backedBy(
    DecimalFormat,
    NUMBER_FORMATS,
    (pattern?: string, locale?: unknown) => new DecimalFormat(pattern, locale),
  ),
  DecimalFormatSymbols: {
    create: symbolsOf,
    statics: { getInstance: symbolsOf },
    isInstance: (value) => value instanceof Locale,
  },
  MessageFormat: backedBy(
    MessageFormat,
    { format: message },
    (pattern: string) => new MessageFormat(pattern),
  ),
});
