// Each node of the tree is turned once into a closure, which then runs any number of times.
import { unsupported } from '../runtime/errors.js';
import type { Type } from '../runtime/lists.js';
import { checkLimit, locate } from '../runtime/run.js';
import type { Scope } from '../runtime/Scope.js';
import { own } from '../runtime/values.js';
import { ANY } from '../syntax/dialect.js';
import { childAt, childrenOf, dottedName, type Node } from '../syntax/parse.js';

export type Expression = (scope: Scope) => unknown;

/** How a statement ends, if the next one is not to run. */
export interface Jump {
  readonly kind: 'break' | 'continue' | 'return' | 'yield';
  readonly label?: string;
  readonly value?: unknown;
}

export type Statement = (scope: Scope) => Jump | void;

/** How to compile each type of node. */
export type Rules<Result> = Record<string, (node: Node, compiler: Compiler) => Result>;

export class Compiler {
  #depth = 0;

  constructor(
    private readonly expressions: Rules<Expression>,
    private readonly statements: Rules<Statement>,
  ) {}

  expression(node: Node): Expression {
    return this.compile(this.expressions, node);
  }

  statement(node: Node): Statement {
    return this.compile(this.statements, node);
  }

  /** The values of an argument list. */
  list(node: Node | undefined): (scope: Scope) => unknown[] {
    const items = node?.children.map((child) => this.expression(child)) ?? [];
    return (scope) => items.map((item) => item(scope));
  }

  private compile<Result>(rules: Rules<Result>, node: Node): Result {
    try {
      checkLimit('literalDepth', ++this.#depth * 2);
      const rule =
        own(rules, node.type) ?? unsupported(`this ${node.type.replace(/\B[A-Z]/g, ' $&').toLowerCase()}`);
      return rule(node, this);
    } catch (error) {
      throw locate(error, node);
    } finally {
      this.#depth--;
    }
  }
}

/** Makes the errors of `run` name the line of `node`. */
export function at<Result>(node: Node, run: (scope: Scope) => Result): (scope: Scope) => Result {
  const position = { place: node.place, line: node.line };
  return (scope) => {
    try {
      return run(scope);
    } catch (error) {
      throw locate(error, position);
    }
  };
}

export const isTypeNode = ({ type }: Node): boolean =>
  /^(void|var|(Primitive|Generic|Array|Annotated)Type|(Scoped)?TypeName)$/.test(type);

export function readType(node: Node): Type {
  if (node.type === 'AnnotatedType') return readType(childAt(node, -1));
  if (node.type !== 'ArrayType')
    return { name: dottedName(node).replace(/^java\.lang\./, ''), dimensions: 0 };
  const { name, dimensions } = readType(childAt(node, 0));
  return { name, dimensions: dimensions + childrenOf(node, 'Dimension').length };
}

/** The type that a declaration gives, with the brackets after the name in `declarator`. Undefined if it gives none. */
export function declaredType(node: Node, declarator = node): Type | undefined {
  const typeNode = node.children.find(isTypeNode);
  const type = typeNode && readType(typeNode);
  if (!type || [ANY, 'var', 'void'].includes(type.name)) return;
  return { name: type.name, dimensions: type.dimensions + childrenOf(declarator, 'Dimension').length };
}
