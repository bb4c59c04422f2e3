// A binary heap, so that printing it or looping over it gives Java's order.
import { raise } from '../runtime/errors.js';
import { listOf } from '../runtime/lists.js';
import { areEqual, compare, elementsOf, ITEMS, textOf } from '../runtime/objects.js';
import { checkLimit, spend } from '../runtime/run.js';
import { LibraryObject } from '../runtime/values.js';
import { Iterator } from './lists.js';

export class PriorityQueue extends LibraryObject {
  readonly #heap: unknown[] = [];
  readonly #comparator: unknown;

  /** Takes a capacity, a comparator, both, or the items to start with. */
  constructor(source?: unknown, comparator?: unknown) {
    super();
    const hasItems = Array.isArray(source) || source instanceof Set || source instanceof PriorityQueue;
    if (source instanceof PriorityQueue) this.#comparator = source.#comparator;
    else this.#comparator = hasItems || typeof source === 'number' ? comparator : source;
    if (hasItems) this.#heap = elementsOf(source);
    for (let index = (this.#heap.length >> 1) - 1; index >= 0; index--) this.#sink(index);
  }
  #isBefore(a: number, b: number): boolean {
    return (
      b < this.#heap.length &&
      a < this.#heap.length &&
      compare(this.#heap[a], this.#heap[b], this.#comparator) < 0
    );
  }
  #swap(a: number, b: number): void {
    [this.#heap[a], this.#heap[b]] = [this.#heap[b], this.#heap[a]];
  }
  #rise(start: number): void {
    for (let at = start; at > 0 && this.#isBefore(at, (at - 1) >> 1); at = (at - 1) >> 1)
      this.#swap(at, (at - 1) >> 1);
  }
  #sink(at: number): void {
    const left = 2 * at + 1;
    const child = this.#isBefore(left + 1, left) ? left + 1 : left;
    if (!this.#isBefore(child, at)) return;
    this.#swap(child, at);
    this.#sink(child);
  }
  #removeAt(index: number): unknown {
    this.#swap(index, this.#heap.length - 1);
    const item = this.#heap.pop();
    this.#sink(index);
    this.#rise(index);
    return item;
  }
  #indexOf(item: unknown): number {
    spend(this.#heap.length >> 3);
    return this.#heap.findIndex((other) => areEqual(item, other));
  }
  add(item: unknown): boolean {
    if (item === null) raise('NullPointerException');
    checkLimit('javaSize', this.#heap.length + 1);
    this.#rise(this.#heap.push(item) - 1);
    return true;
  }
  offer(item: unknown): boolean {
    return this.add(item);
  }
  addAll(source: unknown): boolean {
    const items = elementsOf(source);
    for (const item of items) this.add(item);
    return items.length > 0;
  }
  peek(): unknown {
    return this.#heap[0] ?? null;
  }
  poll(): unknown {
    return this.#heap.length ? this.#removeAt(0) : null;
  }
  /** Removes the item that is given, or else the first. */
  remove(item?: unknown): unknown {
    if (item === undefined) return this.poll() ?? raise('NoSuchElementException');
    const index = this.#indexOf(item);
    if (index >= 0) this.#removeAt(index);
    return index >= 0;
  }
  contains(item: unknown): boolean {
    return this.#indexOf(item) >= 0;
  }
  size(): number {
    return this.#heap.length;
  }
  isEmpty(): boolean {
    return !this.#heap.length;
  }
  clear(): void {
    this.#heap.length = 0;
  }
  iterator(): Iterator {
    return new Iterator(listOf(this.#heap), 0, (item) => this.remove(item));
  }
  override toString(): string {
    return textOf(listOf(this.#heap));
  }
  [ITEMS](): unknown[] {
    return [...this.#heap];
  }
  [Symbol.iterator](): Iterable<unknown> {
    return listOf(this.#heap).values();
  }
}
