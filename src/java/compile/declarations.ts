// The statements that declare something: a variable, a method, a class or an import.
import { refuse, simpleName } from '../runtime/errors.js';
import {
  choose,
  describeCall,
  type LooseMethod,
  runMethod,
  signatureOf,
  trimArguments,
} from '../runtime/methods.js';
import { enter } from '../runtime/run.js';
import { classKey, exportedMethods, methodKey, PageScope, STATIC_IMPORTS } from '../runtime/Scope.js';
import { defaultValue } from '../runtime/types.js';
import { exportFunction, type JavaFunction } from '../runtime/values.js';
import { METHOD_HOLDER } from '../syntax/dialect.js';
import { childAt, childOf, dottedName, hasModifier, nameOf, type Node } from '../syntax/parse.js';
import { compileClass } from './classes.js';
import type { Compiler, Rules, Statement } from './Compiler.js';
import { compileMethod, readDeclarators } from './variables.js';

/** Lets expressions and other languages call a zscript's method, unless a variable has its name. */
function exportMethod(method: LooseMethod, overloads: LooseMethod[]): void {
  const { name, scope } = method;
  const held = scope.host.get(name);
  if (held != null && typeof held !== 'function') return;
  const call: JavaFunction = (...given) => {
    const args = trimArguments(overloads, given);
    const chosen = choose(overloads, args, scope) ?? refuse(`there is no method ${describeCall(name, args)}`);
    return runMethod(chosen, args, chosen.scope);
  };
  const exported = exportFunction(call, (action) => enter(scope.host, method, action));
  exportedMethods.add(exported);
  scope.host.declare(name, exported);
}

function looseMethod(node: Node, compiler: Compiler): Statement {
  const compiled = compileMethod(node, compiler);
  const key = methodKey(compiled.name);
  return (scope) => {
    const method = { ...compiled, scope };
    const earlier = (scope.own(key)?.value ?? []) as LooseMethod[];
    const overloads = [method, ...earlier.filter((other) => signatureOf(other) !== signatureOf(method))];
    scope.declare(key, { value: overloads });
    if (scope instanceof PageScope) exportMethod(method, overloads);
  };
}

export const DECLARATIONS: Rules<Statement> = {
  PackageDeclaration: () => () => undefined,
  InterfaceDeclaration: compileClass,
  EnumDeclaration: compileClass,
  RecordDeclaration: compileClass,

  ClassDeclaration: (node, compiler) =>
    nameOf(node) === METHOD_HOLDER
      ? looseMethod(childAt(childAt(node, -1), 0), compiler)
      : compileClass(node, compiler),

  LocalVariableDeclaration(node, compiler) {
    const declarators = readDeclarators(node, compiler);
    const isFinal = hasModifier(node, 'final');
    return (scope) => {
      for (const { name, type, initial } of declarators)
        scope.declare(name, {
          type,
          isFinal: isFinal && !!initial,
          value: initial ? initial(scope) : defaultValue(type),
        });
    };
  },

  /** An import is only noted, so one of an unknown class does no harm until it is used. Known classes need none. */
  ImportDeclaration(node) {
    const name = dottedName(childOf(node, 'ScopedIdentifier') ?? childOf(node, 'Identifier') ?? node);
    const isWildcard = !!childOf(node, 'Asterisk');
    if (!childOf(node, 'static'))
      return (scope) => {
        if (!isWildcard && name.includes('.')) scope.declare(classKey(simpleName(name)), { value: name });
      };
    const entry = isWildcard ? [name, '*'] : [name.slice(0, name.lastIndexOf('.')), simpleName(name)];
    return (scope) => {
      const earlier = (scope.find(STATIC_IMPORTS)?.value ?? []) as string[][];
      scope.declare(STATIC_IMPORTS, { value: [entry, ...earlier] });
    };
  },
};
