// Method calls, lambdas, and the making of objects and arrays.
import { keyFunctions } from '../library/collections.js';
import { ClassObject } from '../library/lang.js';
import { raise, refuse } from '../runtime/errors.js';
import { JavaClass } from '../runtime/JavaClass.js';
import { arrayOf, type Type } from '../runtime/lists.js';
import { invoke, invokeBase } from '../runtime/members.js';
import { allocate, enter, nested } from '../runtime/run.js';
import { Scope } from '../runtime/Scope.js';
import { ScriptClass } from '../runtime/ScriptClass.js';
import { coerce, defaultValue, elementTypeOf, findPageClass, requireClass } from '../runtime/types.js';
import { exportFunction, type JavaFunction, numberOf } from '../runtime/values.js';
import { childAt, childOf, childrenOf, type Node } from '../syntax/parse.js';
import { compileAnonymousClass } from './classes.js';
import { at, type Compiler, type Expression, isTypeNode, readType, type Rules } from './Compiler.js';
import { callByName, compileName, mayNameScope, objectScopes, scopeNamedBy } from './names.js';
import { compileBody, compileInitializer, readParameters } from './variables.js';

function callSuper(name: string, args: unknown[], scope: Scope): unknown {
  const { instance, owner } = objectScopes(scope)[0] ?? refuse('a static method has no "super"');
  const method = owner.scriptParents.map((parent) => instance.method(name, args, parent)).find(Boolean);
  return method ? method(...args) : invokeBase(instance.object, name, args);
}

function methodInvocation(node: Node, compiler: Compiler): Expression {
  const nameNode = childAt(node, -2);
  const name = nameNode.text;
  const args = compiler.list(childAt(node, -1));
  const first = childAt(node, 0);
  if (first === nameNode) return at(nameNode, (scope) => callByName(name, args(scope), scope));
  const target = compiler.expression(first);
  const isSuper = !!childOf(node, 'super');
  const mayBeScope = mayNameScope(first);
  return at(nameNode, (scope) => {
    const named = mayBeScope && scopeNamedBy(first, scope);
    if (named) return callByName(name, args(scope), named);
    return isSuper ? callSuper(name, args(scope), scope) : invoke(target(scope), name, args(scope));
  });
}

function construct(name: string, args: unknown[], scope: Scope): unknown {
  const found = requireClass(name, scope);
  if (found instanceof ScriptClass) return found.create(args, scope);
  // `Calendar` is both Java's abstract class and a widget.
  return (found.hasConstructor ? found : (findPageClass(name, scope) ?? found)).create(args);
}

function objectCreation(node: Node, compiler: Compiler): Expression {
  const { name } = readType(node.children.find(isTypeNode) ?? node);
  const args = compiler.list(childOf(node, 'ArgumentList'));
  const body = childOf(node, 'ClassBody');
  if (childAt(node, 0).type !== 'new') refuse('make an inner object in a method of its outer class');
  if (!body) return at(node, (scope) => construct(name, args(scope), scope));
  const define = compileAnonymousClass(body, compiler);
  return at(node, (scope) => define(requireClass(name, scope), scope).create(args(scope), scope));
}

function newArray(type: Type, [length = 0, ...inner]: number[]): unknown[] {
  if (length < 0) raise('NegativeArraySizeException', String(length));
  allocate(length);
  const element = elementTypeOf(type);
  const initial = defaultValue(element);
  return arrayOf(
    element,
    Array.from({ length }, () => (inner.length ? newArray(element, inner) : initial)),
  );
}

function arrayCreation(node: Node, compiler: Compiler): Expression {
  const dimensions = childrenOf(node, 'Dimension');
  const type = { name: readType(node.children.find(isTypeNode) ?? node).name, dimensions: dimensions.length };
  const initializer = childOf(node, 'ArrayInitializer');
  if (initializer) return compileInitializer(initializer, type, compiler);
  const lengths = dimensions.flatMap(({ children }) => children).map((child) => compiler.expression(child));
  if (!lengths.length) refuse('a new array needs a length or items');
  const int = { name: 'int', dimensions: 0 };
  return (scope) =>
    newArray(
      type,
      lengths.map((length) => numberOf(coerce(length(scope), int, scope))),
    );
}

function lambdaOf(node: Node, scope: Scope, run: JavaFunction): JavaFunction {
  const exported = exportFunction(run, (action) => enter(scope.host, node, action));
  const takesOne =
    node.type === 'MethodReference' ? !/::\s*compare/.test(node.text) : childAt(node, 0).children.length < 2;
  if (takesOne) keyFunctions.add(exported);
  return exported;
}

function lambda(node: Node, compiler: Compiler): Expression {
  const head = childAt(node, 0);
  const names = head.type === 'Definition' ? [head] : childrenOf(head, 'Definition');
  const parameters = names.length
    ? names.map(({ text }) => ({ name: text, type: undefined }))
    : readParameters(head);
  const bodyNode = childAt(node, -1);
  const body =
    bodyNode.type === 'Block'
      ? compileBody(bodyNode.children, compiler)
      : at(bodyNode, compiler.expression(bodyNode));
  return (outer) =>
    lambdaOf(node, outer, (...args) => {
      const scope = new Scope(outer, true);
      for (const [index, { name, type }] of parameters.entries())
        scope.declare(name, { type, value: coerce(args[index] ?? null, type, outer) });
      return nested(() => body(scope));
    });
}

function methodReference(node: Node, compiler: Compiler): Expression {
  const first = childAt(node, 0);
  const name = childAt(node, -1).text;
  const type = isTypeNode(first) ? readType(first) : { name: first.text, dimensions: 0 };
  if (name === 'new')
    return (scope) =>
      lambdaOf(node, scope, (...args) =>
        type.dimensions ? newArray(type, args.map(numberOf)) : construct(type.name, args, scope),
      );
  const compiled = isTypeNode(first) ? compileName(type.name) : compiler.expression(first);
  return (scope) => {
    const named = mayNameScope(first) && scopeNamedBy(first, scope);
    if (named) return lambdaOf(node, scope, (...args) => callByName(name, args, named));
    const target = compiled(scope);
    return lambdaOf(node, scope, (...args) => {
      const isUnbound = target instanceof JavaClass && !target.method(name, args);
      return isUnbound ? invoke(args[0], name, args.slice(1)) : invoke(target, name, args);
    });
  };
}

export const CALLS: Rules<Expression> = {
  MethodInvocation: methodInvocation,
  ObjectCreationExpression: objectCreation,
  ArrayCreationExpression: arrayCreation,
  LambdaExpression: lambda,
  MethodReference: methodReference,
  ClassLiteral(node) {
    const { name } = readType(childAt(node, 0));
    return (scope) => new ClassObject(requireClass(name, scope).name);
  },
};
