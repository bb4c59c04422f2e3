// ZK's older way to write a class, as a layer over ES classes. The engine does not use it.
import { describe, ZkError } from './errors.js';
import { withHomeObject } from './superCalls.js';
import { type Callable, callMethod, capitalize, isRecord, type Members } from './values.js';
import { type Class, initializing, USES_INIT } from './ZkObject.js';

/** Nothing, a function to run after a change, or `[convert, after]`. */
export type DefineSpec = Callable | [Callable | null | undefined, (Callable | null)?] | null;

type Extended<Super extends Class, M, S> = (new (
  ...args: unknown[]
) => InstanceType<Super> & Omit<M, '$define'>) &
  Omit<Super, 'prototype'> &
  S;

/** Adds `getP`, `isP` and a chainable `setP`, over the field `_p`, for each property. */
export function define<C extends Class>(target: C, properties: Record<string, DefineSpec>): C {
  const prototype = target.prototype as Members;
  for (const [name, spec] of Object.entries(properties)) {
    const [convert, after] = Array.isArray(spec) ? spec : [null, spec];
    const field = `_${name}`;
    const suffix = capitalize(name);
    const getter = function (this: Members): unknown {
      return this[field];
    };
    prototype[`is${suffix}`] = getter;
    prototype[`get${suffix}`] = getter;
    const afterChange = withHomeObject(prototype, `set${suffix}`, after) as Callable | null;
    prototype[`set${suffix}`] = function (this: Members, ...args: unknown[]) {
      const old = this[field];
      this[field] = convert ? Reflect.apply(convert, this, args) : args[0];
      const forced = isRecord(args[1]) && args[1].force;
      if (afterChange && (this[field] !== old || forced)) Reflect.apply(afterChange, this, args);
      return this;
    };
  }
  return target;
}

/** Makes a subclass whose constructor is its `$init` member. */
export function $extends<Super extends Class, M extends object, S extends object = object>(
  superclass: Super,
  members?: M & ThisType<InstanceType<Super> & M>,
  statics?: S,
): Extended<Super, M, S> {
  if (typeof superclass !== 'function') {
    throw new ZkError(`zk.$extends: the superclass is ${describe(superclass)}; is its script loaded?`);
  }
  const Base = superclass as unknown as new (...args: unknown[]) => object;
  // Subclasses override `$init` and call upwards themselves, so only the topmost `$extends` class calls it.
  const callsInit = !(USES_INIT in Base.prototype);
  class Derived extends Base {
    constructor(...args: unknown[]) {
      super(...args);
      if (!callsInit) return;
      const afterInitCallbacks: Callable[] = [];
      initializing.set(this, afterInitCallbacks);
      callMethod(this, '$init', ...args);
      initializing.delete(this);
      for (const callback of afterInitCallbacks) callback.call(this);
      callMethod(this, 'afterCreated_', ...args);
    }
  }

  const { prototype } = Derived;
  const { $define, ...descriptors } = Object.getOwnPropertyDescriptors((members ?? {}) as Members);
  // Widgets written for ZK test `this._zclass != null`.
  if (Reflect.get(prototype, '_zclass') === '') Reflect.set(prototype, '_zclass', undefined);
  if ($define) define(Derived, $define.value as Record<string, DefineSpec>);
  for (const [name, descriptor] of Object.entries(descriptors)) {
    if ('value' in descriptor) descriptor.value = withHomeObject(prototype, name, descriptor.value);
  }
  Object.defineProperties(prototype, { ...descriptors, [USES_INIT]: { value: true } });
  return Object.assign(Derived, statics, { superclass: Base.prototype as object }) as never;
}

/** Assigns `members` to `target`, and returns what they replaced. */
export function augment<T extends object>(target: T, members: Partial<T> & ThisType<T> & Members): T {
  const backup: Members = {};
  for (const name in members) {
    backup[name] = (target as Members)[name];
    (target as Members)[name] = withHomeObject(target, name, members[name]);
  }
  return backup as T;
}

/** Assigns `members` to `target`, and keeps what they replaced in `backup`. */
export function override<T extends object>(
  target: T,
  backup: object,
  members: Partial<T> & ThisType<T> & Members,
): T;
/** Replaces one member, and keeps the old one as `$name`. */
export function override<T extends object>(target: T, name: string, member: unknown): T;
/** Returns `old`, for code that assigns the replacement itself. */
export function override<F extends Callable>(old: F, replacement: Callable): F;
export function override(target: Members, second: unknown, third?: unknown): unknown {
  if (typeof second === 'string') target[`$${second}`] = augment(target, { [second]: third })[second];
  else if (typeof second !== 'function') Object.assign(second ?? {}, augment(target, third as Members));
  return target;
}
