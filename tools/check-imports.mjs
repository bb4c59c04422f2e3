// Holds src/ to its import rule: a folder imports only from rows below its own, and no modules load
// each other in a circle. `import type` loads nothing, so it counts for the rows alone.
import { readdirSync, readFileSync } from 'node:fs';
import { posix, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';

const ROWS = [
  ['core'],
  ['dom', 'format', 'files', 'protocol', 'locales'],
  ['widget', 'el'],
  ['query', 'labels', 'server', 'native'],
  ['remote', 'drag'],
  ['zul', 'zuml'],
  ['bind', 'java', 'zkau', 'testing', 'vite'],
  ['.'],
  ['script', 'check'],
];

/** The entries and `api/` count as one folder. */
const folderOf = (file) => (file.includes('/') && !file.startsWith('api/') ? file.split('/')[0] : '.');
const rowOf = (file) => ROWS.findIndex((row) => row.includes(folderOf(file)));

function importsOf(file, source) {
  return ts
    .createSourceFile(file, source, ts.ScriptTarget.Latest)
    .statements.filter((statement) => statement.moduleSpecifier?.text.startsWith('.'))
    .map((statement) => ({
      target: posix.join(posix.dirname(file), statement.moduleSpecifier.text).replace(/\.js$/, '.ts'),
      loads: !(statement.isTypeOnly || statement.importClause?.isTypeOnly),
    }));
}

/** Takes source text by path under src/, and gives one line for each breach. */
export function findBreaches(sources) {
  const graph = new Map(Object.entries(sources).map(([file, source]) => [file, importsOf(file, source)]));
  const breaches = [];
  for (const [file, imports] of graph) {
    if (rowOf(file) < 0) breaches.push(`${file} is in a folder that has no row`);
    for (const { target } of imports) {
      if (folderOf(target) !== folderOf(file) && rowOf(target) >= rowOf(file)) {
        breaches.push(`${file} imports ${target}, which is not in a row below it`);
      }
    }
  }
  const done = new Set();
  const visit = (file, trail) => {
    if (trail.includes(file)) {
      breaches.push(`circle: ${[...trail.slice(trail.indexOf(file)), file].join(' > ')}`);
    } else if (!done.has(file)) {
      for (const { target, loads } of graph.get(file) ?? []) if (loads) visit(target, [...trail, file]);
      done.add(file);
    }
  };
  for (const file of graph.keys()) visit(file, []);
  return breaches;
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const files = readdirSync('src', { recursive: true }).filter((file) => file.endsWith('.ts'));
  const breaches = findBreaches(
    Object.fromEntries(files.map((file) => [file.replaceAll(sep, '/'), readFileSync(`src/${file}`, 'utf8')])),
  );
  for (const breach of breaches) console.error(breach);
  process.exitCode = breaches.length ? 1 : 0;
}
