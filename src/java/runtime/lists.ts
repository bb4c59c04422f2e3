// A Java list or array is a JavaScript array of the page's plain values, so that `forEach` and models can use it.
// Where that loses a type (1.0 becomes 1, and 'a' becomes "a"), a second array keeps the Java values. The page may
// change the first at any time, so a kept value counts only while it agrees with the plain one.
import { raise } from './errors.js';
import { allocate, checkLimit, currentHost, spend } from './run.js';
import { noteChange } from './tracking.js';
import { classNames, fromHost, scriptObjectOf, survivesHost, toHost } from './values.js';

/** A type as it is written, without its type arguments. */
export interface Type {
  readonly name: string;
  readonly dimensions: number;
}

const keptValues = new WeakMap<unknown[], unknown[]>();
/** Tells a Java array from a list. */
export const elementTypes = new WeakMap<object, Type>();
/** The collections that cannot change, and the lists whose size cannot. */
export const restrictions = new WeakMap<object, 'unmodifiable' | 'fixedSize'>();

/** Finds the kept values again after the page has changed the list. */
function realign(list: unknown[], stale: unknown[]): unknown[] {
  const byPlain = new Map(stale.map((value) => [toHost(value), value]));
  const kept = Array.from(list, (plain) => byPlain.get(plain) ?? fromHost(plain));
  keptValues.set(list, kept);
  return kept;
}

/** Lets a copy that the page has made of a list, such as a model, keep the types of the items. */
export function inheritTypes(copy: unknown, source: unknown): void {
  const kept = Array.isArray(source) && keptValues.get(source);
  if (kept && Array.isArray(copy)) realign(copy, kept);
}

export function itemAt(list: unknown[], index: number): unknown {
  const kept = keptValues.get(list);
  if (!kept) return fromHost(list[index]);
  return (Object.is(toHost(kept[index]), list[index]) ? kept : realign(list, kept))[index] ?? null;
}

/** A copy of the list, with Java's values. */
export function itemsOf(list: unknown[]): unknown[] {
  allocate(list.length);
  return Array.from(list, (_, index) => itemAt(list, index));
}

export const isCollection = (value: unknown): value is object =>
  Array.isArray(value) || value instanceof Map || value instanceof Set;

/** Comes before each change of a collection. */
export function checkModifiable(collection: object, changesSize = true): void {
  const restriction = restrictions.get(collection);
  if (restriction === 'unmodifiable' || (restriction && changesSize)) raise('UnsupportedOperationException');
  noteChange(collection);
}

function replaceRange(array: unknown[], start: number, count: number, items: unknown[]): void {
  if (items.length < 1000) {
    array.splice(start, count, ...items);
    return;
  }
  // So many arguments would fill the stack.
  const rest = array.splice(start).slice(count);
  for (const item of items.concat(rest)) array.push(item);
}

/** A list such as a widget's children, whose own `add` and `remove` change the widget. */
export const isLive = (list: object): boolean => Object.hasOwn(list, 'add') && !scriptObjectOf(list);

/** Puts Java values in the place of `count` items. Every change of a list goes through here. */
export function splice(list: unknown[], start: number, count: number, items: unknown[] = []): void {
  checkModifiable(list, count !== items.length);
  checkLimit('javaSize', list.length - count + items.length);
  if (isLive(list)) {
    for (let left = count; left > 0; left--) currentHost().call(list, 'remove', [start]);
    for (const [offset, item] of items.entries()) currentHost().call(list, 'add', [start + offset, item]);
    return;
  }
  if (count !== items.length) spend((list.length - start) >> 8);
  let kept = keptValues.get(list);
  if (kept ? kept.length !== list.length : !items.every(survivesHost)) kept = realign(list, kept ?? []);
  if (kept) replaceRange(kept, start, count, items);
  replaceRange(list, start, count, items.map(toHost));
}

export function listOf(items: unknown[]): unknown[] {
  allocate(items.length);
  const list = items.map(toHost);
  if (!items.every(survivesHost)) keptValues.set(list, [...items]);
  return list;
}

export function arrayOf(elementType: Type | string, items: unknown[]): unknown[] {
  const array = listOf(items);
  const type = typeof elementType === 'string' ? { name: elementType, dimensions: 0 } : elementType;
  elementTypes.set(array, type);
  classNames.set(array, type.name + '[]'.repeat(type.dimensions + 1));
  return array;
}

export const isJavaArray = (value: unknown): value is unknown[] => elementTypes.has(value as object);

/** The arguments of a method with a variable number of them, which may come as one array. */
export const spread = (args: unknown[]): unknown[] =>
  args.length === 1 && isJavaArray(args[0]) ? itemsOf(args[0]) : args;

export function checkIndex(index: number, length: number, kind: '' | 'Array' | 'String' = ''): number {
  if (index >= 0 && index < length) return index;
  raise(`${kind}IndexOutOfBoundsException`, `Index ${index} out of bounds for length ${length}`);
}
