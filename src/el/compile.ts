import { describe, messageOf, ZkError } from '../core/errors.js';
import { asText } from './coerce.js';
import { assign, Parser, type Term } from './Parser.js';
import type { Scope } from './scope.js';

/** Runs `action`, and names the expression in whatever it throws. */
export function inExpression<T>(source: string, action: () => T): T {
  try {
    return action();
  } catch (cause) {
    throw new ZkError(`in ${describe(source)}: ${messageOf(cause)}`, { cause });
  }
}

/** A compiled expression, to evaluate in any scope. */
export class Expression {
  constructor(
    readonly source: string,
    private readonly term: Term,
    /** The variables that it calls, or whose methods it does. */
    readonly callees: Iterable<string> = [],
  ) {}

  evaluate(scope: Scope): unknown {
    return inExpression(this.source, () => this.term(scope));
  }

  get isAssignable(): boolean {
    return !!this.term.locate;
  }

  /** The object and key that the expression names. A variable has no `base`, and any other expression gives undefined. */
  locate(scope: Scope): { base?: unknown; key: unknown } | undefined {
    return inExpression(this.source, () => this.term.locate?.(scope));
  }

  assign(scope: Scope, value: unknown): void {
    inExpression(this.source, () => assign(this.term, scope, value));
  }
}

/** Compiles an expression that is written without `${` and `}`. */
export function compileExpression(source: string): Expression {
  return inExpression(source, () => {
    const parser = new Parser(source);
    const term = parser.sequence();
    parser.expect('');
    return new Expression(source, term, parser.callees);
  });
}

/** Literal pieces, and the expressions between them. */
export type CompiledText = readonly (string | Expression)[];

/** Compiles text that may hold `${…}`. `\${` stands for `${`. */
export function compileText(text: string): CompiledText {
  const parts: (string | Expression)[] = [];
  let literal = '';
  let position = 0;
  for (;;) {
    const open = text.indexOf('${', position);
    if (open < 0) break;
    const isEscaped = text[open - 1] === '\\';
    literal += text.slice(position, isEscaped ? open - 1 : open) + (isEscaped ? '${' : '');
    position = open + 2;
    if (isEscaped) continue;
    if (literal) parts.push(literal);
    literal = '';
    const rest = text.slice(open);
    inExpression(rest, () => {
      const parser = new Parser(rest, 2);
      const term = parser.sequence();
      if (parser.token !== '}') throw parser.unexpected('"}"');
      position = open + parser.start + 1;
      parts.push(new Expression(text.slice(open, position), term));
    });
  }
  literal += text.slice(position);
  return literal ? [...parts, literal] : parts;
}

/** The text with its values, each passed through `escape`. */
export function joinText(text: CompiledText, scope: Scope, escape = (value: string) => value): string {
  return text
    .map((part) => (typeof part === 'string' ? part : escape(asText(part.evaluate(scope)))))
    .join('');
}

/** Text that is exactly one `${…}` gives that expression's value, of any type. Any other text gives a string. */
export function evaluateText(text: CompiledText, scope: Scope): unknown {
  const [first] = text;
  return text.length === 1 && typeof first === 'object' ? first.evaluate(scope) : joinText(text, scope);
}
