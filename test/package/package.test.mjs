// Installs the package outside the checkout, and runs the examples of docs/installing.md and frameworks.md.
import assert from 'node:assert/strict';
import { cpSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { rollup } from 'rollup';
import { build as vite } from 'vite';
import { useDemo } from '../support/e2e.mjs';
import {
  CHECKOUT,
  createProject,
  createRepository,
  examples,
  manifest,
  run,
  runTool,
  serve,
  write,
} from './project.mjs';
import { describeTools } from './tools.mjs';

const site = useDemo();
const temporary = realpathSync(mkdtempSync(join(tmpdir(), 'jqzk-')));
after(() => rmSync(temporary, { recursive: true, force: true }));

const htmlOf = (script) =>
  `<!doctype html><meta charset="utf-8"><link rel="stylesheet" href="zul.css"><div id="app"></div><script type="module" src="${script}"></script>`;
const distOf = (project) => join(project, 'node_modules/jqzk/dist');
const filesOf = (folder) => readdirSync(folder, { recursive: true }).sort();

/** Builds a page for each script with Vite, into the project's folder `out`. */
function buildWithVite(root, out, scripts, options) {
  const input = scripts.map((script) => {
    const page = join(root, script.replace(/\.\w+$/, '.html'));
    write(
      page,
      `<!doctype html><meta charset="utf-8"><div id="app"></div><script type="module">import 'jqzk/zul.css'; import './${script}';</script>`,
    );
    return page;
  });
  return vite({ root, logLevel: 'error', build: { outDir: out, rollupOptions: { input } }, ...options });
}

/** The main job: mount, type, post a command to the backend, and select what it changed. */
async function greet(url) {
  const page = await site.open(url);
  await page.getByRole('textbox', { name: 'Name' }).fill('Ada');
  await page.getByRole('button', { name: 'Greet' }).click();
  assert.equal(await page.locator('.fresh').textContent(), 'Hello Ada');
  const border = await page.locator('.z-window').evaluate((node) => getComputedStyle(node).borderTopStyle);
  assert.equal(border, 'solid', 'the theme applies');
  return page;
}

function itRunsAsInstalled(getProject) {
  it('every entry imports in Node, and sets no global', async () => {
    const entries = Object.entries(manifest.exports)
      .filter(([, target]) => /^[^*]*\.js$/.test(target))
      .map(([path]) => `jqzk${path.slice(1)}`)
      // This one imports Playwright Test, which is a peer.
      .filter((entry) => entry !== 'jqzk/playwright');
    const script = `const before = new Set(Object.keys(globalThis));
      await import(process.argv[1]);
      console.log(Object.keys(globalThis).filter((name) => !before.has(name) && !name.startsWith('__VUE')).join())`;
    for (const entry of [...entries, 'jqzk/zul/grid'])
      assert.equal(await run(getProject(), 'node', '--input-type=module', '-e', script, entry), '\n', entry);
  });

  it('a Vite build does the main job, without the widgets that it does not import', async (test) => {
    const { output } = await buildWithVite(getProject(), 'vite', ['main.js']);
    const { code } = output.find(({ isEntry }) => isEntry);
    assert.deepEqual([code.includes('zul.wgt.Button'), code.includes('zul.grid.Grid')], [true, false]);
    await greet(`${await serve(test, getProject(), 'vite')}main.html`);
  });

  it('a rollup build does the main job', async (test) => {
    const out = join(getProject(), 'rollup');
    const onwarn = ({ message }) => assert.fail(message);
    const bundle = await rollup({ input: join(getProject(), 'main.js'), plugins: [nodeResolve()], onwarn });
    await bundle.write({ dir: out });
    cpSync(join(distOf(getProject()), 'zul.css'), join(out, 'zul.css'));
    write(join(out, 'index.html'), htmlOf('main.js'));
    await greet(await serve(test, getProject(), 'rollup'));
  });
}

let tarball, packed;

describe('from npm pack', () => {
  before(async () => {
    await run(CHECKOUT, 'npm', 'pack', '--ignore-scripts', '--pack-destination', temporary);
    tarball = join(temporary, `jqzk-${manifest.version}.tgz`);
    const others = [
      'react',
      'react-dom',
      'vue',
      'jquery',
      'jquery-mask-plugin',
      '@types/node',
      '@playwright/test',
    ].map((name) => {
      const { version } = JSON.parse(readFileSync(join(CHECKOUT, 'node_modules', name, 'package.json')));
      return `${name}@${version}`;
    });
    packed = await createProject(join(temporary, 'packed'), tarball, ...others);
  });

  itRunsAsInstalled(() => packed);

  describeTools(site, () => packed);

  it('publint passes', () => runTool(temporary, 'publint', '--strict', tarball));

  it('the types resolve, by attw', () =>
    runTool(
      temporary,
      'attw',
      tarball,
      '--profile',
      'esm-only',
      '--no-definitely-typed',
      '--include-entrypoints',
      'zul/button',
      'zul/messages',
    ));

  it('zk.version is the version of the package', async () => {
    const script = `console.log((await import('jqzk')).zk.version)`;
    assert.equal(await run(packed, 'node', '--input-type=module', '-e', script), `${manifest.version}\n`);
  });

  it('carries its licence, those of the libraries in it, and what the README links to', () => {
    const read = (path) => readFileSync(join(distOf(packed), '..', path), 'utf8');
    assert.match(read('LICENSE'), /the jqzk contributors/);
    for (const library of ['jquery', 'dompurify', 'saxes', '@vue/reactivity'])
      assert.match(read('dist/NOTICES.txt'), new RegExp(`^${library} \\d.*min\\.js`, 'm'));
    const links = [...read('README.md').matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, path]) => path);
    assert.ok(links.length > 10);
    for (const path of links) read(path);
  });

  it('the script files read the same in a page of any encoding', () => {
    const scripts = filesOf(distOf(packed)).filter((file) => /^(?!esm).*\.js$/.test(file));
    assert.ok(scripts.includes('zuml.min.js'));
    const isAscii = (file) => readFileSync(join(distOf(packed), file)).every((byte) => byte < 128);
    assert.deepEqual(
      scripts.filter((file) => !isAscii(file)),
      [],
    );
  });

  it('what is built from source has a map that holds the source', () => {
    // The entries are generated, and the language packs and the icons are only data.
    const built = filesOf(distOf(packed)).filter((file) =>
      /^(?!esm.entries|locales|zul-icons).*\.(js|css)$/.test(file),
    );
    assert.ok(built.includes('zk.min.js'));
    for (const file of built) {
      const path = join(distOf(packed), file);
      assert.match(readFileSync(path, 'utf8'), /# sourceMappingURL=\S+\.map/, file);
      const { sources, sourcesContent } = JSON.parse(readFileSync(`${path}.map`, 'utf8'));
      assert.equal(sourcesContent.length, sources.length, file);
    }
  });

  it('test/types compiles, with the libraries checked too', async () => {
    cpSync(join(CHECKOUT, 'test/types'), join(packed, 'types'), { recursive: true });
    await Promise.all(
      ['tsconfig.json', 'tsconfig.alone.json'].map((file) => runTool(packed, 'tsc', '-p', `types/${file}`)),
    );
  });

  it('a plain page works from the built files, beside another jQuery and under Trusted Types', async (test) => {
    const plain = join(packed, 'plain');
    for (const file of ['zk.min.js', 'zul.min.js', 'zul.css'])
      cpSync(join(distOf(packed), file), join(plain, file));
    cpSync(join(packed, 'node_modules/jquery/dist/jquery.js'), join(plain, 'jquery.js'));
    write(
      join(plain, 'beside.html'),
      examples['plain/index.html'].replace('<script', '<script src="jquery.js"></script>$&'),
    );
    const url = await serve(test, packed, 'plain');

    const alone = await greet(url);
    assert.equal(await alone.evaluate('$ === jq'), true);
    const beside = await greet(`${url}beside.html`);
    assert.deepEqual(await beside.evaluate(`[$ === jq, 'zk' in $.fn, $('.fresh').length]`), [
      false,
      false,
      1,
    ]);

    await assert.rejects(beside.evaluate(`document.body.innerHTML = '<b>'`), /TrustedHTML/);
    await beside.evaluate('new Promise(requestAnimationFrame)');
    beside.removeAllListeners('console');
    beside.problems.length = 0;
  });

  describe('frameworks and plugins', () => {
    before(() => {
      cpSync(join(CHECKOUT, 'test/package/app'), packed, { recursive: true });
      // StrictMode acts only in React's development build.
      const define = { 'process.env.NODE_ENV': '"development"' };
      return buildWithVite(packed, 'frameworks', ['react.jsx', 'vue.js', 'mask.js'], {
        define,
        esbuild: { jsx: 'automatic' },
      });
    });
    const open = async (test, name) => site.open(`${await serve(test, packed, 'frameworks')}${name}.html`);

    for (const name of ['react', 'vue']) {
      it(`${name}: values go both ways, and removing the component leaves nothing`, async (test) => {
        const page = await open(test, name);
        const field = page.getByRole('spinbutton', { name: 'Quantity' });
        const shows = (value) =>
          page.waitForFunction((value) => document.querySelector('input')?.value === value, value);
        const countDesktops = () => page.evaluate('Object.keys(zk.Desktop.all).length');
        await shows('2');
        assert.equal(await countDesktops(), 1);
        if (name === 'react') assert.equal(await page.evaluate('mounts'), 2);
        await field.fill('7');
        await field.press('Tab');
        await page.locator('output', { hasText: '7' }).waitFor();
        await page.getByRole('button', { name: 'Ten' }).click();
        await shows('10');
        await page.getByRole('button', { name: 'Remove' }).click();
        await field.waitFor({ state: 'detached' });
        assert.equal(await countDesktops(), 0);
      });
    }

    it('a widget wraps jquery-mask-plugin, through a redraw and until it is unmounted', async (test) => {
      const page = await open(test, 'mask');
      const field = page.getByRole('textbox');
      assert.equal(await field.inputValue(), '09:15');
      await page.evaluate(`void box.setMask('00-00-00').setValue('')`);
      await page.evaluate('zk.whenIdle()');
      await field.pressSequentially('12x3456', { delay: 30 });
      await field.press('Tab');
      await page.evaluate('zk.whenIdle()');
      assert.deepEqual([await field.inputValue(), await page.evaluate('sent')], ['12-34-56', ['123456']]);
      await page.evaluate(`void box.setValue('654321')`);
      assert.equal(await field.inputValue(), '65-43-21');
      assert.equal(
        await page.evaluate(`const node = box.$n(); zk.unmount(box); $(node).data('mask')`),
        undefined,
      );
    });
  });
});

const skip = !process.env.GIT_INSTALL && 'this installs and builds everything again; set GIT_INSTALL=1';

describe('from a git URL', { skip }, () => {
  let cloned;
  before(async () => {
    cloned = await createProject(
      join(temporary, 'cloned'),
      await createRepository(join(temporary, 'repository')),
    );
  });

  it('builds the same files as it installs', () =>
    assert.deepEqual(filesOf(distOf(cloned)), filesOf(distOf(packed))));

  itRunsAsInstalled(() => cloned);
});
