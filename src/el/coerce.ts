// EL's rules for turning one type into another, and for comparing.
import { describe, ZkError } from '../core/errors.js';
import { checkLimit } from '../core/limits.js';
import type { Members } from '../core/values.js';

const NUMERAL = /^\s*[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?\s*$/i;

const isNumber = (value: unknown): boolean => typeof value === 'number' || typeof value === 'bigint';
const isNumeric = (value: unknown): boolean =>
  isNumber(value) || value === '' || (typeof value === 'string' && NUMERAL.test(value));

/** True for an object literal, which stands for Java's map. */
export function isPlain(value: unknown): value is Members {
  if (!value || typeof value !== 'object') return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return !prototype || prototype === Object.prototype;
}

export function asNumber(value: unknown): number {
  if (value == null || isNumeric(value)) return Number(value ?? 0);
  throw new ZkError(`${describe(value)} is not a number`);
}

/** Of all texts, only `true` is true, in any letter case. */
export function asBoolean(value: unknown): boolean {
  return typeof value === 'string' ? value.toLowerCase() === 'true' : Boolean(value);
}

/** Null is the empty text, and collections read as they do in Java. */
export function asText(value: unknown): string {
  if (typeof value === 'string') return value;
  return value == null ? '' : textOf(value, 0);
}

function textOf(value: unknown, depth: number): string {
  checkLimit('expressionDepth', depth);
  const inner = (item: unknown): string => textOf(item ?? null, depth + 1);
  if (Array.isArray(value) || value instanceof Set) return `[${[...value].map(inner).join(', ')}]`;
  if (value instanceof Map || (isPlain(value) && !Object.hasOwn(value, 'toString'))) {
    const pairs = entriesOf(value).map((entry) => entry.map(inner).join('='));
    return `{${pairs.join(', ')}}`;
  }
  return typeof value === 'function' ? '[function]' : String(value);
}

export function entriesOf(map: Map<unknown, unknown> | Members): [unknown, unknown][] {
  return map instanceof Map ? [...map] : Object.entries(map);
}

/** The items of a collection. Null has none, a Map has `{ key, value }` entries, and any other value is one item. */
export function asList(value: unknown): unknown[] {
  if (value == null) return [];
  if (Array.isArray(value)) return value;
  if (value instanceof Map) return entriesOf(value).map(([key, value]) => ({ key, value }));
  return typeof value === 'object' && Symbol.iterator in value ? [...(value as Iterable<unknown>)] : [value];
}

export function sizeOf(value: unknown): number {
  if (typeof value === 'string') return value.length;
  if (value instanceof Map || value instanceof Set) return value.size;
  return (isPlain(value) ? Object.keys(value) : asList(value)).length;
}

export function areEqual(a: unknown, b: unknown, depth = 0): boolean {
  if (a === b) return true;
  if (a == null || b == null) return a == null && b == null;
  if (isNumber(a) || isNumber(b)) return isNumeric(a) && isNumeric(b) && Number(a) === Number(b);
  if (typeof a === 'boolean' || typeof b === 'boolean') return asBoolean(a) === asBoolean(b);
  if (typeof a === 'string' || typeof b === 'string') return asText(a) === asText(b);
  if (a instanceof Date && b instanceof Date) return +a === +b;
  if (!Array.isArray(a) || !Array.isArray(b) || a.length !== b.length) return false;
  checkLimit('expressionDepth', depth);
  return a.every((item, index) => areEqual(item, b[index], depth + 1));
}

function order<T>(a: T, b: T): number {
  if (a < b) return -1;
  if (a > b) return 1;
  return a === b ? 0 : NaN;
}

/** Negative, zero or positive; NaN where there is no order, as with null. */
export function compare(a: unknown, b: unknown): number {
  if (a == null || b == null) return a == null && b == null ? 0 : NaN;
  if (isNumber(a) || isNumber(b)) return order(asNumber(a), asNumber(b));
  if (typeof a === 'string' || typeof b === 'string') return order(asText(a), asText(b));
  // Dates and booleans have a primitive value to compare.
  if (typeof a.valueOf?.() !== 'object' && typeof a === typeof b) return order(Number(a), Number(b));
  throw new ZkError(`${describe(a)} and ${describe(b)} cannot be compared`);
}
