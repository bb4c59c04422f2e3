import assert from 'node:assert/strict';
import { it } from 'node:test';
import { useTheBoard } from '../support/board.mjs';
import { accessibilityViolations, useDemo } from '../support/e2e.mjs';

const site = useDemo();

it('the board works with real typing, clicks and drags, under a strict CSP', async () => {
  const policy = (await fetch(site.url)).headers.get('Content-Security-Policy');
  assert.match(policy, /script-src 'self';.*require-trusted-types-for 'script'/);
  await useTheBoard(await site.open('/'));
});

it('the board shows why the backend refuses a title, and keeps the text', async () => {
  const page = await site.open('/board/');
  await page.getByLabel('New task').fill('x'.repeat(121));
  await page.getByRole('button', { name: 'Add task' }).click();
  await page.getByText('A title can have 120 characters at most.').waitFor();
  assert.equal((await page.getByLabel('New task').inputValue()).length, 121);
  page.problems = page.problems.filter((problem) => !problem.includes('120 characters'));
});

for (const colorScheme of ['light', 'dark']) {
  it(`the board is accessible in the ${colorScheme} scheme`, async () => {
    const page = await site.open('/', { colorScheme });
    await page.getByLabel('New task').waitFor();
    assert.deepEqual(await accessibilityViolations(page), []);
  });
}
