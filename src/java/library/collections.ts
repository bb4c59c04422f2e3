// The classes of java.util's collections, and `Arrays`, `Collections`, `Objects` and `Comparator`.
import { convert, isNumericKind } from '../runtime/arithmetic.js';
import { raise } from '../runtime/errors.js';
import { type ClassParts, JavaClass } from '../runtime/JavaClass.js';
import {
  arrayOf,
  checkIndex,
  elementTypes,
  isJavaArray,
  itemAt,
  itemsOf,
  listOf,
  restrictions,
  splice,
  spread,
} from '../runtime/lists.js';
import {
  areEqual,
  compare,
  elementsOf,
  hashOf,
  hashOfAll,
  joinTexts,
  pairsOf,
  sameItems,
  sorted,
  textOf,
} from '../runtime/objects.js';
import { allocate, nested } from '../runtime/run.js';
import {
  apply,
  booleanOf,
  classNameOf,
  exportFunction,
  type JavaFunction,
  type Methods,
  numberOf,
} from '../runtime/values.js';
import { backedBy, inPackage, madeAs } from './define.js';
import { add, type Collection, Iterator, replaceItems } from './lists.js';
import { Random } from './numbers.js';
import { PriorityQueue } from './PriorityQueue.js';
import { Stream } from './streams.js';
import { Entry, mapOver, newMap, newSet, type Order, setOver, storeOf, Table } from './Table.js';

const isList = (value: unknown): boolean => Array.isArray(value) && !isJavaArray(value);
const isCollection = (value: unknown): boolean =>
  isList(value) || value instanceof Set || value instanceof PriorityQueue;

function unmodifiable<T extends object>(collection: T): T {
  restrictions.set(collection, 'unmodifiable');
  return collection;
}

/** The classes that extend another of these. */
const PARENTS: Record<string, string> = {
  Stack: 'Vector',
  LinkedHashSet: 'HashSet',
  LinkedHashMap: 'HashMap',
  Properties: 'Hashtable',
};

function concrete(name: string, create: (source?: unknown) => object): [string, ClassParts] {
  const isInstance = (value: unknown): boolean => {
    const actual = classNameOf(value).replace('java.util.', '');
    return actual === name || PARENTS[actual] === name;
  };
  return [name, { isInstance, create: (source?: unknown) => madeAs(`java.util.${name}`, create(source)) }];
}

/** The argument of a constructor is a capacity, a comparator, or the items to start with. */
function tableFor(order: Order, source: unknown, isMap: boolean): [Table, unknown[]] {
  if (source === undefined || typeof source === 'number') return [new Table(order, null, source), []];
  const hasItems = Array.isArray(source) || source instanceof Set || source instanceof Map;
  if (order === 'sorted' && !hasItems) return [new Table(order, source), []];
  const items = isMap ? pairsOf(source) : elementsOf(source);
  const capacity = Math.floor(items.length / 0.75) + 1;
  return [new Table(order, null, isMap ? capacity : Math.max(capacity, 16)), items];
}

const listClass = (name: string) =>
  concrete(name, (source) =>
    listOf(source === undefined || typeof source === 'number' ? [] : elementsOf(source)),
  );

const setClass = (name: string, order: Order) =>
  concrete(name, (source) => {
    const [table, items] = tableFor(order, source, false);
    return newSet(items, table);
  });

const mapClass = (name: string, order: Order) =>
  concrete(name, (source) => {
    const [table, pairs] = tableFor(order, source, true);
    return newMap(pairs as unknown[][], table);
  });

const comparing = (keyOf: unknown, comparator?: unknown): JavaFunction =>
  exportFunction((a, b) => compare(apply(keyOf, a), apply(keyOf, b), comparator));
const reverseOrder = (comparator?: unknown): JavaFunction =>
  exportFunction((a, b) => compare(b, a, comparator));

function thenComparing(first: unknown, second: unknown): JavaFunction {
  return exportFunction((a, b) => compare(a, b, first) || compare(a, b, second));
}

const thenByKey = (first: unknown, keyOf: unknown, comparator?: unknown): JavaFunction =>
  thenComparing(first, comparing(keyOf, comparator));

/** The default methods of the functional interfaces. */
export const FUNCTION_METHODS: Methods<unknown> = {
  reversed: reverseOrder,
  thenComparing(first, next: unknown, comparator?: unknown) {
    // A lambda that declares one parameter, or a method reference, gives a key.
    const isComparator = typeof next !== 'function' || !keyFunctions.has(next);
    return isComparator ? thenComparing(first, next) : thenByKey(first, next, comparator);
  },
  thenComparingInt: thenByKey,
  thenComparingLong: thenByKey,
  thenComparingDouble: thenByKey,
  andThen: (first, next: unknown) => exportFunction((...args) => apply(next, apply(first, ...args))),
  negate: (test) => exportFunction((...args) => !booleanOf(apply(test, ...args))),
  and: (a, b: unknown) => exportFunction((...args) => apply(a, ...args) && apply(b, ...args)),
  or: (a, b: unknown) => exportFunction((...args) => apply(a, ...args) || apply(b, ...args)),
};

/** The lambdas that take one value, and so cannot be comparators. */
export const keyFunctions = new WeakSet<object>();

const nullsAt = (end: number) => (comparator: unknown) =>
  exportFunction((a, b) =>
    a === null || b === null ? end * (Number(a === null) - Number(b === null)) : compare(a, b, comparator),
  );

const entryPart = (method: 'getKey' | 'getValue') => (comparator?: unknown) =>
  comparing(
    exportFunction((entry) => (entry as Entry)[method]()),
    comparator,
  );

function sortRange(list: unknown[], ...args: unknown[]): void {
  const [from = 0, to = list.length] = args.length > 1 ? args.slice(0, 2).map(numberOf) : [];
  const comparator = args.length === 2 ? undefined : args.at(-1);
  splice(list, from, to - from, sorted(itemsOf(list).slice(from, to), comparator));
}

function swap(list: unknown[], i: number, j: number): void {
  const [a, b] = [i, j].map((index) => itemAt(list, checkIndex(index, list.length)));
  splice(list, i, 1, [b]);
  splice(list, j, 1, [a]);
}

function binarySearch(list: unknown[], key: unknown, comparator?: unknown): number {
  let [low, high] = [0, list.length - 1];
  while (low <= high) {
    const middle = (low + high) >> 1;
    const order = compare(itemAt(list, middle), key, comparator);
    if (!order) return middle;
    if (order < 0) low = middle + 1;
    else high = middle - 1;
  }
  return -low - 1;
}

function asElement(array: unknown[], value: unknown): unknown {
  const { name = '', dimensions } = elementTypes.get(array) ?? {};
  if (dimensions) return value;
  if (name === 'boolean') return value ?? false;
  return isNumericKind(name) ? convert(value ?? 0, name) : value;
}

function copyOfRange(array: unknown[], from: number, to: number): unknown[] {
  if (from > to) raise('IllegalArgumentException', `${from} > ${to}`);
  checkIndex(from, array.length + 1, 'Array');
  allocate(to - from);
  const items = Array.from({ length: to - from }, (_, index) =>
    asElement(array, itemAt(array, from + index)),
  );
  return arrayOf(elementTypes.get(array) ?? 'Object', items);
}

const deepText = (value: unknown): string =>
  isJavaArray(value) ? nested(() => `[${joinTexts(itemsOf(value).map(deepText))}]`) : textOf(value);

const extreme = (sign: number) => (source: unknown, comparator?: unknown) => {
  const items = elementsOf(source);
  if (!items.length) raise('NoSuchElementException');
  return items.reduce((best, item) => (compare(item, best, comparator) * sign > 0 ? item : best));
};

const fill = (list: unknown[], value: unknown): void =>
  replaceItems(
    list,
    list.map(() => asElement(list, value)),
  );
const fixedList = (...items: unknown[]): unknown[] => unmodifiable(listOf(spread(items)));
const fixedSet = (...items: unknown[]): Set<unknown> =>
  unmodifiable(newSet(spread(items), new Table('insertion')));

function fixedMap(...items: unknown[]): Map<unknown, unknown> {
  const pairs = items.flatMap((key, index) => (index % 2 ? [] : [[key, items[index + 1]]]));
  return unmodifiable(newMap(pairs, new Table('insertion')));
}

const same = (collection: unknown): unknown => collection;
const fixedCopy = (source: unknown): unknown[] => unmodifiable(listOf(elementsOf(source)));
const newEntry = (key: unknown, value: unknown): Entry => new Entry(key, value);
const entryClass = backedBy(
  Entry,
  { comparingByKey: entryPart('getKey'), comparingByValue: entryPart('getValue') },
  newEntry,
);
const mapInterface = { isInstance: (value: unknown) => value instanceof Map };
const setInterface = { isInstance: (value: unknown) => value instanceof Set };

export const COLLECTION_CLASSES = [
  ...inPackage('java.lang', { Iterable: { isInstance: isCollection } }),
  ...inPackage(
    'java.util.concurrent',
    Object.fromEntries([mapClass('ConcurrentHashMap', 'hash'), listClass('CopyOnWriteArrayList')]),
  ),
  ...inPackage('java.util.Map', { Entry: entryClass }),
  ...inPackage('java.util', {
    ...Object.fromEntries([
      ...['ArrayList', 'LinkedList', 'Vector', 'Stack', 'ArrayDeque'].map(listClass),
      setClass('HashSet', 'hash'),
      setClass('LinkedHashSet', 'insertion'),
      setClass('TreeSet', 'sorted'),
      ...['HashMap', 'Hashtable', 'Properties', 'WeakHashMap'].map((name) => mapClass(name, 'hash')),
      mapClass('LinkedHashMap', 'insertion'),
      mapClass('TreeMap', 'sorted'),
    ]),
    Collection: { isInstance: isCollection },
    List: { isInstance: isList, statics: { of: fixedList, copyOf: fixedCopy } },
    PriorityQueue: backedBy(
      PriorityQueue,
      {},
      (source?: unknown, comparator?: unknown) => new PriorityQueue(source, comparator),
    ),
    Queue: { isInstance: (value) => isList(value) || value instanceof PriorityQueue },
    Deque: { isInstance: isList },
    Set: { ...setInterface, statics: { of: fixedSet } },
    SortedSet: setInterface,
    Map: {
      ...mapInterface,
      statics: { of: fixedMap, entry: newEntry, Entry: new JavaClass('java.util.Map.Entry', entryClass) },
    },
    SortedMap: mapInterface,
    AbstractMap: { statics: { SimpleEntry: new JavaClass('java.util.AbstractMap.SimpleEntry', entryClass) } },
    Enumeration: backedBy(Iterator),
    ListIterator: backedBy(Iterator),
    Iterator: backedBy(Iterator),
    Comparator: {
      statics: {
        comparing,
        comparingInt: comparing,
        comparingLong: comparing,
        comparingDouble: comparing,
        naturalOrder: () => exportFunction((a, b) => compare(a, b)),
        reverseOrder,
        nullsFirst: nullsAt(-1),
        nullsLast: nullsAt(1),
      },
    },
    Arrays: {
      statics: {
        asList(...items: unknown[]) {
          const list = listOf(spread(items));
          restrictions.set(list, 'fixedSize');
          return list;
        },
        toString: (array: unknown[] | null) => (array ? `[${joinTexts(itemsOf(array))}]` : 'null'),
        deepToString: deepText,
        sort: sortRange,
        fill,
        binarySearch,
        copyOf: (array: unknown[], length: number) => copyOfRange(array, 0, length),
        copyOfRange,
        equals: (a: unknown[] | null, b: unknown[] | null) =>
          a && b ? sameItems(itemsOf(a), itemsOf(b)) : a === b,
        hashCode: (array: unknown[]) => hashOfAll(itemsOf(array)),
        stream: (array: unknown[]) => new Stream(itemsOf(array)),
      },
    },
    Collections: {
      statics: {
        sort: sortRange,
        reverse: (list: unknown[]) => replaceItems(list, itemsOf(list).reverse()),
        shuffle(list: unknown[], random = new Random()) {
          for (let size = list.length; size > 1; size--) swap(list, size - 1, random.nextInt(size));
        },
        swap,
        fill,
        binarySearch,
        reverseOrder,
        max: extreme(1),
        min: extreme(-1),
        addAll: (target: Collection, ...items: unknown[]) =>
          spread(items)
            .map((item) => add(target, item))
            .includes(true),
        frequency: (source: unknown, wanted: unknown) =>
          elementsOf(source).filter((item) => areEqual(wanted, item)).length,
        nCopies(length: number, item: unknown) {
          allocate(length);
          return unmodifiable(listOf(Array.from({ length }, () => item)));
        },
        EMPTY_LIST: fixedList(),
        EMPTY_SET: fixedSet(),
        EMPTY_MAP: fixedMap(),
        emptyList: fixedList,
        emptySet: fixedSet,
        emptyMap: fixedMap,
        singletonList: (item: unknown) => unmodifiable(listOf([item])),
        singleton: (item: unknown) => unmodifiable(newSet([item])),
        singletonMap: fixedMap,
        unmodifiableList: fixedCopy,
        unmodifiableCollection: fixedCopy,
        unmodifiableSet: (set: Set<unknown>) => unmodifiable(setOver(storeOf(set))),
        unmodifiableMap: (map: Map<unknown, unknown>) => unmodifiable(mapOver(storeOf(map))),
        synchronizedList: same,
        synchronizedSet: same,
        synchronizedMap: same,
      },
    },
    Objects: {
      statics: {
        equals: areEqual,
        hashCode: hashOf,
        hash: (...items: unknown[]) => hashOfAll(spread(items)),
        toString: (value: unknown, fallback: unknown = null) => textOf(value ?? fallback),
        isNull: (value: unknown) => value === null,
        nonNull: (value: unknown) => value !== null,
        requireNonNull: (value: unknown, message: string | null = null) =>
          value ?? raise('NullPointerException', message),
        requireNonNullElse: (value: unknown, fallback: unknown) => value ?? fallback,
      },
    },
  }),
];
