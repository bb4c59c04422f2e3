// What an editor shows for the built declarations, asked of TypeScript's language service.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { it } from 'node:test';
import * as zul from 'jqzk/zul';
import ts from 'typescript';

const FILE = resolve('test/consumer.ts').replaceAll('\\', '/');
const IMPORTS = `import { type PropsOf, Widget, withProps, zk } from 'jqzk'; import * as zul from 'jqzk/zul';`;
const CURSOR = '‸';

let consumer = '';
const service = ts.createLanguageService({
  fileExists: ts.sys.fileExists,
  readFile: ts.sys.readFile,
  getCurrentDirectory: ts.sys.getCurrentDirectory,
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  getCompilationSettings: () => ({ strict: true, module: ts.ModuleKind.NodeNext, types: [] }),
  getScriptFileNames: () => [FILE],
  getScriptVersion: (name) => (name === FILE ? consumer : ''),
  getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(name === FILE ? consumer : ts.sys.readFile(name)),
});

/** The comment in the tooltip at each cursor. */
function commentsAt(code) {
  const pieces = (IMPORTS + code).split(CURSOR);
  consumer = pieces.join('');
  let position = 0;
  return pieces.slice(0, -1).map((piece) => {
    position += piece.length;
    return ts.displayPartsToString(service.getQuickInfoAtPosition(FILE, position).documentation);
  });
}

/** Each property that the source of an exported widget declares with a comment. */
function commentedProps() {
  return readdirSync('src', { recursive: true })
    .filter((file) => /^(zul|widget)\b.*\.ts$/.test(file))
    .map((file) =>
      ts.createSourceFile(file, readFileSync(`src/${file}`, 'utf8'), ts.ScriptTarget.Latest, true),
    )
    .flatMap((source) => source.statements.filter(ts.isClassDeclaration))
    .filter(({ name }) => name.text in zul || name.text === 'Widget')
    .flatMap(({ name, heritageClauses }) =>
      [...(heritageClauses?.[0].types[0].expression.arguments?.[1].properties ?? [])]
        .filter((property) => property.name && property.jsDoc)
        .map((property) => ({
          owner: name.text in zul ? `zul.${name.text}` : name.text,
          name: property.name.text,
          comment: ts.getTextOfJSDocComment(property.jsDoc.at(-1).comment),
        })),
    );
}

it('shows the comment of every property on its accessors and in PropsOf', () => {
  const uses = commentedProps().flatMap(({ owner, name, comment }) => {
    const suffix = name[0].toUpperCase() + name.slice(1);
    return [
      `new ${owner}().‸get${suffix}();`,
      `new ${owner}().‸set${suffix}(null);`,
      `({ ‸${name}: null }) satisfies PropsOf<${owner}>;`,
    ].map((code) => ({ code, comment }));
  });
  assert.ok(uses.length > 20);
  const shown = commentsAt(uses.map(({ code }) => code).join('\n'));
  assert.deepEqual(
    uses.filter(({ comment }, index) => !shown[index].includes(comment)),
    [],
  );
});

it('shows it in a spec, at any depth and for an inherited property', () => {
  const [expected, ...shown] = commentsAt(`
    new Widget().‸getSclass();
    zk.build({ type: 'button', props: { ‸sclass: 'a' } });
    zk.mount('#app', { type: 'div', children: [{ type: 'div', children: [{ type: 'label', props: { ‸sclass: 'a' } }] }] });
  `);
  assert.match(expected, /CSS class/);
  assert.deepEqual(shown, [expected, expected]);
});

it("shows it in the props of an application's own widget", () => {
  const shown = commentsAt(`
    class Counter extends withProps(Widget, {
      /** Clicks so far. */
      count: 0,
    }) {}
    declare module 'jqzk' { interface WidgetTypes { counter: Counter } }
    zk.build({ type: 'counter', props: { ‸count: 1 } });
  `);
  assert.deepEqual(shown, ['Clicks so far.']);
});
