// Splits the text of a constraint into clauses: a condition, and perhaps a colon and a message.
//
// A semicolon separates clauses as a comma does.
// A message may hold commas, so it ends only at a comma that a condition follows, or at the end of the text.
// Each comma thus needs a look ahead, and an unclosed `/[` or `{` would make each of those read all the rest.
// To stay linear, the ends of regular expressions come from one table, and a missing `}` is looked for only once.
import { describe, ZkError } from '../../core/errors.js';

export interface Clause {
  condition: string;
  message: string | undefined;
}

const BLANKS = /\s*/y;
const SEPARATORS = /[\s,;]*/y;
const FLAGS = /[gimsu]*/iy;

/** For each index, the index of the slash that would end a regular expression read from there, or 0 if none would. */
function findClosingSlashes(source: string): number[] {
  const outsideClass = new Array<number>(source.length).fill(0);
  // The same, for a reader that is inside `[…]`, where a slash ends nothing.
  const insideClass = [...outsideClass];
  for (let at = source.length - 1; at >= 0; at--) {
    const character = source[at];
    const next = at + (character === '\\' ? 2 : 1);
    const outside = outsideClass[next] ?? 0;
    const inside = insideClass[next] ?? 0;
    insideClass[at] = character === ']' ? outside : inside;
    if (character === '/') outsideClass[at] = at;
    else outsideClass[at] = character === '[' ? inside : outside;
  }
  return outsideClass;
}

/** `keywords` is a sticky pattern for the conditions that are not regular expressions. */
export function splitClauses(text: string, keywords: RegExp): Clause[] {
  const source = text.trim();
  // The same text at the same indexes, for the patterns that look for a separator.
  const withCommas = source.replaceAll(';', ',');
  const closingSlashes = findClosingSlashes(source);
  let mayHaveClosingBrace = true;

  /** The index after what a sticky pattern matches at `start`. With no match it is `start`. */
  const skip = (pattern: RegExp, start: number): number => {
    pattern.lastIndex = start;
    return pattern.test(withCommas) ? pattern.lastIndex : start;
  };

  /** The index after the condition at `start`, but before any flags. With no condition there it is `start`. */
  const skipCondition = (start: number): number => {
    if (source[start] !== '/') return skip(keywords, start);
    const slash = closingSlashes[start + 1] ?? 0;
    return slash > start + 1 ? slash + 1 : start;
  };

  const endsMessage = (at: number): boolean => {
    if (withCommas[at] !== ',') return at === source.length;
    const next = skip(BLANKS, at + 1);
    return skipCondition(next) > next;
  };

  const readMessage = (start: number): [message: string, end: number] => {
    if (source[start] === '{' && mayHaveClosingBrace) {
      for (let at = start; at < source.length; at++) {
        if (source[at] === '}' && endsMessage(skip(BLANKS, at + 1)))
          return [source.slice(start + 1, at), at + 1];
      }
      mayHaveClosingBrace = false;
    }
    let end = start;
    while (!endsMessage(end)) end++;
    return [source.slice(start, end).trimEnd(), end];
  };

  const clauses: Clause[] = [];
  for (let at = 0; at < source.length; at = skip(SEPARATORS, at)) {
    const start = skip(SEPARATORS, at);
    let end = skipCondition(start);
    if (end === start) {
      const rest = describe(source.slice(at));
      throw new ZkError(`${rest} is not a constraint such as "no empty", "min 1" or "/\\d+/"`);
    }
    if (source[start] === '/') end = skip(FLAGS, end);
    let message: string | undefined;
    at = skip(BLANKS, end);
    if (source[at] === ':') [message, at] = readMessage(skip(BLANKS, at + 1));
    clauses.push({ condition: source.slice(start, end), message });
  }
  return clauses;
}
