// Copies demo/customers out of the checkout, installs the packed package in it, builds it, and runs its own tests.
import assert from 'node:assert/strict';
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { after, before, it } from 'node:test';
import { gzipSync } from 'node:zlib';
import { findChromium, findHeadlessShell } from '../support/browsers.mjs';
import { CHECKOUT, manifest, run } from './project.mjs';

const SOURCE = join(CHECKOUT, 'demo/customers');
const temporary = realpathSync(mkdtempSync(join(tmpdir(), 'jqzk-')));
const project = join(temporary, 'customers');
after(() => rmSync(temporary, { recursive: true, force: true }));

/** Where better-sqlite3 cannot download its binary, it compiles one. These make that quick, and need no download. */
function compilerSettings() {
  const prefix = dirname(dirname(process.execPath));
  const hasHeaders = existsSync(join(prefix, 'include/node/node.h'));
  return ['CFLAGS=-O0', 'CXXFLAGS=-O0', 'JOBS=2', ...(hasHeaders ? [`npm_config_nodedir=${prefix}`] : [])];
}

before(async () => {
  const filter = (path) => !/^(node_modules|dist|test-results|customers\.db.*)$/.test(basename(path));
  cpSync(SOURCE, project, { recursive: true, filter });
  await run(CHECKOUT, 'npm', 'pack', '--ignore-scripts', '--pack-destination', temporary);
  const tarball = join(temporary, `jqzk-${manifest.version}.tgz`);
  const install = ['npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', tarball];
  await run(project, 'env', ...compilerSettings(), ...install);
  await run(project, 'npm', 'run', 'build');
});

it('the application passes its own tests', async () => {
  const browser = (await findHeadlessShell()) ?? (await findChromium()).executablePath;
  const output = await run(project, 'env', `CHROME_PATH=${browser}`, 'npm', 'test', '--', '--workers=1');
  assert.match(output, /\d+ passed/);
  assert.doesNotMatch(output, /\d+ skipped/);
});

it('it is no more than a tenth larger than its README says', (test) => {
  const readme = readFileSync(join(SOURCE, 'README.md'), 'utf8');
  const files = readdirSync(join(project, 'dist/assets'));
  for (const [extension, language] of Object.entries({ '.js': 'JavaScript', '.css': 'CSS' })) {
    const size = files
      .filter((file) => file.endsWith(extension))
      .map((file) => gzipSync(readFileSync(join(project, 'dist/assets', file)), { level: 9 }).length / 1000)
      .reduce((sum, each) => sum + each);
    const [, stated] = new RegExp(`(\\d+) kB of ${language}`).exec(readme);
    test.diagnostic(`${language}: ${size.toFixed(1)} kB`);
    assert.ok(size <= stated * 1.1, `${size} kB of ${language}, where the README says ${stated}`);
  }
});

it("the manual's excerpts are in its files", () => {
  const withoutIndent = (code) => code.replace(/^ +|\r/gm, '');
  for (const page of ['sign-in', 'deployment']) {
    const text = readFileSync(join(CHECKOUT, `docs/${page}.md`), 'utf8');
    const excerpts = [...text.matchAll(/^```ts file=(\S+)\r?\n(.*?)^```/gms)];
    assert.ok(excerpts.length, page);
    for (const [, path, code] of excerpts) {
      const source = withoutIndent(readFileSync(join(SOURCE, path), 'utf8'));
      assert.ok(source.includes(withoutIndent(code)), `docs/${page}.md: ${path} does not have\n${code}`);
    }
  }
});
