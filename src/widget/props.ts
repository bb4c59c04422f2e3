import { describe, messageOf, ZkError } from '../core/errors.js';
import { toSafeUrl } from '../core/trust.js';
import { capitalize, type Members, toBoolean, toNumber, toText } from '../core/values.js';
import type { Class } from '../core/ZkObject.js';
import { completeDeclarations } from '../dom/styles.js';

/** A declared property. Setting it to null or undefined brings back `initial`. */
export interface Prop<T> {
  initial: T;
  /** Turns a given value into the stored one, or throws. A setter calls it with its widget as `this`. */
  convert: (value: unknown) => T;
  /** A change needs no redraw. */
  undrawn?: boolean;
}

/** A property whose setter also takes `Extra`, which `convert` turns into a `T`. */
export interface WideProp<T, Extra> extends Prop<T> {
  /** For the compiler only, and has no value. */
  alsoTakes?: Extra;
}

type ExtraOf<D> = 'alsoTakes' extends keyof D ? D['alsoTakes' & keyof D] : never;

/** A string, number or boolean stands for a property of that type and initial value. */
export type PropDeclaration = string | number | boolean | Prop<unknown>;

type ValueOf<D> =
  D extends Prop<infer T> ? T : D extends string ? string : D extends number ? number : boolean;

/** The field `_name` and the methods `getName`, `isName` and `setName` of each declared property. */
export type Accessors<P> = { [K in keyof P & string as `_${K}`]: ValueOf<P[K]> } & {
  [K in keyof P & string as `get${Capitalize<K>}`]: () => ValueOf<P[K]>;
} & {
  [K in keyof P & string as ValueOf<P[K]> extends boolean ? `is${Capitalize<K>}` : never]: () => boolean;
} & {
  [K in keyof P & string as `set${Capitalize<K>}`]: <Self>(
    this: Self,
    value: ValueOf<P[K]> | ExtraOf<P[K]> | null | undefined,
  ) => Self;
};

/** The key under which a class's prototype keeps its declared properties. */
const DECLARED = Symbol();

/**
 * Keeps each property under its own name, which is how its doc comment gets from a widget's type to a spec's
 * `props`.
 */
interface Declares<Names> {
  /** @hidden */
  readonly [DECLARED]?: Names;
}

type NamesOf<P> = { [K in keyof P]?: unknown };

type NamesDeclaredBy<W> = W extends Declares<infer Names> ? Names : unknown;

/** An optional member of any type for each declared property of widget `W`, with the property's doc comment. */
export type PropComments<W> = { [K in keyof NamesDeclaredBy<W>]?: unknown };

/**
 * The class that `withProps` returns. TypeScript drops a doc comment when a mapped type renames its key, so
 * tools/accessor-comments.mjs fills `Comments` in the built declarations with a commented member for each accessor.
 */
export type WithProps<Base extends Class, P, Comments = unknown> = Omit<Base, 'prototype'> &
  (new (props?: Members) => InstanceType<Base> & Accessors<P> & Declares<NamesOf<P>> & Comments);

function toProp(declaration: PropDeclaration): Prop<unknown> {
  if (typeof declaration === 'object') return declaration;
  if (typeof declaration === 'string') return { initial: declaration, convert: toText };
  return { initial: declaration, convert: typeof declaration === 'number' ? toNumber : toBoolean };
}

/** The kinds of property that a bare initial value cannot declare. */
export const prop = {
  of: <T>(initial: T, convert: (value: unknown) => T): Prop<T> => ({ initial, convert }),

  /** Undefined until set. The empty string unsets it too. */
  optional: <T>(convert: (value: unknown) => T): Prop<T | undefined> => ({
    initial: undefined,
    convert: (value) => (value === '' ? undefined : convert(value)),
  }),

  /** One of the given words, in any letter case. The first is the initial value. */
  oneOf: <const Word extends string>(...words: [Word, ...Word[]]): Prop<Word> => ({
    initial: words[0],
    convert(value) {
      const given = toText(value).trim().toLowerCase();
      const word =
        words.find((candidate) => candidate.toLowerCase() === given) ?? (given ? undefined : words[0]);
      if (word === undefined)
        throw new ZkError(`expected one of ${words.join(', ')}, not ${describe(value)}`);
      return word;
    },
  }),

  /** A URL that cannot run a script. */
  url: { initial: '', convert: toSafeUrl } as Prop<string>,

  /** A CSS length. A bare number is pixels. */
  length: {
    initial: '',
    convert(value) {
      const text = toText(value).trim();
      if (/[;{}]/.test(text) || !completeDeclarations(`${text};`))
        throw new ZkError(`expected a CSS length, not ${describe(value)}`);
      return /^-?[\d.]+$/.test(text) ? `${text}px` : text;
    },
  } as Prop<string>,

  /** The same property, but a change needs no redraw. */
  undrawn: <D extends PropDeclaration>(declaration: D): Prop<ValueOf<D>> =>
    ({ ...toProp(declaration), undrawn: true }) as Prop<ValueOf<D>>,
};

interface Owner extends Members {
  rerender(): unknown;
}

/** The declared properties of a class, with those it inherits. */
export function declaredProps(owner: Class): Readonly<Record<string, Prop<unknown>>> {
  return (owner.prototype as { [DECLARED]?: Record<string, Prop<unknown>> })[DECLARED] ?? {};
}

/**
 * A subclass of `base` with accessors for each declared property. When a drawn widget's property changes,
 * its method `nameChanged_(value, old)` updates the DOM; with no such method, the widget is redrawn.
 */
export function withProps<Base extends Class, P extends Record<string, PropDeclaration>>(
  base: Base,
  declarations: P,
): WithProps<Base, P> {
  const Derived = class extends (base as unknown as new () => object) {};
  const prototype = Derived.prototype as Record<string | symbol, unknown>;
  const declared = { ...declaredProps(base) };
  prototype[DECLARED] = declared;

  for (const [name, declaration] of Object.entries(declarations)) {
    const property = toProp(declaration);
    declared[name] = property;
    const { initial, convert, undrawn } = property;
    const field = `_${name}`;
    const hook = `${name}Changed_`;
    const suffix = capitalize(name);
    prototype[field] = initial;
    prototype[`get${suffix}`] = function (this: Owner) {
      return this[field];
    };
    if (typeof initial === 'boolean') prototype[`is${suffix}`] = prototype[`get${suffix}`];
    prototype[`set${suffix}`] = function (this: Owner, given: unknown) {
      const old = this[field];
      let value = initial;
      try {
        if (given != null) value = convert.call(this, given);
      } catch (cause) {
        throw new ZkError(`property "${name}": ${messageOf(cause)}`, { cause });
      }
      if (value === old) return this;
      this[field] = value;
      if (!this.desktop) return this;
      const update = this[hook] as ((value: unknown, old: unknown) => void) | undefined;
      if (update) update.call(this, value, old);
      else if (!undrawn) this.rerender();
      return this;
    };
  }
  return Derived as never;
}
