import assert from 'node:assert/strict';
import { it } from 'node:test';
import { expectTitles, titlesIn } from '../support/board.mjs';
import { accessibilityViolations, useDemo } from '../support/e2e.mjs';

const site = useDemo();

async function openBoard(options) {
  const page = await site.open('/board/', options);
  await page.locator('.task').first().waitFor();
  const [todo, doing, done] = await Promise.all(['todo', 'doing', 'done'].map((id) => titlesIn(page, id)));
  return { page, todo, doing, done };
}

async function middleOf(page, title) {
  const { x, y, width, height } = await page.getByText(title, { exact: true }).boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

async function openPhone() {
  const board = await openBoard({ viewport: { width: 390, height: 560 }, hasTouch: true, isMobile: true });
  const devtools = await board.page.context().newCDPSession(board.page);
  const touch = (type, ...touchPoints) => devtools.send('Input.dispatchTouchEvent', { type, touchPoints });
  return { ...board, touch };
}

it('a swipe over a card scrolls the page, and drags nothing', async () => {
  const { page, todo, touch } = await openPhone();
  const { x, y } = await middleOf(page, todo.at(-1));
  // With the page's timers stopped, a slow machine cannot make a rest of the swipe.
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(3_600_000);
  await touch('touchStart', { x, y });
  for (const distance of [30, 60, 90, 120]) await touch('touchMove', { x, y: y - distance });
  await page.clock.resume();
  await page.waitForFunction(() => scrollY > 50);
  await page.clock.runFor(1000);
  assert.equal(await page.locator('#zk_ddghost').count(), 0);
  await touch('touchEnd');
});

it('a finger that rests drags a card, and the page scrolls to a column out of view', async () => {
  const { page, todo, done, touch } = await openPhone();
  const { x, y } = await middleOf(page, todo[0]);
  await touch('touchStart', { x, y });
  await page.locator('#zk_ddghost').waitFor();
  for (const to of [y + 30, y + 90]) await touch('touchMove', { x, y: to });
  assert.equal(await page.evaluate(() => scrollY), 0);
  await touch('touchMove', { x, y: 555 });
  await page.waitForFunction(() => scrollY + innerHeight >= document.documentElement.scrollHeight - 1);
  await touch('touchMove', await middleOf(page, done[0]));
  await page.locator('.task.z-drag-over', { hasText: done[0] }).waitFor();
  await touch('touchEnd');
  await expectTitles(page, 'todo', todo.slice(1));
  assert.ok((await titlesIn(page, 'done')).includes(todo[0]));
});

it('the keyboard moves a card, which keeps the focus, and each step is announced', async () => {
  const { page, todo, doing } = await openBoard();
  const heard = (text) => page.locator('#zk_announcer', { hasText: text }).waitFor({ state: 'attached' });
  await page.locator('.task', { hasText: todo[0] }).press('Space');
  await heard(`Picked up ${todo[0]}`);
  await page.keyboard.press('ArrowRight');
  await heard(`Over ${doing[0]}`);
  assert.deepEqual(await accessibilityViolations(page), []);
  await page.keyboard.press('Space');
  await heard(`Dropped ${todo[0]}`);
  await expectTitles(page, 'todo', todo.slice(1));
  assert.ok((await titlesIn(page, 'doing')).includes(todo[0]));
  assert.equal(await page.locator('.task:focus').textContent(), todo[0]);
});
