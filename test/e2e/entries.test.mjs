// The entries of single widgets, `jqzk/zul/TAG`, each on its own.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { matchesGlob } from 'node:path/posix';
import { it } from 'node:test';
import { Worker } from 'node:worker_threads';
import { build } from 'esbuild';
import { Widget } from 'jqzk';
import * as zul from 'jqzk/zul';
import { useDemo } from '../support/e2e.mjs';
import { actingModules, actsOnImport } from '../support/sideEffects.mjs';

const site = useDemo();
const tags = Object.keys(zul)
  .filter((name) => zul[name].prototype instanceof Widget)
  .map((name) => name.toLowerCase());

async function bundle(...entries) {
  const imports = entries.map((entry) => `import 'jqzk/zul/${entry}';`).join('');
  const { outputFiles } = await build({
    stdin: { contents: `import { zk } from 'jqzk'; ${imports} window.zk = zk;`, resolveDir: '.' },
    bundle: true,
    write: false,
  });
  return outputFiles[0].text;
}

/** Runs `task(zk, argument)` in a new frame that has the engine and these entries alone. */
async function runWith(page, entries, task, argument) {
  await page.evaluate(() => document.body.replaceChildren(document.createElement('iframe')));
  const frame = await (await page.$('iframe')).contentFrame();
  await frame.evaluate(await bundle(...entries));
  return frame.evaluate(`(${task})(zk, ${JSON.stringify(argument)})`);
}

it('each imports alone in Node, and exports its class', async () => {
  assert.ok(tags.includes('button'));
  const code = `const { workerData, parentPort } = require('node:worker_threads');
    import(workerData).then((entry) => parentPort.postMessage(Object.keys(entry)));`;
  for (const tag of tags) {
    const worker = new Worker(code, { eval: true, workerData: import.meta.resolve(`jqzk/zul/${tag}`) });
    const [names] = await once(worker, 'message');
    assert.ok(
      names.some((name) => name.toLowerCase() === tag),
      tag,
    );
  }
});

it('each mounts alone in a browser', async () => {
  const page = await site.open('about:blank');
  const mount = async (zk, type) => {
    const widget = zk.mount(document.body, { type });
    await zk.whenIdle();
    return !!widget.desktop && widget instanceof zk.Widget.getClass(type);
  };
  for (const tag of tags) assert.equal(await runWith(page, [tag], mount, tag), true, tag);
});

it('a container brings its parts, and a bundle leaves the other widgets out', async () => {
  const registeredIn = async (entry) =>
    [...(await bundle(entry)).matchAll(/registerWidget\("zul\.\w+\.(\w+)"/g)]
      .map(([, name]) => name)
      .sort()
      .join(' ');
  assert.equal(await registeredIn('button'), 'Button');
  // The menu is for the columns.
  assert.equal(
    await registeredIn('grid'),
    'Column Columns Foot Footer Grid Label Menuitem Menupopup Menuseparator Paging Popup Row Rows',
  );
  assert.equal(await registeredIn('borderlayout'), 'Borderlayout Caption Center East North South West');
  assert.equal(await registeredIn('radiogroup'), 'Checkbox Radio Radiogroup');
});

it('a widget that is not imported names its import', async () => {
  const page = await site.open('about:blank');
  await assert.rejects(
    runWith(page, ['button'], (zk) => zk.build({ type: 'zul.sel.Listbox' })),
    /"zul.sel.Listbox" is not a registered widget; for a standard one, import "jqzk\/zul\/listbox"/,
  );
});

it('jqzk/zul/messages lets a backend show message boxes and notifications', async () => {
  const page = await site.open('about:blank');
  await runWith(page, ['messages'], async (zk) => {
    const updates = [
      { op: 'notification', message: 'Saved' },
      { op: 'messagebox', message: 'Sure?' },
    ];
    await zk
      .mount(document.body, { type: 'div' }, { transport: () => ({ updates }) })
      .$binder()
      .call('save');
  });
  const frame = page.frameLocator('iframe');
  await frame.locator('.z-notification', { hasText: 'Saved' }).waitFor();
  assert.match(await frame.locator('.z-window').textContent(), /Sure\?/);
});

const sideEffects = JSON.parse(readFileSync('package.json', 'utf8')).sideEffects.map((glob) => glob.slice(2));
const built = readdirSync('dist', { recursive: true }).map((file) => `dist/${file.replaceAll('\\', '/')}`);
const modules = built.filter((file) => /^dist\/esm\/.*\.js$/.test(file));
const acting = actingModules(modules);
const matches = (file, glob) => (glob.includes('*') ? matchesGlob(file, glob) : file === glob);

it('"sideEffects" covers every module that acts when it is imported', () => {
  assert.ok(acting.includes('dist/esm/zul/basic/Button.js'));
  assert.deepEqual(
    acting.filter((file) => !sideEffects.some((glob) => matches(file, glob))),
    [],
    'Add these to "sideEffects" in package.json',
  );
});

it('"sideEffects" lists no module that is idle, and nothing that is not there', () => {
  const isListed = (file) => sideEffects.some((glob) => matches(file, glob));
  assert.deepEqual(
    modules.filter((file) => isListed(file) && !acting.includes(file)),
    [],
  );
  // The source is not published. It is listed whole for the bundles that the build and the tests make from it.
  assert.deepEqual(
    sideEffects.filter((glob) => !built.some((file) => matches(file, glob))),
    ['src/**'],
  );
});

it('the search for side effects tells a module that acts from one that only declares', () => {
  const acts = (code) => actsOnImport(`import { other } from './other.js'; ${code}`);
  const active = [
    'other();',
    "import './more.js';",
    'const a = Object.assign(other, {});',
    "const a = { b: other.set('key', 1) };",
    'const a = (other.b = 1);',
    "class A { static { registerWidget('a.A', this); } }",
    'class A { static { other.a = this; } }',
    'class A { static b = other.push(1); }',
  ];
  const idle = [
    'export const a = () => other.push(1);',
    'const a = Object.assign({}, other);',
    'const a = /* @__PURE__ */ Object.assign(other, {});',
    "class A { b = other.push(1); static { this.prototype.a = 1; changeInPlace(this, 'a'); } }",
  ];
  assert.deepEqual([...active, ...idle].filter(acts), active);
});
