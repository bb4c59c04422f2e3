// The methods of Java's strings and collections that pages call, on JavaScript's values.
import { ZkError } from '../core/errors.js';
import type { Members } from '../core/values.js';
import { areEqual, asList, asNumber, asText, compare, entriesOf, isPlain, sizeOf } from './coerce.js';
import { checkKey } from './scope.js';
import { Stream } from './Stream.js';

/** Methods by name. The first argument of each is the value that it is called on. */
export type Methods<Target = never> = Record<string, (target: Target, ...args: never[]) => unknown>;

type Dictionary = Map<unknown, unknown> | Members;

export const wholeMatch = (pattern: string): RegExp => new RegExp(`^(?:${pattern})$`);
const positionIn = (list: unknown[], wanted: unknown): number =>
  list.findIndex((item) => areEqual(item, wanted));

/** The position that `index` names, if it is from 0 to `last`. JavaScript would count a negative one from the end. */
function checkIndex(list: unknown[], index: unknown, last = list.length - 1): number {
  const position = asNumber(index);
  if (position >= 0 && position <= last) return position;
  throw new ZkError(`index ${position} is out of bounds for length ${list.length}`);
}

const ANY: Methods<unknown> = {
  equals: (a, b: unknown) => typeof a === typeof b && areEqual(a, b),
  compareTo: compare,
  toString: asText,
};

const SIZED: Methods<unknown> = { size: sizeOf, isEmpty: (target) => !sizeOf(target) };

const STRING: Methods<string> = {
  ...SIZED,
  length: sizeOf,
  isBlank: (text) => !text.trim(),
  strip: (text) => text.trim(),
  toCharArray: (text) => text.split(''),
  contains: (text, part: string) => text.includes(part),
  equalsIgnoreCase: (text, other: unknown) => text.toLowerCase() === asText(other).toLowerCase(),
  matches: (text, pattern: string) => wholeMatch(pattern).test(text),
  replace: (text, from: unknown, to: unknown) => text.replaceAll(asText(from), () => asText(to)),
  replaceAll: (text, pattern: string, to: string) => text.replace(new RegExp(pattern, 'g'), to),
  replaceFirst: (text, pattern: string, to: string) => text.replace(new RegExp(pattern), to),
  split(text, pattern: string) {
    const parts = text.split(new RegExp(pattern));
    // Java drops the empty strings at the end.
    while (text && parts.at(-1) === '') parts.pop();
    return parts;
  },
};

const NUMBER: Methods<number> = { intValue: Math.trunc, longValue: Math.trunc, doubleValue: Number };

/** In EL 3, `anyMatch` and its kin give an optional. Here they give a boolean, which also answers as one. */
const BOOLEAN: Methods<boolean> = {
  booleanValue: Boolean,
  get: Boolean,
  orElse: Boolean,
  orElseGet: Boolean,
  isPresent: () => true,
  ifPresent: (value, use: (value: boolean) => unknown) => use(value),
};

const COLLECTION: Methods<unknown> = {
  ...SIZED,
  contains: (items, item: unknown) => positionIn(asList(items), item) >= 0,
  containsAll: (items, others: unknown) =>
    asList(others).every((item) => positionIn(asList(items), item) >= 0),
  stream: (items) => new Stream(asList(items)),
  toArray: (items) => [...asList(items)],
};

const LIST: Methods<unknown[]> = {
  ...COLLECTION,
  get: (list, index: unknown) => list[asNumber(index)],
  set: (list, index: unknown, item: unknown) => list.splice(checkIndex(list, index), 1, item)[0],
  /** `add(item)` or `add(index, item)`. */
  add(list, ...args: unknown[]) {
    const index = args.length > 1 ? checkIndex(list, args[0], list.length) : list.length;
    list.splice(index, 0, args.at(-1));
    return true;
  },
  addAll(list, items: unknown) {
    // A copy, since `items` may be the list itself.
    const added = [...asList(items)];
    for (const item of added) list.push(item);
    return added.length > 0;
  },
  /** A number is a position, as in Java. */
  remove(list, item: unknown) {
    if (typeof item === 'number') return list.splice(checkIndex(list, item), 1)[0];
    const position = positionIn(list, item);
    if (position < 0) return false;
    list.splice(position, 1);
    return true;
  },
  clear(list) {
    list.length = 0;
  },
  subList(list, start: unknown, end: unknown = list.length) {
    const last = checkIndex(list, end, list.length);
    return list.slice(checkIndex(list, start, last), last);
  },
};

const SET: Methods<Set<unknown>> = { ...COLLECTION, remove: (set, item: unknown) => set.delete(item) };

const hasKey = (map: Dictionary, key: unknown): boolean =>
  map instanceof Map ? map.has(key) : Object.hasOwn(map, asText(key));

function valueAt(map: Dictionary, key: unknown, fallback?: unknown): unknown {
  if (!hasKey(map, key)) return fallback;
  return map instanceof Map ? map.get(key) : map[asText(key)];
}

const valuesOf = (map: Dictionary): unknown[] => entriesOf(map).map(([, value]) => value);

const MAP: Methods<Dictionary> = {
  ...SIZED,
  get: valueAt,
  getOrDefault: valueAt,
  containsKey: hasKey,
  containsValue: (map, value: unknown) => positionIn(valuesOf(map), value) >= 0,
  keySet: (map) => entriesOf(map).map(([key]) => key),
  values: valuesOf,
  entrySet: (map) => asList(new Map(entriesOf(map))),
  put(map, key: unknown, value: unknown) {
    const old = valueAt(map, key);
    if (map instanceof Map) map.set(key, value);
    else map[checkKey(asText(key))] = value;
    return old;
  },
  remove(map, key: unknown) {
    const old = valueAt(map, key);
    if (map instanceof Map) map.delete(key);
    else delete map[asText(key)];
    return old;
  },
};

/** A test for one kind of value, and the methods that such values have. */
export type MethodTable = [applies: (target: unknown) => boolean, methods: Methods];

/** The first table that applies and has the method wins. Markup adds tables for widgets and events. */
export const methodTables: MethodTable[] = [
  [(target) => typeof target === 'string', STRING],
  [(target) => typeof target === 'number', NUMBER],
  [(target) => typeof target === 'boolean', BOOLEAN],
  [Array.isArray, LIST],
  [(target) => target instanceof Set, SET],
  [(target) => target instanceof Map || isPlain(target), MAP],
  [() => true, ANY],
];

export function javaMethod(target: unknown, name: string): ((...args: unknown[]) => unknown) | undefined {
  const table = methodTables.find(([applies, methods]) => Object.hasOwn(methods, name) && applies(target));
  return table?.[1][name] as (() => unknown) | undefined;
}
