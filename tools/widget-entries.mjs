// Writes the entry `jqzk/zul/TAG` of each widget that src/zul.ts exports. Run it after tsc.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';
import ts from 'typescript';
import { Widget } from '../dist/esm/index.js';
import * as zul from '../dist/esm/zul.js';

/** The class names of the parts that come with a container. */
const PARTS = {
  absolutelayout: /^zul\.layout\.Absolute/,
  anchorlayout: /^zul\.layout\.Anchor/,
  audio: /^zul\.med\./,
  bandbox: /^zul\.inp\.Band/,
  borderlayout: /^zul\.layout\.(?!Absolute|Anchor)/,
  combobox: /^zul\.inp\.Combo/,
  combobutton: /^zul\.wgt\.Popup/,
  grid: /^zul\.grid\./,
  imagemap: /^zul\.wgt\.Area/,
  listbox: /^zul\.sel\.List/,
  menubar: /^zul\.menu\./,
  menupopup: /^zul\.menu\.(?!Menubar)/,
  panel: /^zul\.wnd\.Panel/,
  radiogroup: /^zul\.wgt\.Radio/,
  tabbox: /^zul\.tab\./,
  tree: /^zul\.sel\.Tree/,
};
const MESSAGES = 'zul/overlay/backendMessages.js';
const FOLDER = 'dist/esm/entries';

/** The imports and re-exports of a module, which is named by its path under dist/esm. */
function linksOf(module) {
  const source = readFileSync(`src/${module.replace(/\.js$/, '.ts')}`, 'utf8');
  return ts
    .createSourceFile(module, source, ts.ScriptTarget.Latest)
    .statements.filter((statement) => statement.moduleSpecifier)
    .map((statement) => ({
      statement,
      target: posix.join(posix.dirname(module), statement.moduleSpecifier.text),
    }));
}

/** Each name that a module exports, with the module that defines it. */
function exportsOf(module) {
  return linksOf(module)
    .filter(({ statement }) => ts.isExportDeclaration(statement))
    .flatMap(
      ({ statement, target }) =>
        statement.exportClause?.elements.map(({ name }) => ({ name: name.text, module: target })) ??
        exportsOf(target),
    );
}

const exported = exportsOf('zul.js');
const prototypeOf = ({ name }) => zul[name]?.prototype;
const tagOf = ({ name }) => name.toLowerCase();
const widgets = exported.filter((member) => prototypeOf(member) instanceof Widget);

/** An entry has what `jqzk/zul` has from these modules, and nothing else of theirs. */
function writeEntry(entry, modules) {
  const members = exported.filter(({ module }) => modules.includes(module));
  const values = members.filter(({ name }) => name in zul);
  const reexport = ({ name, module }) =>
    `export ${name in zul ? '' : 'type '}{ ${name} } from '../${module}';\n`;
  const imports = modules
    .filter((module) => !values.some((value) => value.module === module))
    .map((module) => `import '../${module}';\n`);
  const tags = members
    .filter((member) => widgets.includes(member))
    .map((member) => `    ${tagOf(member)}: import('../${member.module}').${member.name};\n`);
  const augmentation = `declare module '../index.js' {\n  interface StandardWidgetTypes {\n${tags.join('')}  }\n}\n`;

  writeFileSync(`${FOLDER}/${entry}.js`, [...imports, ...values.map(reexport)].join(''));
  writeFileSync(
    `${FOLDER}/${entry}.d.ts`,
    `import '../index.js';\n${members.map(reexport).join('')}${tags.length ? augmentation : ''}`,
  );
}

mkdirSync(FOLDER, { recursive: true });
for (const widget of widgets) {
  const tag = tagOf(widget);
  if (Widget.getClass(tag) !== zul[widget.name]) throw new Error(`${widget.name} must have the tag "${tag}"`);
  const family = widgets.filter((part) => part === widget || PARTS[tag]?.test(prototypeOf(part).className));
  writeEntry(
    tag,
    family.map(({ module }) => module),
  );
}
const shownByBackend = linksOf(MESSAGES)
  .map(({ target }) => target)
  .filter((target) => exported.some(({ module }) => module === target));
writeEntry('messages', [MESSAGES, ...shownByBackend]);

// So that TypeScript accepts `import 'jqzk/zul.css'`.
for (const sheet of ['zul', 'zul-icons']) writeFileSync(`dist/${sheet}.css.d.ts`, 'export {};\n');
