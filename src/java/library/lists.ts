// The methods of lists, queues and sets.
import { raise } from '../runtime/errors.js';
import {
  arrayOf,
  checkIndex,
  elementTypes,
  itemAt,
  itemsOf,
  listOf,
  restrictions,
  splice,
} from '../runtime/lists.js';
import { areEqual, compare, elementsOf, iterate, sorted } from '../runtime/objects.js';
import { apply, booleanOf, classNameOf, LibraryObject, type Methods, numberOf } from '../runtime/values.js';
import { Stream } from './streams.js';
import { newSet, storeOf, storeToChange, Table } from './Table.js';

export type Collection = unknown[] | Set<unknown>;

/** Also a `ListIterator` and an `Enumeration`. */
export class Iterator extends LibraryObject {
  readonly #list: unknown[];
  readonly #onRemove?: (item: unknown) => void;
  #length: number;
  #next: number;
  #last = -1;

  /** For a set, `list` is a copy, and `onRemove` changes the set itself. */
  constructor(list: unknown[], start = 0, onRemove?: (item: unknown) => void) {
    super();
    this.#list = list;
    this.#length = list.length;
    this.#next = start;
    this.#onRemove = onRemove;
  }
  #visit(index: number): unknown {
    if (this.#list.length !== this.#length) raise('ConcurrentModificationException');
    if (index < 0 || index >= this.#length) raise('NoSuchElementException');
    this.#last = index;
    return itemAt(this.#list, index);
  }
  #current(): number {
    return this.#last < 0 ? raise('IllegalStateException') : this.#last;
  }
  hasNext(): boolean {
    return this.#next !== this.#list.length;
  }
  next(): unknown {
    return this.#visit(this.#next++);
  }
  hasMoreElements(): boolean {
    return this.hasNext();
  }
  nextElement(): unknown {
    return this.next();
  }
  hasPrevious(): boolean {
    return this.#next > 0;
  }
  previous(): unknown {
    return this.#visit(--this.#next);
  }
  nextIndex(): number {
    return this.#next;
  }
  previousIndex(): number {
    return this.#next - 1;
  }
  remove(): void {
    this.#next = this.#current();
    this.#onRemove?.(itemAt(this.#list, this.#next));
    splice(this.#list, this.#next, 1);
    this.#length--;
    this.#last = -1;
  }
  set(item: unknown): void {
    splice(this.#list, this.#current(), 1, [item]);
  }
  add(item: unknown): void {
    splice(this.#list, this.#next++, 0, [item]);
    this.#length++;
    this.#last = -1;
  }
}

const indexIn = (list: unknown[], item: unknown): number =>
  list.findIndex((_, index) => areEqual(item, itemAt(list, index)));
const get = (list: unknown[], index: unknown): unknown =>
  itemAt(list, checkIndex(numberOf(index), list.length));

export const contains = (items: Collection, item: unknown): boolean =>
  Array.isArray(items) ? indexIn(items, item) >= 0 : !!storeOf(items).find(item);

export const replaceItems = (list: unknown[], items: unknown[]): void => splice(list, 0, list.length, items);

function removeAt(list: unknown[], index: unknown): unknown {
  const item = get(list, index);
  splice(list, numberOf(index), 1);
  return item;
}

export function remove(items: Collection, item: unknown): boolean {
  if (Array.isArray(items)) {
    const index = indexIn(items, item);
    if (index >= 0) removeAt(items, index);
    return index >= 0;
  }
  const store = storeToChange(items);
  const entry = store.find(item);
  if (entry) store.remove(entry);
  return !!entry;
}

export function add(items: Collection, item: unknown): boolean {
  if (Array.isArray(items)) splice(items, items.length, 0, [item]);
  else if (contains(items, item)) return false;
  else storeToChange(items).insert(item, null);
  return true;
}

function removeWhere(items: Collection, test: (item: unknown) => boolean): boolean {
  const all = elementsOf(items);
  const removed = all.map(test);
  if (!Array.isArray(items)) for (const item of all.filter((_, index) => removed[index])) remove(items, item);
  // From the end and one by one, since the list may be a widget's children.
  else for (let index = all.length; index--;) if (removed[index]) splice(items, index, 1);
  return removed.includes(true);
}

const asCollection = (source: unknown): Collection =>
  source instanceof Set ? source : listOf(elementsOf(source));
const sizeOf = (items: Collection): number => (Array.isArray(items) ? items.length : items.size);

const COLLECTION_METHODS: Methods<Collection> = {
  size: sizeOf,
  isEmpty: (items) => !sizeOf(items),
  contains,
  add,
  remove,
  clear: (items) => void removeWhere(items, () => true),
  containsAll: (items, others: unknown) => elementsOf(others).every((item) => contains(items, item)),
  addAll: (items, others: unknown) =>
    elementsOf(others)
      .map((item) => add(items, item))
      .includes(true),
  removeIf: (items, test: unknown) => removeWhere(items, (item) => booleanOf(apply(test, item))),
  removeAll(items, source: unknown) {
    const others = asCollection(source);
    return removeWhere(items, (item) => contains(others, item));
  },
  retainAll(items, source: unknown) {
    const others = asCollection(source);
    return removeWhere(items, (item) => !contains(others, item));
  },
  forEach(items, action: unknown) {
    for (const item of iterate(items)) apply(action, item);
  },
  stream: (items) => new Stream(elementsOf(items)),
  toArray(items, given?: unknown) {
    const all = elementsOf(items);
    const array = (typeof given === 'function' ? apply(given, all.length) : given) as unknown[] | undefined;
    if (!array) return arrayOf('Object', all);
    if (array.length < all.length) return arrayOf(elementTypes.get(array) ?? 'Object', all);
    splice(array, 0, all.length, all);
    return array;
  },
};

function insert(list: unknown[], index: unknown, items: unknown[]): boolean {
  const at = numberOf(index);
  if (at < 0 || at > list.length) raise('IndexOutOfBoundsException', `Index: ${at}, Size: ${list.length}`);
  splice(list, at, 0, items);
  return items.length > 0;
}

const isStack = (list: unknown[]): boolean => classNameOf(list) === 'java.util.Stack';

function checkFilled(list: unknown[]): unknown[] {
  return list.length ? list : raise(isStack(list) ? 'EmptyStackException' : 'NoSuchElementException');
}

const getFirst = (list: unknown[]): unknown => get(checkFilled(list), 0);
const getLast = (list: unknown[]): unknown => get(checkFilled(list), list.length - 1);
const removeFirst = (list: unknown[]): unknown => removeAt(checkFilled(list), 0);
const removeLast = (list: unknown[]): unknown => removeAt(checkFilled(list), list.length - 1);
const addFirst = (list: unknown[], item: unknown): boolean => insert(list, 0, [item]);
const orNull = (method: (list: unknown[]) => unknown) => (list: unknown[]) =>
  list.length ? method(list) : null;
const iterator = (list: unknown[], start?: number): Iterator => new Iterator(list, start);

const copyOf = (items: unknown[]): unknown[] => {
  const type = elementTypes.get(items);
  return type ? arrayOf(type, itemsOf(items)) : listOf(itemsOf(items));
};

export const LIST_METHODS: Methods<unknown[]> = {
  ...COLLECTION_METHODS,
  get,
  set(list, index: unknown, item: unknown) {
    const before = get(list, index);
    splice(list, numberOf(index), 1, [item]);
    return before;
  },
  add: (list, ...args: unknown[]) => insert(list, args.length > 1 ? args[0] : list.length, args.slice(-1)),
  addAll: (list, ...args: unknown[]) =>
    insert(list, args.length > 1 ? args[0] : list.length, elementsOf(args.at(-1))),
  remove(list, item?: unknown) {
    if (item === undefined) return removeFirst(list);
    return typeof item === 'number' ? removeAt(list, item) : remove(list, item);
  },
  clear: (list) => replaceItems(list, []),
  indexOf: indexIn,
  lastIndexOf: (list, item: unknown) => itemsOf(list).findLastIndex((other) => areEqual(item, other)),
  subList(list, from: number, to: number) {
    if (from < 0 || from > to || to > list.length)
      raise('IndexOutOfBoundsException', `from ${from} to ${to}`);
    const part = listOf(itemsOf(list).slice(from, to));
    // Java's is a view. This is a copy, and refuses the changes that would not reach the list.
    restrictions.set(part, 'unmodifiable');
    return part;
  },
  /** A list model takes the direction too, but leaves it to the comparator. */
  sort: (list, comparator: unknown) => replaceItems(list, sorted(itemsOf(list), comparator)),
  getElementAt: get,
  replaceAll: (list, change: unknown) =>
    replaceItems(
      list,
      itemsOf(list).map((item) => apply(change, item)),
    ),
  clone: copyOf,
  iterator,
  listIterator: iterator,
  // Vector, Stack and Deque.
  elements: iterator,
  elementAt: get,
  addElement: add,
  removeElement: remove,
  removeElementAt: removeAt,
  removeAllElements: (list) => replaceItems(list, []),
  firstElement: getFirst,
  lastElement: getLast,
  empty: (list) => !list.length,
  getFirst,
  getLast,
  element: getFirst,
  addFirst,
  addLast: add,
  offer: add,
  offerFirst: addFirst,
  offerLast: add,
  removeFirst,
  removeLast,
  poll: orNull(removeFirst),
  pollFirst: orNull(removeFirst),
  pollLast: orNull(removeLast),
  peekFirst: orNull(getFirst),
  peekLast: orNull(getLast),
  peek: (list) => (isStack(list) ? getLast : orNull(getFirst))(list),
  pop: (list) => (isStack(list) ? removeLast : removeFirst)(list),
  push(list, item: unknown) {
    insert(list, isStack(list) ? list.length : 0, [item]);
    return item;
  },
};

/** An empty table with the order of a set or a map. */
export function tableLike(collection: Set<unknown> | Map<unknown, unknown>): Table {
  const store = storeOf(collection);
  return store instanceof Table ? new Table(store.order, store.comparator) : new Table('insertion');
}

/** The items of a sorted set, or the keys of a sorted map, that compare with `key` as `test` asks. */
export function keysWhere(
  collection: Set<unknown> | Map<unknown, unknown>,
  key: unknown,
  test: (order: number) => boolean,
): unknown[] {
  const { comparator } = tableLike(collection);
  const keys = storeOf(collection)
    .entries()
    .map((entry) => entry.getKey());
  return keys.filter((other) => test(compare(other, key, comparator)));
}

export const SET_METHODS: Methods<Set<unknown>> = {
  ...COLLECTION_METHODS,
  iterator: (set) => new Iterator(listOf(elementsOf(set)), 0, (item) => remove(set, item)),
  clone: (set) => newSet(elementsOf(set), tableLike(set)),
  first: (set) => getFirst(listOf(elementsOf(set))),
  last: (set) => getLast(listOf(elementsOf(set))),
  floor: (set, item: unknown) => keysWhere(set, item, (order) => order <= 0).at(-1) ?? null,
  ceiling: (set, item: unknown) => keysWhere(set, item, (order) => order >= 0)[0] ?? null,
  headSet: (set, item: unknown) =>
    newSet(
      keysWhere(set, item, (order) => order < 0),
      tableLike(set),
    ),
  tailSet: (set, item: unknown) =>
    newSet(
      keysWhere(set, item, (order) => order >= 0),
      tableLike(set),
    ),
  descendingSet: (set) => newSet(elementsOf(set).reverse(), new Table('insertion')),
};
