// Control flow.
import { calculate } from '../runtime/arithmetic.js';
import { catchable, raise, refuse, simpleName, type Throwable } from '../runtime/errors.js';
import { invoke } from '../runtime/members.js';
import { areEqual, iterate } from '../runtime/objects.js';
import { spend } from '../runtime/run.js';
import { Scope } from '../runtime/Scope.js';
import { instanceOf } from '../runtime/ScriptClass.js';
import { coerce } from '../runtime/types.js';
import { booleanOf, kindOf, mismatch } from '../runtime/values.js';
import { ANY } from '../syntax/dialect.js';
import { childAt, childOf, childrenOf, nameOf, type Node } from '../syntax/parse.js';
import {
  at,
  type Compiler,
  declaredType,
  type Expression,
  type Jump,
  readType,
  type Rules,
  type Statement,
} from './Compiler.js';
import { compileSequence } from './variables.js';

/** The labels of each loop, which `continue` can name. */
const labelsOf = new WeakMap<Node, string[]>();

/** Runs a loop's body once for each scope that `turns` gives. */
function loop(
  node: Node,
  body: Node,
  compiler: Compiler,
  turns: (scope: Scope) => Iterable<Scope>,
): Statement {
  const run = compileSequence([body], compiler);
  const labels = labelsOf.get(node) ?? [];
  return (outer) => {
    for (const scope of turns(outer)) {
      const jump = run(scope);
      if (!jump || (jump.kind === 'continue' && (!jump.label || labels.includes(jump.label)))) continue;
      return jump.kind === 'break' && !jump.label ? undefined : jump;
    }
    return undefined;
  };
}

function condition(node: Node, compiler: Compiler): (scope: Scope) => boolean {
  const test = compiler.expression(node);
  return at(node, (scope) => booleanOf(test(scope)));
}

function forStatement(node: Node, compiler: Compiler): Statement {
  const sections: Node[][] = [[]];
  for (const child of childAt(node, 1).children) {
    if (child.type !== ';') sections.at(-1)?.push(child);
    // A declaration has its semicolon inside it.
    if (child.type === ';' || child.type === 'LocalVariableDeclaration') sections.push([]);
  }
  const compile = (child: Node): Expression =>
    child.type === 'LocalVariableDeclaration' ? compiler.statement(child) : compiler.expression(child);
  const [starts = [], tests = [], updates = []] = sections.map((section) => section.map(compile));
  return loop(node, childAt(node, -1), compiler, function* (outer) {
    const scope = new Scope(outer);
    for (const start of starts) start(scope);
    while (tests.every((test) => booleanOf(test(scope)))) {
      yield scope;
      for (const update of updates) update(scope);
    }
  });
}

function forEachStatement(node: Node, compiler: Compiler): Statement {
  const head = childAt(node, 1);
  const name = nameOf(head);
  const type = declaredType(head);
  const source = compiler.expression(childAt(head, -1));
  return loop(node, childAt(node, -1), compiler, function* (outer) {
    for (const item of iterate(source(outer))) {
      const scope = new Scope(outer);
      scope.declare(name, { type, value: coerce(item, type, outer) });
      yield scope;
    }
  });
}

function caseTest(node: Node, compiler: Compiler): (subject: unknown, scope: Scope) => boolean {
  const compiled = compiler.expression(node);
  return (subject, scope) => {
    // An enum's constant is written without its class.
    const constant = instanceOf(subject)?.type.statics.own(node.text);
    const value = constant ? constant.value : compiled(scope);
    return kindOf(subject) && kindOf(value)
      ? calculate('==', subject, value) === true
      : areEqual(subject, value);
  };
}

/** As a statement or as an expression, with colons or with arrows. */
function compileSwitch(node: Node, compiler: Compiler): Statement {
  const subjectOf = compiler.expression(childAt(node, 1));
  const cases: { tests: ReturnType<typeof caseTest>[]; start: number }[] = [];
  const statements: Statement[] = [];
  for (const child of childAt(node, 2).children) {
    const label = child.type === 'SwitchLabel' ? child : childOf(child, 'SwitchLabel');
    if (label)
      cases.push({
        tests: label.children.slice(1).map((value) => caseTest(value, compiler)),
        start: statements.length,
      });
    if (child.type === 'SwitchRule') {
      const action = childAt(child, -1);
      if (node.type === 'SwitchExpression' && action.type === 'ExpressionStatement') {
        const value = compiler.expression(childAt(action, 0));
        statements.push((scope) => ({ kind: 'yield', value: value(scope) }));
      } else statements.push(compileSequence([action], compiler), () => ({ kind: 'break' }));
    } else if (!label && child.type !== ':') statements.push(compileSequence([child], compiler));
  }
  return (scope) => {
    const subject = subjectOf(scope) ?? raise('NullPointerException', 'cannot switch on null');
    const chosen =
      cases.find(({ tests }) => tests.some((test) => test(subject, scope))) ??
      cases.find(({ tests }) => !tests.length);
    for (const statement of chosen ? statements.slice(chosen.start) : []) {
      const jump = statement(scope);
      if (jump) return jump.kind === 'break' && !jump.label ? undefined : jump;
    }
    return undefined;
  };
}

export function switchExpression(node: Node, compiler: Compiler): Expression {
  const run = compileSwitch(node, compiler);
  return (scope) => (run(scope) || refuse('no case of this switch gives a value')).value;
}

function catchClause(
  node: Node,
  compiler: Compiler,
): (thrown: Throwable, scope: Scope) => (() => Jump | void) | undefined {
  const parameter = childAt(node, 1);
  const names = (childOf(parameter, 'CatchType')?.children ?? []).map((type) =>
    simpleName(readType(type).name),
  );
  const body = compiler.statement(childAt(node, -1));
  return (thrown, outer) => {
    const classes = [ANY, ...thrown.classNames.map(simpleName), ...(instanceOf(thrown)?.typeNames ?? [])];
    if (!names.some((name) => classes.includes(name))) return;
    const scope = new Scope(outer);
    scope.declare(nameOf(parameter), { value: thrown });
    return () => body(scope);
  };
}

/** Runs `cleanUp` after `body`, unless that ends the run with an error that scripts cannot catch. */
function withFinally(body: Statement, cleanUp: Statement): Statement {
  return (scope) => {
    let jump;
    try {
      jump = body(scope);
    } catch (error) {
      const instead = catchable(error) && cleanUp(scope);
      if (instead) return instead;
      throw error;
    }
    return cleanUp(scope) || jump;
  };
}

function withResource(body: Statement, resource: Node, compiler: Compiler): Statement {
  const open = compiler.expression(childAt(resource, -1));
  return (outer) => {
    const value = open(outer);
    const scope = new Scope(outer);
    scope.declare(nameOf(resource), { value });
    return withFinally(body, () => void (value === null || invoke(value, 'close', [])))(scope);
  };
}

function tryStatement(node: Node, compiler: Compiler): Statement {
  const body = childrenOf(childOf(node, 'ResourceSpecification'), 'Resource').reduceRight(
    (inner, resource) => withResource(inner, resource, compiler),
    compiler.statement(childOf(node, 'Block') ?? node),
  );
  const clauses = childrenOf(node, 'CatchClause').map((clause) => catchClause(clause, compiler));
  const guarded: Statement = (scope) => {
    try {
      return body(scope);
    } catch (error) {
      const thrown = catchable(error);
      const handler = thrown && clauses.map((clause) => clause(thrown, scope)).find(Boolean);
      if (!handler) throw error;
      return handler();
    }
  };
  const last = childOf(node, 'FinallyClause');
  return last ? withFinally(guarded, compiler.statement(childAt(last, -1))) : guarded;
}

function jumpStatement(node: Node, compiler: Compiler): Statement {
  const kind = childAt(node, 0).text as Jump['kind'];
  const operand = childAt(node, 1);
  if (operand.type === ';') return () => ({ kind });
  if (operand.type === 'Label') return () => ({ kind, label: operand.text });
  const value = compiler.expression(operand);
  return (scope) => ({ kind, value: value(scope) });
}

export const STATEMENTS: Rules<Statement> = {
  ';': () => () => undefined,
  // Java skips assertions unless they are turned on.
  AssertStatement: () => () => undefined,
  SynchronizedStatement: (node, compiler) => compiler.statement(childAt(node, -1)),
  ForStatement: forStatement,
  EnhancedForStatement: forEachStatement,
  SwitchStatement: compileSwitch,
  TryStatement: tryStatement,
  TryWithResourcesStatement: tryStatement,
  BreakStatement: jumpStatement,
  ContinueStatement: jumpStatement,
  ReturnStatement: jumpStatement,
  YieldStatement: jumpStatement,

  Block(node, compiler) {
    const run = compileSequence(node.children, compiler);
    return (scope) => run(new Scope(scope));
  },

  ExpressionStatement(node, compiler) {
    const expression = childAt(node, 0);
    // A switch at the end of the code gets the optional semicolon, and so looks like an expression.
    if (expression.type === 'SwitchExpression')
      return compileSwitch({ ...expression, type: 'SwitchStatement' }, compiler);
    const run = compiler.expression(expression);
    return (scope) => void run(scope);
  },

  IfStatement(node, compiler) {
    const test = condition(childAt(node, 1), compiler);
    const yes = compileSequence(node.children.slice(2, 3), compiler);
    const no = compileSequence(node.children.slice(4), compiler);
    return (scope) => (test(scope) ? yes(scope) : no(scope));
  },

  WhileStatement(node, compiler) {
    const test = condition(childAt(node, 1), compiler);
    return loop(node, childAt(node, -1), compiler, function* (scope) {
      while (test(scope)) yield scope;
    });
  },

  DoStatement(node, compiler) {
    const test = condition(childAt(node, 3), compiler);
    return loop(node, childAt(node, 1), compiler, function* (scope) {
      do yield scope;
      while (test(scope));
    });
  },

  LabeledStatement(node, compiler) {
    const label = childAt(node, 0).text;
    const inner = childAt(node, -1);
    labelsOf.set(inner, [label, ...(labelsOf.get(node) ?? [])]);
    const run = compiler.statement(inner);
    return (scope) => {
      const jump = run(scope);
      return jump && jump.kind === 'break' && jump.label === label ? undefined : jump;
    };
  },

  ThrowStatement(node, compiler) {
    const value = compiler.expression(childAt(node, 1));
    return (scope) => {
      const thrown = value(scope);
      // An error takes long to make, so a loop that throws must not get as many turns.
      spend(20);
      throw thrown instanceof Error ? thrown : mismatch(thrown, 'an exception');
    };
  },
};
