// What a page gives to the code in it. The host knows nothing of any language, and an interpreter nothing of widgets,
// so every language sees the same objects.
//
// Values cross as JavaScript's own: strings, numbers, booleans, null, an array for a list, `Map`, `Set`, `Date`, and
// a function for a lambda or a listener. Any other object is reached through `read`, `write` and `call` alone.

/** A class that scripts can name, such as `Label` or `Messagebox`. */
export interface HostClass {
  /** The name with its package, such as `org.zkoss.zul.Label`. */
  readonly name: string;
  /** Absent where the class has only static members. */
  create?(...args: unknown[]): unknown;
  isInstance(value: unknown): boolean;
  /** Static methods and constants. */
  readonly statics: Readonly<Record<string, unknown>>;
}

export interface ScriptHost {
  /** A variable, a fellow, or an implicit object such as `self`. Undefined for an unknown name. */
  get(name: string): unknown;
  /** Assigns to a variable where it is held, or else declares it. */
  set(name: string, value: unknown): void;
  /** Declares a variable or a function of a zscript in its ID space, where expressions and later scripts see it. */
  declare(name: string, value: unknown): void;
  /** A class or a package as a value that `read`, `call` and `new` work on. Undefined for any other name. */
  getClass?(name: string): object | undefined;
  /** Finds a class by its simple or its full name. */
  findClass(name: string): HostClass | undefined;
  /** These three throw an error that names the member, if the target lacks it. */
  read(target: unknown, name: string): unknown;
  write(target: unknown, name: string, value: unknown): void;
  call(target: unknown, name: string, args: unknown[]): unknown;
}
