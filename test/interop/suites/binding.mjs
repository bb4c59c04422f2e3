// The same markup and the same input, on a ZK server in its own client and in the browser alone. After each step the
// pages must show the same. Ours has the view model twice: in JavaScript, and as the server's Java in a zscript.
// BINDING_SEEDS=20 tries more random sequences.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { CASES, RICH_PAGES } from '../cases/binding.mjs';
import { defineViewModel } from '../cases/bindingViewModel.mjs';
import { openInJqzk, openInZk, server, tellServer } from '../reference.mjs';

const SEEDS = Number(process.env.BINDING_SEEDS ?? 1);
const STEPS_PER_SEED = 8;
const MORE_TRIES = 30;
const JAVA = readFileSync(new URL('../server/java/reference/BindingViewModel.java', import.meta.url), 'utf8');

/** Shows each case in turn, since ZK's client is slow to load. */
const STAGE = `<div id="stage" onShow='self.getChildren().clear(); Executions.createComponents(event.getData().get("path"), self, null);'/>`;

const pageOf = (markup, className) =>
  `<div id="root" viewModel="@id('vm') @init('VIEW_MODEL')" validationMessages="@id('faults')">${markup}</div>`.replaceAll(
    'VIEW_MODEL',
    className,
  );

/** Runs in the page. Gives the visible text, with the state of each field in its place. */
function readScreen() {
  const read = (node) => {
    if (node.nodeType === Node.TEXT_NODE) return node.data;
    if (node.nodeType !== Node.ELEMENT_NODE) return '';
    if (node.matches('[type=checkbox], [type=radio]'))
      return node.closest('.z-listitem') ? '' : `(${node.checked ? 'x' : 'o'})`;
    if (!node.checkVisibility() || node.matches('.z-combobox-popup, .z-focus-a, .z-rating input')) return '';
    if (node.matches('input, select'))
      return `{${node.selectedOptions ? (node.selectedOptions[0]?.text ?? '') : node.value}}`;
    const mark = node.matches('.z-listitem-selected, .z-tab-selected, .z-rating-selected, button:disabled')
      ? '*'
      : '';
    return mark + Array.from(node.childNodes, read).join('');
  };
  return read(zk.$('$root').$n()).replace(/\s+/g, '');
}

async function perform(user, step) {
  const [verb, target, ...words] = step.split(' ');
  const text = words.join(' ');
  if (verb === 'click') await user.click(`${target} ${text}`.trim());
  else if (verb === 'type') await user.type(target, text);
  else if (verb === 'select') await (await user.find(target)).selectOption({ label: text });
  else {
    await user.click(`${target} .z-combobox-button`);
    await user.page.locator('.z-comboitem').getByText(text, { exact: true }).click();
  }
  if (verb === 'select' || verb === 'pick') await user.settle();
}

/**
 * ZK's client sends an edit after a delay, during which it says that it is idle. So where its screen is not the one
 * in `ours`, it gets some more time.
 */
async function screensOf(user, steps, ours = []) {
  const screens = [await user.page.evaluate(readScreen)];
  for (const step of steps) {
    const read = async () => `${step}: ${await user.page.evaluate(readScreen)}`;
    const expected = ours[screens.length];
    await perform(user, step);
    for (let tries = 0; expected && tries < MORE_TRIES && (await read()) !== expected; tries++)
      await user.settle();
    screens.push(await read());
  }
  return screens;
}

async function onServer(user, { markup, steps }, ours) {
  await tellServer(user, 'stage', 'onShow', {
    path: server.addPage(pageOf(markup, 'reference.BindingViewModel')),
  });
  await user.settle();
  return screensOf(user, steps, await ours.catch(() => []));
}

async function inBrowser(user, source, steps) {
  await user.page.evaluate(async (source) => {
    if (window.mounted) zk.unmount(window.mounted);
    window.mounted = undefined;
    jq('#zk_err').remove();
    window.mounted = await zk.zuml.mount('#host', source, { classes: { Twin: window.Twin } });
  }, source);
  await user.settle();
  return screensOf(user, steps);
}

function randomCase({ title, markup, steps }, seed) {
  let state = seed;
  const next = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return steps[(state >>> 8) % steps.length];
  };
  return { title: `${title}, seed ${seed}`, markup, steps: Array.from({ length: STEPS_PER_SEED }, next) };
}

test('Data binding saves and shows what it does on a ZK server', async (t) => {
  const [theirs, script, java] = await Promise.all([
    openInZk(t, server.addPage(STAGE)),
    openInJqzk(t, undefined, { scripts: true }),
    openInJqzk(t, undefined, { scripts: true }),
  ]);
  const definition = `<zscript><![CDATA[window.Twin = (${defineViewModel})(ListModelList);]]></zscript>`;
  await script.page.evaluate(async (source) => {
    window.mounted = await zk.zuml.mount('#host', `<zk>${source}</zk>`, { scripts: true });
  }, definition);
  await java.page.addScriptTag({ url: '/dist/java.min.js' });
  const seeds = Array.from({ length: SEEDS }, (_, index) => index + 1);
  for (const one of [
    ...CASES,
    ...seeds.flatMap((seed) => RICH_PAGES.map((page) => randomCase(page, seed))),
  ]) {
    await t.test(one.title, async () => {
      const withJava = `<zk><zscript><![CDATA[${JAVA}]]></zscript>${pageOf(one.markup, 'BindingViewModel')}</zk>`;
      const inJavaScript = inBrowser(script, pageOf(one.markup, 'Twin'), one.steps);
      const results = await Promise.allSettled([
        onServer(theirs, one, inJavaScript),
        inJavaScript,
        inBrowser(java, withJava, one.steps),
      ]);
      const [expected, ...actual] = results.map(({ value, reason }) => value ?? reason.message);
      const problems = [...script.problems.splice(0), ...java.problems.splice(0)];
      assert.ok(Array.isArray(expected), expected);
      assert.deepEqual([...actual, problems], [expected, expected, []]);
    });
  }
});
