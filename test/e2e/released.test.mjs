// The released client against today's server, and today's client against the released server.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { call, clickSave, typeAndSave } from '../support/remote/shop.mjs';
import { useShop } from '../support/remote/useShop.mjs';

const RELEASE = '9ade629';
const isInHistory = spawnSync('git', ['cat-file', '-e', `${RELEASE}^{commit}`]).status === 0;

describe('the release', { skip: !isInHistory && `needs the commit ${RELEASE} in the git history` }, () => {
  const open = useShop();
  const released = {};
  let folder;

  before(async () => {
    folder = mkdtempSync(join(tmpdir(), 'jqzk-'));
    const archive = execFileSync('git', ['archive', RELEASE, 'src', 'tsconfig.json'], { maxBuffer: 1e8 });
    execFileSync('tar', ['-x', '-C', folder], { input: archive });
    const common = { bundle: true, nodePaths: [resolve('node_modules')], logLevel: 'error' };
    const contents = ['zk', 'zul', 'zuml'].map((name) => `import './src/script/${name}.ts';`).join('');
    const { outputFiles } = await build({ ...common, stdin: { contents, resolveDir: folder }, write: false });
    const outfile = join(folder, 'server.mjs');
    await build({ ...common, entryPoints: [join(folder, 'src/server.ts')], format: 'esm', outfile });
    released.client = outputFiles[0].text;
    released.server = await import(pathToFileURL(outfile));
  });
  after(() => rmSync(folder, { recursive: true }));

  for (const side of ['client', 'server']) {
    for (const transport of ['httpTransport', 'eventStreamTransport', 'webSocketTransport']) {
      for (const binds of [false, true]) {
        it(`its ${side} works with today's other side, by ${transport}, with ${binds ? 'a view model' : 'specs'}`, async () => {
          const shop = await open({ [side]: released[side], transport, binds });
          const { page, backend, saved } = shop;
          await typeAndSave(page, 'new');
          assert.equal(await call(page, 'pay'), 1);
          assert.equal((await call(page, 'decline')).code, 'command');
          await page.evaluate(() => window.binder.upload('attach', new File(['abc'], 'a.txt')));
          await page.evaluate(() => void zAu.addUpdateOp('note', ({ n }) => (window.notes ??= []).push(n)));
          const numbers = Array.from({ length: 250 }, (_, index) => index);
          for (const n of numbers) await backend.broadcast((ui) => ui.update('note', { n }));

          // Only today's client sends a refused edit again.
          shop.isSignedIn = side === 'client';
          await page.evaluate(() => zk.whenIdle());
          await typeAndSave(page, 'newer');
          shop.isSignedIn = true;
          await clickSave(page);
          assert.deepEqual([saved[0], saved[1][1], saved.at(-1)], ['new', 'a.txt', 'newer']);
          assert.deepEqual(await page.evaluate(() => window.notes), numbers);

          shop.restart();
          assert.equal((await call(page, 'pay')).code, 'expired');
          assert.deepEqual([shop.paid.length, shop.errors], [1, []]);
        });
      }
    }
  }
});
