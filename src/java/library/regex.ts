// Java's regular expressions, run by JavaScript's.
import { messageOf } from '../../core/errors.js';
import { raise, unsupported } from '../runtime/errors.js';
import { arrayOf } from '../runtime/lists.js';
import { textOf } from '../runtime/objects.js';
import { allocate, checkLimit } from '../runtime/run.js';
import { LibraryObject, own } from '../runtime/values.js';
import { backedBy, inPackage } from './define.js';

const POSIX_CLASSES: Record<string, string> = {
  Alpha: 'a-zA-Z',
  Digit: '0-9',
  Alnum: 'a-zA-Z0-9',
  Upper: 'A-Z',
  Lower: 'a-z',
  Space: '\\s',
  Blank: ' \\t',
  Punct: '!-\\/:-@\\[-`{-~',
  XDigit: '0-9a-fA-F',
  ASCII: '\\0-\\x7f',
};
const ANCHORS: Record<string, string> = {
  '\\A': '(?<![^])',
  '\\z': '(?![^])',
  '\\Z': '(?=\\n?(?![^]))',
  '\\R': '(?:\\r\\n|[\\n\\r])',
};
const FLAGS = { CASE_INSENSITIVE: 2, MULTILINE: 8, DOTALL: 32, UNICODE_CASE: 64 };

const escaped = (text: string): string =>
  text.replace(/[^\w\u0080-\uffff]/g, (sign) => `\\x${sign.charCodeAt(0).toString(16).padStart(2, '0')}`);

/** With `wrapper`, the pattern stands for its `%`. */
export function toRegExp(pattern: string, javaFlags = 0, wrapper = '%'): RegExp {
  const [prefix = '', inline = ''] = /^\(\?([imsu]+)\)/.exec(pattern) ?? [];
  const flags = new Set(`g${inline.replace('u', '')}`);
  if (javaFlags & FLAGS.CASE_INSENSITIVE) flags.add('i');
  if (javaFlags & FLAGS.MULTILINE) flags.add('m');
  if (javaFlags & FLAGS.DOTALL) flags.add('s');
  let isInClass = false;
  const source = pattern
    .slice(prefix.length)
    .replace(
      /\\Q([^]*?)(?:\\E|$)|\\([pP])\{(\w+)\}|\\[^]|&&|[[\]]/g,
      (part, quoted?: string, letter?: string, name: string = '') => {
        if (quoted !== undefined) return escaped(quoted);
        if (isInClass && (part === '[' || part === '&&')) unsupported('a character class inside another');
        if (part === '[' || part === ']') isInClass = part === '[';
        const range = letter && own(POSIX_CLASSES, name);
        if (range) return isInClass ? range : `[${letter === 'P' ? '^' : ''}${range}]`;
        if (letter) flags.add('u');
        return own(ANCHORS, part) ?? (/^\\\W$/.test(part) ? escaped(part.charAt(1)) : part);
      },
    );
  try {
    return new RegExp(
      wrapper.replace('%', () => source),
      [...flags].join(''),
    );
  } catch (error) {
    raise('PatternSyntaxException', messageOf(error));
  }
}

const WHOLE = '(?<![^])(?:%)(?![^])';
export const matchesWhole = (text: string, pattern: string): boolean =>
  toRegExp(pattern, 0, WHOLE).test(text);

export function split(text: string, regExp: RegExp, limit = 0): unknown[] {
  const parts: string[] = [];
  let start = 0;
  for (const { 0: separator, index } of text.matchAll(regExp)) {
    if (limit > 0 && parts.length === limit - 1) break;
    if (!separator && !index) continue;
    parts.push(text.slice(start, index));
    start = index + separator.length;
  }
  parts.push(text.slice(start));
  while (!limit && text && parts.at(-1) === '') parts.pop();
  return arrayOf('String', parts);
}

export function replace(text: string, regExp: RegExp, replacement: string, most = Infinity): string {
  let result = '';
  let start = 0;
  let count = 0;
  for (const match of text.matchAll(regExp)) {
    if (count++ === most) break;
    const filled = replacement.replace(/\\([^])|\$(\d|\{\w+\})?/g, (_, literal?: string, group?: string) => {
      if (literal) return literal;
      if (!group) raise('IllegalArgumentException', 'Illegal group reference');
      if (Number(group) >= match.length) raise('IndexOutOfBoundsException', `No group ${group}`);
      return (group.length > 1 ? match.groups?.[group.slice(1, -1)] : match[Number(group)]) ?? '';
    });
    result += text.slice(start, match.index) + filled;
    checkLimit('javaSize', result.length);
    start = match.index + match[0].length;
  }
  allocate(result.length + text.length - start);
  return result + text.slice(start);
}

class Matcher extends LibraryObject {
  readonly #text: string;
  readonly #compile: (wrapper?: string) => RegExp;
  #match: RegExpExecArray | null = null;

  constructor(text: string, compile: (wrapper?: string) => RegExp) {
    super();
    this.#text = text;
    this.#compile = compile;
  }
  #search(wrapper: string, from: number): boolean {
    const regExp = this.#compile(wrapper);
    regExp.lastIndex = from;
    this.#match = regExp.exec(this.#text);
    return !!this.#match;
  }
  #found(): RegExpExecArray {
    return this.#match ?? raise('IllegalStateException', 'No match found');
  }
  matches(): boolean {
    return this.#search(WHOLE, 0);
  }
  lookingAt(): boolean {
    return this.#search('(?<![^])(?:%)', 0);
  }
  find(from?: number): boolean {
    const next = this.#match ? this.#match.index + (this.#match[0].length || 1) : 0;
    return this.#search('%', from ?? next);
  }
  group(group: number | string = 0): string | null {
    const match = this.#found();
    if (Number(group) >= match.length) raise('IndexOutOfBoundsException', `No group ${group}`);
    return (typeof group === 'string' ? match.groups?.[group] : match[group]) ?? null;
  }
  groupCount(): number {
    return (this.#compile('%|').exec('')?.length ?? 1) - 1;
  }
  start(group = 0): number {
    return group ? unsupported('the position of a group') : this.#found().index;
  }
  end(group = 0): number {
    return this.start(group) + this.#found()[0].length;
  }
  replaceAll(replacement: string): string {
    return replace(this.#text, this.#compile(), replacement);
  }
  replaceFirst(replacement: string): string {
    return replace(this.#text, this.#compile(), replacement, 1);
  }
}

class Pattern extends LibraryObject {
  readonly #source: string;
  readonly #compile: (wrapper?: string) => RegExp;

  constructor(source: string, flags = 0) {
    super();
    this.#source = source;
    this.#compile = (wrapper) => toRegExp(source, flags, wrapper);
    this.#compile();
  }
  matcher(text: unknown): Matcher {
    return new Matcher(textOf(text), this.#compile);
  }
  split(text: string, limit?: number): unknown[] {
    return split(text, this.#compile(), limit);
  }
  pattern(): string {
    return this.#source;
  }
  override toString(): string {
    return this.#source;
  }
}

export const REGEX_CLASSES = inPackage('java.util.regex', {
  Matcher: backedBy(Matcher, { quoteReplacement: (text: string) => text.replace(/[\\$]/g, '\\$&') }),
  Pattern: backedBy(Pattern, {
    ...FLAGS,
    compile: (source: string, flags?: number) => new Pattern(source, flags),
    matches: (pattern: string, text: string) => matchesWhole(text, pattern),
    quote: (text: string) => `\\Q${text}\\E`,
  }),
});
