// Converts what a binding saves, or passes to a command, to the type that Java declares, as EL does on a server.
import { fromField } from '../library/widgetValues.js';
import { isNumericKind } from './arithmetic.js';
import { raise, simpleName } from './errors.js';
import type { Type } from './lists.js';
import { textOf } from './objects.js';
import type { Scope } from './Scope.js';
import { cast, coerce, defaultValue, findClass } from './types.js';
import { BOXES, fromHost, kindOf } from './values.js';

function parseNumber(text: string, kind: string): unknown {
  const isWhole = /^[+-]?\d+$/.test(text);
  if (isWhole && kind === 'long') return BigInt(text);
  const fits = isWhole || (/double|float/.test(kind) && !Number.isNaN(Number(text)));
  return fits ? fromHost(Number(text)) : raise('NumberFormatException', `For input string: "${text}"`);
}

export function fromPage(given: unknown, type: Type | undefined, scope: Scope): unknown {
  const value = fromField(given, type?.name);
  if (!type || type.dimensions) return coerce(value, type, scope);
  if (value === null) return defaultValue(type);
  const name = simpleName(type.name);
  if (name === 'String') return textOf(value);
  if (name.endsWith('Set') && Array.isArray(value)) return new Set(value);
  const primitive = Object.keys(BOXES).find((known) => known === name || BOXES[known] === name) ?? '';
  if (primitive === 'boolean' && typeof value === 'string') return value.toLowerCase() === 'true';
  if (isNumericKind(primitive) && primitive !== 'char') {
    if (value === '') return defaultValue(type);
    const number = typeof value === 'string' ? parseNumber(value.trim(), primitive) : value;
    if (kindOf(number)) return cast(number, { name: primitive, dimensions: 0 }, scope);
  }
  if (typeof value !== 'string' || primitive) return coerce(value, type, scope);
  // An enum has `valueOf`, and the classes of java.time have `parse`.
  const found = findClass(type.name, scope);
  const read = found?.method('valueOf', [value]) ?? found?.method('parse', [value]);
  return read ? read(value) : coerce(value, type, scope);
}
