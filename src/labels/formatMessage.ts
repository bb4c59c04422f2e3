// Java's MessageFormat.
import { describe, ZkError } from '../core/errors.js';
import { unquote } from '../format/intl.js';
import { checkLimit } from '../core/limits.js';
import { asNumber, asText } from '../el/coerce.js';
import { writeDate, writeNumber } from '../el/format.js';

/** The text of the last choice whose limit the number reaches, or else of the first. */
function choose(choices: string, value: number): string {
  let chosen: string | undefined;
  for (const choice of choices.match(/(?:'[^']*'|[^|])+/g) ?? []) {
    const [, limit = '', relation, text = ''] = /^([^#<≤]+)([#<≤])(.*)$/s.exec(choice) ?? [];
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
  const [, index, kind = '', style = ''] = /^\s*(\d+)\s*(?:,\s*(\w+)\s*(?:,(.*))?)?$/s.exec(element) ?? [];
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
  let open = 0;
  let start = 0;
  for (let index = 0; index < pattern.length; index++) {
    const char = pattern[index]!;
    if (char === "'") {
      if (!open && pattern[index + 1] === "'") result += pattern[index++];
      else isQuoted = !isQuoted;
    } else if (char === '{' && !isQuoted) {
      if (!open++) start = index + 1;
    } else if (!open) result += char;
    else if (char === '}' && !isQuoted && !--open)
      result += formatArgument(pattern.slice(start, index), args, locale, depth);
  }
  if (open) throw new ZkError(`the "{" at character ${start} is not closed`);
  return result;
}
