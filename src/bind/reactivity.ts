// Helpers over @vue/reactivity. A tracked object is a proxy that records which watchers read which of its properties.
import {
  shallowReadArray,
  type ShallowRef,
  toRaw,
  toReactive,
  track,
  TrackOpTypes,
  trigger,
  TriggerOpTypes,
} from '@vue/reactivity';
import { isRecord } from '../core/values.js';
import { asList } from '../el/coerce.js';

/** The original object behind each proxy of a form's buffer. */
export const origins = new WeakMap<object, object>();

/** The tracked view of an object: changes made through it reach the page. Any other value comes back as it is. */
export const observe = <T>(value: T): T => toReactive<T>(value);

/** The object itself, without tracking or a form's buffer. */
export function plainOf<T>(value: T): T {
  return value && typeof value === 'object' ? toRaw((origins.get(value) ?? value) as T) : value;
}

/** Loads again what depends on these properties, or with none named, on any of the object's. */
export function notifyChange(object: object, ...properties: string[]): void {
  const target = plainOf(object);
  if (!properties.length || properties.includes('*')) trigger(target, TriggerOpTypes.CLEAR);
  for (const name of properties) trigger(target, TriggerOpTypes.SET, name);
}

const WHOLE = Symbol();

/** Makes the current watcher run again after `notifyChange(object)`, for an object that changes behind its proxy. */
export const trackObject = (object: object): void => track(object, TrackOpTypes.GET, WHOLE);

/** Makes the current watcher depend on a ref that has no value of interest, and is only triggered. */
export const trackSignal = (signal: ShallowRef): unknown => signal.value;

/** The items of a collection. It tracks the collection as a whole, and wraps no item. */
export function itemsOf(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? shallowReadArray<unknown>(value) : asList(value);
}

/** An item's identity in a list: the value of its key field, or else the item itself. */
export function keyOf(item: unknown, field = 'id'): unknown {
  const plain = plainOf(item);
  return (isRecord(plain) ? plain[field] : undefined) ?? plain;
}
