// Writes numbers by the patterns of Java's DecimalFormat, which are those of ZK's `format`.
import { roundDecimal, type RoundingMode, toDecimal } from './decimals.js';
import { describe, ZkError } from '../core/errors.js';
import { memoize, toLanguageTag, unquote } from './intl.js';

/** How a locale writes numbers. */
export const numberSymbols = memoize((locale?: string) => {
  const format = new Intl.NumberFormat(toLanguageTag(locale) || undefined);
  const parts = format.formatToParts(-1234567.5);
  const symbol = (type: string): string => parts.find((part) => part.type === type)?.value ?? '';
  return {
    decimal: symbol('decimal'),
    group: symbol('group'),
    minus: symbol('minusSign'),
    digits: Array.from({ length: 10 }, (_, digit) => format.format(digit)),
    /** Whether groups after the first three digits have two, as in India. */
    groupsByTwo: [...symbol('integer')].length === 2,
  };
});

export function localizeDigits(text: string, locale?: string): string {
  const { digits } = numberSymbols(locale);
  return text.replace(/\d/g, (digit) => digits[Number(digit)] ?? digit);
}

type Affixes = [prefix: string, suffix: string];

export interface NumberPattern {
  positive: Affixes;
  /** Undefined for a minus sign before the positive form. */
  negative?: Affixes;
  minWhole: number;
  minFraction: number;
  maxFraction: number;
  /** The size of the last group, and of those before it. 0 for no grouping. */
  groups: [last: number, others: number];
  /** The power of ten by which the value is shown: 2 for percent. */
  shift: number;
  /** The least digits in the exponent. 0 for no exponent. */
  exponent: number;
}

// A pattern is a positive subpattern, and perhaps `;` and a negative one. A subpattern has six groups: the prefix,
// the whole digits, the required and the optional fraction digits, the exponent's digits, and the suffix.
// The whole digits give no comma back to the suffix, which keeps the time of a mismatch linear.
const AFFIX = "((?:'[^']*'|[^'#0;])*?)";
const SUBPATTERN = `${AFFIX}(?=\\.?[#0])([#,]*(?:0[0,]*)?)(?![#0,])(?:\\.(0*)(#*))?(?:E(0+))?${AFFIX}`;
const PATTERN = new RegExp(`^${SUBPATTERN}(?:;${SUBPATTERN})?$`);

function shiftOf(affixes: string): number {
  if (affixes.includes('%')) return 2;
  return affixes.includes('‰') ? 3 : 0;
}

/** Takes a pattern apart, or one of the names `number`, `integer` and `percent`. The empty one shows every digit. */
export const readNumberPattern = memoize((pattern: string, locale?: string): NumberPattern => {
  const grouped = numberSymbols(locale).groupsByTwo ? '#,##,##0' : '#,##0';
  const named = new Map([
    ['', '0'],
    ['number', `${grouped}.###`],
    ['integer', grouped],
    ['percent', `${grouped}%`],
  ]);
  const match = PATTERN.exec(named.get(pattern) ?? pattern);
  if (!match) throw new ZkError(`${describe(pattern)} is not a number format such as "#,##0.00"`);
  const [, prefix = '', whole = '', zeros = '', optional = '', exponent = '', suffix = ''] = match;
  const negativePrefix = match[7] ?? '';
  const negativeSuffix = match[12] ?? '';
  const unquoted = (prefix + suffix).replace(/'[^']*'/g, '');
  if (unquoted.includes('¤')) throw new ZkError(`write the currency's own sign in ${describe(pattern)}`);
  const [last = 0, others = last] = whole
    .split(',')
    .slice(1)
    .reverse()
    .map((group) => group.length);
  return {
    positive: [unquote(prefix), unquote(suffix)],
    negative:
      negativePrefix || negativeSuffix ? [unquote(negativePrefix), unquote(negativeSuffix)] : undefined,
    minWhole: whole.replace(/[#,]/g, '').length,
    minFraction: zeros.length,
    maxFraction: pattern ? zeros.length + optional.length : Infinity,
    groups: [last, others],
    shift: shiftOf(unquoted),
    exponent: exponent.length,
  };
});

/**
 * Writes a number, a bigint or decimal text in a locale, by default the browser's. The digits past those of
 * the pattern are rounded, or all written if `rounding` is `UNNECESSARY`.
 */
export function formatNumber(
  value: number | bigint | string,
  pattern = '',
  locale?: string,
  rounding: RoundingMode | 'UNNECESSARY' = 'HALF_EVEN',
): string {
  const shape = readNumberPattern(pattern, locale);
  const { decimal: point, group, minus } = numberSymbols(locale);
  const round = (exact: string): string =>
    pattern && rounding !== 'UNNECESSARY' ? roundDecimal(exact, shape.maxFraction, rounding) : exact;
  /** How many places the point must move left, so that the whole part has as many digits as the pattern asks. */
  const excessDigits = (decimal: string): number => {
    const digits = decimal.replace('-', '');
    const first = digits.replace('.', '').search(/[1-9]/);
    return first < 0 ? 0 : digits.search(/\.|$/) - first - Math.max(shape.minWhole, 1);
  };

  const exact = toDecimal(value, shape.shift);
  let power = shape.exponent ? excessDigits(exact) : 0;
  // Rounding 9.99 up adds a digit.
  if (shape.exponent) power += excessDigits(round(toDecimal(exact, -power)));
  const rounded = round(toDecimal(exact, -power));

  const [wholeDigits = '', fractionDigits = ''] = rounded.replace('-', '').split('.');
  const fraction = pattern
    ? fractionDigits.replace(/0+$/, '').padEnd(shape.minFraction, '0')
    : fractionDigits;
  // A half is 0.5 by `#.##`, and .50 by `#.00`.
  let whole = wholeDigits === '0' && !shape.minWhole && shape.minFraction ? '' : wholeDigits;
  whole = whole.padStart(shape.minWhole, '0');
  const [last, others] = shape.groups;
  if (last) {
    const groups = [whole.slice(-last)];
    const size = others || last;
    for (let end = whole.length - last; end > 0; end -= size)
      groups.push(whole.slice(Math.max(end - size, 0), end));
    whole = groups.reverse().join(group);
  }

  let body = whole + (fraction && point + fraction);
  if (shape.exponent) {
    const exponentDigits = `${Math.abs(power)}`.padStart(shape.exponent, '0');
    body += `E${power < 0 ? minus : ''}${exponentDigits}`;
  }
  const { positive, negative = [minus + positive[0], positive[1]] } = shape;
  const [prefix, suffix] = rounded.startsWith('-') ? negative : positive;
  return prefix + localizeDigits(body, locale) + suffix;
}
