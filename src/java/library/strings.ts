import { raise } from '../runtime/errors.js';
import { arrayOf, checkIndex, elementTypes, isJavaArray, itemsOf } from '../runtime/lists.js';
import { compare, elementsOf, joinTexts, textOf } from '../runtime/objects.js';
import { allocate, checkLimit, spend } from '../runtime/run.js';
import {
  char,
  exportFunction,
  kindOf,
  LibraryObject,
  type Methods,
  numberOf,
  Numeric,
} from '../runtime/values.js';
import { backedBy, inPackage } from './define.js';
import { printf } from './printf.js';
import { matchesWhole, replace, split, toRegExp } from './regex.js';
import { Stream } from './streams.js';

/** A string, or a character or its code. */
function needle(value: unknown): string {
  if (value === null) raise('NullPointerException');
  return kindOf(value) ? String.fromCodePoint(numberOf(value)) : textOf(value);
}

/** The characters of a `char[]`, or else any value's text. */
const charsOrText = (value: unknown): string =>
  isJavaArray(value) && elementTypes.get(value)?.name === 'char' ? value.join('') : textOf(value);

function substring(text: string, begin: unknown, end: unknown = text.length): string {
  const [from, to] = [numberOf(begin), numberOf(end)];
  if (from < 0 || from > to || to > text.length)
    raise('StringIndexOutOfBoundsException', `begin ${from}, end ${to}, length ${text.length}`);
  return text.slice(from, to);
}

function trim(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && text.charCodeAt(start) <= 32) start++;
  while (start < end && text.charCodeAt(end - 1) <= 32) end--;
  return text.slice(start, end);
}

const charAt = (text: string, index: unknown): Numeric =>
  char(text.charCodeAt(checkIndex(numberOf(index), text.length, 'String')));
const compareIgnoringCase = (a: unknown, b: unknown): number =>
  compare(needle(a).toLowerCase(), needle(b).toLowerCase());

/** The methods that take no time to speak of, however long the string. */
export const QUICK_STRING_METHODS: Methods<string> = {
  length: (text) => text.length,
  isEmpty: (text) => !text,
  charAt,
  codePointAt: (text, index: number) => text.codePointAt(checkIndex(index, text.length, 'String')),
  substring,
  subSequence: substring,
  intern: (text) => text,
  startsWith: (text, part: unknown, from = 0) => from >= 0 && text.startsWith(needle(part), from),
  endsWith: (text, part: unknown) => text.endsWith(needle(part)),
};

export const STRING_METHODS: Methods<string> = {
  isBlank: (text) => !text.trim(),
  trim,
  strip: (text) => text.trim(),
  stripLeading: (text) => text.trimStart(),
  stripTrailing: (text) => text.trimEnd(),
  toUpperCase: (text) => text.toUpperCase(),
  toLowerCase: (text) => text.toLowerCase(),
  indexOf: (text, part: unknown, from?: number) => text.indexOf(needle(part), from),
  lastIndexOf: (text, part: unknown, from = Infinity) =>
    from < 0 ? -1 : text.lastIndexOf(needle(part), from),
  contains: (text, part: unknown) => text.includes(needle(part)),
  contentEquals: (text, other: unknown) => text === needle(other),
  equalsIgnoreCase: (text, other: unknown) => other !== null && !compareIgnoringCase(text, other),
  compareToIgnoreCase: compareIgnoringCase,
  matches: matchesWhole,
  replaceAll: (text, pattern: string, by: string) => replace(text, toRegExp(pattern), by),
  replaceFirst: (text, pattern: string, by: string) => replace(text, toRegExp(pattern), by, 1),
  replace(text, part: unknown, by: unknown) {
    const parts = needle(part) ? text.split(needle(part)) : ['', ...text.split(''), ''];
    return joinTexts(parts, needle(by));
  },
  concat: (text, other: unknown) => joinTexts([text, needle(other)], ''),
  repeat(text, count: number) {
    if (count < 0) raise('IllegalArgumentException', `count is negative: ${count}`);
    allocate(text.length * count);
    return text.repeat(count);
  },
  split: (text, pattern: string, limit?: number) => split(text, toRegExp(pattern), limit),
  toCharArray: (text) => arrayOf('char', elementsOf(text)),
  getBytes: (text) =>
    arrayOf(
      'byte',
      Array.from(new Int8Array(new TextEncoder().encode(text)), (byte) => new Numeric('byte', byte)),
    ),
  chars: (text) => new Stream(elementsOf(text).map(numberOf)),
  formatted: printf,
};

class StringBuilder extends LibraryObject {
  #text: string;

  constructor(initial: unknown = '') {
    super();
    this.#text = typeof initial === 'number' ? '' : needle(initial);
  }
  append(value: unknown, start?: number, end?: number): this {
    const added = start === undefined ? charsOrText(value) : substring(charsOrText(value), start, end);
    checkLimit('javaSize', this.#text.length + added.length);
    spend(added.length >> 3);
    this.#text += added;
    return this;
  }
  replace(start: number, end: number, text: string): this {
    substring(this.#text, start, Math.min(end, this.#text.length));
    checkLimit('javaSize', this.#text.length + text.length);
    spend(this.#text.length >> 8);
    this.#text = this.#text.slice(0, start) + text + this.#text.slice(end);
    return this;
  }
  insert(index: number, value: unknown): this {
    return this.replace(index, index, charsOrText(value));
  }
  delete(start: number, end: number): this {
    return this.replace(start, end, '');
  }
  deleteCharAt(index: number): this {
    return this.delete(checkIndex(index, this.#text.length, 'String'), index + 1);
  }
  setCharAt(index: number, value: unknown): void {
    this.deleteCharAt(index).insert(index, needle(value));
  }
  setLength(length: number): void {
    allocate(length);
    this.#text = substring(this.#text.padEnd(length, '\0'), 0, length);
  }
  reverse(): this {
    allocate(this.#text.length);
    this.#text = [...this.#text].reverse().join('');
    return this;
  }
  length(): number {
    return this.#text.length;
  }
  isEmpty(): boolean {
    return !this.#text;
  }
  charAt(index: number): Numeric {
    return charAt(this.#text, index);
  }
  indexOf(part: string, from?: number): number {
    return this.#text.indexOf(part, from);
  }
  lastIndexOf(part: string, from?: number): number {
    return this.#text.lastIndexOf(part, from);
  }
  substring(start: number, end?: number): string {
    return substring(this.#text, start, end);
  }
  override toString(): string {
    return this.#text;
  }
}

class StringJoiner extends LibraryObject {
  readonly #parts: unknown[] = [];
  readonly #join: () => string;

  constructor(separator: string, prefix = '', suffix = '') {
    super();
    this.#join = () => prefix + joinTexts(this.#parts, separator) + suffix;
  }
  add(part: unknown): this {
    checkLimit('javaSize', this.#parts.push(textOf(part)));
    return this;
  }
  override toString(): string {
    return this.#join();
  }
}

class StringTokenizer extends LibraryObject {
  readonly #tokens: string[];

  constructor(text: string, delimiters = ' \t\n\r\f', keepsDelimiters = false) {
    super();
    const pattern = toRegExp(`[\\Q${delimiters}\\E]`, 0, keepsDelimiters ? '(%)' : '%');
    this.#tokens = text.split(pattern).filter(Boolean).reverse();
  }
  countTokens(): number {
    return this.#tokens.length;
  }
  hasMoreTokens(): boolean {
    return !!this.#tokens.length;
  }
  hasMoreElements(): boolean {
    return this.hasMoreTokens();
  }
  nextToken(): string {
    return this.#tokens.pop() ?? raise('NoSuchElementException');
  }
  nextElement(): string {
    return this.nextToken();
  }
}

function newString(source: unknown = '', start?: unknown, count?: number): string {
  if (isJavaArray(source) && elementTypes.get(source)?.name === 'byte')
    return new TextDecoder(typeof start === 'string' ? start : 'utf-8').decode(
      Int8Array.from(itemsOf(source), numberOf),
    );
  return count === undefined
    ? charsOrText(source)
    : substring(charsOrText(source), start, numberOf(start) + count);
}

const builder = backedBy(StringBuilder, {}, (initial: unknown) => new StringBuilder(initial));

export const STRING_CLASSES = [
  ...inPackage('java.lang', {
    String: {
      create: newString,
      isInstance: (value) => typeof value === 'string',
      statics: {
        valueOf: (value: unknown, start?: number, count?: number) =>
          count === undefined ? charsOrText(value) : newString(value, start, count),
        format: printf,
        join: (separator: string, ...parts: unknown[]) =>
          joinTexts(
            parts.length === 1 && typeof parts[0] !== 'string' ? elementsOf(parts[0]) : parts,
            separator,
          ),
        CASE_INSENSITIVE_ORDER: exportFunction(compareIgnoringCase),
      },
    },
    CharSequence: { isInstance: (value) => typeof value === 'string' || value instanceof StringBuilder },
    StringBuffer: builder,
    StringBuilder: builder,
  }),
  ...inPackage('java.util', {
    StringJoiner: backedBy(StringJoiner, {}, (...args: [string]) => new StringJoiner(...args)),
    StringTokenizer: backedBy(StringTokenizer, {}, (...args: [string]) => new StringTokenizer(...args)),
  }),
];
