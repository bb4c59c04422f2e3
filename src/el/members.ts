// Every way from one value to another. An expression stays within what it was given because all of them are here.
import { describe, ZkError } from '../core/errors.js';
import { setterOf } from '../core/objects.js';
import { capitalize, type Members } from '../core/values.js';
import { ZkObject } from '../core/ZkObject.js';
import { asNumber, asText, isPlain } from './coerce.js';
import { javaMethod } from './javaMethods.js';
import { checkKey, holds } from './scope.js';

/** Refuses what leads to the globals or to code: a window, a prototype, a class, or the DOM behind a widget. */
function admit(value: unknown, source: unknown, name: string): unknown {
  if (value === null || (typeof value !== 'object' && typeof value !== 'function')) return value ?? null;
  const isGiven = (): boolean => isPlain(source) || Array.isArray(source);
  const isForbidden =
    typeof value === 'function'
      ? Object.hasOwn(value, 'prototype') && !isGiven()
      : value === globalThis ||
        (Object.hasOwn(value, 'constructor') && value.constructor?.prototype === value) ||
        (typeof Node === 'function' &&
          (value instanceof Node || (value as Members).window === value) &&
          !isGiven());
  if (isForbidden) throw new ZkError(`${describe(name)} gives what is out of an expression's reach`);
  return value;
}

/** A member, unless it is one that all objects or all functions have. */
function memberOf(target: unknown, name: string): unknown {
  const object = Object(target) as Members;
  if (typeof target === 'function' && name in Function.prototype) return undefined;
  return name in Object.prototype && !holds(object, name) ? undefined : object[name];
}

/** `target[key]`: an item, an entry, a field, or what `getKey()` or `isKey()` gives. Null if there is none. */
export function readMember(target: unknown, key: unknown): unknown {
  if (target == null || key == null) return null;
  if (target instanceof Map) return admit(target.get(key), target, asText(key));
  const name = checkKey(asText(key));
  let value = memberOf(target, name);
  // An inherited function is a method, and no property.
  if (typeof value === 'function' && !Object.hasOwn(target, name)) value = undefined;
  if (value === undefined && name) {
    const getter = memberOf(target, `get${capitalize(name)}`) ?? memberOf(target, `is${capitalize(name)}`);
    if (typeof getter === 'function') value = getter.call(target);
  }
  return admit(value, target, name);
}

export function writeMember(target: unknown, key: unknown, value: unknown): void {
  if (target instanceof Map) return void target.set(key, value);
  const name = checkKey(asText(key));
  if (!target || typeof target !== 'object')
    throw new ZkError(`cannot set ${describe(name)} of ${describe(target)}`);
  const setter = setterOf(target, name);
  if (setter) setter.call(target, value);
  else (target as Members)[Array.isArray(target) && name !== 'length' ? asNumber(key) : name] = value;
}

export function callFunction(callee: unknown, name: string, args: unknown[], target?: unknown): unknown {
  if (typeof callee !== 'function') throw new ZkError(`${describe(name)} is not a function`);
  return admit(callee.apply(target, args), target, name);
}

const isBuiltIn = (target: unknown): boolean =>
  typeof target !== 'object' || Array.isArray(target) || target instanceof Map;

/** Java's meaning of a method wins on strings and collections. A getter or setter that is missing uses the field. */
export function callMember(target: unknown, key: unknown, args: unknown[]): unknown {
  if (target == null) return null;
  const name = checkKey(asText(key));
  const own = memberOf(target, name);
  const java = (typeof own !== 'function' || isBuiltIn(target)) && javaMethod(target, name);
  if (java) return admit(java(target, ...args), target, name);
  if (typeof own === 'function') return callFunction(own, name, args, target);

  const [, verb, initial = '', rest] = /^(get|is|set)([A-Z])(.*)/.exec(name) ?? [];
  const field = initial.toLowerCase() + rest;
  if (verb && holds(Object(target) as object, field))
    return verb === 'set' ? (writeMember(target, field, args[0]) ?? null) : readMember(target, field);
  // A widget says what it is.
  const what = target instanceof ZkObject && 'uuid' in target ? asText(target) : describe(target);
  throw new ZkError(`${what} has no method ${describe(name)}`);
}
