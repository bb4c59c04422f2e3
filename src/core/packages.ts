import { describe, ZkError } from './errors.js';
import { isPrototypeKey, type Members } from './values.js';

const declared = new Set<string>();
/** Each is called whenever a package is marked as loaded. */
export const packageListeners = new Set<() => void>();

/** Creates the dotted global namespace if need be, and marks the package as loaded. */
export function $package(name: string): Members {
  let scope = globalThis as Members;
  for (const part of name.split('.')) {
    if (!part || isPrototypeKey(part))
      throw new ZkError(`zk.$package: ${describe(name)} is not a package name`);
    scope[part] ??= {};
    scope = scope[part] as Members;
  }
  markLoaded(name);
  return scope;
}

/** Marks a package as loaded, and creates no global. */
export function markLoaded(name: string): void {
  declared.add(name);
  for (const listener of packageListeners) listener();
}

export function isLoaded(name: string): boolean {
  return name === 'zk' || declared.has(name);
}

/** The global at a dotted path. */
export function resolveGlobal(path: string): unknown {
  let found: unknown = globalThis;
  for (const part of path.split('.'))
    found = isPrototypeKey(part) ? undefined : (found as Members | undefined)?.[part];
  return found;
}
