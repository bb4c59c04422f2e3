// Reads JSON and JavaScript literals without `eval`, by recursive descent. ZK servers and older scripts mix code
// into their literals, such as a call or a function. The reader never runs such code: it finds where the code ends,
// by counting brackets outside strings and regular expressions, and passes its source to a handler.
import { describe, ZkError } from './errors.js';
import { checkLimit } from './limits.js';

/** What to do with the parts of a literal that are code. Without a handler, each is refused. */
export interface LiteralHandlers {
  /** Gives the value of a call such as `jq.j2d('…')` or `new Date(0)`. `name` is `jq.j2d` or `new Date`. */
  call?: (name: string, args: unknown[]) => unknown;
  /** Gives the value of a bare name such as `zk.$void`. */
  name?: (name: string) => unknown;
  /** Gives the value that stands for `function (…) {…}`. */
  function?: (source: string) => unknown;
  /** Takes the place of the three above, and gives the value that stands for any expression that is no literal. */
  code?: (source: string) => unknown;
}

/** White space and comments. */
const SPACE = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;
const NUMBER = /0x[\da-f]+|0o[0-7]+|0b[01]+|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy;
const KEY = /[\p{ID_Continue}$]+/uy;
/** A dotted name, such as `jq.j2d`, perhaps after `new`. */
const NAME = /(?:new\s+)?[\p{ID_Start}$_][\p{ID_Continue}$.]*/uy;
/** `\xHH`, `\uHHHH`, `\u{H…}`, or a backslash before any other character. */
const ESCAPE = /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|u\{([\da-fA-F]+)\}|(\r\n|[^]))/g;
/**
 * A regular expression with the token before it, which tells it from a division; or else a word or one character.
 * One that is not closed ends with its line, so that no text is read twice.
 */
const CODE_TOKEN =
  /(?:[(,=:[!&|?;]|return)\s*\/(?![*/])(?:\\.|\[(?:\\.|[^\]\\\n])*\]?|[^/\\\n[])+\/?|\w+|[^]/y;
const LITERAL_START = /(?=[[{'"]|-?\.?\d|(?:true|false|null|undefined|NaN)\b)/y;
const WORDS: Record<string, unknown> = { true: true, false: false, null: null, undefined, NaN, Infinity };

const CONTROL_ESCAPES: Record<string, string> = {
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
  0: '\0',
};
const LINE_BREAK = /[\n\r\u2028\u2029]/;
const CODE_QUOTES = '"\'`';

function unescape(_: string, byte = '', unit = '', point = '', character = ''): string {
  if (!character) return String.fromCodePoint(parseInt(byte || unit || point, 16));
  // A backslash at the end of a line continues the string.
  if (LINE_BREAK.test(character)) return '';
  return CONTROL_ESCAPES[character] ?? character;
}

/** The value of `text`: JSON, with bare keys, single quotes, comments, holes and trailing commas allowed. */
export function parseLiteral(text: string, handlers?: LiteralHandlers): unknown {
  return readLiteral(text, handlers)[0];
}

/** As `parseLiteral`. With `from`, it reads the one value that starts there, and other text may follow. */
export function readLiteral(
  text: string,
  handlers: LiteralHandlers = {},
  from?: number,
): [value: unknown, end: number] {
  let index = from ?? 0;

  const fail = (expected: string, at = index): never => {
    const found = at < text.length ? describe(text.slice(at, at + 20)) : 'the end';
    throw new ZkError(`expected ${expected} at character ${at + 1}, not ${found}`);
  };
  const match = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = index;
    const found = pattern.exec(text)?.[0];
    index += found?.length ?? 0;
    return found;
  };
  /** Skips white space, and gives the next character. */
  const peek = (): string | undefined => {
    match(SPACE);
    if (text.startsWith('/*', index)) fail('a comment that ends');
    return text[index];
  };
  const take = (character: string): boolean => {
    if (peek() !== character) return false;
    index++;
    return true;
  };

  const readString = (quotes = `"'`): string | undefined => {
    const quote = peek();
    if (!quote || !quotes.includes(quote)) return undefined;
    index++;
    const start = index;
    while (text[index] !== quote) {
      if (index >= text.length) fail(`a closing ${quote}`);
      index += text[index] === '\\' ? 2 : 1;
    }
    const content = text.slice(start, index);
    index++;
    return content.replace(ESCAPE, unescape);
  };

  const readList = <Item>(close: string, readItem: () => Item): Item[] => {
    const items = [];
    while (!take(close)) {
      items.push(readItem());
      if (!take(',') && peek() !== close) fail(`"," or "${close}"`);
    }
    return items;
  };

  const skipFunction = (): void => {
    let openBraces = 0;
    for (;;) {
      if (readString(CODE_QUOTES) !== undefined) continue;
      const token = match(CODE_TOKEN) ?? fail('"}"');
      if (token === '{') openBraces++;
      if (token !== '}') continue;
      openBraces--;
      if (openBraces < 1) return;
    }
  };

  const isAtEndOfValue = (): boolean => ',;)]}'.includes(peek() ?? ',');

  const skipExpression = (): void => {
    let openBrackets = 0;
    while (openBrackets || !isAtEndOfValue()) {
      if (readString(CODE_QUOTES) !== undefined) continue;
      const token = match(CODE_TOKEN) ?? fail('a closing bracket');
      if (/^[([{]/.test(token)) openBrackets++;
      else if (/^[)\]}]/.test(token)) openBrackets--;
    }
  };

  const readValue = (depth: number): unknown => {
    const { code } = handlers;
    if (!code) return readPlain(depth);
    match(SPACE);
    const start = index;
    if (match(LITERAL_START) !== undefined) {
      const value = readPlain(depth);
      // Otherwise the literal only begins an expression, as in `'a' + b`.
      if (isAtEndOfValue()) return value;
    }
    skipExpression();
    return index > start ? code(text.slice(start, index).trim()) : fail('a value');
  };

  const readPlain = (depth: number): unknown => {
    checkLimit('literalDepth', depth);
    const readInner = (): unknown => readValue(depth + 1);
    if (take('[')) return readList(']', () => (peek() === ',' ? undefined : readInner()));
    if (take('{')) {
      const readEntry = (): [string, unknown] => {
        const key = readString() ?? match(KEY) ?? fail('a key');
        return take(':') ? [key, readInner()] : fail('":"');
      };
      // As in JSON.parse, `__proto__` becomes a key like any other.
      return Object.fromEntries(readList('}', readEntry));
    }
    if (take('(')) {
      const value = readInner();
      return take(')') ? value : fail('")"');
    }
    const start = index;
    const isNegative = take('-');
    if (isNegative || take('+')) {
      const value = readInner();
      if (typeof value !== 'number') return fail('a number', start + 1);
      return isNegative ? -value : value;
    }
    const string = readString();
    if (string !== undefined) return string;
    const numeral = match(NUMBER);
    if (numeral) return Number(numeral);

    const refuse = (): never => fail('a value (code is never run)', start);
    const name = match(NAME)?.replace(/\s+/, ' ') ?? fail('a value');
    if (Object.hasOwn(WORDS, name)) return WORDS[name];
    if (name === 'function') {
      skipFunction();
      return (handlers.function ?? refuse)(text.slice(start, index));
    }
    return take('(')
      ? (handlers.call ?? refuse)(name, readList(')', readInner))
      : (handlers.name ?? refuse)(name);
  };

  const value = readValue(0);
  if (from === undefined) {
    take(';');
    if (peek()) fail('the end');
  }
  return [value, index];
}
