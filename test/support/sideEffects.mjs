// Finds the built modules that change something outside themselves when they are imported.
//
// It reads syntax, and does not follow calls. A call whose result initializes a variable counts only if it is a known
// way to change an object, such as `Object.assign(imported, …)`. One marked @__PURE__ is meant to go with its variable.
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import ts from 'typescript';

const CHANGES_ARGUMENT =
  /^(Object|Reflect)\.(assign|set|define|delete|freeze)|^(install|enable|register|add)[A-Z]/;
const CHANGES_RECEIVER = /\.(set|add\w*|push|unshift|splice|delete|clear|on|register\w*)$/;

const parse = (code) => ts.createSourceFile('module.js', code, ts.ScriptTarget.Latest, true);
const isAssignment = (node) =>
  ts.isBinaryExpression(node) && ts.isAssignmentOperator(node.operatorToken.kind);
const isOfThis = (node) => /^this\b/.test(node?.getText() ?? '');

/** Whether evaluating a declaration, outside the functions in it, changes an object that it did not make. */
function declarationActs(node) {
  if (ts.isClassStaticBlockDeclaration(node)) return !node.body.statements.every(setsUpItsClass);
  if (ts.isFunctionLike(node)) return false;
  if (ts.isPropertyDeclaration(node) && !ts.hasStaticModifier(node)) return false;
  if (isAssignment(node)) return true;
  if (ts.isCallExpression(node) && !/^\s*\/\* @__PURE__/.test(node.getFullText())) {
    const callee = node.expression.getText();
    const isOnLiteral = node.arguments[0] && ts.isObjectLiteralExpression(node.arguments[0]);
    if (CHANGES_RECEIVER.test(callee) || (CHANGES_ARGUMENT.test(callee) && !isOnLiteral)) return true;
  }
  return Boolean(ts.forEachChild(node, declarationActs));
}

/** Whether a statement of a static block is like `this.prototype.a = 1` or `changeInPlace(this, 'a')`. */
function setsUpItsClass(statement) {
  if (!ts.isExpressionStatement(statement)) return false;
  const { expression } = statement;
  return isOfThis(isAssignment(expression) ? expression.left : expression.arguments?.[0]);
}

function statementActs(node) {
  if (ts.isImportDeclaration(node)) return !node.importClause;
  // tsc writes `_a = Class` after a class whose private members name it.
  if (/^_[a-z] = \w+;$/.test(node.getText())) return false;
  if (ts.isExportDeclaration(node) || ts.isFunctionDeclaration(node)) return false;
  return ts.isVariableStatement(node) || ts.isClassDeclaration(node) ? declarationActs(node) : true;
}

export const actsOnImport = (code) => parse(code).statements.some(statementActs);

/**
 * The files that act, and those that re-export from one that does. A bundler that may skip an index file also skips
 * the widgets behind it.
 */
export function actingModules(files) {
  const statementsOf = new Map(files.map((file) => [file, parse(readFileSync(file, 'utf8')).statements]));
  const reexportedBy = (file) =>
    statementsOf
      .get(file)
      .filter((node) => ts.isExportDeclaration(node) && node.moduleSpecifier?.text.startsWith('.'))
      .map((node) => posix.join(posix.dirname(file), node.moduleSpecifier.text));
  const acts = (file) => statementsOf.get(file).some(statementActs) || reexportedBy(file).some(acts);
  return files.filter(acts);
}
