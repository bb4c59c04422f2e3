import { ZkError } from '../../core/errors.js';

/** A fault that a script cannot catch: bad syntax, an unknown name, a limit, or Java outside the subset. */
export class Refusal extends ZkError {}

export function refuse(reason: string): never {
  throw new Refusal(reason);
}

export function unsupported(what: string): never {
  refuse(`${what} is not in the Java that runs in a browser; a ZK server can run it (docs/zk-server.md)`);
}

/** The subclasses of each exception class. */
const SUBCLASSES: Record<string, string> = {
  'java.lang.Throwable': 'Exception Error',
  'java.lang.Error': 'AssertionError StackOverflowError OutOfMemoryError',
  'java.lang.Exception':
    'RuntimeException InterruptedException CloneNotSupportedException java.io.IOException java.text.ParseException',
  'java.io.IOException': 'java.io.UnsupportedEncodingException java.io.FileNotFoundException',
  'java.lang.RuntimeException': `ArithmeticException ClassCastException IllegalArgumentException IllegalStateException
    IndexOutOfBoundsException NegativeArraySizeException NullPointerException UnsupportedOperationException
    java.util.NoSuchElementException java.util.ConcurrentModificationException java.util.EmptyStackException
    java.time.DateTimeException org.zkoss.zk.ui.UiException`,
  'java.lang.IllegalArgumentException':
    'NumberFormatException java.util.IllegalFormatException java.util.regex.PatternSyntaxException',
  'java.lang.IndexOutOfBoundsException': 'ArrayIndexOutOfBoundsException StringIndexOutOfBoundsException',
  'java.time.DateTimeException': 'java.time.format.DateTimeParseException',
  'org.zkoss.zk.ui.UiException':
    'org.zkoss.zk.ui.WrongValueException org.zkoss.zk.ui.ComponentNotFoundException',
};

export const simpleName = (name: string): string => name.slice(name.lastIndexOf('.') + 1);

/** For each exception class by its simple name: its full name, and then those of its ancestors. */
export const EXCEPTIONS = new Map([['Throwable', ['java.lang.Throwable']]]);
for (const [parent, children] of Object.entries(SUBCLASSES)) {
  const ancestors = EXCEPTIONS.get(simpleName(parent)) ?? [];
  for (const child of children.split(/\s+/))
    EXCEPTIONS.set(simpleName(child), [child.includes('.') ? child : `java.lang.${child}`, ...ancestors]);
}

/** An exception of Java's, which a script can catch. */
export class Throwable extends Error {
  readonly classNames: readonly string[];

  /** `detail` is what `getMessage()` gives. */
  constructor(
    className: string,
    readonly detail: string | null,
    cause?: unknown,
  ) {
    super(undefined, { cause });
    this.classNames = EXCEPTIONS.get(className) ?? [];
    this.rename(this.classNames[0] ?? className);
  }

  rename(className: string): void {
    this.name = className;
    this.message = this.detail === null ? className : `${className}: ${this.detail}`;
  }
}

/** Throws one of Java's exceptions, by its simple name. */
export function raise(className: string, detail: string | null = null): never {
  throw new Throwable(className, detail);
}

/** How the page words an error that Java would have found before it ran, or that ends the run. */
const HOST_REFUSAL = /has no |past the limit|out of .* reach|zk-server\.md/;

/** What a `catch` clause sees of an error. Undefined if scripts must not catch it. */
export function catchable(error: unknown): Throwable | undefined {
  // The page wraps an error that passes through it, to name its place.
  let innermost;
  for (let inner = error; inner instanceof Error; inner = inner.cause) {
    innermost = inner;
    if (inner instanceof Throwable) return inner;
    if (inner instanceof Refusal || !(inner instanceof ZkError) || HOST_REFUSAL.test(inner.message)) return;
  }
  if (!innermost) return;
  return new Throwable(
    EXCEPTIONS.has(innermost.name) ? innermost.name : 'UiException',
    innermost.message,
    innermost,
  );
}
