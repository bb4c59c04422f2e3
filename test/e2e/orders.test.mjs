import assert from 'node:assert/strict';
import { test } from 'node:test';
import { accessibilityViolations, useDemo } from '../support/e2e.mjs';

const site = useDemo();

const rows = (page) => page.locator('.z-listbox tbody > tr');
const rowOf = (page, id) => rows(page).filter({ hasText: `${id}` });
const cellTexts = (page, column) => rows(page).locator(`td:nth-child(${column})`).allTextContents();
const figure = (page, title) => page.locator('.figure', { hasText: title }).locator('.figure-value');
const settled = (page) => page.evaluate(() => window.zk.whenIdle());

async function openOrders(options) {
  const page = await site.open('/orders/', options);
  await rowOf(page, 200000).waitFor();
  return page;
}

async function openEditor(page, id) {
  await page.getByRole('button', { name: `Edit order ${id}` }).click();
  await page.getByRole('dialog').waitFor();
  return page.getByRole('dialog');
}

test('the last of 100,000 orders is one key away, and few rows are ever drawn', async () => {
  const page = await openOrders();
  assert.equal(await figure(page, 'Orders').textContent(), '100,000');
  await page.getByRole('grid').press('End');
  await rowOf(page, 100001).waitFor();
  await settled(page);
  const [row, frame] = await Promise.all(
    [rowOf(page, 100001), page.locator('.z-listbox')].map((each) => each.boundingBox()),
  );
  assert.ok(Math.abs(row.y + row.height - (frame.y + frame.height)) < 3);
  assert.ok((await rows(page).count()) < 50);
});

test('the backend filters and sorts', async () => {
  const page = await openOrders();
  await page.getByLabel('Filter by status').selectOption('Cancelled');
  await page.getByRole('button', { name: 'Total' }).click({ clickCount: 2 });
  await page.getByLabel('Search').pressSequentially('cedar LAMP');
  await page.waitForFunction(() => window.zk.$('$list').getModel().args.search === 'cedar LAMP');
  await settled(page);
  const totals = (await cellTexts(page, 7)).map((text) => Number(text.replace(/[$,]/g, '')));
  assert.ok(totals.length > 5 && totals[0] > totals.at(-1));
  assert.deepEqual(
    totals,
    totals.toSorted((a, b) => b - a),
  );
  assert.deepEqual(new Set(await cellTexts(page, 5)), new Set(['Cancelled']));
  for (const text of await cellTexts(page, 2)) assert.match(text, /^Cedar .*Desk lamp/);

  await page.getByLabel('Search').fill('no such thing');
  await page.getByText('No orders match these filters.').waitFor();
});

test('an order is edited by keyboard, checked, saved on the backend, and shown in place', async () => {
  const page = await openOrders();
  const grid = page.getByRole('grid');
  for (const key of ['Home', 'ArrowDown', 'Enter']) await grid.press(key);
  const dialog = page.getByRole('dialog', { name: /Order 199999/ });
  await dialog.getByLabel('Customer').fill('<b>Quartz</b> & Co');
  await dialog.getByLabel('Unit price').fill('1,000.10');
  await dialog.getByLabel('Units').fill('0');
  await page.keyboard.press('Enter');
  await dialog.locator('[aria-invalid=true]').waitFor();
  await dialog.getByLabel('Units').fill('3');
  await page.keyboard.press('Enter');
  await rowOf(page, 199999).getByText('$3,000.30').waitFor();
  assert.ok(await grid.evaluate((table) => table === document.activeElement));

  await page.reload();
  await rowOf(page, 199999).getByText('<b>Quartz</b> & Co').waitFor();
});

test('an edit that another has overtaken is refused, and what was typed stays', async () => {
  const dialogs = [
    await openEditor(await openOrders(), 199998),
    await openEditor(await openOrders(), 199998),
  ];
  for (const [position, dialog] of dialogs.entries()) {
    await dialog.getByLabel('Note').fill(`Note ${position}`);
    await dialog.getByRole('button', { name: 'Save' }).click();
    await settled(dialog.page());
  }
  assert.equal(await dialogs[0].count(), 0);
  assert.match(await dialogs[1].locator('.problem').textContent(), /Someone else has changed/);
  assert.equal(await dialogs[1].getByLabel('Note').inputValue(), 'Note 1');
});

test('all the orders of a filter but one are shipped, without being loaded', async () => {
  const page = await openOrders();
  await page.getByLabel('Filter by status').selectOption('Paid');
  await page.getByLabel('Filter by region').selectOption('Europe');
  await settled(page);
  const [count, [leftOut]] = [Number(await figure(page, 'Orders').textContent()), await cellTexts(page, 1)];
  assert.ok(count > 200);
  await page.getByLabel('Select all').check();
  await rowOf(page, leftOut).click();
  await page.getByText(`${count - 1} selected`).waitFor();
  await page.getByRole('button', { name: 'Mark as shipped' }).click();
  await settled(page);
  assert.deepEqual(await cellTexts(page, 1), [leftOut]);
  assert.equal(await figure(page, 'Ready to ship').textContent(), '1');
});

for (const colorScheme of ['light', 'dark']) {
  test(`the screen and its dialog meet WCAG 2.2 AA in the ${colorScheme} scheme`, async () => {
    const page = await openOrders({ colorScheme, reducedMotion: 'reduce' });
    await rowOf(page, 200000).click();
    assert.deepEqual(await accessibilityViolations(page), []);
    await openEditor(page, 200000);
    assert.deepEqual(await accessibilityViolations(page), []);
  });
}

test('on a phone only the table scrolls sideways', async () => {
  const page = await openOrders({ viewport: { width: 360, height: 740 } });
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
});
