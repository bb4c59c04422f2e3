// Java's conversions and operators on numbers.
import { raise, refuse } from './errors.js';
import { char, double, float, kindOf, mismatch, numberOf, Numeric, type NumericKind } from './values.js';

export const LONG_MAX = 2n ** 63n - 1n;
export const long = (value: bigint): bigint => BigInt.asIntN(64, value);

function toLong(value: unknown): bigint {
  if (typeof value === 'bigint') return value;
  const number = numberOf(value);
  if (number >= 2 ** 63) return LONG_MAX;
  return BigInt(Math.trunc(Math.max(number, -(2 ** 63))) || 0);
}

function toInt(value: unknown): number {
  if (typeof value === 'bigint') return Number(BigInt.asIntN(32, value));
  return Math.max(-(2 ** 31), Math.min(2 ** 31 - 1, numberOf(value))) | 0;
}

const CASTS: Record<NumericKind, (value: unknown) => unknown> = {
  byte: (value) => new Numeric('byte', (toInt(value) << 24) >> 24),
  short: (value) => new Numeric('short', (toInt(value) << 16) >> 16),
  char: (value) => char(toInt(value)),
  int: toInt,
  long: toLong,
  float: (value) => float(numberOf(value)),
  double: (value) => double(numberOf(value)),
};

export const isNumericKind = (name: string): name is NumericKind => Object.hasOwn(CASTS, name);

export const convert = (value: unknown, kind: NumericKind): unknown =>
  kindOf(value) === kind ? value : CASTS[kind](value);

/** A type widens to those of a higher rank. */
export const RANKS: Record<NumericKind, number> = {
  byte: 0,
  short: 1,
  char: 1,
  int: 2,
  long: 3,
  float: 4,
  double: 5,
};

/** The type in which an operator works on these operands. */
export function promoted(...operands: unknown[]): NumericKind {
  let widest: NumericKind = 'int';
  for (const operand of operands) {
    const kind = kindOf(operand) ?? mismatch(operand, 'a number');
    if (RANKS[kind] > RANKS[widest]) widest = kind;
  }
  return widest;
}

/** Each gives the same for bigints, so the one table serves both. */
const OPERATORS: Record<string, (a: number, b: number) => number | boolean> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
};

const SHIFTS = new Set(['<<', '>>', '>>>']);

function shift(operator: string, value: unknown, by: unknown): unknown {
  if (RANKS[promoted(value, by)] > RANKS.long) refuse(`${operator} needs whole numbers`);
  const count = toInt(by);
  if (typeof value === 'bigint') {
    const bits = BigInt(count & 63);
    if (operator === '<<') return long(value << bits);
    return long((operator === '>>' ? value : BigInt.asUintN(64, value)) >> bits);
  }
  const int = toInt(value);
  if (operator === '<<') return int << count;
  return operator === '>>' ? int >> count : (int >>> count) | 0;
}

/** Any binary operator but `!=`, `&&` and `||`, on two numbers. */
export function calculate(operator: string, left: unknown, right: unknown): unknown {
  if (SHIFTS.has(operator)) return shift(operator, left, right);
  const operation = OPERATORS[operator] ?? refuse(`${operator} is no operator`);
  const kind = promoted(left, right);
  if (kind === 'double' || kind === 'float') {
    if ('&|^'.includes(operator)) refuse(`${operator} needs whole numbers`);
    const result = operation(numberOf(convert(left, kind)), numberOf(convert(right, kind)));
    return typeof result === 'boolean' ? result : CASTS[kind](result);
  }
  if ((operator === '/' || operator === '%') && !numberOf(right)) raise('ArithmeticException', '/ by zero');
  if (kind === 'long') {
    const onLongs = operation as unknown as (a: bigint, b: bigint) => bigint | boolean;
    const result = onLongs(toLong(left), toLong(right));
    return typeof result === 'boolean' ? result : long(result);
  }
  const result = (operator === '*' ? Math.imul : operation)(numberOf(left), numberOf(right));
  return typeof result === 'boolean' ? result : result | 0;
}

/** Multiplying, unlike subtracting from zero, gives -0.0 for 0.0. */
export const negate = (value: unknown): unknown => calculate('*', value, -1);
