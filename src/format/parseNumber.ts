import { toDecimal } from './decimals.js';
import { formatNumber, numberSymbols, readNumberPattern } from './numberFormat.js';
import { refuse, simplify } from './typedText.js';

/** Removes the affixes. Undefined if `isRequired` and one is missing. */
function strip(text: string, affixes: string[], isRequired?: boolean): string | undefined {
  const [prefix = '', suffix = ''] = affixes.map(simplify);
  const [starts, ends] = [text.startsWith(prefix), text.endsWith(suffix)];
  if (isRequired && !(starts && ends)) return undefined;
  return text.slice(starts ? prefix.length : 0, text.length - (ends ? suffix.length : 0)).trim();
}

/** Whether groups of these digits could have been meant: by three, as in India, or as the format has them. */
function isGrouping(groups: string[], formatSizes: number[]): boolean {
  return [[3, 3], [3, 2], formatSizes].some(
    ([last, others = 0]) =>
      /^[1-9]/.test(groups[0]!) &&
      groups.every(({ length }, at) =>
        at === groups.length - 1 ? length === last : at ? length === others : length <= others,
      ),
  );
}

/**
 * Reads a number as people type it in a locale, and gives it as decimal text with every digit, or null for a
 * blank. What could mean two numbers, or none, throws RefusedText.
 */
export function parseNumber(typed: string, format = '', locale?: string): string | null {
  let text = simplify(typed);
  if (!text) return null;
  const { positive, negative, groups: formatSizes, shift, minWhole } = readNumberPattern(format, locale);
  const symbols = numberSymbols(locale);
  const unreadable = (): never =>
    refuse('Enter a number, such as {0}.', formatNumber(1234.5, format, locale));

  const inNegativeForm =
    negative && negative.join() !== positive.join() ? strip(text, negative, true) : undefined;
  const signs = inNegativeForm === undefined ? [] : ['-'];
  const takeSign = (rest: string): string =>
    rest.replace(/^[+-] ?| ?-$/g, (sign) => (signs.push(sign.trim()), ''));
  // A sign may stand outside a currency symbol, or inside it.
  text = inNegativeForm ?? (/[+-]/.test(positive.join()) ? text : takeSign(text));
  text = takeSign(strip(text, positive)!);

  const [, mantissa = '', exponent = ''] = /^([\d.,٫٬' ]+)(e[+-]?\d{1,3})?$/.exec(text) ?? [];
  if (!/\d/.test(mantissa) || signs.length > 1) unreadable();

  // Where the locale has no use for "." or ",", that is the point too, as number pads have only one of them.
  const spare = ['.', ','].filter((mark) => mark !== symbols.decimal && mark !== symbols.group);
  const point = [symbols.decimal, '٫', ...spare].find((mark) => mantissa.split(mark).length === 2);
  const [whole = '', fraction = ''] = point ? mantissa.split(point) : [mantissa];
  const groups = whole.split(/\D/);
  const marks = new Set(whole.match(/\D/g));
  if (marks.size > 1 || marks.has(symbols.decimal) || !/^(\d{3} )*\d*$/.test(fraction)) unreadable();

  // A format such as 0,000 pads the first group with zeros.
  const unpadded =
    minWhole > formatSizes[0] && formatSizes[0] ? groups.with(0, groups[0]!.replace(/^0/, '1')) : groups;
  const isMisgrouped = marks.size > 0 && !isGrouping(unpadded, formatSizes);
  const mayBeGrouped = spare.includes(point!) && isGrouping([...groups, fraction], []);
  if (isMisgrouped || mayBeGrouped)
    refuse(
      'This could mean more than one number. Write decimals as in {0}.',
      formatNumber(1234.5, '', locale),
    );
  return toDecimal(`${signs[0] ?? ''}${groups.join('')}.${fraction.replace(/ /g, '')}${exponent}`, -shift);
}
