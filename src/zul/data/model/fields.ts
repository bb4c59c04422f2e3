import { isPrototypeKey, isRecord, type Members } from '../../../core/values.js';

/** Follows a path such as `customer.name`. The path `.` is the item itself. */
export function fieldOf(item: unknown, path: string): unknown {
  if (path === '.') return item;
  let value = item;
  for (const name of path.split('.')) {
    value = value == null || isPrototypeKey(name) ? undefined : (value as Members)[name];
  }
  return value;
}

/** Any value as text. An object is its `label` or `name`, or what its own `toString` gives. */
export function textOf(value: unknown): string {
  const shown = isRecord(value) ? (value.label ?? value.name ?? value) : value;
  // An object with no `toString` of its own would read "[object Object]".
  const hasNoText =
    isRecord(shown) && (typeof shown.toString !== 'function' || shown.toString === {}.toString);
  return shown == null || hasNoText ? '' : `${shown as string}`;
}
