// Streams and `Optional`. Each step of a stream runs over all the items before the next step starts.
import { calculate, convert } from '../runtime/arithmetic.js';
import { raise } from '../runtime/errors.js';
import { arrayOf, elementTypes, listOf, splice, spread } from '../runtime/lists.js';
import { areEqual, compare, elementsOf, ITEMS, joinTexts, sorted, textOf } from '../runtime/objects.js';
import { allocate } from '../runtime/run.js';
import {
  apply,
  booleanOf,
  double,
  exportFunction,
  LibraryObject,
  numberOf,
  type NumericKind,
} from '../runtime/values.js';
import { backedBy, inPackage } from './define.js';
import { newMap, newSet, put, storeOf, Table } from './Table.js';

const passes =
  (test: unknown) =>
  (item: unknown): boolean =>
    booleanOf(apply(test, item));

class Optional extends LibraryObject {
  readonly #value: unknown;

  constructor(value: unknown = null) {
    super();
    this.#value = value;
  }
  isPresent(): boolean {
    return this.#value !== null;
  }
  isEmpty(): boolean {
    return this.#value === null;
  }
  get(): unknown {
    return this.#value ?? raise('NoSuchElementException', 'No value present');
  }
  getAsInt(): unknown {
    return this.get();
  }
  getAsLong(): unknown {
    return this.get();
  }
  getAsDouble(): unknown {
    return this.get();
  }
  orElse(other: unknown): unknown {
    return this.#value ?? other;
  }
  orElseGet(make: unknown): unknown {
    return this.#value ?? apply(make);
  }
  orElseThrow(make?: unknown): unknown {
    if (make && this.isEmpty()) throw apply(make);
    return this.get();
  }
  ifPresent(action: unknown): void {
    this.map(action);
  }
  map(change: unknown): Optional {
    return this.isEmpty() ? this : new Optional(apply(change, this.#value));
  }
  filter(test: unknown): Optional {
    return this.isEmpty() || passes(test)(this.#value) ? this : new Optional();
  }
  equals(other: unknown): boolean {
    return other instanceof Optional && areEqual(this.#value, other.#value);
  }
  override toString(): string {
    return this.isEmpty() ? 'Optional.empty' : `Optional[${textOf(this.#value)}]`;
  }
}

/** Turns all the items into the result. */
type Collector = (items: unknown[]) => unknown;

export class Stream extends LibraryObject {
  readonly #items: unknown[];
  /** The sum of no items, which has the type of the stream's numbers. */
  readonly #zero: unknown;

  constructor(items: unknown[], zero: unknown = 0) {
    super();
    allocate(items.length);
    this.#items = items;
    this.#zero = zero;
  }
  [ITEMS](): unknown[] {
    return this.#items;
  }
  #with(items: unknown[]): Stream {
    return new Stream(items, this.#zero);
  }
  #mapTo(kind: NumericKind, change: unknown): Stream {
    return new Stream(
      this.#items.map((item) => convert(apply(change, item), kind)),
      convert(0, kind),
    );
  }
  filter(test: unknown): Stream {
    return this.#with(this.#items.filter(passes(test)));
  }
  map(change: unknown): Stream {
    return this.#with(this.#items.map((item) => apply(change, item)));
  }
  mapToObj(change: unknown): Stream {
    return this.map(change);
  }
  mapToInt(change: unknown): Stream {
    return this.#mapTo('int', change);
  }
  mapToLong(change: unknown): Stream {
    return this.#mapTo('long', change);
  }
  mapToDouble(change: unknown): Stream {
    return this.#mapTo('double', change);
  }
  flatMap(change: unknown): Stream {
    return this.#with(this.#items.flatMap((item) => elementsOf(apply(change, item))));
  }
  boxed(): Stream {
    return this;
  }
  distinct(): Stream {
    return this.#with(elementsOf(newSet(this.#items, new Table('insertion'))));
  }
  sorted(comparator?: unknown): Stream {
    return this.#with(sorted(this.#items, comparator));
  }
  limit(count: unknown): Stream {
    return this.#with(this.#items.slice(0, numberOf(count)));
  }
  skip(count: unknown): Stream {
    return this.#with(this.#items.slice(numberOf(count)));
  }
  forEach(action: unknown): void {
    this.map(action);
  }
  anyMatch(test: unknown): boolean {
    return this.#items.some(passes(test));
  }
  allMatch(test: unknown): boolean {
    return this.#items.every(passes(test));
  }
  noneMatch(test: unknown): boolean {
    return !this.anyMatch(test);
  }
  findFirst(): Optional {
    return new Optional(this.#items[0]);
  }
  findAny(): Optional {
    return this.findFirst();
  }
  count(): bigint {
    return BigInt(this.#items.length);
  }
  sum(): unknown {
    return this.#items.reduce((sum, item) => calculate('+', sum, item), this.#zero);
  }
  average(): Optional {
    const sum = this.#items.reduce<number>((total, item) => total + numberOf(item), 0);
    return new Optional(this.#items.length ? double(sum / this.#items.length) : null);
  }
  min(comparator?: unknown): Optional {
    return this.sorted(comparator).findFirst();
  }
  max(comparator?: unknown): Optional {
    return this.min(exportFunction((a, b) => compare(b, a, comparator)));
  }
  /** Takes an optional first value, and the function. */
  reduce(...args: unknown[]): unknown {
    const step = (result: unknown, item: unknown): unknown => apply(args.at(-1), result, item);
    if (args.length > 1) return this.#items.reduce(step, args[0]);
    return new Optional(this.#items.length ? this.#items.reduce(step) : null);
  }
  collect(collector: Collector): unknown {
    return collector(this.#items);
  }
  toList(): unknown[] {
    return listOf(this.#items);
  }
  toArray(make?: unknown): unknown[] {
    return arrayOf((make ? elementTypes.get(apply(make, 0) as object) : undefined) ?? 'Object', this.#items);
  }
}

function range(from: unknown, to: unknown, extra = 0): Stream {
  const length = Math.max(numberOf(to) - numberOf(from) + extra, 0);
  allocate(length);
  return new Stream(Array.from({ length }, (_, index) => calculate('+', from, index)));
}

const streamOf = (...items: unknown[]): Stream => new Stream(spread(items));
const summing =
  (kind: NumericKind) =>
  (valueOf: unknown): Collector =>
  (items) =>
    new Stream(items, convert(0, kind)).map(valueOf).sum();

const COLLECTORS: Record<string, (...args: never[]) => Collector> = {
  toList: () => listOf,
  toSet: () => newSet,
  counting: () => (items) => BigInt(items.length),
  summingInt: summing('int'),
  summingLong: summing('long'),
  summingDouble: summing('double'),
  joining:
    (separator = '', prefix = '', suffix = '') =>
    (items) =>
      prefix + joinTexts(items, separator) + suffix,
  mapping: (change: unknown, next: Collector) => (items) => next(items.map((item) => apply(change, item))),
  toCollection: (make: unknown) => (items) => {
    const collection = apply(make) as unknown[] | Set<unknown>;
    if (Array.isArray(collection)) splice(collection, collection.length, 0, items);
    else for (const item of items) put(storeOf(collection), item, null);
    return collection;
  },
  toMap: (keyOf: unknown, valueOf: unknown, join?: unknown, make?: unknown) => (items) => {
    const map = make ? (apply(make) as Map<unknown, unknown>) : newMap([]);
    for (const item of items) {
      const [key, value] = [apply(keyOf, item), apply(valueOf, item)];
      const earlier = storeOf(map).find(key);
      if (earlier && !join) raise('IllegalStateException', `Duplicate key ${textOf(key)}`);
      put(storeOf(map), key, earlier ? apply(join, earlier.getValue(), value) : value);
    }
    return map;
  },
  /** After the key may come a maker of the map, and a collector for each group. */
  groupingBy:
    (keyOf: unknown, ...rest: Collector[]) =>
    (items) => {
      const map = rest.length > 1 ? (apply(rest[0]) as Map<unknown, unknown>) : newMap([]);
      const store = storeOf(map);
      for (const item of items) {
        const key = apply(keyOf, item);
        const group = store.find(key)?.getValue() as unknown[] | undefined;
        if (group) group.push(item);
        else store.insert(key, [item]);
      }
      for (const entry of store.entries())
        entry.setValue((rest.at(-1) ?? listOf)(entry.getValue() as unknown[]));
      return map;
    },
};

export const STREAM_CLASSES = [
  ...inPackage('java.util', {
    Optional: backedBy(Optional, {
      of: (value: unknown) => new Optional(value ?? raise('NullPointerException')),
      ofNullable: (value: unknown) => new Optional(value),
      empty: () => new Optional(),
    }),
  }),
  ...inPackage('java.util.stream', {
    IntStream: backedBy(Stream, {
      of: streamOf,
      range,
      rangeClosed: (from: unknown, to: unknown) => range(from, to, 1),
    }),
    Stream: backedBy(Stream, {
      of: streamOf,
      empty: streamOf,
      concat: (a: Stream, b: Stream) => new Stream([a, b].flatMap(elementsOf)),
    }),
    Collectors: { statics: COLLECTORS },
  }),
];
