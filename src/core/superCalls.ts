// `this.$supers('name', arguments)`, the super call of classes made by `zk.$extends`.
//
// A super call must start its search above the prototype that holds the calling method, and not above the object's
// own class, or a method in the middle of a chain would call itself. ES classes record that prototype as the method's
// "home object". Plain functions have none, so `withHomeObject` wraps each method that mentions `$super`, and the
// wrapper notes the home object for as long as the method runs.
import { ZkError } from './errors.js';
import type { Members } from './values.js';

type Method = (this: object, ...args: unknown[]) => unknown;

/** The wrapped method that is running now, and its home object. */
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

/** The first object in a prototype chain that has `name` as its own member. */
function holderOf(from: object | null, name: string): object | null {
  while (from && !Object.hasOwn(from, name)) from = Object.getPrototypeOf(from) as object | null;
  return from;
}

/** The source of a function, other than a class, that mentions `$super` or `$supers`. */
const CALLS_SUPER = /^(?!class\b).*\$super/s;

/** Wraps a method that makes a super call. Any other member is returned as it is. */
export function withHomeObject(home: object, name: string, member: unknown): unknown {
  if (typeof member !== 'function' || !CALLS_SUPER.test(member.toString())) return member;
  return function (this: object, ...args: unknown[]) {
    return run(this, name, home, member as Method, args);
  };
}

/** Calls the method `name` that the prototype `caller` inherits. By default `caller` is the running method's home object. */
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
