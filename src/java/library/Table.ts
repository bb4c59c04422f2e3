// The store behind Java's maps and sets, and the `Map` and `Set` as which the page sees it.
import { raise } from '../runtime/errors.js';
import { checkModifiable } from '../runtime/lists.js';
import { areEqual, compare, hashOf, ITEMS, textOf } from '../runtime/objects.js';
import { allocate, checkLimit, spend } from '../runtime/run.js';
import { fromHost, LibraryObject, toHost } from '../runtime/values.js';

export class Entry extends LibraryObject {
  readonly #key: unknown;
  #value: unknown;
  readonly #onChange?: (value: unknown) => void;

  constructor(key: unknown, value: unknown, onChange?: (value: unknown) => void) {
    super();
    this.#key = key;
    this.#value = value;
    this.#onChange = onChange;
  }
  /** For expressions, which need plain values. */
  get key(): unknown {
    return toHost(this.#key);
  }
  get value(): unknown {
    return toHost(this.#value);
  }
  getKey(): unknown {
    return this.#key;
  }
  getValue(): unknown {
    return this.#value;
  }
  setValue(value: unknown): unknown {
    const before = this.#value;
    this.#value = value;
    this.#onChange?.(value);
    return before;
  }
  equals(other: unknown): boolean {
    return other instanceof Entry && areEqual(this.#key, other.#key) && areEqual(this.#value, other.#value);
  }
  hashCode(): number {
    return hashOf(this.#key) ^ hashOf(this.#value);
  }
  override toString(): string {
    return `${textOf(this.#key)}=${textOf(this.#value)}`;
  }
}

/** Entries by key, as Java's values. */
export interface Store {
  readonly size: number;
  find(key: unknown): Entry | undefined;
  /** The key is not in the store yet. */
  insert(key: unknown, value: unknown): void;
  remove(entry: Entry): void;
  entries(): Entry[];
}

export type Order = 'hash' | 'insertion' | 'sorted';

export class Table implements Store {
  /** Each entry with the hash of its key, in the order of insertion. */
  readonly #hashes = new Map<Entry, number>();
  readonly #buckets = new Map<number, Entry[]>();
  /** The entries of a sorted table. */
  readonly #sorted: Entry[] = [];
  /** The number of slots that Java's HashMap would have, on which its order depends. */
  #capacity = 1;

  constructor(
    readonly order: Order,
    readonly comparator: unknown = null,
    capacity = 16,
  ) {
    while (this.#capacity < Math.min(capacity, 2 ** 30)) this.#capacity *= 2;
  }

  get size(): number {
    return this.#hashes.size;
  }

  /** The index of the first entry whose key is not less than this one. */
  #position(key: unknown): number {
    let [low, high] = [0, this.#sorted.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (compare(key, this.#sorted[middle]?.getKey(), this.comparator) > 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  find(key: unknown): Entry | undefined {
    if (this.order !== 'sorted')
      return this.#buckets.get(hashOf(key))?.find((entry) => areEqual(key, entry.getKey()));
    const entry = this.#sorted[this.#position(key)];
    return entry && !compare(key, entry.getKey(), this.comparator) ? entry : undefined;
  }

  insert(key: unknown, value: unknown): void {
    checkLimit('javaSize', this.size + 1);
    spend(4 + (this.#sorted.length >> 10));
    const entry = new Entry(key, value);
    const hash = hashOf(key);
    if (this.order === 'sorted') this.#sorted.splice(this.#position(key), 0, entry);
    else this.#buckets.set(hash, [...(this.#buckets.get(hash) ?? []), entry]);
    this.#hashes.set(entry, hash);
    if (this.size > this.#capacity * 0.75) this.#capacity *= 2;
  }

  remove(entry: Entry): void {
    const hash = this.#hashes.get(entry);
    if (hash === undefined) return;
    this.#hashes.delete(entry);
    if (this.order === 'sorted') this.#sorted.splice(this.#position(entry.getKey()), 1);
    const rest = this.#buckets.get(hash)?.filter((other) => other !== entry);
    if (rest?.length) this.#buckets.set(hash, rest);
    else this.#buckets.delete(hash);
  }

  entries(): Entry[] {
    allocate(this.size);
    if (this.order === 'sorted') return [...this.#sorted];
    const slotOf = (hash: number): number => (hash ^ (hash >>> 16)) & (this.#capacity - 1);
    const hashed = [...this.#hashes];
    if (this.order === 'hash') hashed.sort(([, a], [, b]) => slotOf(a) - slotOf(b));
    return hashed.map(([entry]) => entry);
  }
}

/** The store of a `Map` or a `Set` that the page made. */
function foreignStore(collection: Map<unknown, unknown> | Set<unknown>): Store {
  const put = (key: unknown, value: unknown): void => {
    if (collection instanceof Map) collection.set(key, toHost(value));
    else collection.add(key);
  };
  const entryOf = (key: unknown): Entry =>
    new Entry(fromHost(key), fromHost(collection instanceof Map ? collection.get(key) : null), (value) =>
      put(key, value),
    );
  return {
    get size() {
      return collection.size;
    },
    find: (key) => (collection.has(toHost(key)) ? entryOf(toHost(key)) : undefined),
    insert: (key, value) => put(toHost(key), value),
    remove: (entry) => void collection.delete(entry.key),
    entries: () => [...collection.keys()].map(entryOf),
  };
}

const stores = new WeakMap<object, Store>();

export const storeOf = (collection: Map<unknown, unknown> | Set<unknown>): Store =>
  stores.get(collection) ?? foreignStore(collection);

export function storeToChange(collection: Map<unknown, unknown> | Set<unknown>): Store {
  checkModifiable(collection);
  return storeOf(collection);
}

/** Gives the value that the key had. */
export function put(store: Store, key: unknown, value: unknown): unknown {
  const entry = store.find(key);
  if (entry) return entry.setValue(value);
  store.insert(key, value);
  return null;
}

/** The page asks with 1 for the key 1L, and with "a" for 'a'. */
function findPlain(store: Store, key: unknown): Entry | undefined {
  const isSorted = store instanceof Table && store.order === 'sorted';
  const exact = isSorted ? undefined : store.find(fromHost(key));
  return exact ?? store.entries().find((entry) => entry.key === key);
}

/** What a `Map` and a `Set` have in common. */
function showAs<T extends Map<unknown, unknown> | Set<unknown>>(
  collection: T,
  store: Store,
  members: object,
): T {
  const isMap = collection instanceof Map;
  const pairs = (): unknown[][] => store.entries().map(({ key, value }) => [key, isMap ? value : key]);
  const keys = () =>
    pairs()
      .map(([key]) => key)
      .values();
  const entries = () => pairs().values();
  const all = {
    has: (key: unknown) => !!findPlain(store, key),
    delete(key: unknown) {
      const entry = findPlain(store, key);
      if (entry) store.remove(entry);
      return !!entry;
    },
    clear: () => store.entries().forEach((entry) => store.remove(entry)),
    forEach: (visit: (...args: unknown[]) => void) =>
      pairs().forEach(([key, value]) => visit(value, key, collection)),
    keys,
    values: () =>
      pairs()
        .map(([, value]) => value)
        .values(),
    entries,
    [Symbol.iterator]: isMap ? entries : keys,
    ...members,
  };
  const prototype = Object.assign(Object.create(Object.getPrototypeOf(collection) as object) as object, all);
  Object.defineProperty(prototype, 'size', { get: () => store.size });
  stores.set(collection, store);
  return Object.setPrototypeOf(collection, prototype) as T;
}

export function mapOver(store: Store): Map<unknown, unknown> {
  const map: Map<unknown, unknown> = showAs(new Map(), store, {
    get: (key: unknown) => findPlain(store, key)?.value,
    set(key: unknown, value: unknown) {
      put(store, findPlain(store, key)?.getKey() ?? fromHost(key), fromHost(value));
      return map;
    },
    [ITEMS]: () => store.entries().map((entry) => [entry.getKey(), entry.getValue()]),
  });
  return map;
}

export function setOver(store: Store): Set<unknown> {
  const set: Set<unknown> = showAs(new Set(), store, {
    add(item: unknown) {
      if (!findPlain(store, item)) store.insert(fromHost(item), null);
      return set;
    },
    [ITEMS]: () => store.entries().map((entry) => entry.getKey()),
  });
  return set;
}

/** A live view of the keys, the values or the entries of a store. Removing from it removes from the store. */
export function viewOf(store: Store, itemOf: (entry: Entry) => unknown, find?: Store['find']): Set<unknown> {
  const sources = new WeakMap<Entry, Entry>();
  const wrap = (source: Entry): Entry => {
    const entry = new Entry(itemOf(source), null);
    sources.set(entry, source);
    return entry;
  };
  return setOver({
    get size() {
      return store.size;
    },
    find(item) {
      const source = find ? find(item) : store.entries().find((entry) => areEqual(item, itemOf(entry)));
      return source && wrap(source);
    },
    insert: () => raise('UnsupportedOperationException'),
    remove: (entry) => store.remove(sources.get(entry) ?? entry),
    entries: () => store.entries().map(wrap),
  });
}

export function newSet(items: unknown[], table = new Table('hash')): Set<unknown> {
  for (const item of items) put(table, item, null);
  return setOver(table);
}

export function newMap(pairs: unknown[][], table = new Table('hash')): Map<unknown, unknown> {
  for (const [key, value] of pairs) put(table, key, value);
  return mapOver(table);
}
