// ZK's markup names Java classes, as in `apply="com.shop.Composer"`. Here such a name finds an object that was given
// to `zuml.register` or in the option `classes`. It is never looked up among the globals.
import { describe, ZkError } from '../core/errors.js';
import { suggest } from '../core/suggest.js';
import type { Members } from '../core/values.js';
import { isClassWith } from '../el/system.js';
import type { Context } from './context.js';

const registered = new Map<string, object>();

/** Registers `value` under `name`, and gives the function that removes it again. */
export function register(name: string, value: object): () => void {
  registered.set(name, value);
  return () => {
    if (registered.get(name) === value) registered.delete(name);
  };
}

export function findClass(name: string, { session, frame }: Context): object | undefined {
  const { classes = {} } = session.options;
  const find = (fullName: string): object | undefined =>
    Object.hasOwn(classes, fullName) ? (classes[fullName] as object) : registered.get(fullName);
  const imported = (pattern: string): object | undefined =>
    pattern.endsWith(`.${name}`) || pattern.endsWith('*')
      ? find(pattern.slice(0, pattern.lastIndexOf('.') + 1) + name)
      : undefined;
  return find(name) ?? frame.imports.map(imported).find(Boolean);
}

export function requireClass(name: string, context: Context): object {
  const found = findClass(name, context);
  if (found) return found;
  const hint = suggest(name, [...registered.keys(), ...Object.keys(context.session.options.classes ?? {})]);
  throw new ZkError(`${describe(name)} is not registered${hint || '; give it to zuml.register'}`);
}

/** An object that has `method`: a new instance of a class, the object itself, or a plain function as that method. */
export function withMethod<Method extends string>(
  given: object,
  method: Method,
  args?: Members,
): Record<Method, (...args: unknown[]) => never> {
  let found = given as Members;
  if (typeof given === 'function') {
    found = isClassWith<Members>(given, method) ? new given(args) : { [method]: given };
  }
  if (typeof found[method] !== 'function') throw new ZkError(`it has no method ${method}`);
  return found as never;
}
