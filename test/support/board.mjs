/* global jq, zk */
import assert from 'node:assert/strict';

/** The task titles in one column of the demo board. */
export const titlesIn = (page, column) =>
  page.evaluate(
    (id) =>
      jq(`$${id} @label.task-title`)
        .get()
        .map((label) => label.textContent),
    column,
  );

/** Waits until a column holds exactly these titles. */
export async function expectTitles(page, column, titles) {
  const isSo = ([id, text]) => jq(`$${id} @label.task-title`).text() === text;
  await page.waitForFunction(isSo, [column, titles.join('')], { timeout: 20_000 }).catch(() => {});
  assert.deepEqual(await titlesIn(page, column), titles);
}

async function drag(page, from, to) {
  const [start, end] = [await from.boundingBox(), await to.boundingBox()];
  await page.mouse.move(start.x + 20, start.y + start.height / 2);
  await page.mouse.down();
  await page.mouse.move(end.x + end.width / 2, end.y + end.height - 10, { steps: 6 });
  await page.mouse.up();
}

/** Adds, edits, drags, finishes and removes a task, with real input, on a board that nobody else is using. */
export async function useTheBoard(page) {
  await page.getByLabel('New task').click();
  const [todo, doing, done] = await Promise.all(['todo', 'doing', 'done'].map((id) => titlesIn(page, id)));
  const title = 'Fix <b>the</b> größe';

  await page.keyboard.type(`${title}\n`);
  await expectTitles(page, 'todo', [...todo, title]);
  assert.equal(await page.getByLabel('New task').inputValue(), '');
  assert.equal(await page.locator('.fresh').textContent(), title);

  await page.getByLabel(`Edit ${title}`).click();
  await page.waitForFunction(() => zk.currentFocus?.id === 'editor');
  await page.keyboard.press('End');
  await page.keyboard.type(' now');
  await page.getByRole('button', { name: 'Save' }).click();
  const edited = `${title} now`;
  await expectTitles(page, 'todo', [...todo, edited]);

  await drag(page, page.getByText(edited, { exact: true }), page.getByRole('group', { name: 'In progress' }));
  await expectTitles(page, 'doing', [...doing, edited]);
  await drag(page, page.getByText(edited, { exact: true }), page.getByText(doing[0], { exact: true }));
  await expectTitles(page, 'doing', [edited, ...doing]);

  await page.getByLabel(`Finished: ${edited}`).click();
  await expectTitles(page, 'done', [...done, edited]);
  await page.reload();
  await page.getByLabel(`Remove ${edited}`).click();
  await expectTitles(page, 'done', done);
  await expectTitles(page, 'todo', todo);
}
