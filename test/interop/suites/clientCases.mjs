import { fileURLToPath } from 'node:url';
import { describe, test } from 'node:test';
import { compare } from '../cases/compare.mjs';
import draggable from '../cases/draggable.mjs';
import jqzk from '../cases/jqzk.mjs';
import scripts from '../cases/scripts.mjs';
import selectors from '../cases/selectors.mjs';
import widgets from '../cases/widgets.mjs';
import { openInJqzk, openInZk } from '../reference.mjs';

async function openBoth(t) {
  const users = await Promise.all([
    openInZk(t, '/cases.zul'),
    openInJqzk(t, '/cases.zul', { scripts: true }),
  ]);
  const path = fileURLToPath(new URL('../cases/inPage.js', import.meta.url));
  await Promise.all(users.map(({ page }) => page.addScriptTag({ path })));
  return users.map(({ page }) => page);
}

const evaluate = (page, run) => page.evaluate((source) => window.inPage.run(source), `${run}`);

async function dragAndRead(page, { options, from: [x, y], by: [dx, dy] }) {
  await page.evaluate((source) => window.inPage.makeDraggable(source), `${options}`);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + dx, y + dy, { steps: 3 });
  await page.mouse.up();
  return page.evaluate(() => window.inPage.readDrag());
}

describe('The same scripts give the same results on both clients', () => {
  const tables = [
    ['selectors', selectors, evaluate],
    ['DOM utilities and helpers', jqzk, evaluate],
    ['widgets', widgets, evaluate],
    ['Scripts written for ZK', scripts, evaluate],
    ['Draggable', draggable, dragAndRead],
  ];
  for (const [name, cases, run] of tables) {
    test(name, async (t) => {
      const pages = await openBoth(t);
      await compare(t, cases, (input) => Promise.all(pages.map((page) => run(page, input))));
    });
  }
});
