// The manual is true: its examples run, its links lead somewhere, and its limits are those of the code.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { after, before, describe, it } from 'node:test';
import { zk } from 'jqzk';
import { FIXTURES, PAGES_NOT_RUN } from '../support/docs/fixtures.mjs';
import { parsePage, readManual, ROOT } from '../support/docs/markdown.mjs';
import { makeProject, openPage, runBlock } from '../support/docs/runners.mjs';
import { accessibilityViolations, launchChromium } from '../support/e2e.mjs';

const manual = readManual();
const pageAt = (path) => manual.find((page) => page.path === path);
const security = pageAt('docs/security.md');
const policy = `${security.blocks.find(({ file }) => file === 'policy').code.trim()}; img-src 'self' data:`;

let browser, context;
before(async () => {
  browser = await launchChromium();
  context = await browser.newContext();
});
after(() => browser.close());

describe('examples', { concurrency: 3 }, () => {
  for (const { path, blocks } of manual.filter((page) => !PAGES_NOT_RUN[page.path])) {
    for (const block of blocks) {
      const [, fixture = {}] =
        Object.entries(FIXTURES[path] ?? {}).find(([text]) => block.code.includes(text)) ?? [];
      it(block.place, { skip: fixture.notRun }, (test) =>
        runBlock(block, fixture, { test, context, policy }),
      );
    }
  }
});

it('each fixture is for exactly one block', () => {
  const strays = Object.entries(FIXTURES).flatMap(([path, fixtures]) =>
    Object.keys(fixtures)
      .filter((text) => pageAt(path).blocks.filter(({ code }) => code.includes(text)).length !== 1)
      .map((text) => `${path}: ${text}`),
  );
  assert.deepEqual(strays, []);
});

it('an example fails on an error, a logged error, an unknown property or a faulty message', async (test) => {
  const faulty = [
    ['js', 'missing();', /missing is not defined/],
    ['js', "zk.logging.getLogger().error('Logged');", /Logged/],
    ['xml', '<button lable="Save"/>', /lable/],
    ['json', '{ "op": "set" }', /target/],
    ['ruby', 'puts 1', /Nothing runs/],
  ];
  for (const [language, code, message] of faulty)
    await assert.rejects(runBlock({ language, code }, {}, { test, context, policy }), message);
});

it('the first page works as its files stand', async (test) => {
  const files = pageAt('docs/first-page.md').blocks.filter(({ file }) => file);
  const cwd = await makeProject(test, Object.fromEntries(files.map(({ file, code }) => [file, code])));
  const env = { ...process.env, PORT: '0' };
  const server = spawn(process.execPath, ['server.mjs'], { cwd, env, stdio: ['ignore', 'pipe', 'inherit'] });
  test.after(() => server.kill());
  const { value: greeting } = await server.stdout[Symbol.asyncIterator]().next();
  const page = await openPage(test, context, /http\S+/.exec(greeting)[0]);

  await page.getByRole('button', { name: 'Invite' }).click();
  await page.getByText('Type a name first.').waitFor();
  for (const name of ['Ada', '<Bo>']) {
    await page.getByLabel('Name').fill(name);
    await page.keyboard.press('Enter');
    await page.evaluate(() => zk.whenIdle());
    assert.equal(await page.getByLabel('Name').inputValue(), '');
  }
  await page.reload();
  await page.getByText('<Bo>').waitFor();
  assert.deepEqual(await page.evaluate(() => [...jq('@listitem')].map((row) => row.innerText.trim())), [
    'Ada',
    '<Bo>',
  ]);
  assert.deepEqual([...page.problems, ...(await accessibilityViolations(page))], []);
});

function brokenLinks({ path, links, anchors }) {
  const isBroken = (link) => {
    const [name, anchor] = link.split('#');
    const file = new URL(name, new URL(path, ROOT));
    const known = name ? pageAt(file.href.slice(ROOT.href.length))?.anchors : anchors;
    return !existsSync(file) || (anchor && !known?.has(anchor));
  };
  return links.filter((link) => !URL.canParse(link) && isBroken(link)).map((link) => `${path}: ${link}`);
}

it('every relative link and anchor resolves', () => {
  const sample = parsePage('README.md', '## A `b`, c\n[1](#a-b-c) [2](#d) [3](none.md) [4](docs/el.md#none)');
  assert.deepEqual(brokenLinks(sample), [
    'README.md: #d',
    'README.md: none.md',
    'README.md: docs/el.md#none',
  ]);
  assert.deepEqual(manual.flatMap(brokenLinks), []);
});

it('the page on limits has each of zk.limits, with its default', () => {
  const [section] = /^### In the engine[^]*?^#/m.exec(security.text);
  const rows = section.replaceAll(',', '').matchAll(/^\| `(\w+)` \| (\d+) /gm);
  assert.deepEqual(
    Object.fromEntries(Array.from(rows, ([, name, limit]) => [name, Number(limit)])),
    zk.limits,
  );
});
