import assert from 'node:assert/strict';
import { test } from 'node:test';
import { openInJqzk } from '../reference.mjs';

test('A zscript and a handler in Groovy run through a ZK server', async (t) => {
  const user = await openInJqzk(t, '/groovy.zul');
  await user.sees('Tea ASSAM', 'Tea EARL');
  await user.page.getByRole('button', { name: 'Count' }).click();
  await user.sees('Letters: 9');
  assert.deepEqual(user.problems, []);
});
