import { toDecimal } from './decimals.js';
import { formatNumber, numberSymbols, readNumberPattern } from './numberFormat.js';
import { refuse, simplify } from './typedText.js';

const OUTER_SIGN = /^[+-] ?| ?-$/g;
/** Digits with any marks for the point and for groups (the Arabic ones too), and perhaps an exponent. */
const NUMERAL = /^([\d.,٫٬' ]+)(e[+-]?\d{1,3})?$/;
/** A dash in place of the cents, as in `12,-` and `12.--`. It marks a whole amount, and is no sign. */
const DASH_FOR_CENTS = /(?<=\d ?[.,٫]) ?--?(?![\d-])/;

function hasAffixes(text: string, affixes: string[]): boolean {
  const [prefix = '', suffix = ''] = affixes.map(simplify);
  return text.startsWith(prefix) && text.endsWith(suffix);
}

/** Removes the prefix and the suffix of a format, where the text has them. */
function stripAffixes(text: string, affixes: string[]): string {
  const [prefix = '', suffix = ''] = affixes.map(simplify);
  const start = text.startsWith(prefix) ? prefix.length : 0;
  const end = text.endsWith(suffix) ? text.length - suffix.length : text.length;
  return text.slice(start, end).trim();
}

/** Whether these runs of digits are a valid grouping: by thousands, in the Indian way, or with the format's sizes. */
function isGrouping(groups: string[], formatSizes: number[]): boolean {
  if (!/^[1-9]/.test(groups[0] ?? '')) return false;
  return [[3, 3], [3, 2], formatSizes].some(([last, others = 0]) =>
    groups.every(({ length }, index) => {
      if (index === groups.length - 1) return length === last;
      return index === 0 ? length <= others : length === others;
    }),
  );
}

/**
 * Whether a point with no digit before it has a second reading. In `Rs.500` it may end the currency's name. In
 * `-,50` the dash may stand for zero, as prices are written in continental Europe.
 */
function hasDoubtfulPoint(
  text: string,
  prefix: string,
  { decimal, group }: { decimal: string; group: string },
): boolean {
  const isContinental = decimal === ',' || simplify(group) === "'";
  const followsName = !prefix.includes('.') && /^\D*\p{L}\.\d/u.test(text);
  return followsName || (isContinental && /- ?[.,]\d\d(?!\d)/.test(text));
}

/**
 * Reads a number as people type it in a locale, and gives it as decimal text with every digit, or null for a
 * blank. What could mean two numbers, or none, throws RefusedText. With `wantsWhole`, its message suggests no decimals.
 */
export function parseNumber(typed: string, format = '', locale?: string, wantsWhole = false): string | null {
  let text = simplify(typed);
  if (!text) return null;
  const pattern = readNumberPattern(format, locale);
  const { positive, negative, groups: formatSizes, shift, minWhole, minFraction } = pattern;
  const symbols = numberSymbols(locale);
  const unreadable = (): never =>
    refuse('Enter a number, such as {0}.', formatNumber(wantsWhole ? 1234 : 1234.5, format, locale));
  const ambiguous = (): never =>
    wantsWhole
      ? refuse('Enter a whole number.')
      : refuse(
          'This could mean more than one number. Write decimals as in {0}.',
          formatNumber(1234.5, '', locale),
        );

  const endsInMinus = negative?.[1].includes('-');
  if (endsInMinus && DASH_FOR_CENTS.test(text)) ambiguous();
  text = text.replace(DASH_FOR_CENTS, '');
  const writesBareFraction = !minWhole && minFraction > 0;
  if (!writesBareFraction && hasDoubtfulPoint(text, positive[0], symbols)) ambiguous();

  const signs: string[] = [];
  const takeSigns = (rest: string): string => {
    for (const [sign] of rest.matchAll(OUTER_SIGN)) signs.push(sign.trim());
    return rest.replace(OUTER_SIGN, '');
  };
  if (negative && negative.join() !== positive.join() && hasAffixes(text, negative)) {
    signs.push('-');
    text = stripAffixes(text, negative);
  } else if (!/[+-]/.test(positive.join())) {
    text = takeSigns(text);
  }
  // A sign may also stand inside the affixes, as in $-5.
  text = takeSigns(stripAffixes(text, positive));

  const [, mantissa = '', exponent = ''] = NUMERAL.exec(text) ?? [];
  if (!/\d/.test(mantissa) || signs.length > 1) unreadable();

  // Where the locale has no use for "." or ",", that is the point too, as number pads have only one of them.
  const spare = ['.', ','].filter((mark) => mark !== symbols.decimal && mark !== symbols.group);
  const point = [symbols.decimal, '٫', ...spare].find((mark) => mantissa.split(mark).length === 2);
  const [whole = '', fraction = ''] = point ? mantissa.split(point) : [mantissa];
  const groups = whole.split(/\D/);
  const marks = new Set(whole.match(/\D/g));
  if (marks.size > 1 || marks.has(symbols.decimal) || !/^(\d{3} )*\d*$/.test(fraction)) unreadable();

  // A format such as 0,000 pads the first group with zeros.
  const isPadded = formatSizes[0] > 0 && minWhole > formatSizes[0];
  const [firstGroup = ''] = groups;
  const unpadded = isPadded ? groups.with(0, firstGroup.replace(/^0/, '1')) : groups;
  const isMisgrouped = marks.size > 0 && !isGrouping(unpadded, formatSizes);
  const mayBeGrouped = point !== undefined && spare.includes(point) && isGrouping([...groups, fraction], []);
  if (isMisgrouped || mayBeGrouped) ambiguous();
  return toDecimal(`${signs[0] ?? ''}${groups.join('')}.${fraction.replace(/ /g, '')}${exponent}`, -shift);
}
