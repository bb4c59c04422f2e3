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

const setterNames = new Map<string, string>();

/** The method `setName` of `target`, if it has one. */
export function setterOf(target: object, name: string): ((...args: unknown[]) => unknown) | undefined {
  const known = setterNames.get(name);
  const methodName = known ?? `set${capitalize(name)}`;
  const setter = name && (target as Members)[methodName];
  if (typeof setter !== 'function') return undefined;
  if (!known) setterNames.set(name, methodName);
  return setter as () => unknown;
}

/** Calls `setName` if there is one, else assigns the field. */
export function setProperty(target: object, name: string, value: unknown, ...extra: unknown[]): void {
  const setter = setterOf(target, name);
  if (setter) setter.call(target, value, ...extra);
  else if (!isPrototypeKey(name)) (target as Members)[name] = value;
}

/** Calls `getName` or `isName` if there is one, else reads the field. */
export function getProperty(target: object, name: string): unknown {
  const members = target as Members;
  const suffix = capitalize(name);
  const getter = name && (members[`get${suffix}`] ?? members[`is${suffix}`]);
  return typeof getter === 'function' ? getter.call(target) : members[name];
}
