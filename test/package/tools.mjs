// The Vite plugin and the Playwright Test fixture, in a project that has installed the package.
import assert from 'node:assert/strict';
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { before, describe, it } from 'node:test';
import { build, createServer } from 'vite';
import { findChromium } from '../support/browsers.mjs';
import { CHECKOUT, examples, run, serve, write } from './project.mjs';

const HTML =
  '<!doctype html><meta charset="utf-8"><div id="app"></div><script type="module" src="/src/main.js"></script>';
const PIXEL = '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"/>';

export function describeTools(site, getProject) {
  const at = (path) => join(getProject(), 'tools', path);
  const options = (more) => ({ root: at('.'), logLevel: 'silent', ...more });

  describe('jqzk/vite', () => {
    const PART = 'src/parts/search.zul';
    const withMore = (markup) => examples[PART].replace('</hlayout>', `  ${markup}\n$&`);
    before(() => {
      for (const path of Object.keys(examples).filter((path) => /^(src\/|vite\.)/.test(path)))
        write(at(path), examples[path]);
      write(at('index.html'), HTML);
      write(at('src/texts_de.properties'), 'title=Kunden');
      write(at('src/parts/dot.svg'), PIXEL);
      write(at('src/parts/later.zul'), '<checkbox label="Later"/>');
      write(at('src/parts/secret.txt'), 'Not for the public');
      write(at('public/shared.zul'), '<a label="Shared"/>');
    });

    async function search(page) {
      await page.getByLabel('Search').fill('Ada');
      await page.keyboard.press('Tab');
      await page.locator('.z-label', { hasText: 'Ada' }).waitFor();
    }

    it('a build has what the markup names, and nothing else', async (test) => {
      const more = `<image src="dot.svg"/><include src="/shared.zul"/><label value="secret.txt"/>
        <button label="More" onClick="execution.createComponents('later.zul', self.parent)"/>
        <zscript>int half = 7 / 2;</zscript><label value="Half is \${half}"/>`;
      write(
        at(PART),
        withMore(more)
          .replace(/'later.zul'/, '&quot;later.zul&quot;')
          .replace('self.parent)', 'self.parent, null)'),
      );
      const { output } = await build(options());
      const { code } = output.find(({ isEntry }) => isEntry);
      assert.deepEqual([code.includes('zul.wgt.Checkbox'), code.includes('zul.grid.Grid')], [true, false]);
      assert.equal(existsSync(at('dist/src/parts/secret.txt')), false);
      assert.equal(existsSync(at('dist/src/parts/dot.svg')), true);

      const page = await site.open(await serve(test, getProject(), 'tools/dist'), { locale: 'de' });
      await search(page);
      await page.getByRole('button', { name: 'More' }).click();
      for (const text of ['Kunden', 'Shared', 'Later', 'Half is 3']) await page.getByText(text).waitFor();
      assert.equal(
        await page.locator('img').evaluate((image) => image.decode().then(() => image.naturalWidth)),
        8,
      );
    });

    it('a build fails at the line of a missing include, a broken tag or a broken label', async () => {
      // The library itself would take most of the time.
      const buildAlone = () => build(options({ build: { rollupOptions: { external: /^jqzk/ } } }));
      write(at(PART), withMore('<include src="gone.zul"/>'));
      await assert.rejects(buildAlone(), /src\/parts\/search.zul:4:\d+: there is no file "gone.zul"/);
      write(at(PART), withMore('<label>'));
      await assert.rejects(buildAlone(), /src\/parts\/search.zul:\d+:\d+: /);
      write(at(PART), examples[PART]);
      write(at('src/texts_de.properties'), '\ntitle={');
      await assert.rejects(buildAlone(), /src\/texts_de.properties:2: /);
      write(at('src/texts_de.properties'), 'title=Kunden');
    });

    it('in development, an edit of an include reloads the page, and a fault shows in the overlay', async (test) => {
      write(at(PART), examples[PART]);
      const server = await createServer(options({ server: { host: '127.0.0.1', port: 0 } }));
      test.after(() => server.close());
      await server.listen();
      const page = await site.open(server.resolvedUrls.local[0]);
      await search(page);

      write(at(PART), withMore('<datebox fieldLabel="Since"/>'));
      await page.getByLabel('Since').first().waitFor();
      write(at(PART), withMore('<label value="${1 +}"/>'));
      await page.locator('vite-error-overlay .file', { hasText: 'search.zul:4:' }).waitFor();
      write(at(PART), withMore('<button label="Mended"/>'));
      await page.getByRole('button', { name: 'Mended' }).waitFor();
      // The browser has logged the fault.
      page.problems.length = 0;
    });
  });

  it('jqzk/playwright serves two test files in one worker, and reaches every field', async (test) => {
    const folder = join(getProject(), 'fields');
    cpSync(join(CHECKOUT, 'test/package/fields'), folder, { recursive: true });
    for (const file of ['zk.min.js', 'zul.min.js', 'zul.css'])
      cpSync(join(getProject(), 'node_modules/jqzk/dist', file), join(folder, file));
    const { executablePath, args } = await findChromium();
    const use = {
      baseURL: await serve(test, getProject(), 'fields'),
      launchOptions: { executablePath, args },
    };
    write(join(folder, 'playwright.config.js'), `export default ${JSON.stringify({ workers: 1, use })};`);
    write(join(folder, 'second.spec.js'), readFileSync(join(folder, 'fields.spec.js')));
    assert.match(await run(folder, 'npx', 'playwright', 'test'), /2 passed/);
  });
}
