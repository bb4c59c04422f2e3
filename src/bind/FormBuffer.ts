// A form's fields do not edit the view model's object, but a proxy of it: the form's buffer.
//
// Reading the proxy gives the edited value if there is one, and else the original's. Writing it records an edit and
// leaves the original alone; writing the original value back drops the edit. An object or array that is read through
// a buffer gets a nested buffer, so that `fx.address.city` is buffered too. When the form is saved, `listEdits` gives
// all edits with their paths.
import { shallowReactive } from '@vue/reactivity';
import type { Members } from '../core/values.js';
import { observe, origins, plainOf } from './reactivity.js';

/** A buffered value, and its path from the form's object. */
export interface Edit {
  readonly path: readonly string[];
  readonly value: unknown;
  /** Drops the edit from the buffer, unless the user has changed the value again. */
  forget(): void;
}

const buffers = new WeakMap<object, FormBuffer>();

/** The buffer behind a proxy, or undefined for any other value. */
export const bufferOf = (value: unknown): FormBuffer | undefined => buffers.get(value as object);

/** True for a plain object, class instance or array that can be tracked. Dates, maps and widgets are not buffered. */
const canBuffer = (value: unknown): value is object =>
  /^\[object (Object|Array)/.test({}.toString.call(value)) && observe(value) !== plainOf(value);

/** Whether a written value is no change. Null counts as the empty text, which is what an empty field gives. */
function isSame(a: unknown, b: unknown): boolean {
  if (a instanceof Date && b instanceof Date) return +a === +b;
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, index) => isSame(item, b[index]));
  return plainOf(a ?? '') === plainOf(b ?? '');
}

/** The edits of one object, and the handler of the proxy that stands in for it. */
export class FormBuffer implements ProxyHandler<object> {
  readonly proxy: Members;
  private readonly edits = shallowReactive(new Map<string, unknown>());
  /** The buffers of the members, by their original objects. */
  private readonly nested = shallowReactive(new Map<object, FormBuffer>());

  constructor(
    readonly origin: object,
    private readonly parent?: FormBuffer,
    private key = '',
  ) {
    this.proxy = new Proxy(Array.isArray(origin) ? [] : {}, this) as Members;
    buffers.set(this.proxy, this);
    origins.set(this.proxy, origin);
  }

  get root(): FormBuffer {
    return this.parent?.root ?? this;
  }

  /** The keys that lead from the form's object to this one. */
  get path(): string[] {
    return this.parent ? [...this.parent.path, this.key] : [];
  }

  /**
   * The edits at any depth. An array whose items were added, moved or removed is one edit, ahead of those inside its
   * items.
   */
  listEdits(): Edit[] {
    const { proxy } = this;
    const own = this.ownEdits();
    // Reading each member also renews its key, which a move within an array changes.
    const members = this.nested.size ? Object.values(proxy) : [];
    return [...own, ...members.flatMap((member) => this.ownBuffer(member)?.listEdits() ?? [])];
  }

  get(_: object, key: string | symbol): unknown {
    // @vue/reactivity reads its flags by such keys. It must neither wrap this proxy nor unwrap it to the original.
    if (typeof key === 'string' && key.startsWith('__v_')) return key === '__v_skip' || undefined;
    // The tracked array's own methods would act on the original.
    if (Array.isArray(this.origin) && key !== 'length' && key in Array.prototype)
      return Reflect.get(Array.prototype, key);
    const value: unknown = this.edits.has(key as string)
      ? observe(this.edits.get(key as string))
      : Reflect.get(this.origin, key, this.proxy);
    if (typeof key === 'symbol' || bufferOf(value) || !canBuffer(value)) return value;
    let buffer = plainOf(this.nested).get(plainOf(value));
    if (!buffer) {
      buffer = new FormBuffer(value, this);
      this.nested.set(plainOf(value), buffer);
    }
    buffer.key = key;
    return buffer.proxy;
  }

  set(_: object, key: string, value: unknown): boolean {
    const { origin, edits } = this;
    const isList = Array.isArray(origin);
    if (isList && Number(key) >= (this.proxy.length as number)) this.set(_, 'length', Number(key) + 1);
    if (isSame(value, (origin as Members)[key]) && (!isList || key in origin)) edits.delete(key);
    else edits.set(key, plainOf(value));
    return true;
  }

  deleteProperty(_: object, key: string): boolean {
    if (Array.isArray(this.origin)) this.edits.delete(key);
    else this.set(_, key, null);
    return true;
  }

  has(_: object, key: string): boolean {
    return this.edits.has(key) || key in this.origin;
  }

  ownKeys(): string[] {
    const { proxy } = this;
    if (Array.isArray(proxy)) return [...Array.from(proxy, (_, index) => `${index}`), 'length'];
    return [...new Set([...Object.keys(this.origin), ...this.edits.keys()])];
  }

  getOwnPropertyDescriptor(target: object, key: string): PropertyDescriptor | undefined {
    if (!this.edits.has(key) && !Object.hasOwn(this.origin, key)) return undefined;
    const isLength = Array.isArray(target) && key === 'length';
    return { value: this.get(target, key), writable: true, enumerable: !isLength, configurable: !isLength };
  }

  getPrototypeOf(): object | null {
    return Object.getPrototypeOf(this.origin) as object | null;
  }

  private ownEdits(): Edit[] {
    const { edits, proxy, path } = this;
    const entries = [...edits];
    const forgetter = (some: typeof entries) => (): void => {
      for (const [key, value] of some) if (edits.get(key) === value) edits.delete(key);
    };
    if (Array.isArray(proxy))
      return entries.length ? [{ path, value: proxy.map(plainOf), forget: forgetter(entries) }] : [];
    return entries.map(([key, value]) => ({
      path: [...path, key],
      value,
      forget: forgetter([[key, value]]),
    }));
  }

  private ownBuffer(value: unknown): FormBuffer | undefined {
    return bufferOf(value)?.parent === this ? bufferOf(value) : undefined;
  }
}
