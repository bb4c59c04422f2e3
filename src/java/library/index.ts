// Java's own classes, and the methods of the values that are JavaScript's strings, arrays, maps, sets and dates.
import { simpleName, Throwable } from '../runtime/errors.js';
import type { JavaClass } from '../runtime/JavaClass.js';
import { spend } from '../runtime/run.js';
import { type JavaFunction, kindOf, type Methods, own, scriptObjectOf } from '../runtime/values.js';
import { MATH_CLASSES } from './bigNumbers.js';
import { COLLECTION_CLASSES, FUNCTION_METHODS } from './collections.js';
import { DATE_CLASSES, DATE_METHODS } from './dates.js';
import { COMPARABLE_METHODS, LANG_CLASSES, OBJECT_METHODS, THROWABLE_METHODS } from './lang.js';
import { LIST_METHODS, SET_METHODS } from './lists.js';
import { LOCALE_CLASSES } from './locales.js';
import { MAP_METHODS } from './maps.js';
import { NUMBER_CLASSES, NUMBER_METHODS } from './numbers.js';
import { REGEX_CLASSES } from './regex.js';
import { STREAM_CLASSES } from './streams.js';
import { QUICK_STRING_METHODS, STRING_CLASSES, STRING_METHODS } from './strings.js';
import { TEXT_CLASSES } from './textFormats.js';
import { TIME_CLASSES } from './time.js';

const CLASSES = [
  COLLECTION_CLASSES,
  DATE_CLASSES,
  LANG_CLASSES,
  LOCALE_CLASSES,
  MATH_CLASSES,
  NUMBER_CLASSES,
  REGEX_CLASSES,
  STREAM_CLASSES,
  STRING_CLASSES,
  TEXT_CLASSES,
  TIME_CLASSES,
].flat();

/** By full name and by simple name. Of two with one simple name, the later has it. */
export const LIBRARY = new Map<string, JavaClass>();

export function addToLibrary(classes: JavaClass[]): void {
  for (const type of classes) LIBRARY.set(type.name, type).set(simpleName(type.name), type);
}

addToLibrary(CLASSES);

function tablesFor(target: unknown): Methods[] {
  if (typeof target === 'string') return [QUICK_STRING_METHODS, STRING_METHODS, COMPARABLE_METHODS];
  if (Array.isArray(target)) return [LIST_METHODS];
  if (target instanceof Map) return [MAP_METHODS];
  if (target instanceof Set) return [SET_METHODS];
  if (target instanceof Date) return [DATE_METHODS, COMPARABLE_METHODS];
  if (target instanceof Throwable) return [THROWABLE_METHODS];
  if (kindOf(target)) return [NUMBER_METHODS, COMPARABLE_METHODS];
  if (typeof target === 'boolean') return [COMPARABLE_METHODS];
  return typeof target === 'function' || scriptObjectOf(target)?.typeNames.includes('Comparator')
    ? [FUNCTION_METHODS]
    : [];
}

export function builtInMethod(target: unknown, name: string): JavaFunction | undefined {
  for (const table of [...tablesFor(target), OBJECT_METHODS]) {
    const method = own(table, name) as JavaFunction | undefined;
    if (!method) continue;
    if (table === STRING_METHODS) spend(String(target).length >> 6);
    return (...args) => method(target, ...args);
  }
  return undefined;
}
