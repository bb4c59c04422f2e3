import { parseNumber } from '../../../format/parseNumber.js';
import { RefusedText, simplify } from '../../../format/typedText.js';

/**
 * Digits with their marks. A mark may lead, as in `$.50`, unless it ends a word, as in `Rs.50`. A space is part of
 * the numeral only before a group of three.
 */
const NUMERAL = /(?:(?<![\p{L}\p{M}.])[.,٫])?\d+(?:[.,'٫٬]\d+| \d{3}(?!\d))*(?:e[+-]?\d{1,3})?/u;
/** Before the numeral: a minus sign with at most a currency after it, or an accountant's bracket that is still open. */
const NEGATIVE_PREFIX = /(?:^|\P{L})-\S* ?$|-$|\([^)]*$/u;

/**
 * The first number in a text such as `Rs. 1,200.50`, and the text that follows it. Undefined if there is none, or if
 * its marks are not those of the locale.
 */
export function numberInText(given: string, locale?: string): [value: number, rest: string] | undefined {
  try {
    const text = simplify(given);
    const match = NUMERAL.exec(text);
    if (!match) return undefined;
    const rest = text.slice(match.index + match[0].length);
    const magnitude = Number(parseNumber(match[0], '', locale));
    const isNegative = NEGATIVE_PREFIX.test(text.slice(0, match.index)) || /^-( \D*)?$/.test(rest);
    return [isNegative ? -magnitude : magnitude, rest];
  } catch (error) {
    if (error instanceof RefusedText) return undefined;
    throw error;
  }
}
