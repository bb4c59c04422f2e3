import { ZkError } from './errors.js';
import type { Members } from './values.js';

type Method = (this: object, ...args: unknown[]) => unknown;

/** The method now running and the prototype that holds it: what `super` knows in an ES class. */
let running: { self: object; name: string; home: object } | undefined;

function run(self: object, name: string, home: object, method: Method, args: ArrayLike<unknown>): unknown {
  const outer = running;
  running = { self, name, home };
  try {
    return Reflect.apply(method, self, args);
  } finally {
    running = outer;
  }
}

function holderOf(from: object | null, name: string): object | null {
  while (from && !Object.hasOwn(from, name)) from = Object.getPrototypeOf(from) as object | null;
  return from;
}

/** Makes a method that calls `$super` or `$supers` know its own level, however it is reached. */
export function withHome(home: object, name: string, member: unknown): unknown {
  const isMethod = typeof member === 'function' && /^(?!class\b).*\$super/s.test(member.toString());
  if (!isMethod) return member;
  return function (this: object, ...args: unknown[]) {
    return run(this, name, home, member as Method, args);
  };
}

/** Calls the method `name` of the level above `caller`, which defaults to the level now running. */
export function callSuper(
  self: object,
  caller: object | undefined,
  name: string,
  args: ArrayLike<unknown>,
): unknown {
  caller ??=
    running?.self === self && running.name === name
      ? running.home
      : (holderOf(Object.getPrototypeOf(self) as object, name) ?? self);
  const home = holderOf(Object.getPrototypeOf(caller) as object, name);
  const method = (home as Members | null)?.[name];
  if (!home || typeof method !== 'function')
    throw new ZkError(`$supers: no superclass has a method "${name}"`);
  return run(self, name, home, method as Method, args);
}
