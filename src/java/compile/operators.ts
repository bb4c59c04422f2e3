import { calculate, convert, negate, promoted } from '../runtime/arithmetic.js';
import { refuse } from '../runtime/errors.js';
import { textOf } from '../runtime/objects.js';
import { checkLimit, spend } from '../runtime/run.js';
import { cast, isInstance } from '../runtime/types.js';
import { booleanOf, kindOf } from '../runtime/values.js';
import { VOID } from '../syntax/dialect.js';
import { childAt, childOf, nameOf, type Node } from '../syntax/parse.js';
import { type Compiler, declaredType, type Expression, readType, type Rules } from './Compiler.js';
import { compileName, compileReference } from './names.js';

function areIdentical(left: unknown, right: unknown): boolean {
  return kindOf(left) && kindOf(right) ? calculate('==', left, right) === true : left === right;
}

function operate(operator: string, left: unknown, right: unknown): unknown {
  if (operator === '==') return areIdentical(left, right);
  if (operator === '!=') return !areIdentical(left, right);
  if (operator === '+' && (typeof left === 'string' || typeof right === 'string')) {
    if (left === undefined || right === undefined)
      refuse('a method that returns nothing has no value to join');
    const added = textOf(right);
    const text = textOf(left) + added;
    checkLimit('javaSize', text.length);
    spend(added.length >> 3);
    return text;
  }
  if (typeof left === 'boolean' && '&|^'.includes(operator))
    return !!calculate(operator, Number(left), Number(booleanOf(right)));
  return calculate(operator, left, right);
}

/** An operator may be several nodes, or none, so it is read from the text between the operands. */
function operatorOf(node: Node): string {
  const operator = node.children
    .slice(1, -1)
    .map(({ text }) => text)
    .join('');
  if (operator) return operator;
  const between = node.text.slice(childAt(node, 0).text.length, -childAt(node, -1).text.length);
  return between.trim();
}

/** A long run such as `a + b + c + …` is a loop, and so needs no deep stack. */
function binary(node: Node, compiler: Compiler): Expression {
  const links: Node[] = [];
  let leftmost = node;
  for (; leftmost.type === 'BinaryExpression'; leftmost = childAt(leftmost, 0)) links.push(leftmost);
  const operand = (child: Node, other: Node | undefined): Expression =>
    other?.text === VOID && child.type === 'Identifier'
      ? compileName(child.text, true)
      : compiler.expression(child);
  const first = operand(leftmost, links.at(-1)?.children.at(-1));
  const rest = links.reverse().map((link) => ({
    operator: operatorOf(link),
    right: operand(childAt(link, -1), childAt(link, 0)),
  }));
  return (scope) => {
    let value = first(scope);
    for (const { operator, right } of rest) {
      if (operator === '&&') value = booleanOf(value) && booleanOf(right(scope));
      else if (operator === '||') value = booleanOf(value) || booleanOf(right(scope));
      else value = operate(operator, value, right(scope));
    }
    return value;
  };
}

/** `x += 1.5` leaves an int an int. */
function narrowed(result: unknown, before: unknown): unknown {
  const kind = kindOf(before);
  return kind && kindOf(result) ? convert(result, kind) : result;
}

const UNARY: Record<string, (value: unknown) => unknown> = {
  '-': negate,
  '+': (value) => convert(value, promoted(value)),
  '~': (value) => calculate('^', value, -1),
  '!': (value) => !booleanOf(value),
};

export const OPERATORS: Rules<Expression> = {
  BinaryExpression: binary,
  ParenthesizedExpression: (node, compiler) => compiler.expression(childAt(node, 0)),

  UnaryExpression(node, compiler) {
    const operation = UNARY[node.text.charAt(0)] ?? refuse(`${node.text.charAt(0)} is no operator`);
    const operand = compiler.expression(childAt(node, -1));
    return (scope) => operation(operand(scope));
  },

  TernaryExpression(node, compiler) {
    const [test, yes, no] = [0, 2, -1].map((index) => compiler.expression(childAt(node, index)));
    return (scope) => (booleanOf(test?.(scope)) ? yes : no)?.(scope);
  },

  AssignmentExpression(node, compiler) {
    const target = childAt(node, 0);
    const refer = compileReference(target, compiler);
    const operator = operatorOf(node).slice(0, -1);
    const right = compiler.expression(childAt(node, -1));
    if (!operator) return (scope) => refer(scope).set(right(scope));
    return (scope) => {
      const reference = refer(scope);
      const before = reference.get();
      const result = operate(operator, before, right(scope));
      const isUntyped = target.type === 'Identifier' && !scope.find(target.text)?.type;
      return reference.set(isUntyped ? result : narrowed(result, before));
    };
  },

  UpdateExpression(node, compiler) {
    const isPrefix = childAt(node, 0).type === 'UpdateOp';
    const refer = compileReference(childAt(node, isPrefix ? 1 : 0), compiler);
    const operator = childAt(node, isPrefix ? 0 : 1).text.charAt(0);
    return (scope) => {
      const reference = refer(scope);
      const before = reference.get();
      const after = reference.set(narrowed(calculate(operator, before, 1), before));
      return isPrefix ? after : before;
    };
  },

  CastExpression(node, compiler) {
    const type = readType(childAt(node, 0));
    const operand = compiler.expression(childAt(node, -1));
    return (scope) => cast(operand(scope), type, scope);
  },

  InstanceofExpression(node, compiler) {
    const operand = compiler.expression(childAt(node, 0));
    const pattern = childOf(node, 'TypePattern');
    const type = (pattern && declaredType(pattern)) ?? readType(childAt(node, -1));
    return (scope) => {
      const value = operand(scope);
      const matches = isInstance(value, type, scope);
      if (matches && pattern) scope.declare(nameOf(pattern), { type, value });
      return matches;
    };
  },
};
