import { type ClassParts, JavaClass } from '../runtime/JavaClass.js';
import { classNames, LibraryObject } from '../runtime/values.js';

/** The classes of one package, by simple name. */
export const inPackage = (packageName: string, classes: Record<string, ClassParts>): JavaClass[] =>
  Object.entries(classes).map(([name, parts]) => {
    if (parts.prototype) classNames.set(parts.prototype, `${packageName}.${name}`);
    return new JavaClass(`${packageName}.${name}`, parts);
  });

/** A class whose objects are those of a JavaScript class. Without `create`, it has no public constructor. */
export function backedBy(
  type: abstract new (...args: never[]) => LibraryObject,
  statics?: ClassParts['statics'],
  create?: ClassParts['create'],
): ClassParts {
  return {
    prototype: type.prototype as object,
    isInstance: (value) => value instanceof type,
    statics,
    create,
  };
}

/** Notes the class that an object was made as, where one JavaScript class serves several. */
export function madeAs<T extends object>(className: string, object: T): T {
  classNames.set(object, className);
  return object;
}

/** A constant of one of the library's enums. */
export class EnumConstant extends LibraryObject {
  readonly #name: string;
  readonly #ordinal: number;

  constructor(name: string, ordinal: number) {
    super();
    this.#name = name;
    this.#ordinal = ordinal;
  }
  name(): string {
    return this.#name;
  }
  ordinal(): number {
    return this.#ordinal;
  }
  /** The number of a month or of a day of the week. */
  getValue(): number {
    return this.#ordinal + 1;
  }
  compareTo(other: EnumConstant): number {
    return this.#ordinal - other.#ordinal;
  }
  override toString(): string {
    return this.#name;
  }
}

export const enumOf = (names: readonly string[]): Record<string, EnumConstant> =>
  Object.fromEntries(names.map((name, ordinal) => [name, new EnumConstant(name, ordinal)]));
