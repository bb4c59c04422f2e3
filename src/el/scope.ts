import { describe, ZkError } from '../core/errors.js';
import { type Callable, isPrototypeKey, type Members } from '../core/values.js';

/** How an expression that is a handler reaches members, so that it means what the same code means in any language. */
export interface ScriptRules {
  read(target: unknown, key: unknown): unknown;
  write(target: unknown, key: unknown, value: unknown): void;
  call(target: unknown, key: unknown, args: unknown[]): unknown;
  /** Whether an operand that has just been evaluated is a number, though it may be held as text. */
  isNumber?(operand: unknown): boolean;
}

/** What an expression needs besides variables. */
export interface Environment {
  /** Such as `de_DE`. */
  readonly locale?: string;
  /** Makes it an error to call a method on an unknown name, which is otherwise null. */
  readonly isStrict?: boolean;
  /** Present in a handler. There `+` also joins texts, and any text but the empty one and `false` is true. */
  readonly script?: ScriptRules;
  getFunction(prefix: string, name: string): Callable | undefined;
  /** The address that the browser needs for a URL that is written in the page's file. */
  resolveUrl?(url: string): string;
  getLabel?(key: string, args?: unknown): string | undefined;
}

/** Where an expression finds its names. */
export interface Scope {
  /** Undefined for a name that is unknown. */
  get(name: string): unknown;
  set(name: string, value: unknown): void;
  readonly environment: Environment;
}

/** Returns a variable's or member's name, unless it leads to a prototype or a class, as `__proto__` and `$class` do. */
export function checkKey(key: string): string {
  if (isPrototypeKey(key) || /^(__\w+__|\$class)$/.test(key))
    throw new ZkError(`${describe(key)} is out of an expression's reach`);
  return key;
}

/** Whether a record or its class has the name. What every object inherits does not count. */
export function holds(record: object, name: string): boolean {
  return name in record && (!(name in Object.prototype) || Object.hasOwn(record, name));
}

/** A scope in which `variables` hide those of `outer`. */
export function innerScope(outer: Scope, variables: Members): Scope {
  return {
    environment: outer.environment,
    get: (name) => (holds(variables, name) ? (variables[name] ?? null) : outer.get(name)),
    set(name, value) {
      if (holds(variables, name)) variables[name] = value;
      else outer.set(name, value);
    },
  };
}
