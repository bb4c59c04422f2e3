import { unsupported } from './errors.js';
import { type JavaFunction, own } from './values.js';

export interface ClassParts {
  /** The prototype of its objects, by which they know their class. */
  prototype?: object;
  create?: (...args: never[]) => unknown;
  isInstance?: (value: unknown) => boolean;
  /** Static methods and constants. */
  statics?: Readonly<Record<string, unknown>>;
}

/** A class of the library, of the page, or of a script. As a value, it is what a class's name stands for. */
export class JavaClass {
  /** `name` has the package. */
  constructor(
    readonly name: string,
    private readonly parts: ClassParts = {},
  ) {}

  /** An interface has no constructor. */
  get hasConstructor(): boolean {
    return !!this.parts.create;
  }

  isInstance(value: unknown): boolean {
    return this.parts.isInstance?.(value) ?? false;
  }

  create(args: unknown[]): unknown {
    const create = this.parts.create ?? unsupported(`new ${this.name}()`);
    return (create as JavaFunction)(...args);
  }

  /** A static field or a nested class. Undefined if there is none. */
  field(name: string): unknown {
    return own(this.parts.statics ?? {}, name);
  }

  method(name: string, _args: unknown[]): JavaFunction | undefined {
    const method = own(this.parts.statics ?? {}, name);
    return typeof method === 'function' ? (method as JavaFunction) : undefined;
  }
}
