// ZK's markup names Java classes, as in `apply="com.shop.Composer"`. Here such a name finds an object that was given
// to `zuml.register` or in the option `classes`, or else a class that a Java zscript has declared before. It is
// never looked up among the globals.
import { describe, ZkError } from '../core/errors.js';
import { suggest } from '../core/suggest.js';
import type { Members } from '../core/values.js';
import { isClassWith } from '../el/system.js';
import { findWidgetClass } from '../widget/registry.js';
import type { Context } from './context.js';
import { guestObjects } from './guestObjects.js';
import { wait } from './steps.js';
import { scopeOf } from './variables.js';

const registered = new Map<string, object>();

/** Registers `value` under `name`, and gives the function that removes it again. */
export function register(name: string, value: object): () => void {
  registered.set(name, value);
  return () => {
    if (registered.get(name) === value) registered.delete(name);
  };
}

/** A Java class of the page's, as a JavaScript class. */
function findDeclared(name: string, context: Context): object | undefined {
  // Every tag is looked up here, and a class's name has a capital.
  const java = /^\p{Lu}/u.test(name) ? guestObjects() : undefined;
  const found = java?.findClass(name, (variable) => scopeOf(context).get(variable));
  if (!java || !found) return undefined;
  const widgetClass = found.baseName ? findWidgetClass(found.baseName.toLowerCase()) : undefined;
  if (widgetClass && context.session.output !== 'widgets')
    throw new ZkError(`a spec cannot carry the Java class ${name}`);
  function Declared(): object | undefined {
    const object = found?.create();
    if (object && widgetClass) context.batch.created.push(() => wait(java?.startWidget(object)));
    return object;
  }
  // The prototype only shows callers what the objects can do.
  const prototype = Object.create((widgetClass?.prototype as object | undefined) ?? null) as Members;
  for (const method of found.methodNames) Object.defineProperty(prototype, method, { value: true });
  return Object.assign(Declared, { prototype });
}

export function findClass(name: string, context: Context): object | undefined {
  const { session, frame } = context;
  const { classes = {} } = session.options;
  const find = (fullName: string): object | undefined =>
    Object.hasOwn(classes, fullName) ? (classes[fullName] as object) : registered.get(fullName);
  const imported = (pattern: string): object | undefined =>
    pattern.endsWith(`.${name}`) || pattern.endsWith('*')
      ? find(pattern.slice(0, pattern.lastIndexOf('.') + 1) + name)
      : undefined;
  return find(name) ?? frame.imports.map(imported).find(Boolean) ?? findDeclared(name, context);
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
