// Java's MessageFormat.
import { describe, ZkError } from '../core/errors.js';
import { unquote } from '../format/intl.js';
import { checkLimit } from '../core/limits.js';
import { asNumber, asText } from '../el/coerce.js';
import { writeDate, writeNumber } from '../el/format.js';

/** The text between two `|` that are outside quotes. */
const CHOICES = /(?:'[^']*'|[^|])+/g;
/** A limit, a relation and a text, as in `1#one` or `1<many`. */
const CHOICE = /^([^#<≤]+)([#<≤])(.*)$/s;
/** What stands between braces: an index, and perhaps a type and a style, as in `1,number,#.##`. */
const ARGUMENT = /^\s*(\d+)\s*(?:,\s*(\w+)\s*(?:,(.*))?)?$/s;

/** The text of the last choice whose limit the number reaches, or else of the first. */
function choose(choices: string, value: number): string {
  let chosen: string | undefined;
  for (const choice of choices.match(CHOICES) ?? []) {
    const [, limit = '', relation, text = ''] = CHOICE.exec(choice) ?? [];
    const bound = Number(limit.replace('∞', 'Infinity'));
    if (!relation || isNaN(bound)) throw new ZkError(`${describe(choice)} is not a choice, such as "1#one"`);
    if (chosen === undefined || (relation === '<' ? value > bound : value >= bound)) chosen = text;
  }
  return unquote(chosen ?? '');
}

function formatArgument(
  element: string,
  args: readonly unknown[],
  locale: string | undefined,
  depth: number,
) {
  const [, index, kind = '', style = ''] = ARGUMENT.exec(element) ?? [];
  const type = kind.toLowerCase();
  if (!index || !/^(|number|date|time|choice)$/.test(type))
    throw new ZkError(`${describe(`{${element}}`)} is not an argument, such as {0} or {0,number}`);
  if (+index >= args.length) return `{${index}}`;
  const value = args[+index];
  if (value == null) return 'null';
  if (type === 'date' || type === 'time') return writeDate(value, style, locale, type);
  if (type === 'choice') {
    const text = choose(style, asNumber(value));
    return text.includes('{') ? formatMessage(text, args, locale, depth + 1) : text;
  }
  if (type || typeof value === 'number') return writeNumber(value, style, locale);
  return value instanceof Date ? writeDate(value, 'short+short', locale) : asText(value);
}

/** Fills in `{0}`, `{1,number,#.##}`, `{2,date,long}` and `{3,choice,…}`. Quotes escape, and `''` is one quote. */
export function formatMessage(pattern: string, args: readonly unknown[], locale?: string, depth = 0): string {
  checkLimit('expressionDepth', depth);
  let result = '';
  let isQuoted = false;
  let openBraces = 0;
  let start = 0;
  for (let index = 0; index < pattern.length; index++) {
    const char = pattern.charAt(index);
    if (!openBraces && pattern.startsWith("''", index)) {
      result += "'";
      index++;
    } else if (char === "'") {
      isQuoted = !isQuoted;
    } else if (char === '{' && !isQuoted) {
      if (!openBraces) start = index + 1;
      openBraces++;
    } else if (!openBraces) {
      result += char;
    } else if (char === '}' && !isQuoted) {
      openBraces--;
      if (!openBraces) result += formatArgument(pattern.slice(start, index), args, locale, depth);
    }
  }
  if (openBraces) throw new ZkError(`the "{" at character ${start} is not closed`);
  return result;
}
