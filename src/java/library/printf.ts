// `String.format`.
import { formatDate } from '../../format/dateFormat.js';
import { roundDecimal, toDecimal } from '../../format/decimals.js';
import { numberSymbols } from '../../format/numberFormat.js';
import { raise } from '../runtime/errors.js';
import { spread } from '../runtime/lists.js';
import { declaredMethod, textOf } from '../runtime/objects.js';
import { allocate, checkLimit } from '../runtime/run.js';
import { classNameOf, kindOf, numberOf, own } from '../runtime/values.js';
import { BigDecimal } from './bigNumbers.js';
import { Locale, tagOf } from './locales.js';

const SPECIFIER = /%(\d+\$|<)?([-#+ 0,(]{0,7})([1-9]\d*)?(?:\.(\d+))?([tT]?[a-zA-Z%]|)/g;

/** For each letter after `%t`, the pattern of a date. */
const DATE_PATTERNS: Record<string, string> = {
  Y: 'yyyy',
  y: 'yy',
  m: 'MM',
  d: 'dd',
  e: 'd',
  H: 'HH',
  I: 'hh',
  k: 'H',
  l: 'h',
  M: 'mm',
  S: 'ss',
  L: 'SSS',
  B: 'MMMM',
  b: 'MMM',
  A: 'EEEE',
  a: 'EEE',
  F: 'yyyy-MM-dd',
  D: 'MM/dd/yy',
  T: 'HH:mm:ss',
  R: 'HH:mm',
};

const refuseValue = (conversion: string, value: unknown): never =>
  raise('IllegalFormatException', `${conversion} != ${classNameOf(value)}`);

function scientific(decimal: string, precision: number): string {
  let exponent = Number(Number(decimal).toExponential().split('e')[1]);
  const mantissa = (): string => roundDecimal(toDecimal(decimal, -exponent), precision, 'HALF_UP');
  if (Math.abs(Number(mantissa())) >= 10) exponent++;
  return `${mantissa()}e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}

/** The digits of a number, with a minus sign if it has one. */
function digitsOf(value: unknown, conversion: string, precision = 6): string {
  const kind = kindOf(value);
  const isFloating = kind === 'double' || kind === 'float';
  const isBig = value instanceof BigDecimal;
  if (!isBig && (!kind || kind === 'char' || isFloating !== 'fe'.includes(conversion)))
    refuseValue(conversion, value);
  if (conversion === 'd') return textOf(value);
  if (conversion === 'x' || conversion === 'o') {
    const bits = own({ byte: 8, short: 16, long: 64 }, kind ?? '') ?? 32;
    return BigInt.asUintN(bits, BigInt(textOf(value))).toString(conversion === 'x' ? 16 : 8);
  }
  if (!isBig && !Number.isFinite(numberOf(value))) return textOf(value);
  const decimal = isBig ? value.toPlainString() : toDecimal(numberOf(value));
  const unsigned = decimal.replace('-', '');
  const digits =
    conversion === 'e' ? scientific(unsigned, precision) : roundDecimal(unsigned, precision, 'HALF_UP');
  return textOf(value).startsWith('-') ? `-${digits}` : digits;
}

function decorate(digits: string, flags: string, width: number, locale: string): string {
  const { decimal, group } = numberSymbols(locale);
  const isNegative = digits.startsWith('-');
  const [whole = '', fraction] = digits.slice(Number(isNegative)).split('.');
  const grouped = flags.includes(',') ? whole.replace(/\B(?=(\d{3})+$)/g, group) : whole;
  const body = fraction ? grouped + decimal + fraction : grouped;
  let [prefix, suffix] = [/[+ ]/.exec(flags)?.[0] ?? '', ''];
  if (isNegative) [prefix, suffix] = flags.includes('(') ? ['(', ')'] : ['-', ''];
  return (
    prefix + body.padStart(flags.includes('0') ? width - prefix.length - suffix.length : 0, '0') + suffix
  );
}

function convert(
  value: unknown,
  conversion: string,
  flags: string,
  width: number,
  precision: number | undefined,
  locale: string,
): string {
  const letter = conversion.charAt(0).toLowerCase();
  if (letter === 'b') return String(value !== null && value !== false);
  if (letter === 's' || value === null) return textOf(value).slice(0, precision);
  if (letter === 'c')
    return kindOf(value) ? String.fromCodePoint(numberOf(value)) : refuseValue(letter, value);
  if (letter === 't') {
    const pattern = own(DATE_PATTERNS, conversion.charAt(1)) ?? refuseValue(conversion, value);
    const date = declaredMethod(value, 'getTime', [])?.() ?? value;
    return formatDate(date instanceof Date ? date : numberOf(date), pattern, locale);
  }
  if (!'dxofe'.includes(letter)) raise('IllegalFormatException', `Conversion = '${conversion}'`);
  const digits = digitsOf(value, letter, precision);
  return decorate(letter === 'x' && flags.includes('#') ? `0x${digits}` : digits, flags, width, locale);
}

/** Takes an optional locale, the pattern, and the values. */
export function printf(...given: unknown[]): string {
  const locale = tagOf(given[0] instanceof Locale ? given.shift() : undefined);
  const pattern = textOf(given.shift());
  const values = spread(given);
  let next = 0;
  let index = 0;
  let size = 0;
  return pattern.replace(
    SPECIFIER,
    (
      all,
      position?: string,
      flags: string = '',
      widthText = '0',
      precisionText?: string,
      conversion: string = '',
    ) => {
      if (conversion === '%') return '%';
      if (conversion === 'n') return '\n';
      if (!conversion) raise('IllegalFormatException', `Conversion = '${all}'`);
      if (position !== '<') index = position ? parseInt(position) - 1 : next++;
      if (index >= values.length) raise('IllegalFormatException', `Format specifier '${all}'`);
      const width = Number(widthText);
      const precision = precisionText === undefined ? undefined : Number(precisionText);
      allocate(width + (precision ?? 0));
      const text = convert(values[index], conversion, flags, width, precision, locale);
      size += text.length + width;
      checkLimit('javaSize', size);
      const cased = /^[A-Z]/.test(conversion) ? text.toUpperCase() : text;
      return flags.includes('-') ? cased.padEnd(width) : cased.padStart(width);
    },
  );
}
