// Variables, parameters, methods and runs of statements: the parts that classes and loose code share.
import { readAnnotations } from '../runtime/annotations.js';
import { refuse } from '../runtime/errors.js';
import { arrayOf, type Type } from '../runtime/lists.js';
import type { Method, Parameter } from '../runtime/methods.js';
import { spend } from '../runtime/run.js';
import { cast, coerce, elementTypeOf, isPrimitive } from '../runtime/types.js';
import { METHOD_HOLDER } from '../syntax/dialect.js';
import { childAt, childOf, childrenOf, hasModifier, nameOf, type Node } from '../syntax/parse.js';
import { at, type Compiler, declaredType, type Expression, type Statement } from './Compiler.js';

/** The value of a variable of this type, which for an array may be written `{1, 2}`. */
export function compileInitializer(node: Node, type: Type | undefined, compiler: Compiler): Expression {
  if (node.type !== 'ArrayInitializer') {
    const value = compiler.expression(node);
    // BeanShell casts the first value of a number, and so takes `float f = 1.5`.
    if (type && isPrimitive(type)) return (scope) => cast(value(scope), type, scope);
    return (scope) => coerce(value(scope), type, scope);
  }
  const element = type?.dimensions ? elementTypeOf(type) : { name: 'Object', dimensions: 0 };
  if (type && !type.dimensions && type.name !== 'Object') refuse(`${type.name} is no array`);
  const items = node.children.map((child) => compileInitializer(child, element, compiler));
  return (scope) =>
    arrayOf(
      element,
      items.map((item) => item(scope)),
    );
}

export interface Declarator extends Parameter {
  readonly initial?: Expression;
}

/** The variables of `int a = 1, b[];`. */
export const readDeclarators = (node: Node, compiler: Compiler): Declarator[] =>
  childrenOf(node, 'VariableDeclarator').map((declarator) => {
    const type = declaredType(node, declarator);
    const value = childOf(declarator, 'AssignOp') && childAt(declarator, -1);
    return {
      name: nameOf(declarator),
      annotations: readAnnotations(node),
      type,
      initial: value && at(value, compileInitializer(value, type, compiler)),
    };
  });

export const readParameters = (list: Node | undefined): Parameter[] =>
  (list?.children ?? []).map((node) => {
    const type = declaredType(node);
    if (node.type !== 'SpreadParameter' || !type)
      return { name: nameOf(node), type, annotations: readAnnotations(node) };
    return { name: nameOf(childAt(node, -1)), type: { ...type, dimensions: type.dimensions + 1 } };
  });

const isMethod = (node: Node): boolean => node.type === 'ClassDeclaration' && nameOf(node) === METHOD_HOLDER;

/** Methods are declared first, so that code may call one that stands below it. */
export function compileSequence(nodes: Node[], compiler: Compiler): Statement {
  const ordered = [...nodes.filter(isMethod), ...nodes.filter((node) => !isMethod(node))];
  const statements = ordered.map((node) => at(node, compiler.statement(node)));
  return (scope) => {
    for (const statement of statements) {
      spend();
      const jump = statement(scope);
      if (jump) return jump;
    }
    return undefined;
  };
}

/** Statements that give what they return. */
export function compileBody(nodes: Node[], compiler: Compiler, isHandler = false): Expression {
  const run = compileSequence(nodes, compiler);
  return (scope) => {
    const jump = run(scope);
    // In BeanShell a break outside any loop ends the code, and pages use that to leave a handler.
    if (isHandler && jump?.kind === 'break' && !jump.label) return undefined;
    if (jump && jump.kind !== 'return') refuse(`this ${jump.kind} has no loop or label to go to`);
    return jump ? jump.value : undefined;
  };
}

/** A method, or with its `statements` a constructor. */
export function compileMethod(
  node: Node,
  compiler: Compiler,
  statements = childOf(node, 'Block')?.children,
): Method {
  const list = childOf(node, 'FormalParameters');
  const resultType = declaredType(node);
  const run = statements && compileBody(statements, compiler);
  const name = nameOf(node);
  const checked: Expression = (scope) => {
    const result = run?.(scope);
    return result === undefined
      ? refuse(`${name}() ends with no value to return`)
      : coerce(result, resultType, scope);
  };
  return {
    name,
    place: node.place,
    line: node.line,
    parameters: readParameters(list),
    isVarargs: !!childOf(list, 'SpreadParameter'),
    isStatic: hasModifier(node, 'static'),
    annotations: readAnnotations(node),
    body: run && resultType ? at(node, checked) : run,
  };
}
