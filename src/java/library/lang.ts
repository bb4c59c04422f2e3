// `Object`, the exceptions, `System` and other small classes.
import { calculate, convert } from '../runtime/arithmetic.js';
import { EXCEPTIONS, raise, simpleName, Throwable, unsupported } from '../runtime/errors.js';
import { JavaClass } from '../runtime/JavaClass.js';
import { itemsOf, splice } from '../runtime/lists.js';
import {
  compare,
  hashOf,
  identityHash,
  inheritedEquals,
  inheritedHash,
  inheritedText,
  textOf,
} from '../runtime/objects.js';
import { currentHost, spend } from '../runtime/run.js';
import {
  classNameOf,
  exportFunction,
  kindOf,
  LibraryObject,
  type Methods,
  PLAIN,
  scriptObjectOf,
} from '../runtime/values.js';
import { backedBy, inPackage } from './define.js';
import { printf } from './printf.js';
import { widgetClassName } from './widgetValues.js';

/** What `getClass()` gives. It has a name, and no reflection. */
export class ClassObject extends LibraryObject {
  readonly #name: string;

  constructor(name: string) {
    super();
    this.#name = name;
  }
  getName(): string {
    return this.#name;
  }
  getSimpleName(): string {
    return simpleName(this.#name);
  }
  equals(other: unknown): boolean {
    return other instanceof ClassObject && other.#name === this.#name;
  }
  hashCode(): number {
    return hashOf(this.#name);
  }
  override toString(): string {
    return `class ${this.#name}`;
  }
}

export const OBJECT_METHODS: Methods<unknown> = {
  toString: inheritedText,
  equals: inheritedEquals,
  hashCode: inheritedHash,
  getClass: (value) => new ClassObject(widgetClassName(value) ?? classNameOf(value)),
};

export const COMPARABLE_METHODS: Methods<unknown> = {
  compareTo: (a, b: unknown) => compare(a, b),
  booleanValue: (value) => value,
};

export const THROWABLE_METHODS: Methods<Throwable> = {
  getMessage: (error) => error.detail,
  getLocalizedMessage: (error) => error.detail,
  getCause: (error) => error.cause ?? null,
  printStackTrace: (error) => console.error(error.message),
};

const exceptionClasses = [...EXCEPTIONS].map(([name, [fullName = name]]) => {
  function create(...args: unknown[]): Throwable {
    const cause = args.find((arg) => arg instanceof Throwable);
    const detail = args.find((arg) => typeof arg === 'string') ?? cause?.message ?? null;
    // The page knows its own exceptions among the causes, and shows a wrong value at its field.
    const pageError =
      fullName.startsWith('org.zkoss.') &&
      currentHost()
        .findClass(fullName)
        ?.create?.(...args);
    return new Throwable(name, detail, pageError || cause);
  }
  const isInstance = (value: unknown): boolean =>
    value instanceof Throwable && value.classNames.includes(fullName);
  return new JavaClass(fullName, { create, isInstance });
});

/** Writes to the console. That has only whole lines, so `print` waits for the line's end, or for the script's. */
class PrintStream extends LibraryObject {
  readonly #level: 'log' | 'error';
  #pending = '';

  constructor(level: 'log' | 'error') {
    super();
    this.#level = level;
  }
  print(value: unknown): void {
    const text = textOf(value);
    spend(100 + (text.length >> 3));
    if (!this.#pending) queueMicrotask(() => this.flush());
    this.#pending += text;
    if (text.endsWith('\n')) this.flush();
  }
  println(value: unknown = ''): void {
    this.print(`${textOf(value)}\n`);
  }
  printf(...args: unknown[]): void {
    this.print(printf(...args));
  }
  format(...args: unknown[]): void {
    this.printf(...args);
  }
  flush(): void {
    if (this.#pending) console[this.#level]('%s', this.#pending.replace(/\n$/, ''));
    this.#pending = '';
  }
}

function arraycopy(source: unknown[], from: number, target: unknown[], to: number, count: number): void {
  if (Math.min(from, to, count) < 0 || from + count > source.length || to + count > target.length)
    raise('ArrayIndexOutOfBoundsException', 'arraycopy is out of bounds');
  splice(target, to, count, itemsOf(source).slice(from, from + count));
}

class UUID extends LibraryObject {
  readonly #text: string;

  constructor(text: string) {
    super();
    this.#text = text.toLowerCase();
  }
  equals(other: unknown): boolean {
    return other instanceof UUID && other.#text === this.#text;
  }
  hashCode(): number {
    return hashOf(this.#text);
  }
  override toString(): string {
    return this.#text;
  }
  [PLAIN](): string {
    return this.#text;
  }
}

/** `crypto.randomUUID` is absent on a page that is not served over HTTPS. */
function randomUUID(): UUID {
  const digit = (mask: string): string => {
    const [random = 0] = crypto.getRandomValues(new Uint8Array(1));
    return (mask === 'x' ? random & 15 : (random & 3) | 8).toString(16);
  };
  return new UUID('xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx'.replace(/[xy]/g, digit));
}

/** `AtomicInteger` and its kin, which lambdas use as counters. */
class Atomic extends LibraryObject {
  #value: unknown;

  constructor(value: unknown) {
    super();
    this.#value = value;
  }
  get(): unknown {
    return this.#value;
  }
  set(value: unknown): void {
    this.#value = typeof this.#value === 'bigint' ? convert(value, 'long') : value;
  }
  getAndSet(value: unknown): unknown {
    const before = this.#value;
    this.set(value);
    return before;
  }
  getAndAdd(amount: unknown): unknown {
    return this.getAndSet(calculate('+', this.#value, amount));
  }
  addAndGet(amount: unknown): unknown {
    return calculate('+', this.getAndAdd(amount), amount);
  }
  getAndIncrement(): unknown {
    return this.getAndAdd(1);
  }
  getAndDecrement(): unknown {
    return this.getAndAdd(-1);
  }
  incrementAndGet(): unknown {
    return this.addAndGet(1);
  }
  decrementAndGet(): unknown {
    return this.addAndGet(-1);
  }
  intValue(): unknown {
    return convert(this.#value, 'int');
  }
  override toString(): string {
    return textOf(this.#value);
  }
}

const atomic = (initial: unknown) =>
  backedBy(
    Atomic,
    {},
    (value = initial) => new Atomic(typeof initial === 'bigint' ? convert(value, 'long') : value),
  );

class PlainObject extends LibraryObject {}

const isComparable = (value: unknown): boolean =>
  typeof value === 'string' ||
  typeof value === 'boolean' ||
  !!kindOf(value) ||
  value instanceof Date ||
  'compareTo' in Object(value);

const functional = { isInstance: (value: unknown) => typeof value === 'function' };
const FUNCTIONAL =
  'Function BiFunction Supplier Consumer BiConsumer Predicate BiPredicate UnaryOperator BinaryOperator'.split(
    ' ',
  );
const identity = () => exportFunction((value) => value);

export const LANG_CLASSES = [
  ...exceptionClasses,
  ...inPackage('java.lang', {
    Object: { create: () => new PlainObject(), isInstance: () => true },
    Class: backedBy(ClassObject),
    Comparable: { isInstance: isComparable },
    Enum: { isInstance: (value) => !!scriptObjectOf(value)?.typeNames.includes('Enum') },
    Runnable: functional,
    System: {
      statics: {
        out: new PrintStream('log'),
        err: new PrintStream('error'),
        currentTimeMillis: () => BigInt(Date.now()),
        nanoTime: () => BigInt(Math.round(performance.now() * 1e6)),
        lineSeparator: () => '\n',
        identityHashCode: (value: unknown) => (value instanceof Object ? identityHash(value) : hashOf(value)),
        arraycopy,
      },
    },
    // Pages sleep to stand in for slow work. Here that would only freeze the browser, so it returns at once.
    Thread: { statics: { sleep: () => spend(1000) }, create: () => unsupported('a thread') },
  }),
  ...inPackage('org.zkoss.lang', { Threads: { statics: { sleep: () => spend(1000) } } }),
  ...inPackage('java.io', {
    Serializable: { isInstance: (value) => isComparable(value) || Array.isArray(value) },
    PrintStream: backedBy(PrintStream),
  }),
  ...inPackage('java.net', {
    URLEncoder: { statics: { encode: (text: string) => String(new URLSearchParams({ '': text })).slice(1) } },
    URLDecoder: {
      statics: { decode: (text: string) => new URLSearchParams(`=${text.replaceAll('&', '%26')}`).get('') },
    },
  }),
  ...inPackage('java.util', {
    UUID: backedBy(UUID, { randomUUID, fromString: (text: string) => new UUID(text) }),
  }),
  ...inPackage(
    'java.util.function',
    Object.fromEntries(FUNCTIONAL.map((name) => [name, { ...functional, statics: { identity } }])),
  ),
  ...inPackage('java.util.concurrent.atomic', {
    AtomicBoolean: atomic(false),
    AtomicReference: atomic(null),
    AtomicLong: atomic(0n),
    AtomicInteger: atomic(0),
  }),
];
