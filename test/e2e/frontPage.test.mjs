import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { it } from 'node:test';
import { accessibilityViolations, useDemo } from '../support/e2e.mjs';

const site = useDemo();
const demo = new URL('../../demo/', import.meta.url);
// `customers` is a project with a server of its own.
const examples = readdirSync(demo).filter(
  (name) => !['source', 'customers'].includes(name) && existsSync(new URL(`${name}/index.html`, demo)),
);

it('the front page leads to every example and to its source', async () => {
  const page = await site.open('/');
  const links = await page
    .locator('.examples a')
    .evaluateAll((all) => all.map((link) => link.getAttribute('href')));
  const expected = [...examples.flatMap((name) => [`/${name}/`, `/source/?${name}`]), '/source/?backends'];
  assert.deepEqual(links.sort(), expected.sort());

  await page.getByLabel('Source of Task board').click();
  await page.getByRole('tab', { name: 'index.html' }).click();
  assert.equal(
    await page.getByRole('tabpanel').textContent(),
    readFileSync(new URL('board/index.html', demo), 'utf8'),
  );
  assert.deepEqual(await accessibilityViolations(page), []);
});

it('the demo serves nothing outside its folders', async () => {
  for (const path of [
    '/dist/%2e%2e/package.json',
    '/..%2fpackage.json',
    '/source/api/..%2fsrc',
    '/source/api/missing',
  ]) {
    assert.equal((await fetch(site.url + path)).status, 404, path);
  }
});
