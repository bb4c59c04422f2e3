import { ZkError } from '../core/errors.js';
import { asBoolean, asList, asNumber, compare } from './coerce.js';

type Lambda = (...args: unknown[]) => unknown;

/** A value that may be absent. */
class Optional {
  constructor(private readonly value: unknown) {}

  get(): unknown {
    if (this.value == null) throw new ZkError('the optional has no value');
    return this.value;
  }
  isPresent(): boolean {
    return this.value != null;
  }
  ifPresent(use: Lambda): void {
    if (this.value != null) use(this.value);
  }
  orElse(other: unknown): unknown {
    return this.value ?? other;
  }
  orElseGet(other: Lambda): unknown {
    return this.value ?? other();
  }
}

/** What `stream()` gives: the collection operations of EL 3. */
export class Stream {
  constructor(private readonly items: readonly unknown[]) {}

  [Symbol.iterator](): Iterator<unknown> {
    return this.items.values();
  }
  filter(test: Lambda): Stream {
    return new Stream(this.items.filter((item) => asBoolean(test(item))));
  }
  map(convert: Lambda): Stream {
    return new Stream(this.items.map((item) => convert(item)));
  }
  flatMap(convert: Lambda): Stream {
    return new Stream(this.items.flatMap((item) => asList(convert(item))));
  }
  distinct(): Stream {
    return new Stream([...new Set(this.items)]);
  }
  sorted(order: Lambda = compare): Stream {
    return new Stream(this.items.toSorted((a, b) => asNumber(order(a, b))));
  }
  limit(count: unknown): Stream {
    return this.substream(0, count);
  }
  skip(count: unknown): Stream {
    return this.substream(count);
  }
  substream(start: unknown, end: unknown = Infinity): Stream {
    return new Stream(this.items.slice(asNumber(start), Math.max(0, asNumber(end))));
  }
  peek(visit: Lambda): Stream {
    this.forEach(visit);
    return this;
  }
  forEach(visit: Lambda): void {
    for (const item of this.items) visit(item);
  }
  toList(): unknown[] {
    return [...this.items];
  }
  toArray(): unknown[] {
    return this.toList();
  }
  count(): number {
    return this.items.length;
  }
  sum(): number {
    return this.items.reduce((total: number, item) => total + asNumber(item), 0);
  }
  average(): Optional {
    return new Optional(this.items.length ? this.sum() / this.items.length : null);
  }
  /** With a seed it gives the value, and without one an optional. */
  reduce(seed: unknown, combine?: Lambda): unknown {
    if (combine) return this.items.reduce((total, item) => combine(total, item), seed);
    return new Optional(this.skip(1).reduce(this.items[0], seed as Lambda));
  }
  min(order: Lambda = compare): unknown {
    return this.reduce((a: unknown, b: unknown) => (asNumber(order(a, b)) > 0 ? b : a));
  }
  max(order: Lambda = compare): unknown {
    return this.min((a, b) => order(b, a));
  }
  findFirst(): Optional {
    return new Optional(this.items[0]);
  }
  anyMatch(test: Lambda): boolean {
    return this.items.some((item) => asBoolean(test(item)));
  }
  allMatch(test: Lambda): boolean {
    return this.items.every((item) => asBoolean(test(item)));
  }
  noneMatch(test: Lambda): boolean {
    return !this.anyMatch(test);
  }
}
