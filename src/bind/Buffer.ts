import { shallowReactive } from '@vue/reactivity';
import type { Members } from '../core/values.js';
import { observe, origins, plainOf } from './reactivity.js';

/** An edit, by its path from the form's object. */
export interface Edit {
  readonly path: readonly string[];
  readonly value: unknown;
  /** Drops it from the buffer, unless the user has changed it again. */
  forget(): void;
}

const buffers = new WeakMap<object, Buffer>();

export const bufferOf = (value: unknown): Buffer | undefined => buffers.get(value as object);

const canBuffer = (value: unknown): value is object =>
  /^\[object (Object|Array)/.test({}.toString.call(value)) && observe(value) !== plainOf(value);

function isSame(a: unknown, b: unknown): boolean {
  if (a instanceof Date && b instanceof Date) return +a === +b;
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, index) => isSame(item, b[index]));
  return plainOf(a ?? '') === plainOf(b ?? '');
}

/** Stands for an object in a form. It reads through to the object, and keeps what is written, at any depth. */
export class Buffer implements ProxyHandler<object> {
  readonly proxy: Members;
  private readonly edits = shallowReactive(new Map<string, unknown>());
  private readonly nested = shallowReactive(new Map<object, Buffer>());

  constructor(
    readonly origin: object,
    private readonly parent?: Buffer,
    private key = '',
  ) {
    this.proxy = new Proxy(Array.isArray(origin) ? [] : {}, this) as Members;
    buffers.set(this.proxy, this);
    origins.set(this.proxy, origin);
  }

  get root(): Buffer {
    return this.parent?.root ?? this;
  }

  /** The keys that lead here from the root. */
  get path(): string[] {
    return this.parent ? [...this.parent.path, this.key] : [];
  }

  /** An array that was itself changed is one edit, which comes before those of its items. */
  listEdits(): Edit[] {
    const { edits, proxy, path } = this;
    const made = [...edits];
    const forget = (some: typeof made) => (): void => {
      for (const [key, value] of some) if (edits.get(key) === value) edits.delete(key);
    };
    const own: Edit[] = !Array.isArray(proxy)
      ? made.map((edit) => ({ path: [...path, edit[0]], value: edit[1], forget: forget([edit]) }))
      : made.length
        ? [{ path, value: proxy.map(plainOf), forget: forget(made) }]
        : [];
    // Reading each member also renews its key, which a move within an array changes.
    const members = this.nested.size ? Object.values(proxy) : [];
    return [...own, ...members.flatMap((member) => this.ownBuffer(member)?.listEdits() ?? [])];
  }

  get(_: object, key: string | symbol): unknown {
    // The tracking library asks by such names whether to wrap an object, and must not look behind this one.
    if (typeof key === 'string' && key.startsWith('__v_')) return key === '__v_skip' || undefined;
    if (Array.isArray(this.origin) && key !== 'length' && key in Array.prototype)
      return Reflect.get(Array.prototype, key);
    const value: unknown = this.edits.has(key as string)
      ? observe(this.edits.get(key as string))
      : Reflect.get(this.origin, key, this.proxy);
    if (typeof key === 'symbol' || bufferOf(value) || !canBuffer(value)) return value;
    let buffer = plainOf(this.nested).get(plainOf(value));
    if (!buffer) this.nested.set(plainOf(value), (buffer = new Buffer(value, this)));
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

  private ownBuffer(value: unknown): Buffer | undefined {
    return bufferOf(value)?.parent === this ? bufferOf(value) : undefined;
  }
}
