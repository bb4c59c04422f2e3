// What a name means where it stands: a variable, a class, a method, or something to assign to.
import { refuse, unsupported } from '../runtime/errors.js';
import type { JavaClass } from '../runtime/JavaClass.js';
import { checkIndex, elementTypes, itemAt, splice } from '../runtime/lists.js';
import { assign, invoke, readField, writeField } from '../runtime/members.js';
import { choose, describeCall, type LooseMethod, runMethod } from '../runtime/methods.js';
import { textOf } from '../runtime/objects.js';
import { HandlerScope, methodKey, type Scope, STATIC_IMPORTS } from '../runtime/Scope.js';
import { type Instance, MemberScope } from '../runtime/ScriptClass.js';
import { coerce, findClass, requireClass } from '../runtime/types.js';
import { apply, mismatch, numberOf } from '../runtime/values.js';
import { PROPERTY, VOID } from '../syntax/dialect.js';
import { childAt, dottedName, type Node } from '../syntax/parse.js';
import type { Compiler, Expression, Rules } from './Compiler.js';

/** The classes whose static member of this name has been imported. */
function staticImports(name: string, scope: Scope): JavaClass[] {
  const imports = (scope.find(STATIC_IMPORTS)?.value ?? []) as [className: string, member: string][];
  return imports.flatMap(([className, member]) => {
    if (member === name) return requireClass(className, scope);
    return (member === '*' && findClass(className, scope)) || [];
  });
}

/** Undefined for an unknown name. */
export function lookUp(name: string, scope: Scope): unknown {
  const variable = scope.find(name);
  if (variable) return variable.value;
  return (
    findClass(name, scope) ??
    staticImports(name, scope)
      .map((type) => type.field(name))
      .find((value) => value !== undefined)
  );
}

function unknownName(name: string, scope: Scope): never {
  const className = /^(?:[a-z]\w*\.){2,}[A-Z]\w*|^javax?\.\w+\.\w+|^[A-Z]\w*[a-z]\w*/.exec(name)?.[0];
  if (className) requireClass(className, scope);
  refuse(`"${name.split('.')[0]}" is not defined`);
}

export const objectScopes = (scope: Scope): (MemberScope & { instance: Instance })[] =>
  scope
    .chain()
    .filter(
      (outer): outer is MemberScope & { instance: Instance } =>
        outer instanceof MemberScope && !!outer.instance,
    );

/** A call with no target: of a method of an object around it, of a script, or of the page. */
export function callByName(name: string, args: unknown[], scope: Scope): unknown {
  let isDeclared = false;
  for (let outer: Scope | undefined = scope; outer; outer = outer.parent) {
    if (outer instanceof MemberScope) {
      const method = outer.instance ? outer.instance.method(name, args) : outer.owner.method(name, args);
      if (method) return method(...args);
      isDeclared ||= outer.owner.methods.has(name);
      continue;
    }
    const overloads = outer.own(methodKey(name))?.value as LooseMethod[] | undefined;
    const method = overloads && choose(overloads, args, outer);
    if (method) return runMethod(method, args, method.scope);
    isDeclared ||= !!overloads;
  }
  const imported = staticImports(name, scope).find((type) => type.method(name, args));
  if (imported) return invoke(imported, name, args);
  const given = !isDeclared && scope.host.get(name);
  if (typeof given === 'function') return apply(given, ...args);
  const objects = objectScopes(scope);
  const heir = /^(getClass|toString|hashCode|equals)$/.test(name)
    ? objects[0]
    : objects.find(({ instance }) => instance.hasBase);
  if (heir) return invoke(heir.instance.object, name, args);
  if (name === 'print') return invoke(requireClass('System', scope).field('out'), 'println', args);
  refuse(`there is no method ${describeCall(name, args)}`);
}

/** Outside a class, BeanShell's `this`, `super` and `global` stand for scopes. Undefined where `node` is an object. */
export function scopeNamedBy(node: Node, scope: Scope): Scope | undefined {
  const chain = scope.chain();
  if (node.text === 'global') return scope.find('global') ? undefined : chain.at(-1);
  if (chain.some((outer) => outer instanceof MemberScope)) return;
  const method = chain.find(({ isMethod }) => isMethod);
  return (node.type === 'this' ? method : method?.parent) ?? chain.at(-1);
}

export const mayNameScope = ({ type, text }: Node): boolean =>
  type === 'this' || type === 'super' || text === 'global';

/** Something that can be assigned to. `set` gives the value as it is held. */
export interface Reference {
  get(): unknown;
  set(value: unknown): unknown;
}

function variableReference(name: string, scope: Scope, onlyHere = false): Reference {
  const find = () => (onlyHere ? scope.own(name) : scope.find(name));
  return {
    get: () => (scope.find(name) ?? unknownName(name, scope)).value,
    set(value) {
      const variable = find();
      if (variable) return assign(variable, value, scope);
      // As in BeanShell, a new name lasts until the end of its block. A handler as a whole is no block.
      const home = scope instanceof HandlerScope ? scope.parent : scope;
      home?.declare(name, { value: coerce(value, undefined, scope) });
      return value;
    },
  };
}

const fieldReference = (target: unknown, name: string, scope: Scope): Reference => ({
  get: () => readField(target, name),
  set: (value) => writeField(target, name, value, scope),
});

function itemReference(array: unknown, key: unknown, scope: Scope): Reference {
  if (!Array.isArray(array)) mismatch(array, 'an array');
  const index = (): number => checkIndex(numberOf(key), array.length, 'Array');
  return {
    get: () => itemAt(array, index()),
    set(value) {
      const held = coerce(value, elementTypes.get(array), scope);
      splice(array, index(), 1, [held]);
      return held;
    },
  };
}

function propertyReference(target: unknown, key: unknown, scope: Scope): Reference {
  if (!(target instanceof Map)) return fieldReference(target, textOf(key), scope);
  return {
    get: () => invoke(target, 'get', [key]),
    set(value) {
      invoke(target, 'put', [key, value]);
      return value;
    },
  };
}

export function compileReference(node: Node, compiler: Compiler): (scope: Scope) => Reference {
  if (node.type === 'Identifier') return (scope) => variableReference(node.text, scope);
  if (node.type === 'ParenthesizedExpression') return compileReference(childAt(node, 0), compiler);
  if (node.type !== 'ArrayAccess' && node.type !== 'FieldAccess')
    refuse(`${node.text.slice(0, 40)} cannot be assigned`);
  const first = childAt(node, 0);
  const last = childAt(node, -1);
  if (node.type === 'ArrayAccess') {
    const isProperty = first.children.at(-1)?.text === PROPERTY;
    const target = compiler.expression(isProperty ? childAt(first, 0) : first);
    const key = compiler.expression(last);
    const refer = isProperty ? propertyReference : itemReference;
    return (scope) => refer(target(scope), key(scope), scope);
  }
  const target = compiler.expression(first);
  if (!mayNameScope(first)) return (scope) => fieldReference(target(scope), last.text, scope);
  return (scope) => {
    const named = scopeNamedBy(first, scope);
    if (named) return variableReference(last.text, named, first.type !== 'super');
    const [members] = objectScopes(scope);
    const owner = first.type === 'super' ? members?.owner.scriptParents[0] : members?.owner;
    const inOwner = owner && members?.instance.scopeOf(owner);
    if (inOwner?.own(last.text)) return variableReference(last.text, inOwner, true);
    return fieldReference(target(scope), last.text, scope);
  };
}

const isDottedName = (node: Node): boolean =>
  node.type === 'Identifier' ||
  (node.type === 'FieldAccess' &&
    node.children.every((child) => !mayNameScope(child) && isDottedName(child)));

/** `a.b.c` starts with a variable, a class or a package. Where `mayBeVoid`, an unknown name is no error. */
export function compileName(name: string, mayBeVoid = false): Expression {
  const parts = name.split('.');
  return (scope) => {
    let value = lookUp(parts[0] ?? '', scope);
    let used = 1;
    while (value === undefined && used < parts.length)
      value = findClass(parts.slice(0, ++used).join('.'), scope);
    if (value === undefined) return mayBeVoid ? value : unknownName(name, scope);
    return parts.slice(used).reduce(readField, value);
  };
}

function currentObject(scope: Scope): unknown {
  return objectScopes(scope)[0]?.instance.object ?? unsupported('"this" as a value outside a class');
}

function readReference(node: Node, compiler: Compiler): Expression {
  const reference = compileReference(node, compiler);
  return (scope) => reference(scope).get();
}

export const NAMES: Rules<Expression> = {
  this: () => currentObject,
  super: () => currentObject,
  ArrayAccess: readReference,

  Identifier({ text }) {
    if (text === VOID) return () => undefined;
    return (scope) => {
      const value = lookUp(text, scope);
      return value === undefined ? unknownName(text, scope) : value;
    };
  },

  FieldAccess(node, compiler) {
    if (isDottedName(node)) return compileName(dottedName(node));
    if (childAt(node, -1).type !== 'this') return readReference(node, compiler);
    const className = childAt(node, 0).text;
    return (scope) =>
      objectScopes(scope).find(({ owner }) => owner.name === className)?.instance.object ??
      refuse(`this code is not inside a ${className}`);
  },
};
