// The page gives plain numbers, but in Java a doublebox's 3 is 3.0, and dividing it by 2 gives 1.5.
import { convert } from '../runtime/arithmetic.js';
import { currentHost } from '../runtime/run.js';
import { double, fromHost } from '../runtime/values.js';
import { parseBigDecimal } from './bigNumbers.js';

const asDouble = (value: unknown): unknown => double(Number(value));
const asLong = (value: unknown): unknown =>
  typeof value === 'string' ? BigInt(value) : convert(fromHost(value), 'long');

const VALUE_TYPES = Object.entries({
  Doublebox: asDouble,
  Doublespinner: asDouble,
  Longbox: asLong,
  Decimalbox: (value: unknown) => parseBigDecimal(String(value)),
});

/** The result of a method or a getter of the page's, as Java's value. */
export function typedResult(target: unknown, method: string, result: unknown): unknown {
  if (result == null || result === '') return result ?? null;
  if (/^(doubleValue|getCurposInDouble)$/.test(method)) return asDouble(result);
  if (method === 'longValue') return asLong(result);
  const isValue = method === 'getValue' || method === 'getRawValue';
  const typed = isValue && VALUE_TYPES.find(([name]) => currentHost().findClass(name)?.isInstance(target));
  return typed ? typed[1](result) : fromHost(result);
}
