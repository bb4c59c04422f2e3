// The boxed types, `Math` and `Random`.
import { calculate, convert, long, LONG_MAX, negate, promoted } from '../runtime/arithmetic.js';
import { raise } from '../runtime/errors.js';
import type { ClassParts } from '../runtime/JavaClass.js';
import { compare, hashOf, textOf } from '../runtime/objects.js';
import {
  char,
  double,
  float,
  kindOf,
  LibraryObject,
  type Methods,
  numberOf,
  type Numeric,
  type NumericKind,
} from '../runtime/values.js';
import { BigDecimal } from './bigNumbers.js';
import { backedBy, inPackage } from './define.js';

const KINDS = ['byte', 'short', 'char', 'int', 'long', 'float', 'double'] as const;

export const NUMBER_METHODS: Methods<unknown> = {
  ...Object.fromEntries(KINDS.map((kind) => [`${kind}Value`, (value: unknown) => convert(value, kind)])),
  isNaN: (value) => Number.isNaN(numberOf(value)),
  isInfinite: (value) => Math.abs(numberOf(value)) === Infinity,
};

const badNumber = (text: unknown): never =>
  raise(
    'NumberFormatException',
    text === null ? 'Cannot parse null string' : `For input string: "${textOf(text)}"`,
  );

const pick = (operator: '<' | '>') => (a: unknown, b: unknown) => {
  const kind = promoted(a, b);
  if (kind === 'long') return convert(calculate(operator, a, b) ? a : b, kind);
  return convert(double(Math[operator === '<' ? 'min' : 'max'](numberOf(a), numberOf(b))), kind);
};

function boxOf(
  kind: NumericKind,
  parse: (text: unknown, radix?: number) => unknown,
  statics: object,
): ClassParts {
  const valueOf = (value: unknown, radix?: number): unknown =>
    kindOf(value) ? convert(value, kind) : parse(value, radix);
  return {
    create: valueOf,
    isInstance: (value) => kindOf(value) === kind,
    statics: {
      [`parse${kind.charAt(0).toUpperCase()}${kind.slice(1)}`]: parse,
      valueOf,
      toString: (value: unknown, radix?: number) =>
        radix ? BigInt(textOf(value)).toString(radix) : textOf(valueOf(value)),
      compare: (a: unknown, b: unknown) => compare(valueOf(a), valueOf(b)),
      hashCode: (value: unknown) => hashOf(valueOf(value)),
      sum: (a: unknown, b: unknown) => calculate('+', valueOf(a), b),
      max: pick('>'),
      min: pick('<'),
      ...statics,
    },
  };
}

function wholeBox(kind: NumericKind, bits: number): ClassParts {
  const most = LONG_MAX >> BigInt(64 - bits);
  function parse(text: unknown, radix = 10): unknown {
    const [, sign, digits] = (typeof text === 'string' && /^([+-]?)([\da-z]{1,200})$/i.exec(text)) || [];
    let value = 0n;
    for (const letter of digits ?? badNumber(text)) {
      const digit = parseInt(letter, radix);
      value = value * BigInt(radix) + BigInt(digit >= 0 ? digit : badNumber(text));
    }
    if (sign === '-') value = -value;
    return BigInt.asIntN(bits, value) === value ? convert(value, kind) : badNumber(text);
  }
  const unsigned = (radix: number) => (value: unknown) =>
    BigInt.asUintN(bits, BigInt(textOf(convert(value, 'long')))).toString(radix);
  return boxOf(kind, parse, {
    MAX_VALUE: convert(most, kind),
    MIN_VALUE: convert(~most, kind),
    SIZE: bits,
    toHexString: unsigned(16),
    toOctalString: unsigned(8),
    toBinaryString: unsigned(2),
    bitCount: (value: unknown) => unsigned(2)(value).replaceAll('0', '').length,
    signum: (value: unknown) => Math.sign(numberOf(value)),
  });
}

function floatingBox(
  kind: NumericKind,
  make: (value: number) => Numeric,
  least: number,
  most: number,
): ClassParts {
  function parse(text: unknown): Numeric {
    if (text === null) raise('NullPointerException');
    const trimmed = textOf(text).trim();
    if (!trimmed) raise('NumberFormatException', 'empty String');
    const isNumber = /^[+-]?(NaN|Infinity|(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?[fFdD]?)$/.test(trimmed);
    return isNumber ? make(parseFloat(trimmed)) : badNumber(text);
  }
  return boxOf(kind, parse, {
    MAX_VALUE: make(most),
    MIN_VALUE: make(least),
    NaN: make(NaN),
    POSITIVE_INFINITY: make(Infinity),
    NEGATIVE_INFINITY: make(-Infinity),
    isNaN: NUMBER_METHODS.isNaN,
    isInfinite: NUMBER_METHODS.isInfinite,
    isFinite: (value: unknown) => Number.isFinite(numberOf(value)),
  });
}

const letterOf = (value: unknown): string => String.fromCodePoint(numberOf(value));
const isOf = (pattern: RegExp) => (value: unknown) => pattern.test(letterOf(value));

const recase = (method: 'toUpperCase' | 'toLowerCase') => (value: unknown) => {
  const changed = letterOf(value)[method]();
  return changed.length === 1 ? convert(changed.charCodeAt(0), kindOf(value) ?? 'char') : value;
};

function digit(value: unknown, radix = 36): number {
  const parsed = parseInt(letterOf(value), radix);
  return Number.isNaN(parsed) ? -1 : parsed;
}

const parseBoolean = (value: unknown): boolean => textOf(value).toLowerCase() === 'true';

const DOUBLE_FUNCTIONS =
  'sqrt cbrt pow exp log log10 sin cos tan asin acos atan atan2 sinh cosh tanh hypot floor ceil random';
const onDoubles =
  (operation: (...args: number[]) => number) =>
  (...args: unknown[]) =>
    double(operation(...args.map(numberOf)));

function floorMod(a: unknown, b: unknown): unknown {
  const rest = calculate('%', a, b);
  return numberOf(rest) * numberOf(b) < 0 ? calculate('+', rest, b) : rest;
}

const MATH = {
  ...Object.fromEntries(
    DOUBLE_FUNCTIONS.split(' ').map((name) => [
      name,
      onDoubles(Reflect.get(Math, name) as (...args: number[]) => number),
    ]),
  ),
  PI: double(Math.PI),
  E: double(Math.E),
  max: pick('>'),
  min: pick('<'),
  abs: (value: unknown) =>
    1 / numberOf(value) < 0 || numberOf(value) < 0 ? negate(value) : convert(value, promoted(value)),
  signum: (value: unknown) => (kindOf(value) === 'double' ? double : float)(Math.sign(numberOf(value))),
  round: (value: unknown) =>
    convert(double(Math.round(numberOf(value))), kindOf(value) === 'double' ? 'long' : 'int'),
  rint: onDoubles((value) => (Math.abs(value % 1) === 0.5 ? 2 * Math.round(value / 2) : Math.round(value))),
  toRadians: onDoubles((degrees) => degrees * (Math.PI / 180)),
  toDegrees: onDoubles((radians) => radians * (180 / Math.PI)),
  floorMod,
  floorDiv: (a: unknown, b: unknown) => calculate('/', calculate('-', a, floorMod(a, b)), b),
};

const MULTIPLIER = 0x5deece66dn;

/** The generator that the documentation of java.util.Random specifies, so a seed gives Java's sequence. */
export class Random extends LibraryObject {
  #seed = 0n;
  #nextGaussian?: number;

  constructor(seed: unknown = double(Math.random() * 2 ** 48)) {
    super();
    this.setSeed(seed);
  }
  #next(bits: number): number {
    this.#seed = BigInt.asUintN(48, this.#seed * MULTIPLIER + 11n);
    return Number(this.#seed >> BigInt(48 - bits)) | 0;
  }
  setSeed(seed: unknown): void {
    this.#seed = BigInt.asUintN(48, BigInt(textOf(convert(seed, 'long'))) ^ MULTIPLIER);
    this.#nextGaussian = undefined;
  }
  nextInt(bound?: number, end?: number): number {
    if (bound === undefined) return this.#next(32);
    if (end !== undefined) return bound + this.nextInt(end - bound);
    if (bound <= 0) raise('IllegalArgumentException', 'bound must be positive');
    if (!(bound & (bound - 1))) return Math.floor((bound * this.#next(31)) / 2 ** 31);
    const bits = this.#next(31);
    const value = bits % bound;
    return bits - value + bound > 2 ** 31 ? this.nextInt(bound) : value;
  }
  nextLong(): bigint {
    return long((BigInt(this.#next(32)) << 32n) + BigInt(this.#next(32)));
  }
  nextBoolean(): boolean {
    return !!this.#next(1);
  }
  nextFloat(): Numeric {
    return float(this.#next(24) / 2 ** 24);
  }
  nextDouble(): Numeric {
    return double((this.#next(26) * 2 ** 27 + this.#next(27)) / 2 ** 53);
  }
  nextGaussian(): Numeric {
    const saved = this.#nextGaussian;
    this.#nextGaussian = undefined;
    if (saved !== undefined) return double(saved);
    const [x, y] = [2 * this.nextDouble().value - 1, 2 * this.nextDouble().value - 1];
    const square = x * x + y * y;
    if (square >= 1 || !square) return this.nextGaussian();
    const factor = Math.sqrt((-2 * Math.log(square)) / square);
    this.#nextGaussian = y * factor;
    return double(x * factor);
  }
}

export const NUMBER_CLASSES = [
  ...inPackage('java.lang', {
    Byte: wholeBox('byte', 8),
    Short: wholeBox('short', 16),
    Integer: wholeBox('int', 32),
    Long: wholeBox('long', 64),
    Float: floatingBox('float', float, 2 ** -149, 3.4028234663852886e38),
    Double: floatingBox('double', double, Number.MIN_VALUE, Number.MAX_VALUE),
    Number: { isInstance: (value) => (kindOf(value) ?? 'char') !== 'char' || value instanceof BigDecimal },
    Math: { statics: MATH },
    Character: boxOf('char', badNumber, {
      MIN_VALUE: char(0),
      MAX_VALUE: char(0xffff),
      isDigit: isOf(/\p{Nd}/u),
      isLetter: isOf(/\p{L}/u),
      isAlphabetic: isOf(/\p{Alphabetic}/u),
      isLetterOrDigit: isOf(/[\p{L}\p{Nd}]/u),
      isUpperCase: isOf(/\p{Uppercase}/u),
      isLowerCase: isOf(/\p{Lowercase}/u),
      isWhitespace: isOf(/[^\S\u00a0\u2007\u202f\ufeff]/),
      isSpaceChar: isOf(/\p{Z}/u),
      toUpperCase: recase('toUpperCase'),
      toLowerCase: recase('toLowerCase'),
      digit,
      getNumericValue: digit,
      forDigit: (value: number, radix: number) =>
        char(value >= 0 && value < radix ? value.toString(radix).charCodeAt(0) : 0),
    }),
    Boolean: {
      create: parseBoolean,
      isInstance: (value) => typeof value === 'boolean',
      statics: { TRUE: true, FALSE: false, parseBoolean, valueOf: parseBoolean, toString: textOf, compare },
    },
  }),
  ...inPackage('java.util', { Random: backedBy(Random, {}, (seed?: unknown) => new Random(seed)) }),
  ...inPackage('java.util.concurrent', { ThreadLocalRandom: { statics: { current: () => new Random() } } }),
];
