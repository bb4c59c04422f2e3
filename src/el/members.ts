// The sandbox of expressions. Every read, write and call on a value goes through this file, and every result passes
// `checkReachable`. So an expression can use the variables that it was given, but cannot climb from them to the
// global object, a prototype or a constructor, through which it could run any code.
import { describe, ZkError } from '../core/errors.js';
import { setterOf } from '../core/objects.js';
import { capitalize, type Members } from '../core/values.js';
import { ZkObject } from '../core/ZkObject.js';
import { asNumber, asText, isPlain } from './coerce.js';
import { javaMethod } from './javaMethods.js';
import { checkKey, holds } from './scope.js';

/** A class, or a `function` that could be used as one. */
const isConstructor = (value: object): boolean => Object.hasOwn(value, 'prototype');

const isPrototype = (value: object): boolean =>
  Object.hasOwn(value, 'constructor') && value.constructor?.prototype === value;

const isNodeOrWindow = (value: object): boolean =>
  typeof Node === 'function' && (value instanceof Node || (value as Members).window === value);

/** What a plain object or an array holds was put there by the page's author, on purpose. */
const isAuthorsData = (source: unknown): boolean => isPlain(source) || Array.isArray(source);

/** A list such as `composedPath()`, whose items would otherwise pass for the author's data. */
function isListOfNodes(value: object, source: unknown): boolean {
  if (!Array.isArray(value) || !(source instanceof Event || source instanceof ZkObject)) return false;
  return isNodeOrWindow(Object(value[0]) as object);
}

/** Returns a value that was read from `source`, unless it leads to the globals or to code. Undefined becomes null. */
export function checkReachable(value: unknown, source: unknown, name: string): unknown {
  if (value === null || (typeof value !== 'object' && typeof value !== 'function')) return value ?? null;
  const isForbidden =
    typeof value === 'function'
      ? isConstructor(value) && !isAuthorsData(source)
      : value === globalThis || isPrototype(value) || (isNodeOrWindow(value) && !isAuthorsData(source));
  if (isForbidden || isListOfNodes(value, source))
    throw new ZkError(`${describe(name)} gives what is out of an expression's reach`);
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
  if (target instanceof Map) return checkReachable(target.get(key), target, asText(key));
  const name = checkKey(asText(key));
  let value = memberOf(target, name);
  // An inherited function is a method, and no property.
  if (typeof value === 'function' && !Object.hasOwn(target, name)) value = undefined;
  if (value === undefined && name) {
    const getter = memberOf(target, `get${capitalize(name)}`) ?? memberOf(target, `is${capitalize(name)}`);
    if (typeof getter === 'function') value = getter.call(target);
    else if (target instanceof ZkObject) value = javaMethod(target, `get${capitalize(name)}`)?.(target);
  }
  return checkReachable(value, target, name);
}

export function writeMember(target: unknown, key: unknown, value: unknown): void {
  if (target instanceof Map) {
    target.set(key, value);
    return;
  }
  const name = checkKey(asText(key));
  if (!target || typeof target !== 'object')
    throw new ZkError(`cannot set ${describe(name)} of ${describe(target)}`);
  const setter = setterOf(target, name);
  if (setter) setter.call(target, value);
  else if (Array.isArray(target) && name !== 'length') target[asNumber(key)] = value;
  else (target as Members)[name] = value;
}

export function callFunction(callee: unknown, name: string, args: unknown[], target?: unknown): unknown {
  if (typeof callee !== 'function') throw new ZkError(`${describe(name)} is not a function`);
  return checkReachable(callee.apply(target, args), target, name);
}

const isBuiltIn = (target: unknown): boolean =>
  typeof target !== 'object' || Array.isArray(target) || target instanceof Map;

/**
 * `target.key(…args)`. On strings and collections, Java's method wins over JavaScript's of the same name. A getter
 * or setter that does not exist reads or writes the field, so `user.getName()` works on plain data.
 */
export function callMember(target: unknown, key: unknown, args: unknown[]): unknown {
  if (target == null) return null;
  const name = checkKey(asText(key));
  const own = memberOf(target, name);
  const java = (typeof own !== 'function' || isBuiltIn(target)) && javaMethod(target, name);
  if (java) return checkReachable(java(target, ...args), target, name);
  if (typeof own === 'function') return callFunction(own, name, args, target);

  const [, verb, initial = '', rest] = /^(get|is|set)([A-Z])(.*)/.exec(name) ?? [];
  const field = initial.toLowerCase() + rest;
  if (verb && holds(Object(target) as object, field)) {
    if (verb !== 'set') return readMember(target, field);
    writeMember(target, field, args[0]);
    return null;
  }
  // The message names a widget by its tag and ID.
  const what = target instanceof ZkObject && 'uuid' in target ? asText(target) : describe(target);
  throw new ZkError(`${what} has no method ${describe(name)}`);
}
