// Copies the doc comment of each property in `withProps({...})` to its getter and setter in the built .d.ts files.
//
// The accessors come from a mapped type that renames `title` to `getTitle`, and TypeScript drops the comment of a
// renamed key. So the last argument of each `WithProps<Base, Props, unknown>` becomes
// `{ /** … */ getTitle: unknown }`. An intersection with that adds the comment, and leaves the accessor's type alone.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

const BUILT = 'dist/esm';
/** The printed types that declare a boolean property, which also has `isName`. */
const BOOLEAN = /^(true|false|boolean)$|\bProp<boolean>$/;

function commentedAccessors(property) {
  const comment = ts.getJSDocCommentsAndTags(property).findLast(ts.isJSDoc);
  if (!comment) return [];
  const name = property.name.text;
  const verbs = BOOLEAN.test(property.type.getText()) ? ['get', 'is', 'set'] : ['get', 'set'];
  return verbs.map(
    (verb) => `    ${comment.getText()}\n    ${verb}${name[0].toUpperCase()}${name.slice(1)}: unknown;\n`,
  );
}

/** The type arguments of each base class that `withProps` made. */
function baseClassesIn(source) {
  return source.statements
    .filter(ts.isVariableStatement)
    .flatMap((statement) => statement.declarationList.declarations)
    .map(({ type }) => type)
    .filter((type) => (type?.qualifier ?? type?.typeName)?.text === 'WithProps')
    .map((type) => type.typeArguments);
}

for (const file of readdirSync(BUILT, { recursive: true }).filter((name) => name.endsWith('.d.ts'))) {
  const path = join(BUILT, file);
  let text = readFileSync(path, 'utf8');
  if (!text.includes('WithProps<')) continue;
  const source = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
  // From the last to the first, so that an insertion does not move the places of those still to come.
  for (const [, props, comments] of baseClassesIn(source).reverse()) {
    if (!ts.isTypeLiteralNode(props))
      throw new Error(`${path}: cannot read the comments of ${props.getText()}; spread it into withProps`);
    const members = props.members.flatMap(commentedAccessors).join('');
    if (members) text = `${text.slice(0, props.end)}, {\n${members}}${text.slice(comments.end)}`;
  }
  writeFileSync(path, text);
}
