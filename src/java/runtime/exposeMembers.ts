// Gives an object of a script's class a function for each method, and a property for each field and getter, for the
// page to use. The page may hold the object behind a proxy: one that tracks it, or the buffer of a form.
import { capitalize, type Members } from '../../core/values.js';
import { textsIn } from './annotations.js';
import { refuse } from './errors.js';
import { fromPage } from './fromPage.js';
import { describeCall, type Method, trimArguments } from './methods.js';
import { inheritedText } from './objects.js';
import { enter } from './run.js';
import type { Instance } from './ScriptClass.js';
import { bindingOf, noteRead, whileTracking } from './tracking.js';
import { fromHost, ORIGINAL, toHost } from './values.js';

/** The property that a getter or a setter stands for. */
function propertyOf({ name, parameters }: Method): string | undefined {
  const pattern = [/^(?:get|is)([A-Z])(.*)/, /^set([A-Z])(.*)/][parameters.length];
  const [, initial, rest = ''] = pattern?.exec(name) ?? [];
  if (!initial) return undefined;
  // As in JavaBeans, `getURL` is the property `URL`.
  return /^[A-Z]/.test(rest) ? initial + rest : initial.toLowerCase() + rest;
}

/** Runs Java code of the object for the page. */
export function runOn<Result>({ type }: Instance, action: () => Result): Result {
  return enter(type.outer.host, type.declaration, action);
}

/** Calls a method, and then reloads the bindings that its `@NotifyChange` names. */
export function callAndNotify(instance: Instance, method: Method, args: unknown[]): unknown {
  const run =
    instance.method(method.name, args) ??
    refuse(`${instance.className} has no method ${describeCall(method.name, args)}`);
  const result = run(...args);
  const names = textsIn(method, 'NotifyChange');
  if (names?.length) bindingOf(instance.type.outer.host)?.notifyChange(instance.object, names);
  return result;
}

function writeProperty(instance: Instance, name: string, given: unknown): void {
  const { methods, outer } = instance.type;
  const setter = methods.get(`set${capitalize(name)}`)?.find(({ parameters }) => parameters.length === 1);
  const field = instance.field(name);
  if (setter) callAndNotify(instance, setter, [fromPage(given, setter.parameters[0]?.type, outer)]);
  else if (field) field.value = fromPage(given, field.type, outer);
  else refuse(`${instance.className} has no setter for "${name}"`);
}

function readProperty(instance: Instance, name: string): unknown {
  const suffix = capitalize(name);
  const getter = instance.method(`get${suffix}`, []) ?? instance.method(`is${suffix}`, []);
  return getter ? getter() : instance.field(name)?.value;
}

/** A copy of an object with the edits of a form, for Java to read. */
function withEdits(instance: Instance, buffer: Members, edited: string[]): object {
  const copy = instance.copy();
  for (const name of edited) runOn(copy, () => writeProperty(copy, name, buffer[name]));
  return copy.object;
}

export function exposeMembers(instance: Instance): void {
  const { object, hasBase } = instance;
  const { outer, methods } = instance.type;
  const binding = bindingOf(outer.host);
  const define = (name: PropertyKey, descriptor: PropertyDescriptor): void => {
    if (name !== 'constructor') Object.defineProperty(object, name, { configurable: true, ...descriptor });
  };

  function runFor(receiver: unknown, action: () => unknown): unknown {
    if (receiver === object) return toHost(runOn(instance, action));
    return whileTracking(() => {
      const result = runOn(instance, action);
      noteRead(result);
      return toHost(result);
    });
  }

  // These are methods of object literals, as expressions refuse a function that has a prototype.
  const standard = {
    original(this: Members): object {
      const edited = binding?.editedIn(this);
      return edited ? withEdits(instance, this, edited) : object;
    },
    text: () => inheritedText(object),
  };
  define(ORIGINAL, { value: Reflect.get(standard, 'original') });
  if (!hasBase) define('toString', { value: standard.text });

  const properties = new Set(instance.fieldNames());
  for (const [name, overloads] of methods) {
    // The base class has a meaning of its own for the names of its properties.
    for (const property of hasBase ? [] : overloads.map(propertyOf)) if (property) properties.add(property);
    const holder = {
      call(this: Members, ...given: unknown[]): unknown {
        const args = trimArguments(overloads, given);
        const method = overloads.find(({ parameters }) => parameters.length === args.length);
        const property = method && !hasBase && overloads.length === 1 && propertyOf(method);
        // This goes through the proxy, so that a form keeps the edit and a binding sees the change.
        if (property && this instanceof Object && this !== object && ORIGINAL in this)
          return args.length ? void Reflect.set(this, property, args[0]) : this[property];
        return runFor(this, () => {
          const called = method ?? overloads[0];
          return called && callAndNotify(instance, called, args.map(fromHost));
        });
      },
    };
    define(name, { writable: true, value: Reflect.get(holder, 'call') });
  }

  for (const name of properties) {
    if (name in object || name.startsWith('$')) continue;
    define(name, {
      // Whatever lists the members, as JSON does, must not run every getter.
      enumerable: !!instance.field(name),
      get(this: unknown) {
        return runFor(this, () => readProperty(instance, name));
      },
      set: (given: unknown) => runOn(instance, () => writeProperty(instance, name, given)),
    });
  }
}
