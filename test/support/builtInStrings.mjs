// Finds the strings that the source gives to `translate`. An argument that is not a literal is followed back to
// where its value is written: a variable, a table, a property, or the callers of the function that it is in.
import { relative } from 'node:path';
import ts from 'typescript';

const nameOf = (node) => node?.name?.text ?? node?.text;

function descendants(node, found = []) {
  found.push(node);
  ts.forEachChild(node, (child) => void descendants(child, found));
  return found;
}

/** `strings` are the literals that reach `translate`. `unknown` are the other expressions, as `file: code`. */
export function findBuiltInStrings(paths) {
  const program = ts.createProgram(paths, {
    noLib: true,
    types: [],
    noResolve: true,
    module: ts.ModuleKind.NodeNext,
  });
  const checker = program.getTypeChecker();
  const nodes = program.getSourceFiles().flatMap((file) => descendants(file));
  const calls = nodes.filter((node) => ts.isCallExpression(node) || ts.isNewExpression(node));

  function declarationOf(name) {
    const symbol = ts.isShorthandPropertyAssignment(name.parent)
      ? checker.getShorthandAssignmentValueSymbol(name.parent)
      : checker.getSymbolAtLocation(name);
    const isImported = symbol && symbol.flags & ts.SymbolFlags.Alias;
    return (isImported ? checker.getAliasedSymbol(symbol) : symbol)?.valueDeclaration;
  }

  /** A method is matched by its name alone, so that calls through a subclass or an interface count. */
  function callsOf(callable) {
    const named = callable.name ? callable : callable.parent;
    return calls.filter(
      ({ expression }) =>
        nameOf(named) &&
        nameOf(expression) === nameOf(named) &&
        (ts.isMethodDeclaration(named) || declarationOf(expression) === named),
    );
  }

  /** The values under `key` in the tables that `sources` are. With no key, all their values. */
  const membersOf = (sources, key) =>
    sources.flatMap((source) => {
      const isWanted = (name) => key === undefined || `${name}` === `${key}`;
      if (ts.isArrayLiteralExpression(source))
        return source.elements.filter((_, index) => isWanted(index)).flatMap(sourcesOf);
      if (!ts.isObjectLiteralExpression(source)) return [source];
      const properties = source.properties.filter((property) => isWanted(nameOf(property)));
      return properties.flatMap((property) => sourcesOf(property.initializer ?? property.name));
    });

  /** What any class gives to its field of this name, or returns from its getter or method. */
  const fieldValues = (name) =>
    nodes.flatMap((node) => {
      if (ts.isPropertyDeclaration(node) && nameOf(node) === name) return node.initializer ?? [];
      if ((ts.isGetAccessor(node) || ts.isMethodDeclaration(node)) && nameOf(node) === name)
        return descendants(node)
          .filter(ts.isReturnStatement)
          .map(({ expression }) => expression);
      const isAssignment =
        ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
      return isAssignment && node.left.name?.text === name ? node.right : [];
    });

  function sourcesOfDeclaration(declaration) {
    const { parent, initializer } = declaration;
    const own = initializer ? sourcesOf(initializer) : [];
    if (ts.isBindingElement(declaration)) {
      const key = ts.isArrayBindingPattern(parent)
        ? parent.elements.indexOf(declaration)
        : nameOf(declaration.propertyName ?? declaration);
      return [...own, ...membersOf(sourcesOfDeclaration(parent.parent), key)];
    }
    if (ts.isParameter(declaration)) {
      const index = parent.parameters.indexOf(declaration);
      const given = callsOf(parent).flatMap((call) => call.arguments[index] ?? []);
      return given.length ? [...own, ...given.flatMap(sourcesOf)] : [declaration];
    }
    const isConstant = ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const;
    return isConstant && initializer ? own : [declaration];
  }

  const trail = new Set();

  /** The expressions whose value `node` may have. A recursive function adds none by calling itself. */
  function sourcesOf(node) {
    if (trail.has(node)) return [];
    trail.add(node);
    const sources = follow(node);
    trail.delete(node);
    return sources;
  }

  function follow(node) {
    if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].flatMap(sourcesOf);
    if (ts.isParenthesizedExpression(node) || ts.isAsExpression(node) || ts.isSatisfiesExpression(node))
      return sourcesOf(node.expression);
    if (ts.isBinaryExpression(node) && ['??', '||'].includes(node.operatorToken.getText()))
      return [node.left, node.right].flatMap(sourcesOf);
    if (ts.isElementAccessExpression(node)) {
      const key = ts.isLiteralExpression(node.argumentExpression) ? node.argumentExpression.text : undefined;
      return membersOf(sourcesOf(node.expression), key);
    }
    if (ts.isPropertyAccessExpression(node)) {
      if (node.expression.kind !== ts.SyntaxKind.ThisKeyword)
        return membersOf(sourcesOf(node.expression), node.name.text);
      const values = fieldValues(node.name.text);
      return values.length ? values.flatMap(sourcesOf) : [node];
    }
    const isOwnCall =
      ts.isCallExpression(node) && node.expression.expression?.kind === ts.SyntaxKind.ThisKeyword;
    const results = isOwnCall ? fieldValues(nameOf(node.expression)) : [];
    if (results.length) return results.flatMap(sourcesOf);
    const declaration = ts.isIdentifier(node) && declarationOf(node);
    return declaration ? sourcesOfDeclaration(declaration) : [node];
  }

  const sources = calls
    .filter(({ expression }) => expression.text === 'translate')
    .flatMap((call) => sourcesOf(call.arguments[0]));
  const placeOf = (node) => `${relative('.', node.getSourceFile().fileName)}: ${node.getText()}`;
  const distinct = (texts) => [...new Set(texts)].sort();
  return {
    strings: distinct(sources.filter(ts.isStringLiteralLike).map(({ text }) => text)),
    unknown: distinct(sources.filter((node) => !ts.isStringLiteralLike(node)).map(placeOf)),
  };
}
