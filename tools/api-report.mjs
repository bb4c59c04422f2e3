// Writes docs/api-report.md from the built .d.ts files. With --check it compares instead.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import ts from 'typescript';

const REPORT = 'docs/api-report.md';
const WIDGET_ENTRIES = 'dist/esm/entries';
const HOOK_OR_STRING = /^ +(protected )?\w+_\b.*|'[^'\n]*'/gm;
const LITERAL = /'(?:[^'\\\n]|\\.)*'|(?<![\w$.])-?\d+(?:\.\d+)?/g;
const UNION_OF_LITERALS = new RegExp(`(?:${LITERAL.source})(?: \\| (?:${LITERAL.source}))*`, 'g');
const FORMAT = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseSingleQuotesForStringLiteralType;

const entries = Object.entries(JSON.parse(readFileSync('package.json', 'utf8')).exports)
  .filter(([, target]) => /^[^*]*\.js$/.test(target))
  .map(([path, target]) => [`jqzk${path.slice(1)}`, target.replace(/\.js$/, '.d.ts')]);
const widgetEntries = readdirSync(WIDGET_ENTRIES)
  .filter((file) => file.endsWith('.d.ts'))
  .sort()
  .map((file) => [`jqzk/zul/${file.replace('.d.ts', '')}`, `${WIDGET_ENTRIES}/${file}`]);

const program = ts.createProgram(
  [...entries, ...widgetEntries].map(([, file]) => file),
  { strict: true, module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2024, types: ['node'] },
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

const byName = (a, b) => Number(a.name > b.name) - Number(a.name < b.name);
const isOurs = (node) => !program.isSourceFileFromExternalLibrary(node.getSourceFile()) && !isBuiltIn(node);
const isBuiltIn = (node) => program.isSourceFileDefaultLibrary(node.getSourceFile());
const resolve = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const exportsOf = (file) =>
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))).toSorted(byName);
const typeText = (type) => checker.typeToString(type, undefined, FORMAT);
const signatureText = (signature) => checker.signatureToString(signature, undefined, FORMAT);
const ownSignatures = (type) => type.getCallSignatures().filter(({ declaration }) => isOurs(declaration));
const block = (head, lines) =>
  `${head} {${lines.map((line) => `\n  ${line};`).join('')}${lines.length ? '\n' : ''}}`;
const print = (node) =>
  printer
    .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
    .replace(/^(export )?(declare )?/, '')
    .replaceAll('    ', '  ');

const publicSymbols = new Set(entries.flatMap(([, file]) => exportsOf(file).map(resolve)));

/** A line for each member that the package declares. The fields behind properties (`_name`) are left out. */
function membersOf(type, prefix = '') {
  const members = checker.getPropertiesOfType(type).toSorted(byName);
  return members.flatMap((member) => {
    const [declaration] = member.declarations ?? [];
    const modifiers = declaration ? ts.getCombinedModifierFlags(declaration) : 0;
    if (/^([_#]|prototype$)/.test(member.name) || modifiers & ts.ModifierFlags.Private) return [];
    if (declaration && !isOurs(declaration)) return [];
    const isGetter =
      member.flags & ts.SymbolFlags.GetAccessor && !(member.flags & ts.SymbolFlags.SetAccessor);
    const name =
      (modifiers & ts.ModifierFlags.Protected ? 'protected ' : '') +
      prefix +
      (modifiers & ts.ModifierFlags.Readonly || isGetter ? 'readonly ' : '') +
      member.name +
      (member.flags & ts.SymbolFlags.Optional ? '?' : '');
    const memberType = checker.getTypeOfSymbol(member);
    const signatures = ownSignatures(memberType);
    if (signatures.length && !memberType.getProperties().length)
      return signatures.map((signature) => name + signatureText(signature));
    return `${name}: ${typeText(memberType)}`;
  });
}

/** The nearest exported class above this one, through `withProps` and through bases that are not exported. */
function publicBaseOf(type) {
  const above = (below) =>
    (below.isIntersection() ? below.types : ((below.target ?? below).getBaseTypes() ?? [])).flatMap(
      (base) => [base, ...above(base)],
    );
  return above(type).find(
    ({ symbol }) => publicSymbols.has(symbol) || (symbol && !isOurs(symbol.declarations[0])),
  );
}

function describeClass(symbol) {
  const linesOf = (owner) => {
    const statics = checker.getTypeOfSymbol(owner);
    const lines = [
      ...statics.getConstructSignatures().map((signature) => `new ${signatureText(signature)}`),
      ...membersOf(statics, 'static '),
      ...membersOf(checker.getDeclaredTypeOfSymbol(owner)),
    ];
    return lines.map((line) => line.replace(/^(.*)<Self>\(this: Self, (.*)\): Self$/, '$1($2): this'));
  };
  const type = checker.getDeclaredTypeOfSymbol(symbol);
  const base = publicBaseOf(type)?.symbol;
  // `this` is printed as the name of the class, which must not make an inherited member look new.
  const inherited = new Set(base && linesOf(base));
  const ownName = new RegExp(`\\b${symbol.name}\\b`, 'g');
  const lines = linesOf(symbol).filter(
    (line) => !inherited.has(line) && !inherited.has(line.replace(ownName, base?.name)),
  );
  return block(`class ${typeText(type)}${base ? ` extends ${base.name}` : ''}`, lines);
}

function describe(symbol) {
  if (symbol.flags & ts.SymbolFlags.Class) return describeClass(symbol);
  if (symbol.flags & ts.SymbolFlags.Variable) {
    const type = checker.getTypeOfSymbol(symbol);
    const lines = [...ownSignatures(type).map(signatureText), ...membersOf(type)];
    return lines.length ? block(`const ${symbol.name}:`, lines) : `const ${symbol.name}: ${typeText(type)};`;
  }
  return symbol.declarations
    .filter((node) => !node.getSourceFile().fileName.includes(WIDGET_ENTRIES))
    .map(print)
    .join('\n');
}

/** The types and classes that `text` names, directly or through each other, and that no entry exports. Hooks are not followed. */
function describeUnexported(text) {
  const candidates = program
    .getSourceFiles()
    .filter(isOurs)
    .flatMap((file) => file.statements)
    .filter(
      (node) =>
        ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node) || ts.isClassDeclaration(node),
    )
    .map((node) => checker.getSymbolAtLocation(node.name))
    .filter((symbol) => !publicSymbols.has(symbol));
  const found = new Map();
  for (const texts = [text]; texts.length;) {
    const words = new Set(
      texts
        .pop()
        .replace(HOOK_OR_STRING, '')
        .match(/[\w$]+/g),
    );
    for (const symbol of candidates) {
      if (found.has(symbol) || !words.has(symbol.name)) continue;
      // Of a class that is not exported, only the name is promised.
      found.set(symbol, symbol.flags & ts.SymbolFlags.Class ? `class ${symbol.name}` : describe(symbol));
      texts.push(found.get(symbol));
    }
  }
  return [...found.keys()].sort(byName).map((symbol) => found.get(symbol));
}

/**
 * The checker lists a union's literals in the order that it first met them, in whichever file that was. So a union
 * keeps the order that it has in the committed report, and a new one is sorted.
 */
function orderUnions(text, committed) {
  const sorted = (union) => union.match(LITERAL).sort().join(' | ');
  const known = new Map(committed.match(UNION_OF_LITERALS)?.map((union) => [sorted(union), union]));
  return text.replace(UNION_OF_LITERALS, (union) => known.get(sorted(union)) ?? sorted(union));
}

const section = (title, parts) => `## ${title}\n\n\`\`\`ts\n${parts.join('\n\n')}\n\`\`\`\n`;
const sections = entries.map(([name, file]) => section(name, exportsOf(file).map(resolve).map(describe)));
const draft = [
  '# API report\n',
  'The public API, as `npm run api` reads it from the built types. CI fails when the two differ. A class lists what it\nadds to the class it extends.\n',
  ...sections,
  section('Types that these name, but no entry exports', describeUnexported(sections.join(''))),
  '## Entries of single widgets\n\n| Entry | Exports |\n|---|---|',
  ...widgetEntries.map(
    ([name, file]) =>
      `| \`${name}\` | ${exportsOf(file)
        .map((symbol) => symbol.name)
        .join(', ')} |`,
  ),
  '',
]
  .join('\n')
  .replace(/import\(["'][^"']*["'][^)]*\)\./g, '');
const committed = readFileSync(REPORT, 'utf8').replaceAll('\r\n', '\n');
const report = orderUnions(draft, committed);

const untyped = report.split('\n').filter((line) => /(?<![\w$.'])any\b(?!\??:|')/.test(line));
if (untyped.length) {
  console.error(`The public API must not have the type any:\n${untyped.join('\n')}`);
  process.exitCode = 1;
}
if (!process.argv.includes('--check')) {
  writeFileSync(REPORT, report);
} else if (committed !== report) {
  spawnSync('diff', ['-u', REPORT, '-'], { input: report, stdio: ['pipe', 'inherit', 'inherit'] });
  console.error(`The public API differs from ${REPORT}. If that is meant, run "npm run api" and commit it.`);
  process.exitCode = 1;
}
