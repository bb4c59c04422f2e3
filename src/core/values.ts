import { describe, ZkError } from './errors.js';

/** Any function, whatever it takes. */
export type Callable = (...args: never[]) => unknown;
export type Members = Record<string, unknown>;

/** True for an object that is neither null nor an array. */
export function isRecord(value: unknown): value is Members {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** True for the keys through which an assignment can reach a prototype. */
export function isPrototypeKey(key: string): boolean {
  return key === '__proto__' || key === 'constructor' || key === 'prototype';
}

/** A record's own member, so that a name from data cannot find an inherited one such as `toString`. */
export function ownMember<Value>(record: Record<string, Value> | undefined, name: string): Value | undefined {
  return record && Object.hasOwn(record, name) ? record[name] : undefined;
}

/** Sets a record's own member, so that a name from data cannot reach its prototype. */
export function putMember(record: object, name: string, value: unknown): void {
  if (name !== '__proto__') (record as Members)[name] = value;
  else Object.defineProperty(record, name, { value, writable: true, enumerable: true, configurable: true });
}

/** Whether two values would be written as the same JSON. */
export function isSameJson(a: unknown, b: unknown): boolean {
  return a === b || (typeof a === 'object' && JSON.stringify(a) === JSON.stringify(b));
}

export function capitalize(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}

/** Calls `target[name]` if it is a function. */
export function callMethod(target: object, name: string, ...args: unknown[]): unknown {
  const method = (target as Members)[name];
  return typeof method === 'function' ? method.apply(target, args) : undefined;
}

/** Null and undefined are the empty text. An object has no text, and is refused. */
export function toText(value: unknown): string {
  if (typeof value === 'string') return value;
  if (value == null) return '';
  if (typeof value === 'number' || typeof value === 'boolean' || typeof value === 'bigint') return `${value}`;
  throw new ZkError(`expected text, not ${describe(value)}`);
}

/** Also reads `"true"` and `"false"`, in any letter case, as markup gives them. */
export function toBoolean(value: unknown): boolean {
  if (typeof value !== 'string') return Boolean(value);
  const word = value.trim().toLowerCase();
  if (word === 'true' || word === 'false' || word === '') return word === 'true';
  throw new ZkError(`expected true or false, not ${describe(value)}`);
}

export function toNumber(value: unknown): number {
  const number = typeof value === 'string' && value.trim() ? Number(value) : value;
  if (typeof number === 'number' && Number.isFinite(number)) return number;
  throw new ZkError(`expected a number, not ${describe(value)}`);
}
