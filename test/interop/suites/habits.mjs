import assert from 'node:assert/strict';
import { test } from 'node:test';
import { HABITS } from '../habits.mjs';
import { openInJqzk, openInZk, server } from '../reference.mjs';

/** Runs in the page. The words that can be seen, and the fields' values, in no particular order. */
function readWords() {
  const fields = [
    ...document.querySelectorAll('input:not([type=checkbox], [type=radio], [type=range]), textarea'),
  ];
  const values = fields.filter((field) => field.checkVisibility()).map(({ value }) => value);
  const texts = [];
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const range = new Range();
    range.selectNode(walker.currentNode);
    if (range.getClientRects().length) texts.push(walker.currentNode.data);
  }
  return [...texts, ...values].join(' ').match(/\S+/g).sort().join(' ');
}

test("Pages in the habits of real applications show ZK's text, with no warning", async (t) => {
  const [theirs, ours] = await Promise.all([
    openInZk(t, server.addPage('<div/>')),
    openInJqzk(t, undefined, { scripts: true }),
  ]);
  for (const [name, markup] of Object.entries(HABITS)) {
    await t.test(name, async () => {
      const path = server.addPage(`<zk xmlns:n="native" xmlns:h="xhtml">${markup}</zk>`);
      const showInZk = async () => {
        const response = await theirs.page.goto(server.url + path);
        assert.ok(response.ok(), server.takeLog());
        await theirs.page.waitForFunction(() => window.zk?.booted);
        await theirs.settle();
      };
      const showInJqzk = async (path) => {
        if (window.embedded) zk.unmount(window.embedded);
        window.embedded = await zk.embed('#host', path, { scripts: true });
        await zk.whenIdle();
      };
      await showInZk();
      await ours.page.evaluate(showInJqzk, path);
      const [expected, actual] = await Promise.all(
        [theirs, ours].map(({ page }) => page.evaluate(readWords)),
      );
      assert.deepEqual([actual, ours.problems.splice(0)], [expected, []]);
    });
  }
});
