import { capitalize, isPrototypeKey, type Members } from './values.js';

/** Copies every enumerable member, inherited ones too. `backup` receives what they replace. */
export function copy<T extends object, S extends object>(
  target: T | null | undefined,
  source?: S | null,
  backup?: Members,
): T & S {
  const result = (target ?? {}) as Members;
  for (const key in source) {
    if (isPrototypeKey(key)) continue;
    if (backup) backup[key] = result[key];
    result[key] = source[key];
  }
  return result as T & S;
}

/** Fills the members of `target` that are undefined. */
export function $default<T extends object, D extends object>(
  target: T | null | undefined,
  defaults?: D | null,
): T & D {
  const result = (target ?? {}) as Members;
  for (const key in defaults) if (result[key] === undefined) result[key] = defaults[key];
  return result as T & D;
}

type Method = (...args: unknown[]) => unknown;

/** Makes a finder of methods such as `setLabel`. It caches their names, as a look-up by a freshly built string is slow. */
function accessorFinder(prefix: string): (target: object, name: string) => Method | undefined {
  const methodNames = new Map<string, string>();
  return (target, name) => {
    const known = methodNames.get(name);
    const methodName = known ?? prefix + capitalize(name);
    const method = name && (target as Members)[methodName];
    if (typeof method !== 'function') return undefined;
    if (!known) methodNames.set(name, methodName);
    return method as Method;
  };
}

/** The method `setName` of `target`, if it has one. */
export const setterOf = accessorFinder('set');
const getterOf = accessorFinder('get');
const booleanGetterOf = accessorFinder('is');

/** Calls `setName` if there is one, else assigns the field. */
export function setProperty(target: object, name: string, value: unknown, ...extra: unknown[]): void {
  const setter = setterOf(target, name);
  if (setter) setter.call(target, value, ...extra);
  else if (!isPrototypeKey(name)) (target as Members)[name] = value;
}

/** Calls `getName` or `isName` if there is one, else reads the field. */
export function getProperty(target: object, name: string): unknown {
  const getter = getterOf(target, name) ?? booleanGetterOf(target, name);
  return getter ? getter.call(target) : (target as Members)[name];
}
