// Calls, reads and writes on any value. What is neither a script's nor the library's goes to the page, which guards it.
import { capitalize } from '../../core/values.js';
import { withStoredType } from '../library/attributeValues.js';
import { builtInMethod } from '../library/index.js';
import { typedResult } from '../library/widgetValues.js';
import { raise, refuse, simpleName, Throwable, unsupported } from './errors.js';
import { JavaClass } from './JavaClass.js';
import { isCollection, isLive } from './lists.js';
import { describeCall } from './methods.js';
import { libraryMethod } from './objects.js';
import { currentHost, PAGE_STEPS, spend } from './run.js';
import type { Scope, Variable } from './Scope.js';
import { instanceOf, ScriptClass } from './ScriptClass.js';
import { coerce } from './types.js';
import {
  apply,
  classNameOf,
  type JavaFunction,
  LibraryObject,
  Numeric,
  survivesHost,
  toHost,
} from './values.js';

/** Whether the page has no part in the value. */
function isJavasOwn(value: unknown): boolean {
  if (typeof value !== 'object') return true;
  const isLibrary = [LibraryObject, Numeric, Throwable, Date].some((type) => value instanceof type);
  return isLibrary || instanceOf(value)?.hasBase === false;
}

function checkTarget(target: unknown, name: string): void {
  if (target === null) raise('NullPointerException', `cannot use "${name}" of null`);
  if (target === undefined) refuse(`cannot use "${name}" of a method that returns nothing`);
}

const missing = (className: string, member: string): never =>
  className.startsWith('java')
    ? unsupported(`${className}.${member}`)
    : refuse(`${className} has no ${member}`);

export function invoke(target: unknown, name: string, args: unknown[]): unknown {
  checkTarget(target, name);
  spend(2);
  if (target instanceof JavaClass)
    return (target.method(name, args) ?? missing(target.name, describeCall(name, args)))(...args);
  const instance = instanceOf(target);
  if (!instance) return invokeInherited(target, name, args);
  const method = instance.method(name, args);
  return method ? method(...args) : invokeBase(target, name, args);
}

/** Calls the method that the base class has, though the script's class may have put its own on the object. */
export function invokeBase(target: unknown, name: string, args: unknown[]): unknown {
  const object = target as object;
  const override =
    instanceOf(target)?.type.methods.has(name) && Object.getOwnPropertyDescriptor(object, name);
  if (!override) return invokeInherited(target, name, args);
  Reflect.deleteProperty(object, name);
  try {
    return invokeInherited(target, name, args);
  } finally {
    Object.defineProperty(object, name, override);
  }
}

function knownMethod(target: unknown, name: string): JavaFunction | undefined {
  return libraryMethod(target, name) ?? builtInMethod(target, name);
}

/** A model or a list of children is a collection with more methods than JavaScript's. */
const hasAddedMethod = (collection: object, name: string): boolean =>
  name in collection &&
  [Array, Map, Set].every(
    ({ prototype }) => !(collection instanceof prototype.constructor && name in prototype),
  );

/** The collection's own method wins over the library's, unless that would lose a value's type. */
function isPagesMethod(target: unknown, name: string, args: unknown[]): boolean {
  if (!isCollection(target) || !hasAddedMethod(target, name)) return false;
  return isLive(target) || (name !== 'getElementAt' && args.every(survivesHost));
}

function invokeInherited(target: unknown, name: string, args: unknown[]): unknown {
  const method = !isPagesMethod(target, name, args) && knownMethod(target, name);
  if (method) return callLibrary(method, target, name, args);
  // A lambda answers to the one method of whatever interface it stands for.
  if (typeof target === 'function') return apply(target, ...args);
  if (isJavasOwn(target) || (isCollection(target) && !hasAddedMethod(target, name)))
    missing(classNameOf(target), describeCall(name, args));
  spend(PAGE_STEPS);
  const result = typedResult(target, name, currentHost().call(target, name, args.map(toHost)));
  return withStoredType(target, name, args, result);
}

function callLibrary(method: JavaFunction, target: unknown, name: string, args: unknown[]): unknown {
  try {
    return method(...args);
  } catch (error) {
    // The library trusts its arguments to have the types that Java declares.
    if (!(error instanceof TypeError)) throw error;
    if (args.includes(null)) raise('NullPointerException', `${name}() was given null`);
    return missing(classNameOf(target), describeCall(name, args));
  }
}

function fieldOf(target: unknown, name: string): Variable | undefined {
  if (target instanceof ScriptClass) {
    target.initialize();
    return target.statics.own(name);
  }
  const instance = instanceOf(target);
  return instance?.field(name) ?? instance?.type.statics.own(name);
}

const hasMethod = (target: unknown, name: string): boolean =>
  !!(instanceOf(target)?.type.methods.has(name) || knownMethod(target, name)) ||
  (isCollection(target) && hasAddedMethod(target, name));

/** A field, or as in BeanShell what the getter of that name gives. */
export function readField(target: unknown, name: string): unknown {
  checkTarget(target, name);
  if (target instanceof JavaClass) {
    const value = target.field(name);
    return value === undefined ? missing(target.name, name) : value;
  }
  const field = fieldOf(target, name);
  if (field) return field.value;
  if (Array.isArray(target) && name === 'length') return target.length;
  const getterName = `get${capitalize(name)}`;
  const getter = [getterName, `is${capitalize(name)}`].find((candidate) => hasMethod(target, candidate));
  if (getter) return invoke(target, getter, []);
  if (target instanceof Map) return invoke(target, 'get', [name]);
  if (isJavasOwn(target)) refuse(`${simpleName(classNameOf(target))} has no field "${name}"`);
  return typedResult(target, getterName, currentHost().read(target, name));
}

export function assign(variable: Variable, value: unknown, scope: Scope): unknown {
  if (variable.isFinal) refuse('a final variable cannot be assigned again');
  const held = coerce(value, variable.type, scope);
  variable.value = held;
  return held;
}

/** Gives the value as it is held. */
export function writeField(target: unknown, name: string, value: unknown, scope: Scope): unknown {
  checkTarget(target, name);
  const field = fieldOf(target, name);
  if (field) return assign(field, value, scope);
  spend(PAGE_STEPS);
  const setter = `set${capitalize(name)}`;
  if (hasMethod(target, setter)) invoke(target, setter, [value]);
  else if (target instanceof Map) invoke(target, 'put', [name, value]);
  else if (target instanceof JavaClass) refuse(`${target.name}.${name} cannot be assigned`);
  else if (isJavasOwn(target) || Array.isArray(target))
    refuse(`${simpleName(classNameOf(target))} has no field "${name}" to assign`);
  else currentHost().write(target, name, toHost(value));
  return value;
}
