// Exact arithmetic on decimals written as text, such as "-1234.50".
import { describe, ZkError } from '../core/errors.js';

/** In the order of their numbers in Java's BigDecimal. */
export const ROUNDING_MODES = [
  'UP',
  'DOWN',
  'CEILING',
  'FLOOR',
  'HALF_UP',
  'HALF_DOWN',
  'HALF_EVEN',
] as const;
export type RoundingMode = (typeof ROUNDING_MODES)[number];

/** The sign, whole digits, fraction digits and exponent. There must be a digit before or just after the point. */
const NUMERAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i;

/** Writes a number, a bigint or numeric text with every digit and no exponent. `shift` moves the point to the right. */
export function toDecimal(value: unknown, shift = 0): string {
  const text = /^(string|number|bigint)$/.test(typeof value) ? String(value).trim() : '';
  const match = NUMERAL.exec(text);
  if (!match) throw new ZkError(`expected a number, not ${describe(value)}`);
  const [, sign, whole = '', fraction = '', exponent = 0] = match;
  const point = whole.length + Number(exponent) + shift;
  const digits = '0'.repeat(Math.max(-point, 0)) + (whole + fraction).padEnd(point, '0');
  const cut = Math.max(point, 0);
  const newWhole = digits.slice(0, cut).replace(/^0+/, '') || '0';
  const newFraction = digits.slice(cut);
  const plain = newFraction ? `${newWhole}.${newFraction}` : newWhole;
  return sign === '-' && /[1-9]/.test(plain) ? `-${plain}` : plain;
}

/** A decimal with exactly `scale` digits after the point. */
export function roundDecimal(decimal: string, scale: number, mode: RoundingMode = 'HALF_EVEN'): string {
  const isNegative = decimal.startsWith('-');
  const [whole, fraction = ''] = decimal.replace('-', '').split('.');
  const kept = BigInt(whole + fraction.slice(0, scale).padEnd(scale, '0'));
  const dropped = fraction.slice(scale);
  const isHalf = /^50*$/.test(dropped);
  const roundsHalfAway = mode === 'HALF_UP' || (mode === 'HALF_EVEN' && kept % 2n > 0);
  const roundsAllAway = mode === 'UP' || mode === (isNegative ? 'FLOOR' : 'CEILING');
  const roundsAwayFromZero = mode.startsWith('HALF')
    ? dropped >= '5' && (!isHalf || roundsHalfAway)
    : /[1-9]/.test(dropped) && roundsAllAway;
  return toDecimal(`${isNegative ? '-' : ''}${roundsAwayFromZero ? kept + 1n : kept}`, -scale);
}

/** How many digits follow the point. */
function scaleOf(decimal: string): number {
  return decimal.split('.')[1]?.length ?? 0;
}

/** The exact sum. */
export function addDecimals(a: string, b: string): string {
  const scale = Math.max(scaleOf(a), scaleOf(b));
  return toDecimal(BigInt(toDecimal(a, scale)) + BigInt(toDecimal(b, scale)), -scale);
}

/** -1, 0 or 1, as `a` is less than, equal to or more than `b`. */
export function compareDecimals(a: string, b: string): number {
  const scale = Math.max(scaleOf(a), scaleOf(b));
  return Math.sign(Number(BigInt(toDecimal(a, scale)) - BigInt(toDecimal(b, scale))));
}
