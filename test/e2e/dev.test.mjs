// `npm run dev`, on a copy of the project that the test edits.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { it } from 'node:test';
import { useDemo } from '../support/e2e.mjs';

const site = useDemo();

async function startDev(test) {
  const cwd = mkdtempSync(join(tmpdir(), 'jqzk-dev-'));
  for (const name of ['src', 'demo', 'tools', 'package.json', 'tsconfig.json'])
    cpSync(name, join(cwd, name), { recursive: true });
  symlinkSync(resolve('node_modules'), join(cwd, 'node_modules'), 'junction');
  const dev = spawn(process.execPath, ['tools/dev.mjs'], { cwd, env: { ...process.env, PORT: '0' } });
  // The demo's process shares stderr, so `close` comes only when that has ended too.
  const closed = once(dev, 'close');
  const stop = () => {
    dev.kill('SIGINT');
    return closed;
  };
  test.after(async () => {
    await stop();
    rmSync(cwd, { recursive: true });
  });
  const errors = [];
  dev.stderr.on('data', (text) => errors.push(text));
  const edit = (path, change) =>
    writeFileSync(join(cwd, path), change(readFileSync(join(cwd, path), 'utf8')));
  for await (const line of createInterface(dev.stdout)) {
    const [url] = /http\S+/.exec(line) ?? [];
    if (url) return { cwd, url, edit, errors, stop };
  }
  assert.fail(errors.join(''));
}

it('reloads a page after each edit, outlives a build error, and leaves nothing behind', async (test) => {
  const { cwd, url, edit, errors, stop } = await startDev(test);
  const page = await site.open(`${url}board/`);
  await page.locator('.z-button').first().waitFor();

  const button = 'src/zul/basic/Button.ts';
  edit(button, (text) => `${text}document.title = ;`);
  await page.getByRole('alert').filter({ hasText: button }).waitFor();

  edit(button, (text) => text.replace('document.title = ;', 'document.title = "Edited";'));
  await page.waitForFunction(() => document.title === 'Edited');
  await page.locator('.z-button').first().waitFor();
  assert.match(errors.join(''), /Button\.ts:\d+:\d+/);

  edit('demo/board/view.mjs', (text) => text.replace("label: 'Add task'", "label: 'Append'"));
  await page.getByRole('button', { name: 'Append' }).waitFor();

  await page.goto('about:blank');
  assert.deepEqual(await stop(), [0, null]);
  await assert.rejects(fetch(url));
  assert.equal(existsSync(join(cwd, 'dist')), false);
  // A request that is in flight while the backend is replaced fails.
  page.problems = page.problems.filter((text) => !text.startsWith('Failed to load resource'));
});
