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
  const expected = [
    ...examples.flatMap((name) => [`/${name}/`, `/source/?${name}`]),
    '/source/?backends',
    '/source/?customers',
  ];
  assert.deepEqual(links.sort(), expected.sort());

  await page.getByLabel('Source of Task board').click();
  await page.getByRole('tab', { name: 'index.html' }).click();
  assert.equal(
    await page.getByRole('tabpanel').textContent(),
    readFileSync(new URL('board/index.html', demo), 'utf8'),
  );
  assert.equal(await page.getByRole('tabpanel').locator('.token-attr-name').first().textContent(), 'lang');
  assert.deepEqual(await accessibilityViolations(page), []);
});

it('the front page outlines what a selector finds, also after the board changes', async () => {
  const page = await site.open('/');
  const says = (text) => page.locator('#found').getByText(text).waitFor();
  await page.getByRole('button', { name: '$add' }).click();
  await says('Found 1: $add');
  assert.deepEqual(await page.locator('[data-found]').allTextContents(), ['Add task']);
  assert.deepEqual(await accessibilityViolations(page), []);

  await page.getByLabel('Try a selector').fill('@label[value="Feed the cat"]');
  await says('Nothing matches.');
  await page.getByLabel('New task').pressSequentially('Feed the cat\n');
  await says('Found 1: @label');

  for (const faulty of ['@button[', '<img src=x>']) {
    await page.getByLabel('Try a selector').fill(faulty);
    assert.equal(await page.locator('#selector').getAttribute('aria-invalid'), 'true');
    assert.equal(await page.locator('[data-found]').count(), 0);
  }
});

it('each example links to the others and to its source, and fits a phone', async () => {
  const page = await site.open('/', { viewport: { width: 390, height: 800 } });
  const paths = examples.map((name) => `/${name}/`);
  for (const name of examples) {
    await page.goto(`${site.url}/${name}/`);
    await page.evaluate(() => zk.whenIdle());
    const links = await page
      .locator('.site-header a:not(.brand)')
      .evaluateAll((all) => all.map((link) => link.getAttribute('href')));
    assert.deepEqual(links.sort(), [...paths, `/source/?${name}`].sort());
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390, name);
  }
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
