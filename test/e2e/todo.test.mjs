import assert from 'node:assert/strict';
import { it } from 'node:test';
import { accessibilityViolations, useDemo } from '../support/e2e.mjs';

const site = useDemo();

async function openWith(...titles) {
  const page = await site.open('/todo/');
  await page.getByLabel('New todo').click();
  await page.keyboard.type(titles.map((title) => `${title}\n`).join(''));
  return page;
}

async function shown(page) {
  await page.waitForFunction(() => zk.$('$todos'));
  await page.evaluate(() => zk.whenIdle());
  return page.locator('[role=listitem] .z-label').allTextContents();
}

const box = (page, name) => page.getByRole('checkbox', { name, exact: true });

it('adds, completes, filters and clears todos, and keeps them through a reload', async () => {
  const page = await openWith(' Milk ', '  ', '<b>${vm}</b>', 'Milk', 'Tea');
  assert.deepEqual(await shown(page), ['Milk', '<b>${vm}</b>', 'Milk', 'Tea']);
  await box(page, 'Tea').check();
  await page.getByText('3 items left').waitFor();
  assert.deepEqual(await accessibilityViolations(page), []);

  await page.getByRole('link', { name: 'Active' }).click();
  await box(page, 'Milk').last().click();
  assert.deepEqual(await shown(page), ['Milk', '<b>${vm}</b>']);
  await page.getByRole('link', { name: 'Completed' }).click();
  await page.reload();
  assert.deepEqual(await shown(page), ['Milk', 'Tea']);
  await page.getByRole('link', { name: 'All', exact: true }).click();
  await page.getByRole('button', { name: 'Clear completed' }).click();
  await page.getByLabel('Delete Milk').click();
  await page.getByText('1 item left').waitFor();
  await box(page, 'Mark all as complete').check();
  await page.getByText('0 items left').waitFor();
  await box(page, '<b>${vm}</b>').uncheck();
  assert.equal(await box(page, 'Mark all as complete').isChecked(), false);
});

it('edits in place: Enter and leaving save, Escape does not, and no text deletes', async () => {
  const page = await openWith('One', 'Two');
  const edit = async (title, text, key) => {
    await page.getByText(title, { exact: true }).dblclick();
    await page.keyboard.press('Control+a');
    await page.keyboard.type(text);
    await page.keyboard.press(key);
    return shown(page);
  };
  assert.deepEqual(await edit('One', ' Uno ', 'Enter'), ['Uno', 'Two']);
  assert.deepEqual(await edit('Two', 'Due', 'Tab'), ['Uno', 'Due']);
  assert.deepEqual(await edit('Uno', 'Lost', 'Escape'), ['Uno', 'Due']);
  assert.deepEqual(await edit('Uno', ' ', 'Enter'), ['Due']);
});
