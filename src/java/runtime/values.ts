// How Java's values are held. An `int` is a number and a `long` a bigint; the other numeric types are a `Numeric`.
// The page knows only JavaScript's numbers, so `toHost` and `fromHost` convert whatever crosses over.
import { raise, refuse, Throwable } from './errors.js';

export type NumericKind = 'byte' | 'short' | 'char' | 'int' | 'long' | 'float' | 'double';
export type JavaFunction = (...args: unknown[]) => unknown;

/** Methods by name. The first argument of each is the value that it is called on. */
export type Methods<Target = never> = Record<string, (target: Target, ...args: never[]) => unknown>;

/** An object of a library class. Scripts can call every public method of the subclass. */
export abstract class LibraryObject {}

/** A value that the page gets as a plain number or text. */
export const PLAIN = Symbol();

export class Numeric {
  constructor(
    readonly kind: Exclude<NumericKind, 'int' | 'long'>,
    readonly value: number,
  ) {}

  [PLAIN](): unknown {
    if (this.kind === 'char') return String.fromCharCode(this.value);
    return this.kind === 'float' ? shortestFloat(this.value) : this.value;
  }

  toString(): string {
    const plain = this[PLAIN]();
    return this.kind === 'double' || this.kind === 'float' ? doubleText(Number(plain)) : String(plain);
  }
}

/** The number with the fewest digits that is still this float: 0.1 for 0.10000000149. */
function shortestFloat(value: number): number {
  for (let digits = 2; value && digits < 10; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) return candidate;
  }
  return value;
}

function doubleText(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  if (Object.is(value, -0)) return '-0.0';
  const size = Math.abs(value);
  const isPlain = !size || (size >= 1e-3 && size < 1e7);
  const [digits = '', exponent] = (isPlain ? String(value) : value.toExponential()).split('e');
  const mantissa = digits.includes('.') ? digits : `${digits}.0`;
  return exponent ? `${mantissa}E${Number(exponent)}` : mantissa;
}

export const double = (value: number): Numeric => new Numeric('double', value);
export const float = (value: number): Numeric => new Numeric('float', Math.fround(value));
export const char = (code: number): Numeric => new Numeric('char', code & 0xffff);

export function kindOf(value: unknown): NumericKind | undefined {
  if (typeof value === 'number') return 'int';
  if (typeof value === 'bigint') return 'long';
  return value instanceof Numeric ? value.kind : undefined;
}

export function numberOf(value: unknown): number {
  if (typeof value === 'number') return value;
  if (typeof value === 'bigint') return Number(value);
  return value instanceof Numeric ? value.value : mismatch(value, 'a number');
}

export const booleanOf = (value: unknown): boolean =>
  typeof value === 'boolean' ? value : mismatch(value, 'a boolean');

export function mismatch(value: unknown, expected: string): never {
  if (value === null) raise('NullPointerException', `expected ${expected}, not null`);
  refuse(`expected ${expected}, not ${classNameOf(value)}`);
}

export function toHost(value: unknown): unknown {
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : value;
  if (value instanceof Numeric) return value[PLAIN]();
  if (value instanceof LibraryObject && PLAIN in value) return (value[PLAIN] as () => unknown)();
  return value;
}

/** The method by which a script's object gives itself, where data binding has put a proxy around it. */
export const ORIGINAL = Symbol();

/** A whole number is an `int`, or a `long` if it is too large for that. */
export function fromHost(value: unknown): unknown {
  if (value instanceof Object && ORIGINAL in value) return (value[ORIGINAL] as () => unknown)();
  if (typeof value !== 'number') return value ?? null;
  if ((value | 0) === value) return value | 0;
  return Number.isSafeInteger(value) ? BigInt(value) : double(value);
}

/** Whether the value comes back from the page as it went. */
export const survivesHost = (value: unknown): boolean => Object.is(fromHost(toHost(value)), value);

/** What the library needs of an object whose class a script has declared. */
export interface ScriptObject {
  readonly className: string;
  /** The simple names of its class, and then of that class's ancestors and interfaces. */
  readonly typeNames: readonly string[];
  /** The method that takes these arguments. With no name, the one method of a listener or the like. */
  method(name: string | undefined, args: unknown[]): JavaFunction | undefined;
}

export const scriptObjects = new WeakMap<object, ScriptObject>();
export const scriptObjectOf = (value: unknown): ScriptObject | undefined =>
  scriptObjects.get(value as object);

/** For each function that the page can call, the one behind it that takes and gives Java's values. */
const javaFunctions = new WeakMap<object, JavaFunction>();

/** `around` starts a run, for a function that has code of a script in it. */
export function exportFunction(
  inner: JavaFunction,
  around = (action: () => unknown): unknown => action(),
): JavaFunction {
  const outer: JavaFunction = (...args) => around(() => toHost(inner(...args.map(fromHost))));
  javaFunctions.set(outer, inner);
  return outer;
}

/** Calls a lambda, or the one method of an object such as a `Comparator`. */
export function apply(callee: unknown, ...args: unknown[]): unknown {
  const inner = scriptObjectOf(callee)?.method(undefined, args) ?? javaFunctions.get(callee as object);
  if (inner) return inner(...args);
  if (typeof callee !== 'function') mismatch(callee, 'a lambda');
  return fromHost((callee as JavaFunction)(...args.map(toHost)));
}

export const BOXES: Readonly<Record<string, string>> = {
  boolean: 'Boolean',
  byte: 'Byte',
  short: 'Short',
  char: 'Character',
  int: 'Integer',
  long: 'Long',
  float: 'Float',
  double: 'Double',
};

/** The class that each library object was made as, or that all objects of a prototype have. */
export const classNames = new WeakMap<object, string>();

export function classNameOf(value: unknown): string {
  if (value == null) return value === null ? 'null' : 'void';
  if (typeof value === 'string') return 'java.lang.String';
  const kind = typeof value === 'boolean' ? 'boolean' : kindOf(value);
  if (kind) return `java.lang.${BOXES[kind]}`;
  const known =
    scriptObjectOf(value)?.className ??
    classNames.get(value) ??
    classNames.get(Object.getPrototypeOf(value) as object);
  if (known) return known;
  if (value instanceof Throwable) return value.name;
  if (Array.isArray(value)) return 'java.util.ArrayList';
  if (value instanceof Map) return 'java.util.HashMap';
  if (value instanceof Set) return 'java.util.HashSet';
  return value instanceof Date ? 'java.util.Date' : 'java.lang.Object';
}

/** A member of a table, and never one of `Object.prototype`. */
export const own = <T>(table: Readonly<Record<string, T>>, name: string): T | undefined =>
  Object.hasOwn(table, name) ? table[name] : undefined;
