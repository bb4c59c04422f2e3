// Reads, writes and calls as a script does, in any language: a widget has properties, and the methods of ZK's server.
//
// A method is looked for in three places. `overrides` has the few whose meaning on ZK's server differs from the
// client's method of that name. Then come the object's own methods, and last `methodTables`, which expressions see too.
import { describe, ZkError } from '../../core/errors.js';
import { suggest } from '../../core/suggest.js';
import { capitalize, type Members } from '../../core/values.js';
import { ZkObject } from '../../core/ZkObject.js';
import { asText, isPlain } from '../../el/coerce.js';
import { javaMethod, type MethodTable } from '../../el/javaMethods.js';
import { callMember, checkReachable, readMember, writeMember } from '../../el/members.js';
import { checkKey } from '../../el/scope.js';
import { declaredProps } from '../../widget/props.js';
import type { WidgetClass } from '../../widget/registry.js';
import { Widget } from '../../widget/Widget.js';
import { coerce, SpecWidget } from '../SpecWidget.js';
import { isPending, pending, runningScript, warnInScript, whileRunning } from './running.js';

type Method = (...args: unknown[]) => unknown;

export const overrides: MethodTable[] = [];

/** What `modelViews.ts` does for the modules below it. `settle` brings one widget up to date with its model. */
export const accessHooks: {
  settle?: (widget: Widget) => void;
  drawModels?: () => void;
  showsModels?: (widget: Widget) => boolean;
  /** Takes one of ZK's models, renderers or constraints as an attribute. False for any other value. */
  setSpecial?: (widget: Widget, name: string, value: unknown) => boolean;
} = {};

/** The name of each class and package that a script has been given as a value. */
export const classNames = new WeakMap<object, string>();

/** Widgets, events and files, whose properties are pairs of methods. */
export const hasProperties = (target: unknown): target is Members =>
  target instanceof ZkObject || target instanceof Blob;

export const classOf = (widget: Widget): WidgetClass =>
  (widget instanceof SpecWidget ? (widget.widgetClass ?? Widget) : widget.constructor) as WidgetClass;

const declarationOf = (target: unknown, name: string) =>
  target instanceof Widget ? declaredProps(classOf(target))[name] : undefined;

function overrideOf(target: unknown, name: string): Method | undefined {
  const table = overrides.find(([applies, methods]) => Object.hasOwn(methods, name) && applies(target));
  return (table?.[1][name] as Method | undefined)?.bind(null, target);
}

/** A spec's widget has no accessors of its own until a property is set. */
function specAccessor(widget: SpecWidget, name: string): Method | undefined {
  const [, verb, initial = '', rest] = /^(get|is|set)([A-Z])(.*)/.exec(name) ?? [];
  const property = initial.toLowerCase() + rest;
  const isProperty = verb && property !== 'id' && `set${initial}${rest}` in classOf(widget).prototype;
  if (!isProperty) return undefined;
  if (verb === 'set') return (value) => widget.set(property, value);
  const getter = `get${initial}${rest}`;
  if (Object.hasOwn(widget, getter)) return Reflect.get(widget, getter) as Method;
  return () => (property === 'visible' ? true : declarationOf(widget, property)?.initial);
}

export function findMethod(target: Members, name: string): Method | undefined {
  const special =
    overrideOf(target, name) ?? (target instanceof SpecWidget ? specAccessor(target, name) : undefined);
  const own = target[name];
  if (special || typeof own === 'function') return special ?? (own as Method).bind(target);
  return javaMethod(target, name)?.bind(null, target);
}

/** An object for a text property becomes its text, unless the server's setter takes objects. */
const toTaken = (target: unknown, name: string, value: unknown): unknown =>
  overrideOf(target, `set${capitalize(name)}`) ? value : coerce(declarationOf(target, name), value);

function settle(target: unknown): void {
  if (target instanceof Widget) accessHooks.settle?.(target);
}

/** Such as `@label$out has no property "vaule"; did you mean "value"?`. */
function lacks(target: unknown, kind: 'property' | 'method', name: string): string {
  const className = typeof target === 'function' && classNames.get(target);
  const known = target instanceof Widget ? Object.keys(declaredProps(classOf(target))) : [];
  const words = kind === 'property' ? known : known.map((word) => name.slice(0, 3) + capitalize(word));
  const what = className || (target instanceof Widget ? asText(target) : describe(target));
  return `${what} has no ${kind} ${describe(name)}${suggest(name, className ? Object.keys(target) : words)}`;
}

/** What happens when a property is missing. */
export type Complaint = (message: string) => void;

export const refuse: Complaint = (message) => {
  throw new ZkError(message);
};

/** The client's own fields, which stay undefined when they have no value. */
const CLIENT_FIELDS = /^(parent|(first|last)Child|(next|previous)Sibling|desktop|id|data|target)$/;

/** As on ZK's server, a property with no value is null. */
export function readProperty(target: Members, name: string, complain: Complaint): unknown {
  settle(target);
  const suffix = capitalize(name);
  const override = overrideOf(target, `get${suffix}`);
  const absent = CLIENT_FIELDS.test(name) || name in target ? undefined : null;
  if (override) return override() ?? absent;
  const field = target[name];
  if (field !== undefined && (typeof field !== 'function' || Object.hasOwn(target, name))) return field;
  const getter = findMethod(target, `get${suffix}`) ?? findMethod(target, `is${suffix}`);
  if (getter) return getter() ?? absent;
  // Code may test for a method or for one of the engine's fields.
  const isProbe = /^([gs]et|is)[A-Z]|^[_$]|_$/.test(name);
  if (target instanceof Widget && !(name in target) && !isProbe) complain(lacks(target, 'property', name));
  return field;
}

export function writeProperty(target: Members, name: string, value: unknown, complain: Complaint): void {
  const isOverride = typeof value === 'function' && typeof target[name] === 'function';
  const setter = !isOverride && findMethod(target, `set${capitalize(name)}`);
  if (setter) {
    settle(target);
    setter(toTaken(target, name, value));
    return;
  }
  if (target instanceof Widget && !(name in target) && !/^[_$]/.test(name))
    complain(lacks(target, 'property', name));
  target[name] = value;
}

/** Calls a method of a widget, an event or a file. A getter or setter that does not exist stands for the field. */
export function callProperty(target: Members, name: string, args: unknown[]): unknown {
  settle(target);
  const method = findMethod(target, name);
  const property = name.replace(/^(?:[gs]et|is)([A-Z])/, (_, initial: string) => initial.toLowerCase());
  if (method && name.startsWith('set') && args.length === 1)
    return method(toTaken(target, property, args[0]));
  const isServersGetter = name.startsWith('get') && !(name in target);
  if (method) return isServersGetter ? (method(...args) ?? null) : method(...args);
  if (property in target && property !== name) return callMember(target, name, args);
  throw new ZkError(lacks(target, 'method', name));
}

/** Does `action` once a pending value is there. Nothing is done with one that turns out to be null. */
export function whenThere(values: unknown[], name: string, action: (values: unknown[]) => unknown): unknown {
  const script = runningScript();
  const arrived = Promise.all(values).then((settled) => {
    if (settled.some((value, index) => value == null && isPending(values[index]))) return null;
    return script ? whileRunning(script, () => action(settled)) : action(settled);
  });
  return pending(arrived, name);
}

// The next three are for expressions and interpreters. As in EL, nothing that they give leads to the globals.

export function read(target: unknown, key: unknown, complain: Complaint = warnInScript): unknown {
  if (typeof key !== 'string') return readMember(target, key);
  if (hasProperties(target)) {
    const value = readProperty(target, checkKey(key), complain);
    const isMethod = typeof value === 'function' && !Object.hasOwn(target, key) && value === target[key];
    return isMethod ? null : checkReachable(value, target, key);
  }
  if (typeof target === 'function' && classNames.has(target)) {
    const value = key in Function.prototype ? undefined : (Reflect.get(target, checkKey(key)) as unknown);
    return value ?? refuse(lacks(target, 'property', key));
  }
  const value = readMember(target, key);
  const isRecord = target == null || isPlain(target) || target instanceof Map || /^\d+$/.test(key);
  const names = [key, `get${capitalize(key)}`, `is${capitalize(key)}`];
  if (
    value === null &&
    !isRecord &&
    !names.some((name) => name in Object(target) || javaMethod(target, name))
  )
    complain(lacks(target, 'property', key));
  return value;
}

export function write(
  target: unknown,
  key: unknown,
  value: unknown,
  complain: Complaint = warnInScript,
): void {
  const name = asText(key);
  if (isPending(target) || (hasProperties(target) && isPending(value)))
    whenThere([target, value], name, ([base, arrived]) => write(base, key, arrived, complain));
  else if (hasProperties(target)) writeProperty(target, checkKey(name), value, complain);
  else writeMember(target, key, value);
}

export function call(target: unknown, key: unknown, args: unknown[]): unknown {
  const name = checkKey(asText(key));
  const waits = isPending(target)
    ? !(name in Promise.prototype)
    : hasProperties(target) && args.some(isPending);
  if (waits) return whenThere([target, ...args], name, ([base, ...arrived]) => call(base, name, arrived));
  if (hasProperties(target)) return checkReachable(callProperty(target, name, args), target, name);
  // A model or a list of children has methods of its own, which win over those of a plain list.
  const isOwn = Array.isArray(target) && !(name in Array.prototype) && name in target;
  if (isOwn || (typeof target === 'function' && classNames.has(target))) {
    const method = name in Function.prototype ? undefined : (Reflect.get(target, name) as unknown);
    if (typeof method !== 'function') throw new ZkError(lacks(target, 'method', name));
    return checkReachable(Reflect.apply(method, target, args), target, name);
  }
  return callMember(target, name, args);
}

/** Calls a listener, a renderer or the like: a function, or an object with the method `name`. */
export function invoke(callback: unknown, name: string, ...args: unknown[]): unknown {
  return typeof callback === 'function'
    ? Reflect.apply(callback, undefined, args)
    : callMember(callback, name, args);
}

/** Whether a value is a function, or an object with the method `name`. */
export const isCallback = (value: unknown, name: string): boolean =>
  typeof value === 'function' || typeof (value as Members | null)?.[name] === 'function';
