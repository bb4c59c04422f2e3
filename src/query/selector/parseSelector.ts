import { describe, ZkError } from '../../core/errors.js';
import { checkLimit } from '../../core/limits.js';

export type Combinator = ' ' | '>' | '+' | '~';

export interface AttributeTest {
  name: string;
  /** Such as `=` or `^=`; empty for a test of presence. */
  operator: string;
  value: string;
  ignoreCase: boolean;
  /** As written, for jQuery. */
  source: string;
}

/** A condition of a step. They apply in the order written, which matters to those that go by position. */
export type Filter =
  | { kind: 'css'; source: string }
  | ({ kind: 'attribute' } & AttributeTest)
  | { kind: 'not' | 'is' | 'has'; selector: Selector }
  | { kind: 'position'; name: string; index: number };

export interface Step {
  /** How the step relates to the one before, or to the context. */
  combinator: Combinator;
  /** From `$id`. */
  id?: string;
  /** From `@tag`, in lower case. */
  tag?: string;
  filters: Filter[];
}

/** Steps joined by combinators, such as `@window > @button`. */
export type Chain = [Step, ...Step[]];

/** The comma-separated alternatives. */
export type Selector = Chain[];

/** A CSS identifier, with its escapes. */
const NAME = String.raw`(?:[\w-]|[^\0-\x7f]|\\[\da-f]{1,6}\s?|\\[^\n])+`;
const QUOTED = String.raw`"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'`;
const sticky = (source: string): RegExp => new RegExp(source, 'isy');

const SPACE = /\s*/y;
const COMBINATOR = /\s*([>+~])\s*/y;
const WIDGET_TOKEN = sticky(`([$@])(${NAME})`);
const CSS_TOKEN = sticky(String.raw`[#.]?${NAME}|\*`);
// An attribute test is read piece by piece. In one pattern, a failure would try each way to split a name's escapes.
const ATTRIBUTE_NAME = sticky(NAME);
const OPERATOR = /[~|^$*!]?=/y;
const ATTRIBUTE_VALUE = sticky(String.raw`${QUOTED}|(?:\\[\da-f]{1,6}\s?|\\.|[^\s"'\]])*`);
const QUOTE = /["']/y;
const CASE_FLAG = /[is]/iy;
const PSEUDO = sticky(`::?(${NAME})`);
const ARGUMENT_PIECE = sticky(String.raw`${QUOTED}|\\.|.`);
const POSITIONS = /^(first|last|even|odd|eq|nth|lt|gt)$/;
const NESTING = new Map<string, 'not' | 'is' | 'has'>([
  ['not', 'not'],
  ['is', 'is'],
  ['where', 'is'],
  ['has', 'has'],
]);

function unescape(text: string): string {
  return text.replace(
    /\\(?:([\da-f]{1,6})\s?|(.))/gis,
    (_, hex: string, char?: string) =>
      char ?? String.fromCodePoint(Math.min(parseInt(hex, 16) || 0xfffd, 0x10ffff)),
  );
}

class Parser {
  #position = 0;
  /** How many `$id` and `@tag` tokens have been met. */
  widgetTokens = 0;

  constructor(readonly text: string) {}

  parse(): Selector {
    const selector = this.#list(0);
    if (this.#position < this.text.length) this.#fail();
    return selector;
  }

  #read(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#position;
    const match = pattern.exec(this.text);
    if (match) this.#position = pattern.lastIndex;
    return match;
  }

  #take(char: string): boolean {
    const isNext = this.text[this.#position] === char;
    if (isNext) this.#position++;
    return isNext;
  }

  #fail(cause?: string): never {
    const char = this.text[this.#position];
    if (char === '$' || char === '@') {
      this.widgetTokens++;
      cause ??= `a name must follow "${char}"`;
    }
    cause ??= char ? `unexpected "${char}"` : 'it ends too soon';
    throw new ZkError(`Selector ${describe(this.text)}, column ${this.#position + 1}: ${cause}`);
  }

  #list(depth: number): Selector {
    const chains = [];
    do chains.push(this.#chain(depth));
    while (this.#take(','));
    return chains;
  }

  #chain(depth: number): Chain {
    const steps: Chain = [this.#step(this.#combinator() ?? ' ', depth)];
    for (let combinator = this.#combinator(); combinator; combinator = this.#combinator())
      steps.push(this.#step(combinator, depth + steps.length));
    return steps;
  }

  /** Reads what stands between two steps. White space counts only if another step follows. */
  #combinator(): Combinator | undefined {
    const sign = this.#read(COMBINATOR)?.[1] as Combinator | undefined;
    if (sign) return sign;
    const isSpaced = this.#read(SPACE)?.[0];
    const next = this.text[this.#position];
    return isSpaced && next && next !== ',' && next !== ')' ? ' ' : undefined;
  }

  #step(combinator: Combinator, depth: number): Step {
    checkLimit('expressionDepth', depth + 1);
    const step: Step = { combinator, filters: [] };
    const start = this.#position;
    for (;;) {
      const [, sign, name] = this.#read(WIDGET_TOKEN) ?? [];
      if (name) {
        this.widgetTokens++;
        const key = sign === '$' ? 'id' : 'tag';
        if (step[key]) this.#fail(`a step can have only one "${sign}"`);
        step[key] = key === 'id' ? unescape(name) : unescape(name).toLowerCase();
        continue;
      }
      const filter = this.#filter(depth);
      if (!filter) break;
      step.filters.push(filter);
    }
    if (this.#position === start) this.#fail();
    return step;
  }

  #filter(depth: number): Filter | undefined {
    const start = this.#position;
    const source = this.#read(CSS_TOKEN)?.[0];
    if (source) return { kind: 'css', source };
    if (this.text[start] === '[') return this.#attribute();
    const pseudo = this.#read(PSEUDO)?.[1];
    return pseudo ? this.#pseudo(pseudo.toLowerCase(), start, depth) : undefined;
  }

  /** Reads a token and the white space after it. It is empty if the token is not there. */
  #word(pattern: RegExp): string {
    const word = this.#read(pattern)?.[0] ?? '';
    this.#read(SPACE);
    return word;
  }

  #attribute(): Filter {
    const start = this.#position;
    this.#take('[');
    this.#read(SPACE);
    const name = this.#word(ATTRIBUTE_NAME);
    const operator = this.#word(OPERATOR);
    const value = operator && this.#word(ATTRIBUTE_VALUE);
    const flag = operator && this.#word(CASE_FLAG);
    if (!name || !this.#take(']')) {
      this.#position = start;
      this.#fail();
    }
    return {
      kind: 'attribute',
      name: unescape(name),
      operator,
      value: unescape(/^["']/.test(value) ? value.slice(1, -1) : value),
      ignoreCase: flag.toLowerCase() === 'i',
      source: this.text.slice(start, this.#position),
    };
  }

  #pseudo(name: string, start: number, depth: number): Filter {
    const hasArgument = this.#take('(');
    const kind = NESTING.get(name);
    if (kind && hasArgument) {
      // jQuery lets the argument stand in quotes.
      const quote = this.#read(QUOTE)?.[0];
      const selector = this.#list(depth + 1);
      if ((quote && !this.#take(quote)) || !this.#take(')')) this.#fail();
      return { kind, selector };
    }
    const argument = hasArgument ? this.#argument().replace(/^(["'])(.*)\1$/, '$2') : '';
    if (!POSITIONS.test(name)) return { kind: 'css', source: this.text.slice(start, this.#position) };
    if (/^(eq|nth|lt|gt)$/.test(name) && !/^\s*[+-]?\d+\s*$/.test(argument))
      this.#fail(`:${name} needs a whole number`);
    return { kind: 'position', name, index: Number(argument) };
  }

  /** Reads up to the matching bracket. What stands there is text, as in `:contains($5)`. */
  #argument(): string {
    const start = this.#position;
    for (let open = 1; open;) {
      const piece = this.#read(ARGUMENT_PIECE)?.[0] ?? this.#fail();
      if (piece === '(') open++;
      if (piece === ')') open--;
    }
    return this.text.slice(start, this.#position - 1);
  }
}

/** Parses any selector, plain CSS too. */
export function parseSelector(text: string): Selector {
  return new Parser(text).parse();
}

const CACHE_SIZE = 500;
const cache = new Map<string, Selector | undefined>();

/** Parses a selector that has `$id` or `@tag` in it. Plain CSS, well formed or not, gives undefined. */
export function parseWidgetSelector(text: string): Selector | undefined {
  if (cache.has(text)) return cache.get(text);
  if (!/[$@]/.test(text)) return undefined;
  const parser = new Parser(text);
  let selector;
  try {
    selector = parser.parse();
  } catch (error) {
    // A syntax error before any `$id` or `@tag` is left to jQuery, which may know the syntax. An exceeded limit is not.
    if (parser.widgetTokens || !(error as Error).message.startsWith('Selector')) throw error;
  }
  if (cache.size >= CACHE_SIZE) cache.clear();
  cache.set(text, parser.widgetTokens ? selector : undefined);
  return cache.get(text);
}
