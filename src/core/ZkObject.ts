import { callSuper } from './superCalls.js';
import type { Callable } from './values.js';

export type Class<T = object> = abstract new (...args: never[]) => T;

/** Marks the prototype of a class made by `zk.$extends`, whose constructor is `$init`. */
export const USES_INIT = Symbol();

/** The `afterInit` callbacks of the objects whose `$init` is running. */
export const initializing = new WeakMap<object, Callable[]>();

const objectIds = new WeakMap<object, number>();
const proxies = new WeakMap<object, WeakMap<Callable, Callable>>();
let lastObjectId = 0;

function idOf(object: object): number {
  const id = objectIds.get(object) ?? ++lastObjectId;
  objectIds.set(object, id);
  return id;
}

/** The root class, `zk.Object`. */
export class ZkObject {
  static get $oid(): number {
    return idOf(this);
  }

  static isInstance<T>(this: Class<T>, value: unknown): value is T {
    return value instanceof this;
  }

  static isAssignableFrom(other: Class | null | undefined): boolean {
    return other === this || other?.prototype instanceof this;
  }

  get $class(): typeof ZkObject {
    return this.constructor as typeof ZkObject;
  }

  get$Class(): typeof ZkObject {
    return this.$class;
  }

  /** A number that no other object has. */
  get $oid(): number {
    return idOf(this);
  }

  /** The constructor of a class made by `zk.$extends`. */
  $init(..._args: unknown[]): void {}

  /** Runs last when an object of a class made by `zk.$extends` is created. */
  afterCreated_(..._args: unknown[]): void {}

  /** Runs `callback` when the `$init` of every class in the chain has finished; outside `$init`, at once. */
  afterInit(callback: (this: this) => void): void {
    const waiting = initializing.get(this);
    if (waiting) waiting.push(callback);
    else callback.call(this);
  }

  $instanceof(...classes: (Class | undefined)[]): boolean {
    return classes.some((candidate) => candidate && this instanceof candidate);
  }

  /** Calls the superclass's method. In a callback that runs later, name the calling class first. */
  $supers(name: string, args?: ArrayLike<unknown>): unknown;
  $supers(caller: Class, name: string, args?: ArrayLike<unknown>): unknown;
  $supers(...given: unknown[]): unknown {
    const caller =
      typeof given[0] === 'function' ? ((given.shift() as Class).prototype as object) : undefined;
    return callSuper(this, caller, given[0] as string, (given[1] ?? []) as unknown[]);
  }

  /** As `$supers`, with the arguments listed. */
  $super(name: string, ...args: unknown[]): unknown;
  $super(caller: Class, name: string, ...args: unknown[]): unknown;
  $super(first: string | Class, ...rest: unknown[]): unknown {
    return typeof first === 'string'
      ? this.$supers(first, rest)
      : this.$supers(first, rest[0] as string, rest.slice(1));
  }

  /** `method` bound to this object. The same method always gives the same function. */
  proxy<A extends unknown[], R>(method: (this: this, ...args: A) => R): (...args: A) => R {
    const bound = proxies.get(this) ?? new WeakMap<Callable, Callable>();
    proxies.set(this, bound);
    if (!bound.has(method)) bound.set(method, method.bind(this));
    return bound.get(method) as (...args: A) => R;
  }
}
