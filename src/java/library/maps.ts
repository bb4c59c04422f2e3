import { raise } from '../runtime/errors.js';
import { listOf } from '../runtime/lists.js';
import { areEqual, pairsOf } from '../runtime/objects.js';
import { apply, type Methods } from '../runtime/values.js';
import { Iterator, keysWhere, tableLike } from './lists.js';
import { type Entry, newMap, put, storeOf, storeToChange, viewOf } from './Table.js';

type AnyMap = Map<unknown, unknown>;

const get = (map: AnyMap, key: unknown): unknown => storeOf(map).find(key)?.getValue() ?? null;
const entryAt = (map: AnyMap, index: number): Entry | null => storeOf(map).entries().at(index) ?? null;
const keyAt = (map: AnyMap, index: number): unknown =>
  (entryAt(map, index) ?? raise('NoSuchElementException')).getKey();

function remove(map: AnyMap, key: unknown): unknown {
  const store = storeToChange(map);
  const entry = store.find(key);
  if (entry) store.remove(entry);
  return entry?.getValue() ?? null;
}

/** Null removes the key. */
function update(map: AnyMap, key: unknown, value: unknown): unknown {
  if (value === null) remove(map, key);
  else put(storeToChange(map), key, value);
  return value;
}

const part = (map: AnyMap, keys: unknown[]): AnyMap =>
  newMap(
    keys.map((key) => [key, get(map, key)]),
    tableLike(map),
  );
const column = (map: AnyMap, index: number): Iterator =>
  new Iterator(listOf(pairsOf(map).map((pair) => pair[index])));

export const MAP_METHODS: Methods<AnyMap> = {
  size: (map) => map.size,
  isEmpty: (map) => !map.size,
  get,
  remove,
  getOrDefault(map, key: unknown, fallback: unknown) {
    const entry = storeOf(map).find(key);
    return entry ? entry.getValue() : fallback;
  },
  containsKey: (map, key: unknown) => !!storeOf(map).find(key),
  containsValue: (map, value: unknown) => pairsOf(map).some((pair) => areEqual(value, pair[1])),
  put: (map, key: unknown, value: unknown) => put(storeToChange(map), key, value),
  putIfAbsent: (map, key: unknown, value: unknown) => get(map, key) ?? put(storeToChange(map), key, value),
  replace: (map, key: unknown, value: unknown) => storeToChange(map).find(key)?.setValue(value) ?? null,
  putAll(map, other: unknown) {
    for (const [key, value] of pairsOf(other)) put(storeToChange(map), key, value);
  },
  clear(map) {
    for (const [key] of pairsOf(map)) remove(map, key);
  },
  compute: (map, key: unknown, make: unknown) => update(map, key, apply(make, key, get(map, key))),
  computeIfAbsent: (map, key: unknown, make: unknown) => get(map, key) ?? update(map, key, apply(make, key)),
  computeIfPresent: (map, key: unknown, make: unknown) =>
    get(map, key) === null ? null : update(map, key, apply(make, key, get(map, key))),
  merge: (map, key: unknown, value: unknown, join: unknown) =>
    update(map, key, get(map, key) === null ? value : apply(join, get(map, key), value)),
  forEach(map, action: unknown) {
    for (const pair of pairsOf(map)) apply(action, ...pair);
  },
  keySet: (map) =>
    viewOf(
      storeOf(map),
      (entry) => entry.getKey(),
      (key) => storeOf(map).find(key),
    ),
  values: (map) => viewOf(storeOf(map), (entry) => entry.getValue()),
  entrySet: (map) => viewOf(storeOf(map), (entry) => entry),
  clone: (map) => newMap(pairsOf(map), tableLike(map)),
  // TreeMap.
  firstKey: (map) => keyAt(map, 0),
  lastKey: (map) => keyAt(map, -1),
  firstEntry: (map) => entryAt(map, 0),
  lastEntry: (map) => entryAt(map, -1),
  floorKey: (map, key: unknown) => keysWhere(map, key, (order) => order <= 0).at(-1) ?? null,
  ceilingKey: (map, key: unknown) => keysWhere(map, key, (order) => order >= 0)[0] ?? null,
  headMap: (map, key: unknown) =>
    part(
      map,
      keysWhere(map, key, (order) => order < 0),
    ),
  tailMap: (map, key: unknown) =>
    part(
      map,
      keysWhere(map, key, (order) => order >= 0),
    ),
  // Hashtable and Properties.
  keys: (map) => column(map, 0),
  elements: (map) => column(map, 1),
  getProperty: (map, key: unknown, fallback: unknown = null) => get(map, key) ?? fallback,
  setProperty: (map, key: unknown, value: unknown) => put(storeToChange(map), key, value),
};
