// The compiler of EL, Java's Expression Language. It needs no `eval` and builds no syntax tree. Each method of this
// recursive-descent parser returns a `Term`: a closure that computes its part of the expression from a scope, by
// calling the closures of the smaller parts. So the text is parsed once, and evaluating it is only function calls.
//
// A long run such as `a + b + c` or `a.b.c()` becomes one closure with a loop. Only true nesting uses the call stack,
// and the limit `expressionDepth` bounds that.
import { describe, ZkError } from '../core/errors.js';
import { checkLimit } from '../core/limits.js';
import type { Members } from '../core/values.js';
import { areEqual, asBoolean, asNumber, asText, compare, sizeOf } from './coerce.js';
import { callFunction, callMember, readMember, writeMember } from './members.js';
import { checkKey, innerScope, type Scope, type ScriptRules } from './scope.js';

export interface Term {
  (scope: Scope): unknown;
  /** Gives the object and key to assign to. Only a variable or a property has it, and a variable has no `base`. */
  locate?: (scope: Scope) => { base?: unknown; key: unknown };
}

/** The right operand is not yet evaluated, so that `&&` and `||` can skip it. */
type Operator = (left: unknown, right: Term, scope: Scope) => unknown;

/** One `.name`, `[key]` or `(…)` after a value. */
type ChainStep = (value: unknown, scope: Scope) => unknown;

const eager =
  (apply: (a: unknown, b: unknown) => unknown): Operator =>
  (left, right, scope) =>
    apply(left, right(scope));
/** By EL's specification, arithmetic on two nulls is 0, even a division. */
const numeric = (apply: (a: number, b: number) => number): Operator =>
  eager((a, b) => (a == null && b == null ? 0 : apply(asNumber(a), asNumber(b))));

const addNumbers = numeric((a, b) => a + b);

const add: Operator = (left, right, scope) => {
  const { script } = scope.environment;
  const isLeftNumber = script?.isNumber?.(left);
  const value = right(scope);
  const areNumbers = script?.isNumber?.(value) && isLeftNumber;
  const joins = script && !areNumbers && (typeof left === 'string' || typeof value === 'string');
  return joins ? asText(left ?? 'null') + asText(value ?? 'null') : addNumbers(left, () => value, scope);
};

function isTrue(value: unknown, { environment }: Scope): boolean {
  return environment.script && typeof value === 'string' ? !/^(false)?$/i.test(value) : asBoolean(value);
}

/** `||` stops at a true value, and `&&` at a false one. A handler gets that value, and EL its truth. */
const stopsAt =
  (truth: boolean): Operator =>
  (left, right, scope) => {
    const value = isTrue(left, scope) === truth ? left : right(scope);
    return scope.environment.script && value !== 'false' ? value : asBoolean(value);
  };

/** By rising precedence. Each key lists the spellings of one operator. */
const LEVELS: Record<string, Operator>[] = [
  { '|| or': stopsAt(true) },
  { '&& and': stopsAt(false) },
  { '== eq': eager(areEqual), '!= ne': eager((a, b) => !areEqual(a, b)) },
  {
    '< lt': eager((a, b) => compare(a, b) < 0),
    '> gt': eager((a, b) => compare(a, b) > 0),
    '<= le': eager((a, b) => compare(a, b) <= 0),
    '>= ge': eager((a, b) => compare(a, b) >= 0),
  },
  { '+=': eager((a, b) => asText(a) + asText(b)) },
  { '+': add, '-': numeric((a, b) => a - b) },
  { '*': numeric((a, b) => a * b), '/ div': numeric((a, b) => a / b), '% mod': numeric((a, b) => a % b) },
];
const BINARY = new Map(
  LEVELS.flatMap((operators, level) =>
    Object.entries(operators).flatMap(([spellings, apply]) =>
      spellings.split(' ').map((spelling) => [spelling, { level, apply }] as const),
    ),
  ),
);

const negate = (value: unknown, scope: Scope): boolean => !isTrue(value, scope);
const UNARY = new Map<string, (value: unknown, scope: Scope) => unknown>([
  ['-', (value) => 0 - asNumber(value)],
  ['!', negate],
  ['not', negate],
  ['empty', (value) => !sizeOf(value)],
]);

const LITERALS = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
]);
const ESCAPES: Members = { n: '\n', r: '\r', t: '\t', "'": "'", '"': '"', '\\': '\\' };

const WORD = String.raw`[\p{L}_$][\p{L}\p{M}\p{N}_$]*`;
const IS_WORD = new RegExp(`^${WORD}`, 'u');
/** A number, a word, an operator of two characters, any other character, or the empty text at the end. */
const TOKEN = new RegExp(
  String.raw`\s*((?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|${WORD}|->|[=!<>+]=|&&|\|\||\S|$)`,
  'uy',
);
/** The start of a call such as `c:length(`. */
const FUNCTION_NAME = new RegExp(String.raw`(${WORD}):(${WORD})\s*\(`, 'uy');
/** The start of a lambda: `x ->` or `(x, y) ->`. */
const PARAMETERS = new RegExp(String.raw`(${WORD}|\(\s*(?:${WORD}\s*(?:,\s*${WORD}\s*)*)?\))\s*->`, 'uy');

/** How many calls of lambdas are nested now, so that endless recursion meets a limit. */
let callDepth = 0;

const EL_RULES: ScriptRules = { read: readMember, write: writeMember, call: callMember };
const rulesOf = (scope: Scope): ScriptRules => scope.environment.script ?? EL_RULES;

export function assign(target: Term, scope: Scope, value: unknown): void {
  if (!target.locate) throw new ZkError('only a variable or a property can be assigned to');
  const place = target.locate(scope);
  if ('base' in place) rulesOf(scope).write(place.base, place.key, value);
  else scope.set(place.key as string, value);
}

function applySteps(first: Term, steps: readonly ChainStep[]): Term {
  return (scope) => {
    let value = first(scope);
    for (const step of steps) value = step(value, scope);
    return value;
  };
}

export class Parser {
  /** The next token, which is empty at the end of the text. */
  token = '';
  /** Where that token starts. */
  start = 0;
  /** The variables that are called, or whose methods are. */
  readonly callees = new Set<string>();
  private end = 0;
  private depth = 0;

  constructor(
    readonly text: string,
    offset = 0,
  ) {
    this.moveTo(offset);
  }

  /** Reads statements separated by `;`. */
  sequence(): Term {
    const first = this.expression();
    const terms = [first];
    while (this.take(';')) {
      if (!this.token || this.token === '}') break;
      terms.push(this.expression());
    }
    if (terms.length === 1) return first;
    return (scope) => terms.reduce((_: unknown, term) => term(scope), null);
  }

  expression(): Term {
    checkLimit('expressionDepth', this.depth++);
    const parameters = this.match(PARAMETERS)?.[1];
    const term = parameters ? this.lambda(parameters) : this.assignment();
    this.depth--;
    return term;
  }

  /** Consumes the next token if it is `token`, and says whether it was. */
  take(token: string): boolean {
    if (this.token !== token) return false;
    this.moveTo(this.end);
    return true;
  }

  expect(token: string): void {
    if (!this.take(token)) throw this.unexpected(token ? `"${token}"` : 'an operator');
  }

  /** Consumes the text that a sticky pattern matches, starting at the next token. */
  match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.start;
    const found = pattern.exec(this.text);
    if (found) this.moveTo(pattern.lastIndex);
    return found;
  }

  /** Reads items separated by commas, and the token that closes them. */
  list<Item>(close: string, read: () => Item): Item[] {
    const items: Item[] = [];
    if (this.token !== close) {
      do items.push(read());
      while (this.take(','));
    }
    this.expect(close);
    return items;
  }

  unexpected(wanted: string): ZkError {
    const found = this.token ? `${describe(this.token)} at character ${this.start + 1}` : 'the end';
    return new ZkError(`expected ${wanted} but found ${found}`);
  }

  /** Goes on reading at `offset`. */
  moveTo(offset: number): void {
    TOKEN.lastIndex = offset;
    this.token = TOKEN.exec(this.text)?.[1] ?? '';
    this.end = TOKEN.lastIndex;
    this.start = this.end - this.token.length;
  }

  private lambda(parameters: string): Term {
    const names = (parameters.match(/[^\s(),]+/g) ?? []).map(checkKey);
    const body = this.expression();
    return (scope) =>
      (...args: unknown[]) => {
        try {
          checkLimit('expressionDepth', ++callDepth);
          return body(innerScope(scope, Object.fromEntries(names.map((name, index) => [name, args[index]]))));
        } finally {
          callDepth--;
        }
      };
  }

  /** Reads `a ? b : c`, `a = b`, or anything that binds more tightly. */
  private assignment(): Term {
    const left = this.binary(0);
    if (this.take('?')) {
      const whenTrue = this.expression();
      this.expect(':');
      const whenFalse = this.expression();
      return (scope) => (isTrue(left(scope), scope) ? whenTrue : whenFalse)(scope);
    }
    if (!left.locate || !this.take('=')) return left;
    const right = this.expression();
    return (scope) => {
      const value = right(scope);
      assign(left, scope, value);
      return value;
    };
  }

  /** Reads the operators of precedence `lowest` and above, by precedence climbing. */
  private binary(lowest: number): Term {
    const first = this.unary();
    const rest: [Operator, Term][] = [];
    for (;;) {
      const next = BINARY.get(this.token);
      if (!next || next.level < lowest) break;
      this.moveTo(this.end);
      rest.push([next.apply, this.binary(next.level + 1)]);
    }
    if (!rest.length) return first;
    return (scope) => rest.reduce((left, [apply, right]) => apply(left, right, scope), first(scope));
  }

  private unary(): Term {
    const apply = UNARY.get(this.token);
    if (!apply) return this.chain();
    this.moveTo(this.end);
    checkLimit('expressionDepth', this.depth++);
    const operand = this.unary();
    this.depth--;
    return (scope) => apply(operand(scope), scope);
  }

  private terms(close: string): (scope: Scope) => unknown[] {
    const terms = this.list(close, () => this.expression());
    return (scope) => terms.map((term) => term(scope));
  }

  /** A value with the members and calls that follow it. */
  private chain(): Term {
    const { token: firstToken } = this;
    const first = this.primary();
    const steps: ChainStep[] = [];
    let lastKey: Term | undefined;
    for (;;) {
      const key = this.memberKey();
      if (this.take('(')) {
        const args = this.terms(')');
        if (first.locate) this.callees.add(firstToken);
        const onNull = (scope: Scope): null => {
          if (first.locate && scope.environment.isStrict && scope.get(firstToken) === undefined)
            throw new ZkError(`${describe(firstToken)} is no widget's id and no variable`);
          return null;
        };
        if (key) {
          steps.push((value, scope) =>
            value == null ? onNull(scope) : rulesOf(scope).call(value, key(scope), args(scope)),
          );
        } else {
          // In `f(…)`, a variable of that name wins over a function with no prefix.
          steps.push((value, scope) =>
            callFunction(value ?? scope.environment.getFunction('', firstToken), firstToken, args(scope)),
          );
        }
        lastKey = undefined;
      } else if (key) {
        steps.push((value, scope) => (value == null ? null : rulesOf(scope).read(value, key(scope))));
        lastKey = key;
      } else break;
    }
    if (!steps.length) return first;

    const term = applySteps(first, steps);
    if (lastKey) {
      const base = applySteps(first, steps.slice(0, -1));
      term.locate = (scope) => ({ base: base(scope), key: lastKey(scope) });
    }
    return term;
  }

  private memberKey(): Term | undefined {
    if (this.take('.')) {
      const name = this.word('a property name');
      return () => name;
    }
    if (!this.take('[')) return undefined;
    const key = this.expression();
    this.expect(']');
    return key;
  }

  private word(wanted: string): string {
    const { token } = this;
    if (!IS_WORD.test(token)) throw this.unexpected(wanted);
    this.moveTo(this.end);
    return token;
  }

  private primary(): Term {
    const { token } = this;
    if (token === '"' || token === "'") return this.string();
    if (this.take('[')) return this.terms(']');
    if (this.take('{')) return this.setOrMap();
    if (this.take('(')) {
      const inner = this.sequence();
      this.expect(')');
      return inner;
    }
    if (/^\.?\d/.test(token) || LITERALS.has(token)) {
      const value = LITERALS.has(token) ? LITERALS.get(token) : Number(token);
      this.moveTo(this.end);
      return () => value;
    }
    const [, prefix, name] = this.match(FUNCTION_NAME) ?? [];
    if (prefix && name) {
      const args = this.terms(')');
      return (scope) => {
        const { environment } = scope;
        const callee = environment.getFunction(prefix, name);
        return callFunction(callee, `${prefix}:${name}`, args(scope), environment);
      };
    }
    if (BINARY.has(token)) throw this.unexpected('a value');
    const key = checkKey(this.word('a value'));
    return Object.assign((scope: Scope) => scope.get(key) ?? null, { locate: () => ({ key }) });
  }

  private string(): Term {
    const { text, token: quote } = this;
    let index = this.end;
    while (index < text.length && text[index] !== quote) index += text[index] === '\\' ? 2 : 1;
    if (index >= text.length) throw new ZkError(`the string at character ${this.end} is not closed`);
    // Any other backslash stays, so that a pattern such as '\d' reads as it was meant.
    const value = text
      .slice(this.end, index)
      .replace(/\\(.)/g, (escape, char: string) => (ESCAPES[char] as string | undefined) ?? escape);
    this.moveTo(index + 1);
    return () => value;
  }

  /** Reads `{a, b}` as a Set, and `{a: b}` or `{}` as a plain object. */
  private setOrMap(): Term {
    const items: Term[] = [];
    const entries: [key: Term, value: Term][] = [];
    let isMap: boolean | undefined;
    this.list('}', () => {
      const first = this.expression();
      isMap ??= this.token === ':';
      if (isMap) {
        this.expect(':');
        entries.push([first, this.expression()]);
      } else {
        items.push(first);
      }
    });
    if (items.length) return (scope) => new Set(items.map((item) => item(scope)));
    return (scope) =>
      Object.fromEntries(
        entries.map(([keyTerm, value]) => {
          const key = keyTerm(scope);
          if (key == null) throw new ZkError("a map's key is null; put a name in quotes, as in {'a': 1}");
          return [checkKey(asText(key)), value(scope)];
        }),
      );
  }
}
