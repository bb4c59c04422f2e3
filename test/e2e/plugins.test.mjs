// Popular jQuery plugins on widgets, with real input: by script tag, and in each bundler with `jquery` aliased to `jq`.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { after, before, test } from 'node:test';
import commonjs from '@rollup/plugin-commonjs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import * as esbuild from 'esbuild';
import express from 'express';
import { rollup } from 'rollup';
import * as vite from 'vite';
import { launchChromium } from '../support/e2e.mjs';

const STYLES = [
  'dist/zul.css',
  'node_modules/jquery-ui/dist/themes/base/jquery-ui.css',
  'node_modules/select2/dist/css/select2.css',
];
const PLUGINS = [
  'jquery-ui/dist/jquery-ui.js',
  'select2/dist/js/select2.js',
  'jquery-validation/dist/jquery.validate.js',
  'inputmask/dist/jquery.inputmask.js',
  'datatables.net/js/dataTables.js',
];

const app = mkdtempSync(join(tmpdir(), 'jqzk-plugins-'));
const entry = join(app, 'main.js');
const scriptTags = (paths) => paths.map((path) => `<script src="/${path}"></script>`).join('');
const asModule = (code) => ({ code, tags: '<script type="module" src="/bundle.js"></script>' });

const SETUPS = {
  'script tags': () => ({
    code: "import { showForm } from '/test/e2e/plugins/page.js'; showForm(zk, jq, location.hash.slice(1));",
    tags:
      scriptTags(['dist/zk.min.js', 'dist/zul.min.js', ...PLUGINS.map((path) => `node_modules/${path}`)]) +
      asModule().tags,
  }),
  async esbuild() {
    const options = { bundle: true, write: false, format: 'esm', alias: { jquery: 'jqzk/jquery' } };
    const { outputFiles } = await esbuild.build({ entryPoints: [entry], absWorkingDir: app, ...options });
    return asModule(outputFiles[0].text);
  },
  async Vite() {
    const { output } = await vite.build({
      root: app,
      configFile: false,
      logLevel: 'error',
      resolve: { alias: { jquery: 'jqzk/jquery' }, preserveSymlinks: true },
      build: { write: false, minify: false, rollupOptions: { input: entry, treeshake: false } },
    });
    return asModule(output[0].code);
  },
  async Rollup() {
    const alias = {
      name: 'alias',
      resolveId(source, _importer, options) {
        return source === 'jquery' ? this.resolve('jqzk/jquery', entry, options) : null;
      },
    };
    const plugins = [alias, nodeResolve({ browser: true }), commonjs()];
    const bundle = await rollup({ input: entry, plugins, treeshake: false, onwarn() {} });
    return asModule((await bundle.generate({})).output[0].code);
  },
};

let browser, server, served;

before(async () => {
  cpSync('test/e2e/plugins', app, { recursive: true });
  const modules = join(app, 'node_modules');
  mkdirSync(modules);
  for (const name of readdirSync('node_modules').filter((each) => !/^(\.|jqzk$)/.test(each)))
    symlinkSync(resolve('node_modules', name), join(modules, name));
  for (const path of ['package.json', 'dist/esm'])
    cpSync(path, join(modules, 'jqzk', path), { recursive: true });

  const links = STYLES.map((path) => `<link rel="stylesheet" href="/${path}">`).join('');
  server = express()
    .get('/', (_, response) =>
      response.send(`<!doctype html><meta charset="utf-8">${links}<div id="app"></div>${served.tags}`),
    )
    .get('/bundle.js', (_, response) => response.type('js').send(served.code))
    .use(express.static('.'))
    .listen(0, '127.0.0.1');
  [browser] = await Promise.all([launchChromium(), once(server, 'listening')]);
});

after(async () => {
  await browser.close();
  server.close();
  rmSync(app, { recursive: true });
});

async function open(t, hash = '') {
  const page = await browser.newPage({ viewport: { width: 1000, height: 800 } });
  t.after(() => page.close());
  page.problems = [];
  page.on('pageerror', (error) => page.problems.push(error.message));
  page.on(
    'console',
    (message) =>
      /error|warning/.test(message.type()) &&
      !/404/.test(message.text()) &&
      page.problems.push(message.text()),
  );
  await page.goto(`http://127.0.0.1:${server.address().port}/#${hash}`);
  assert.deepEqual(page.problems, []);
  return page;
}

async function useEveryPlugin(page) {
  await page.click('[name=day]');
  const [field, picker] = await Promise.all(
    ['[name=day]', '#ui-datepicker-div'].map((each) => page.locator(each).boundingBox()),
  );
  assert.ok(
    Math.hypot(picker.x - field.x, picker.y - field.y - field.height) < 2,
    'The picker is under its field',
  );
  await page.click('.ui-datepicker-calendar a[data-date="15"]');

  await page.locator('[name=town]').pressSequentially('Os');
  await page.click('.ui-autocomplete >> text=Osaka');
  await page.locator('[name=phone]').pressSequentially('1234');
  await page.keyboard.press('Tab');

  await page.click('.select2-selection');
  await page.click('.select2-search__field');
  await page.keyboard.press('Escape');
  await page.click('.select2-selection');
  await page.click('.select2-results__option >> text=Green');

  const card = await page.locator('.ui-sortable > :first-child').boundingBox();
  await page.mouse.move(card.x + 20, card.y + 10);
  await page.mouse.down();
  await page.mouse.move(card.x + 20, card.y + 52, { steps: 6 });
  await page.mouse.up();
  await page.evaluate(() => (window.seen = window.seen.filter((line) => line !== 'one onClick')));
  await page.click('.ui-sortable > :last-child', { position: { x: 200, y: 10 } });

  await page.locator('[name=mail]').pressSequentially('nobody');
  await page.keyboard.press('Tab');
  await page.waitForSelector('label.error');
  await page.click('th >> text=Name');
  await page.waitForSelector('tbody tr:first-child >> text=Apple');

  assert.deepEqual(await page.evaluate(() => window.seen), [
    'day 2024-01-15',
    'town Osaka',
    'phone 12-34',
    'colour onSelect',
    'one onClick',
    'mail nobody',
  ]);
  const afterRemoval = await page.evaluate(() => {
    const index = zk.$('$colour').getSelectedIndex();
    zk.$('$form').detach();
    return [index, jq('.ui-autocomplete').length, jq('body > #ui-datepicker-div').length];
  });
  assert.deepEqual([afterRemoval, page.problems], [[1, 0, 1], []]);
}

for (const [name, setUp] of Object.entries(SETUPS)) {
  test(`jQuery plugins work on widgets, by ${name}`, async (t) => {
    served = await setUp();
    const modes = name === 'script tags' ? ['embedded', 'modal'] : ['modal'];
    for (const mode of modes) await t.test(mode, async (t) => useEveryPlugin(await open(t, mode)));
  });
}

test("jq leaves the AMD name to the page's own jQuery", async (t) => {
  const loader =
    '<script>var names = []; function define(name) { names.push(name); } define.amd = {};</script>';
  served = { tags: loader + scriptTags(['dist/zk.min.js', 'node_modules/jquery/dist/jquery.js']) };
  const page = await open(t);
  assert.deepEqual(await page.evaluate(() => window.names), ['jquery']);
});
