import { roundDecimal, ROUNDING_MODES, type RoundingMode, toDecimal } from '../../format/decimals.js';
import { long } from '../runtime/arithmetic.js';
import { raise, unsupported } from '../runtime/errors.js';
import { hashOf, order, textOf } from '../runtime/objects.js';
import { allocate, spend } from '../runtime/run.js';
import { double, float, LibraryObject, Numeric, PLAIN } from '../runtime/values.js';
import { backedBy, EnumConstant, enumOf, inPackage } from './define.js';

const MODES = [...ROUNDING_MODES, 'UNNECESSARY'] as const;
const ROUNDING = enumOf(MODES);

/** A `RoundingMode`, or its number. */
export const roundingOf = (mode: unknown): RoundingMode | 'UNNECESSARY' =>
  MODES[mode instanceof EnumConstant ? mode.ordinal() : Number(mode)] ?? unsupported('this rounding mode');

/** A number of significant digits, of which 0 means all, and a rounding mode. */
class MathContext extends LibraryObject {
  readonly #precision: number;
  readonly #mode: unknown;

  constructor(precision: number, mode: unknown = ROUNDING.HALF_UP) {
    super();
    if (typeof precision !== 'number') unsupported('a MathContext from a text');
    if (precision < 0) raise('IllegalArgumentException', 'Digits < 0');
    this.#precision = precision;
    this.#mode = mode;
  }
  getPrecision(): number {
    return this.#precision;
  }
  getRoundingMode(): unknown {
    return this.#mode;
  }
  override toString(): string {
    return `precision=${this.#precision} roundingMode=${textOf(this.#mode)}`;
  }
}

/** Long numbers take long to multiply and to write, so they cost more steps than their size alone. */
function chargeDigits(count: number): void {
  allocate(count);
  spend(Math.floor(count ** 1.5 / 100));
}

const digitCount = (value: bigint): number => Math.ceil(value.toString(16).length * 1.21);
const magnitude = (value: bigint): bigint => (value < 0 ? -value : value);

function power(base: bigint, exponent: number): bigint {
  if (exponent < 0) raise('ArithmeticException', 'Negative exponent');
  chargeDigits(digitCount(base) * exponent);
  return base ** BigInt(exponent);
}

const greatestDivisor = (a: bigint, b: bigint): bigint => {
  while (b) [a, b] = [b, a % b];
  return magnitude(a);
};

/** The number `digits` × 10 to the power of -`scale`. The page gets it as decimal text, which is exact. */
export class BigDecimal extends LibraryObject {
  readonly #digits: bigint;
  readonly #scale: number;

  constructor(digits: bigint, scale = 0) {
    super();
    chargeDigits(digitCount(digits) + Math.abs(scale));
    this.#digits = digits;
    this.#scale = scale;
  }
  /** An object of the same class. */
  #like(digits: bigint, scale = this.#scale): BigDecimal {
    return Reflect.construct(this.constructor, [digits, scale]) as BigDecimal;
  }
  #aligned(other: BigDecimal): [bigint, bigint, number] {
    const scale = Math.max(this.#scale, other.#scale);
    return [
      this.#digits * power(10n, scale - this.#scale),
      other.#digits * power(10n, scale - other.#scale),
      scale,
    ];
  }
  round(context?: MathContext): BigDecimal {
    const excess = context?.getPrecision() ? this.precision() - context.getPrecision() : 0;
    // Rounding 999 up gives one digit more, which the second round drops.
    return excess > 0 ? this.setScale(this.#scale - excess, context?.getRoundingMode()).round(context) : this;
  }
  #divideToPrecision(other: BigDecimal, context: MathContext): BigDecimal {
    if (!context.getPrecision()) return this.divide(other);
    const places = context.getPrecision() + other.precision() + 1;
    const scaled = this.#digits * power(10n, places);
    const preferredScale = this.#scale - other.#scale;
    const leftOver = scaled % other.#digits ? BigInt(this.signum() * other.signum()) : 0n;
    const quotient = new BigDecimal((scaled / other.#digits) * 10n + leftOver, preferredScale + places + 1);
    return quotient.#stripped(preferredScale).round(context);
  }
  add(other: BigDecimal, context?: MathContext): BigDecimal {
    const [a, b, scale] = this.#aligned(other);
    return this.#like(a + b, scale).round(context);
  }
  subtract(other: BigDecimal, context?: MathContext): BigDecimal {
    return this.add(other.negate(), context);
  }
  multiply(other: BigDecimal, context?: MathContext): BigDecimal {
    return this.#like(this.#digits * other.#digits, this.#scale + other.#scale).round(context);
  }
  /** Takes a `MathContext`, a rounding mode, or a scale and a rounding mode; or nothing for the exact quotient. */
  divide(other: BigDecimal, ...rounding: unknown[]): BigDecimal {
    const [a, b] = this.#aligned(other);
    if (!b) raise('ArithmeticException', 'Division by zero');
    if (rounding[0] instanceof MathContext) return this.#divideToPrecision(other, rounding[0]);
    if (!rounding.length) {
      const places = digitCount(b) * 4;
      const scaled = a * power(10n, places);
      if (scaled % b)
        raise(
          'ArithmeticException',
          'Non-terminating decimal expansion; no exact representable decimal result.',
        );
      return new BigDecimal(scaled / b, places).#stripped(this.#scale - other.#scale);
    }
    const scale = rounding.length > 1 ? Number(rounding[0]) : this.#scale;
    const places = Math.max(scale, 0) + 1;
    const scaled = a * power(10n, places);
    // One more digit records that something was left over, which decides a tie.
    const leftOver = scaled % b ? BigInt(this.signum() * other.signum()) : 0n;
    return new BigDecimal((scaled / b) * 10n + leftOver, places + 1).setScale(scale, rounding.at(-1));
  }
  remainder(other: BigDecimal): BigDecimal {
    const [a, b, scale] = this.#aligned(other);
    return b ? this.#like(a % b, scale) : raise('ArithmeticException', 'Division by zero');
  }
  setScale(scale: number, mode: unknown = MODES.length - 1): BigDecimal {
    if (scale >= this.#scale) return new BigDecimal(this.#digits * power(10n, scale - this.#scale), scale);
    const rounding = roundingOf(mode);
    const shifted = toDecimal(this.#digits, scale - this.#scale);
    if (rounding !== 'UNNECESSARY') return new BigDecimal(BigInt(roundDecimal(shifted, 0, rounding)), scale);
    if (/\.\d*[1-9]/.test(shifted)) raise('ArithmeticException', 'Rounding necessary');
    return this.setScale(scale, 1);
  }
  #stripped(leastScale: number): BigDecimal {
    if (!this.#digits) return new BigDecimal(0n, Math.max(leastScale, 0));
    const text = String(this.#digits);
    let zeros = 0;
    while (text[text.length - 1 - zeros] === '0' && this.#scale - zeros > leastScale) zeros++;
    return new BigDecimal(this.#digits / power(10n, zeros), this.#scale - zeros);
  }
  stripTrailingZeros(): BigDecimal {
    return this.#stripped(-Infinity);
  }
  movePointLeft(places: number): BigDecimal {
    return new BigDecimal(this.#digits, this.#scale + places).setScale(Math.max(this.#scale + places, 0));
  }
  movePointRight(places: number): BigDecimal {
    return this.movePointLeft(-places);
  }
  pow(exponent: number, context?: MathContext): BigDecimal {
    return this.#like(power(this.#digits, exponent), this.#scale * exponent).round(context);
  }
  negate(context?: MathContext): BigDecimal {
    return this.#like(-this.#digits).round(context);
  }
  abs(context?: MathContext): BigDecimal {
    return this.#like(magnitude(this.#digits)).round(context);
  }
  max(other: BigDecimal): BigDecimal {
    return this.compareTo(other) >= 0 ? this : other;
  }
  min(other: BigDecimal): BigDecimal {
    return this.compareTo(other) <= 0 ? this : other;
  }
  signum(): number {
    return order(this.#digits, 0n);
  }
  scale(): number {
    return this.#scale;
  }
  precision(): number {
    return String(magnitude(this.#digits)).length;
  }
  compareTo(other: BigDecimal): number {
    const [a, b] = this.#aligned(other);
    return order(a, b);
  }
  equals(other: unknown): boolean {
    return other instanceof BigDecimal && other.#digits === this.#digits && other.#scale === this.#scale;
  }
  hashCode(): number {
    return (Math.imul(hashOf(long(this.#digits)), 31) + this.#scale) | 0;
  }
  toBigInteger(): BigDecimal {
    return new BigInteger(this.setScale(0, 1).#digits);
  }
  longValue(): bigint {
    return long(this.setScale(0, 1).#digits);
  }
  intValue(): number {
    return Number(BigInt.asIntN(32, this.longValue()));
  }
  doubleValue(): Numeric {
    return double(Number(this.toPlainString()));
  }
  floatValue(): Numeric {
    return float(Number(this.toPlainString()));
  }
  toPlainString(): string {
    return toDecimal(this.#digits, -this.#scale);
  }
  override toString(): string {
    const exponent = this.precision() - 1 - this.#scale;
    if (this.#scale >= 0 && exponent >= -6) return this.toPlainString();
    return `${toDecimal(this.#digits, 1 - this.precision())}E${exponent < 0 ? '' : '+'}${exponent}`;
  }
  [PLAIN](): string {
    return this.toPlainString();
  }
}

const wholeOf = (value: BigDecimal): bigint => BigInt(value.toPlainString());

class BigInteger extends BigDecimal {
  override divide(other: BigDecimal): BigDecimal {
    return super.divide(other, 0, 1).toBigInteger();
  }
  mod(other: BigDecimal): BigDecimal {
    return this.remainder(other).add(other).remainder(other);
  }
  gcd(other: BigDecimal): BigDecimal {
    return new BigInteger(greatestDivisor(wholeOf(this), wholeOf(other)));
  }
  override toString(radix = 10): string {
    return wholeOf(this).toString(radix);
  }
}

export function parseBigDecimal(text: string): BigDecimal {
  const [, whole, fraction = '', exponent = 0] =
    /^([+-]?(?=\.?\d)\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i.exec(text) ?? [];
  if (whole === undefined) raise('NumberFormatException', `For input string: "${text}"`);
  chargeDigits(text.length);
  return new BigDecimal(BigInt(whole + fraction), fraction.length - Number(exponent));
}

/** Every digit of a double, as `new BigDecimal(0.1)` has them. */
export function exactDecimal(value: number): BigDecimal {
  if (!Number.isFinite(value)) raise('NumberFormatException', 'Infinite or NaN');
  let scale = 0;
  let whole = value;
  for (; !Number.isInteger(whole); whole *= 2) scale++;
  return new BigDecimal(BigInt(whole) * 5n ** BigInt(scale), scale);
}

const constants = (make: (value: bigint) => BigDecimal) => ({
  ZERO: make(0n),
  ONE: make(1n),
  TWO: make(2n),
  TEN: make(10n),
});

export const MATH_CLASSES = inPackage('java.math', {
  RoundingMode: { statics: ROUNDING },
  MathContext: backedBy(
    MathContext,
    {
      UNLIMITED: new MathContext(0),
      DECIMAL32: new MathContext(7, ROUNDING.HALF_EVEN),
      DECIMAL64: new MathContext(16, ROUNDING.HALF_EVEN),
      DECIMAL128: new MathContext(34, ROUNDING.HALF_EVEN),
    },
    (precision: number, mode?: unknown) => new MathContext(precision, mode),
  ),
  BigDecimal: backedBy(
    BigDecimal,
    {
      ...constants((value) => new BigDecimal(value)),
      ...Object.fromEntries(MODES.map((mode, index) => [`ROUND_${mode}`, index])),
      valueOf: (value: unknown, scale?: number) =>
        scale ? new BigDecimal(BigInt(textOf(value)), scale) : parseBigDecimal(textOf(value)),
    },
    (value: unknown, context?: unknown) => {
      const exact = value instanceof Numeric ? exactDecimal(value.value) : parseBigDecimal(textOf(value));
      if (typeof context === 'number') return new BigDecimal(wholeOf(exact), context);
      return context instanceof MathContext ? exact.round(context) : exact;
    },
  ),
  BigInteger: backedBy(
    BigInteger,
    {
      ...constants((value) => new BigInteger(value)),
      valueOf: (value: unknown) => new BigInteger(BigInt(textOf(value))),
    },
    (text: string, radix = 10) => {
      if (radix !== 10) unsupported('a BigInteger in another base');
      if (!/^[+-]?\d+$/.test(text)) raise('NumberFormatException', `For input string: "${text}"`);
      return parseBigDecimal(text).toBigInteger();
    },
  ),
});
