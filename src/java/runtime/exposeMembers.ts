// Gives an object of a script's class a function for each method and a property for each field, for the page to use.
//
// Data binding watches an object through a proxy, which Java's own assignments never pass. So each read through the
// proxy also reads a counter, and each change counts up through the proxy.
import { capitalize } from '../../core/values.js';
import { fromField } from '../library/widgetValues.js';
import { refuse } from './errors.js';
import { describeCall, type Method, trimArguments } from './methods.js';
import { inheritedText } from './objects.js';
import { enter } from './run.js';
import type { Variable } from './Scope.js';
import type { Instance } from './ScriptClass.js';
import { coerce } from './types.js';
import { fromHost, ORIGINAL, toHost } from './values.js';

const CHANGES = Symbol();

/** A command gets its arguments as one record, and `@BindingParam` names the member for each parameter. */
function argumentsFor(overloads: readonly Method[], given: unknown[]): unknown[] {
  const names = overloads[0]?.parameters.map(({ bindingName }) => bindingName) ?? [];
  if (!names.length || !names.every(Boolean)) return trimArguments(overloads, given);
  const members = new Map<string, unknown>(Object.entries(given[0] ?? {}));
  return names.map((name) => members.get(name ?? ''));
}

/** Gives the function to call when a field has changed. */
export function exposeMembers(instance: Instance, fields: [string, Variable][]): () => void {
  const { object } = instance;
  const { declaration, outer, methods } = instance.type;
  const define = (name: PropertyKey, descriptor: PropertyDescriptor): void => {
    if (name !== 'constructor') Object.defineProperty(object, name, { configurable: true, ...descriptor });
  };
  let proxy: object | undefined;
  let changes = 0;
  const noteChange = (): void => void (proxy && Reflect.set(proxy, CHANGES, ++changes));

  function runOn(receiver: unknown, action: () => unknown): unknown {
    if (receiver instanceof Object && receiver !== object && CHANGES in receiver) {
      proxy = receiver;
      Reflect.get(receiver, CHANGES);
    }
    return enter(outer.host, declaration, () => toHost(action()));
  }

  define(CHANGES, { writable: true, value: changes });
  define(ORIGINAL, { value: () => object });
  if (!instance.hasBase) define('toString', { value: () => inheritedText(object) });

  for (const [name, overloads] of methods) {
    const isCommand = overloads.some(({ alias }) => alias !== undefined);
    // A method of an object literal has no prototype, which expressions would refuse.
    const holder = {
      call(this: unknown, ...given: unknown[]): unknown {
        const result = runOn(this, () => {
          const args = argumentsFor(overloads, given).map(fromHost);
          const method = instance.method(name, args);
          return (method ?? refuse(`${instance.className} has no method ${describeCall(name, args)}`))(
            ...args,
          );
        });
        // A command may have changed what a field holds, such as a list.
        if (isCommand) noteChange();
        return result;
      },
    };
    for (const key of [name, overloads[0]?.alias || name])
      define(key, { writable: true, value: Reflect.get(holder, 'call') });
  }

  for (const [name, variable] of fields) {
    if (name in object || name.startsWith('$')) continue;
    const accessor = (verb: string, ...args: unknown[]) => instance.method(verb + capitalize(name), args);
    define(name, {
      enumerable: true,
      get(this: unknown) {
        return runOn(this, () => (accessor('get') ?? accessor('is') ?? (() => variable.value))());
      },
      set(this: unknown, given: unknown) {
        runOn(this, () => {
          const value = coerce(fromField(given, variable.type?.name), variable.type, outer);
          const setter = accessor('set', value);
          if (setter) setter(value);
          else variable.value = value;
        });
      },
    });
  }
  return noteChange;
}
