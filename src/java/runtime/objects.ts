// What every Java value can do: `toString`, `equals`, `hashCode`, `compareTo`, and being looped over.
import { formatDate } from '../../format/dateFormat.js';
import { raise, Throwable } from './errors.js';
import { isJavaArray, itemAt, itemsOf } from './lists.js';
import { allocate, currentHost, nested, spend } from './run.js';
import {
  apply,
  booleanOf,
  classNameOf,
  fromHost,
  type JavaFunction,
  kindOf,
  LibraryObject,
  mismatch,
  numberOf,
  Numeric,
  scriptObjectOf,
} from './values.js';

/** The method by which a set, a map or another library object gives its items as Java's values. */
export const ITEMS = Symbol();

/** A method that a script's class or a library class declares. */
export function declaredMethod(target: unknown, name: string, args: unknown[]): JavaFunction | undefined {
  return scriptObjectOf(target)?.method(name, args) ?? libraryMethod(target, name);
}

export function libraryMethod(target: unknown, name: string): JavaFunction | undefined {
  if (!(target instanceof LibraryObject) || name === 'constructor') return;
  const method: unknown = Reflect.get(Object.getPrototypeOf(target) as object, name, target);
  const isDeclared = typeof method === 'function' && method !== Reflect.get(Object.prototype, name);
  return isDeclared ? (method.bind(target) as JavaFunction) : undefined;
}

/** The key and the value of each entry, as Java's values. */
export function pairsOf(map: unknown): unknown[][] {
  if (map instanceof Map && ITEMS in map) return (map[ITEMS] as () => unknown[][])();
  if (!map || typeof map !== 'object') mismatch(map, 'a map');
  if (map instanceof Map) return [...map].map((pair) => pair.map(fromHost));
  // The page guards the fields of its objects, such as a widget's element.
  return Object.keys(map).map((key) => [key, fromHost(currentHost().read(map, key))]);
}

/** The items of anything that `for` can loop over. A list is read as the loop goes, as in Java. */
export function* iterate(source: unknown): Generator<unknown> {
  const iterator = scriptObjectOf(source)?.method('iterator', [])?.() ?? source;
  const hasNext = declaredMethod(iterator, 'hasNext', []);
  const next = declaredMethod(iterator, 'next', []);
  if (hasNext && next) {
    for (; booleanOf(hasNext()); spend()) yield next();
  } else if (Array.isArray(source)) {
    const { length } = source;
    for (let index = 0; index !== source.length; index++) {
      if (source.length !== length) raise('ConcurrentModificationException');
      yield itemAt(source, index);
    }
  } else if (typeof source === 'string') {
    for (const unit of source.split('')) yield new Numeric('char', unit.charCodeAt(0));
  } else if (!source || typeof source !== 'object' || source instanceof Map || source instanceof Numeric) {
    mismatch(source, 'an array or a collection');
  } else if (ITEMS in source) {
    yield* (source[ITEMS] as () => unknown[])();
  } else {
    const items = Symbol.iterator in source ? source : currentHost().call(source, 'toArray', []);
    yield* Array.from(items as Iterable<unknown>, fromHost);
  }
}

export function elementsOf(source: unknown): unknown[] {
  if (Array.isArray(source)) return itemsOf(source);
  const items = [...iterate(source)];
  allocate(items.length);
  return items;
}

export function joinTexts(items: unknown[], separator = ', '): string {
  let size = 0;
  const texts = items.map((item) => {
    const text = textOf(item);
    size += text.length + separator.length;
    return text;
  });
  allocate(size);
  return texts.join(separator);
}

export function textOf(value: unknown): string {
  if (typeof value === 'string') return value;
  const method = scriptObjectOf(value)?.method('toString', []);
  return method ? textOf(method()) : inheritedText(value);
}

/** What `toString` gives where no script overrides it. */
export function inheritedText(value: unknown): string {
  if (value === undefined) return 'void';
  if (value === null) return 'null';
  if (typeof value === 'boolean' || typeof value === 'number' || typeof value === 'bigint')
    return String(value);
  if (value instanceof Numeric) return value.toString();
  if (typeof value === 'string') return value;
  if (value instanceof Throwable) return value.message;
  if (value instanceof Date) return dateText(value);
  if (value instanceof Map)
    return nested(() => `{${joinTexts(pairsOf(value).map((pair) => joinTexts(pair, '=')))}}`);
  if (value instanceof Set || (Array.isArray(value) && !isJavaArray(value)))
    return nested(() => `[${joinTexts(elementsOf(value))}]`);
  const toString: unknown = Reflect.get(Object.getPrototypeOf(value) ?? {}, 'toString');
  const hasText =
    toString !== Object.prototype.toString && typeof value === 'object' && !Array.isArray(value);
  if (hasText && typeof toString === 'function') return String(toString.call(value));
  return `${classNameOf(value)}@${identityHash(value).toString(16)}`;
}

function dateText(date: Date): string {
  const className = classNameOf(date);
  if (className === 'java.sql.Date') return formatDate(date, 'yyyy-MM-dd', 'en');
  if (className === 'java.sql.Timestamp')
    return formatDate(date, 'yyyy-MM-dd HH:mm:ss.SSS', 'en').replace(/0{1,2}$/, '');
  const zone = date.toLocaleTimeString('en-US', { timeZoneName: 'short' }).split(/\s/).at(-1);
  return `${formatDate(date, 'EEE MMM dd HH:mm:ss', 'en')} ${zone} ${date.getFullYear()}`;
}

const isList = (value: unknown): value is unknown[] => Array.isArray(value) && !isJavaArray(value);

export const sameItems = (a: unknown[], b: unknown[]): boolean =>
  a.length === b.length && nested(() => a.every((item, index) => areEqual(item, b[index])));

export function areEqual(a: unknown, b: unknown): boolean {
  spend();
  if (a === null || typeof a !== 'object') return a === b;
  const method = declaredMethod(a, 'equals', [b]);
  return method ? booleanOf(method(b)) : inheritedEquals(a, b);
}

export function inheritedEquals(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (a instanceof Numeric) return b instanceof Numeric && a.kind === b.kind && Object.is(a.value, b.value);
  if (a instanceof Date) return b instanceof Date && a.getTime() === b.getTime();
  if (isList(a)) return isList(b) && sameItems(itemsOf(a), itemsOf(b));
  if (a instanceof Set) return b instanceof Set && sameMembers(elementsOf(a), elementsOf(b), areEqual);
  return a instanceof Map && b instanceof Map && sameMembers(pairsOf(a), pairsOf(b), sameItems);
}

const sameMembers = <T>(a: T[], b: T[], isSame: (a: T, b: T) => boolean): boolean =>
  a.length === b.length && nested(() => a.every((item) => b.some((other) => isSame(item, other))));

const identityHashes = new WeakMap<object, number>();
let hashCount = 0;

export function identityHash(value: object): number {
  const hash = identityHashes.get(value) ?? ++hashCount;
  identityHashes.set(value, hash);
  return hash;
}

export const hashOfAll = (items: unknown[], start = 1): number =>
  nested(() => items.reduce<number>((hash, item) => (Math.imul(hash, 31) + hashOf(item)) | 0, start));

export function hashOf(value: unknown): number {
  const method = declaredMethod(value, 'hashCode', []);
  return method ? numberOf(method()) : inheritedHash(value);
}

export function inheritedHash(value: unknown): number {
  if (value == null) return 0;
  if (typeof value === 'boolean') return value ? 1231 : 1237;
  if (typeof value === 'string') {
    allocate(value.length);
    let hash = 0;
    for (let at = 0; at < value.length; at++) hash = (Math.imul(hash, 31) + value.charCodeAt(at)) | 0;
    return hash;
  }
  if (typeof value === 'bigint') return Number(BigInt.asIntN(32, value ^ (value >> 32n)));
  const kind = kindOf(value);
  if (kind === 'double') return hashOf(new BigInt64Array(Float64Array.of(numberOf(value)).buffer)[0]);
  if (kind === 'float') return hashOf(new Int32Array(Float32Array.of(numberOf(value)).buffer)[0]);
  if (kind) return numberOf(value);
  if (value instanceof Date) return hashOf(BigInt(value.getTime()));
  if (isList(value)) return hashOfAll(itemsOf(value));
  const sum = (hashes: () => number[]): number => nested(hashes).reduce((a, b) => (a + b) | 0, 0);
  if (value instanceof Set) return sum(() => elementsOf(value).map(hashOf));
  if (value instanceof Map) return sum(() => pairsOf(value).map(([key, item]) => hashOf(key) ^ hashOf(item)));
  return identityHash(value);
}

export const order = <T>(a: T, b: T): number => Number(a > b) - Number(a < b);

function compareTexts(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  spend(at >> 3);
  return at < a.length && at < b.length ? a.charCodeAt(at) - b.charCodeAt(at) : a.length - b.length;
}

/** Java's order of doubles has -0.0 before 0.0, and NaN last. */
const compareDoubles = (a: number, b: number): number =>
  order(a, b) || order(Number.isNaN(a), Number.isNaN(b)) || order(1 / a, 1 / b);

/** By the comparator if there is one, or else by `compareTo`. */
export function compare(a: unknown, b: unknown, comparator?: unknown): number {
  spend();
  if (comparator) return numberOf(apply(comparator, a, b));
  const method = declaredMethod(a, 'compareTo', [b]);
  if (method) return numberOf(method(b));
  if (a === null || b === null) raise('NullPointerException', 'null cannot be compared');
  if (typeof a === 'string' && typeof b === 'string') return compareTexts(a, b);
  if (a instanceof Numeric && b instanceof Numeric)
    return a.kind === 'double' || a.kind === 'float' ? compareDoubles(a.value, b.value) : a.value - b.value;
  if (kindOf(a) && kindOf(b)) return typeof a === typeof b ? order(a, b) : order(numberOf(a), numberOf(b));
  if ((a instanceof Date && b instanceof Date) || (typeof a === 'boolean' && typeof b === 'boolean'))
    return order(Number(a), Number(b));
  raise('ClassCastException', `${classNameOf(a)} cannot be compared with ${classNameOf(b)}`);
}

export const sorted = (items: unknown[], comparator?: unknown): unknown[] =>
  [...items].sort((a, b) => compare(a, b, comparator));
