// Reads JSON and JavaScript literals. It runs nothing.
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

const SPACE = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;
const NUMBER = /0x[\da-f]+|0o[0-7]+|0b[01]+|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy;
const KEY = /[\p{ID_Continue}$]+/uy;
const NAME = /(?:new\s+)?[\p{ID_Start}$_][\p{ID_Continue}$.]*/uy;
const ESCAPE = /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|u\{([\da-fA-F]+)\}|(\r\n|[^]))/g;
/** In code: a regular expression, known by what comes before it; or else a word or any one character. */
const CODE = /(?:[(,=:[!&|?;]|return)\s*\/(?![*/])(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\\n[])+\/|\w+|[^]/y;
const LITERAL_START = /(?=[[{'"]|-?\.?\d|(?:true|false|null|undefined|NaN)\b)/y;
const WORDS: Record<string, unknown> = { true: true, false: false, null: null, undefined, NaN, Infinity };

function unescape(_: string, byte?: string, unit?: string, point?: string, character?: string): string {
  if (!character) return String.fromCodePoint(parseInt((byte ?? unit ?? point)!, 16));
  if (/[\n\r\u2028\u2029]/.test(character)) return '';
  return '\b\f\n\r\t\v\0'['bfnrtv0'.indexOf(character)] ?? character;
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
  const peek = (): string | undefined => (match(SPACE), text[index]);
  const take = (character: string): boolean => peek() === character && ++index > 0;

  const readString = (quotes = `"'`): string | undefined => {
    const quote = peek();
    if (!quote || !quotes.includes(quote)) return undefined;
    const start = ++index;
    for (; text[index] !== quote; index += text[index] === '\\' ? 2 : 1) {
      if (index >= text.length) fail(`a closing ${quote}`);
    }
    return text.slice(start, index++).replace(ESCAPE, unescape);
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
    for (let open = 0; ;) {
      if (readString('"\'`') !== undefined) continue;
      const token = match(CODE) ?? fail('"}"');
      if (token === '{') open++;
      else if (token === '}' && --open < 1) return;
    }
  };

  const isAtEndOfValue = (): boolean => ',;)]}'.includes(peek() ?? ',');

  const readValue = (depth: number): unknown => {
    const { code } = handlers;
    if (!code) return readPlain(depth);
    const start = (peek(), index);
    if (match(LITERAL_START) !== undefined) {
      const value = readPlain(depth);
      if (isAtEndOfValue()) return value;
    }
    for (let open = 0; open || !isAtEndOfValue();) {
      const token = readString('"\'`') === undefined ? (match(CODE) ?? fail('a closing bracket')) : '';
      open += Number(/^[([{]/.test(token)) - Number(/^[)\]}]/.test(token));
    }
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
    const sign = take('-') ? -1 : Number(take('+'));
    if (sign) {
      const value = readInner();
      return typeof value === 'number' ? sign * value : fail('a number', start + 1);
    }
    const plain = readString() ?? Number(match(NUMBER));
    if (!Number.isNaN(plain)) return plain;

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
  if (from === undefined && (take(';'), peek())) fail('the end');
  return [value, index];
}
