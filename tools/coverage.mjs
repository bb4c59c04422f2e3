// `npm run coverage -- WORD...`: what the unit and browser tests reach of src/, as a summary and in coverage/.
// With words, only the test files whose paths have one of them are run.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { transform } from 'esbuild';
import { CoverageReport } from 'monocart-coverage-reports';
import { runInOrder } from './commands.mjs';
import { findTests, inBrowser, inNode } from './suites.mjs';

const words = process.argv.slice(2);
const isChosen = (path) => !words.length || words.some((word) => path.includes(word));
const unit = findTests('test/unit').filter(isChosen);
const browser = findTests('test/browser').filter(isChosen);
if (!unit.length && !browser.length) {
  console.error(`No file in test/unit or test/browser has "${words.join('" or "')}" in its path.`);
  process.exit(1);
}

const raw = mkdtempSync(join(tmpdir(), 'jqzk-coverage-'));
process.on('exit', () => rmSync(raw, { recursive: true, force: true }));
process.on('SIGINT', () => process.exit(130));

const report = new CoverageReport({
  name: 'jqzk',
  outputDir: 'coverage',
  reports: ['console-summary', 'v8'],
  cleanCache: true,
  entryFilter: ({ url }) => /\.test\.js\b|\.ts$/.test(url) && !url.includes('node_modules'),
  sourceFilter: (path) => /^src\/.*\.ts$/.test(path),
  // A file that no test loads counts too.
  all: { dir: 'src', filter: '**/*.ts', transformer: compile },
});

async function compile(entry) {
  const { code, map } = await transform(entry.source, {
    loader: 'ts',
    sourcemap: true,
    sourcefile: entry.url,
  });
  Object.assign(entry, { source: code, sourceMap: JSON.parse(map) });
}

async function coverUnitTests() {
  const folder = join(raw, 'node');
  if (!(await runInOrder([inNode(unit)], { NODE_V8_COVERAGE: folder }))) process.exitCode = 1;
  await report.addFromDir(folder);
}

async function coverBrowserTests() {
  const env = { BROWSER_NAME: 'chromium', BROWSER_COVERAGE: raw };
  if (!(await runInOrder([inBrowser(browser)], env))) process.exitCode = 1;
  for (const name of readdirSync(raw).filter((file) => file.endsWith('.json')))
    await report.add(JSON.parse(readFileSync(join(raw, name), 'utf8')));
}

if (unit.length) await coverUnitTests();
if (browser.length) await coverBrowserTests();
await report.generate();
console.log('The report is in coverage/index.html');
