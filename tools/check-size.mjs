// Holds the built files, and bundles of some small apps, to the ceilings in sizes.json. Build first.
// `--modules` shows where the bytes are, and `--accept` sets each ceiling that is over its target anew.
import { readFileSync, writeFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { parseArgs } from 'node:util';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

const SIZES = new URL('sizes.json', import.meta.url);
const MARGIN = 1.015;

const app = (imports, mount, more = '') => `
  import { ${imports}, zkbind } from 'jqzk';
  import 'jqzk/zul/window';
  import 'jqzk/zul/textbox';
  import 'jqzk/zul/button';
  const children = [{ type: 'textbox', on: { onChange: false } }, { type: 'button', on: { onClick: 'greet' } }];
  ${mount}('#app', { type: 'window', id: 'form', children }, { transport: '/api' });
  zkbind.$('$form').after('greet', (text) => ${more || 'console.log(text)'});`;

/** Parts of the paths of modules. */
const NEVER_USED = [
  'zul/data/',
  'zul/input/date/',
  'zul/layout/',
  'zul/overlay/menu/',
  'zuml',
  'native/',
  'dompurify',
  'transports/webSocket',
  'transports/eventStream',
  'transports/routes',
];
const OF_ZK = ['namespace', 'widgetDrag', 'WidgetDraggable', 'core/extend', 'mountDeclared'];
const OF_JQ = ['jquery', 'query/Jqzk', 'dom/slide', 'dom/alert'];
const OF_WIDGETS = ['esm/widget/', 'esm/zul/', 'esm/zuml/', 'saxes'];

const using = (names, entry) => `import { ${names} } from '${entry}'; console.log(${names});`;
const NAMED_EXPORTS = '$, bmk, build, limits, logging, messages, mountDeclared, whenIdle';

/** Each app's source, and the modules that must drop out of its bundle. */
const APPS = {
  'app with mount': [app('mount', 'mount'), ...NEVER_USED, ...OF_ZK, ...OF_JQ],
  'app with mount and jq': [app('mount, jq', 'mount', "jq('#out').text(text)"), ...NEVER_USED, ...OF_ZK],
  'app with zk': [app('zk', 'zk.mount'), ...NEVER_USED],
  'named exports': [using(NAMED_EXPORTS, 'jqzk'), 'namespace', ...OF_JQ],
  'labels alone': [using('labels', 'jqzk/labels'), ...OF_WIDGETS, ...OF_JQ],
  'el alone': [using('el', 'jqzk/el'), ...OF_WIDGETS, ...OF_JQ],
};

const WHOLE_PACKAGE = `globalThis.all = [${['jqzk', 'jqzk/zul', 'jqzk/zuml'].map((entry) => `import('${entry}')`)}];`;

const kilobytes = (code) => Math.round(gzipSync(code, { level: 9 }).length / 100) / 10;

/** The minified code, and the code's length for each module in it. */
async function bundle(input) {
  const { outputFiles, metafile } = await build({
    ...input,
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
  });
  const modules = Object.entries(Object.values(metafile.outputs)[0].inputs)
    .map(([path, { bytesInOutput }]) => [path, bytesInOutput])
    .filter(([, length]) => length);
  return { code: outputFiles[0].contents, modules };
}

/** The same for a script file, from its source map. */
function readScript(name) {
  const code = readFileSync(`dist/${name}`, 'utf8');
  if (!options.modules) return { code, modules: [] };

  const map = new SourceMap(JSON.parse(readFileSync(`dist/${name}.map`, 'utf8')));
  const modules = code
    .split('\n')
    .flatMap((text, line) =>
      Array.from(text, (_, column) => [map.findEntry(line, column).originalSource ?? '', 1]),
    );
  return { code, modules };
}

function describeParts(modules) {
  const parts = new Map();
  for (const [path, length] of modules) {
    const part = /node_modules\/([^/]+)/.exec(path)?.[1] ?? /(?:src|esm)\/(.*)\//.exec(path)?.[1] ?? 'entry';
    parts.set(part, (parts.get(part) ?? 0) + length);
  }
  const largestFirst = [...parts].sort((a, b) => b[1] - a[1]);
  return `  minified kB: ${largestFirst.map(([part, length]) => `${part} ${(length / 1000).toFixed(1)}`).join(', ')}`;
}

const { values: options } = parseArgs({
  options: { modules: { type: 'boolean' }, accept: { type: 'boolean' } },
});
const sizes = JSON.parse(readFileSync(SIZES, 'utf8'));
const faults = [];

// A pattern that a move has made stale would match nothing, and so pass.
const whole = await bundle({ stdin: { contents: WHOLE_PACKAGE, resolveDir: '.' } });
for (const pattern of new Set(Object.values(APPS).flatMap(([, ...unused]) => unused))) {
  if (!whole.modules.some(([path]) => path.includes(pattern)))
    faults.push(`"${pattern}" in tools/check-size.mjs matches no module of the package`);
}

for (const [name, limits] of Object.entries(sizes)) {
  const [contents, ...unused] = APPS[name] ?? [];
  const { code, modules } = await (contents
    ? bundle({ stdin: { contents, resolveDir: '.' } })
    : readScript(name));
  const size = kilobytes(code);
  if (options.accept)
    limits.ceiling = size <= limits.target ? limits.target : Math.ceil(size * MARGIN * 10) / 10;
  const { target, ceiling } = limits;
  const verdict = size <= target ? 'met' : 'missed';
  console.log(
    `${name.padEnd(22)} ${size.toFixed(1)} kB gzipped; ceiling ${ceiling}; target ${target}, ${verdict}`,
  );
  if (options.modules) console.log(describeParts(modules));
  if (size > ceiling) faults.push(`${name} is past its ceiling in tools/sizes.json`);
  for (const [path] of modules)
    if (unused.some((pattern) => path.includes(pattern)))
      faults.push(`${name} holds ${path}, which it does not use`);
}

if (options.accept) {
  const lines = Object.entries(sizes).map(
    ([name, { target, ceiling }]) => `  "${name}": { "target": ${target}, "ceiling": ${ceiling} }`,
  );
  writeFileSync(SIZES, `{\n${lines.join(',\n')}\n}\n`);
}
for (const fault of faults) console.error(fault);
process.exitCode = faults.length ? 1 : 0;
