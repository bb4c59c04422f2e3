// The server finds each component's setters by reflection, and calls them with sample values: as an update, and then
// with a redraw, which sends what a page would have at first. Whatever it sends must be understood, or be listed.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { homesOf } from '../homes.mjs';
import { desktopOf, openInJqzk, server, tellServer } from '../reference.mjs';

/** The browser need not lay out thousands of components. */
const PAGE =
  '<zk><menupopup id="pageMenu"/><div id="stage" style="display:none" onCreate="new reference.Setters(self)"/></zk>';
/** How ZK says that a component has no use for a setter which it inherits, or that it needs another edition. */
const REFUSED_BY_DESIGN = /UnsupportedOperation|Not allowed|EE version/;

/** The browser may ask for a component's picture or sound after the server has dropped it. */
const MEDIA_GONE = /^Failed to load resource: .* 410/;

/** The names in the first column of the manual's table under a heading. */
function documentedUnder(heading) {
  const manual = readFileSync(new URL('../../../docs/zk-server.md', import.meta.url), 'utf8');
  const [section] = manual.split(`# ${heading}\n`)[1].split('\n#');
  const firstCells = section.match(/^\|[^|]*/gm).join();
  return firstCells.match(/(?<=`)[\w$.]+(?=`)/g);
}

/** A warning as `tag.property`, where it has that form. */
function shorten(problem) {
  const [, tag, name] = /@(\w+)\S* does not support the \w+ "(.*)"/.exec(problem) ?? [];
  return tag ? `${tag}.${name}` : (/property "\w+": ".*?" is not a \w+/.exec(problem)?.[0] ?? problem);
}

/** Runs in the page. Keeps the names of properties and methods from the replies. */
function noteNames() {
  const { fetch } = window;
  window.wireNames = new Set();
  window.fetch = async (...args) => {
    const response = await fetch(...args);
    const text = await response.clone().text();
    for (const [name] of text.matchAll(/(?<=[{,])[\w$]+(?=:)|(?<=")[\w$]+(?=",)/g))
      window.wireNames.add(name);
    if (text.includes('["alert",')) console.warn(`The server failed: ${/\["alert",.{0,200}/.exec(text)}`);
    return new Response(text, response);
  };
}

/** Runs in the page. */
async function callSetters(homes) {
  for (const { tag, home } of homes) {
    // ZK fails when an audio's content is unset.
    const restore = tag === 'audio' ? [] : ['onRestore'];
    for (const step of ['onBuild', 'onSet', 'onRedraw', ...restore]) {
      zk.$('$stage').fire(step, { home }, { toServer: true }, 0);
      do await new Promise((resolve) => setTimeout(resolve));
      while (zAu.processing());
    }
  }
}

test('What every setter of every component sends is understood, or is listed', async (t) => {
  const user = await openInJqzk(t, server.addPage(PAGE), { scripts: true });
  await user.page.evaluate(noteNames);
  const desktop = await desktopOf(user);
  await tellServer(user, 'stage', 'onList');
  const tags = JSON.parse((await server.stateOf(desktop)).journal[0]);
  assert.ok(tags.length > 100);

  const homes = tags.flatMap((tag) => homesOf(tag).map((home) => ({ tag, home })));
  await user.page.evaluate(callSetters, homes);
  await user.settle();

  await t.test('each setter took a sample', async () => {
    const [, ...lines] = (await server.stateOf(desktop)).journal;
    assert.deepEqual(
      lines.filter((line) => line.startsWith('no sample')),
      [],
    );
    const outcomes = lines.map((line, index) => ({ ...JSON.parse(line), tag: homes[index].tag }));
    const accepted = new Set(
      outcomes.flatMap(({ tag, accepted }) => accepted.map((name) => `${tag}.${name}`)),
    );
    const missed = outcomes.flatMap(({ tag, refused }) =>
      Object.entries(refused).filter(
        ([name, why]) => !accepted.has(`${tag}.${name}`) && !REFUSED_BY_DESIGN.test(why),
      ),
    );
    assert.deepEqual(missed, []);
    t.diagnostic(`${accepted.size} setters of ${tags.length} components`);
  });

  await t.test('the warnings are exactly those that are listed', () => {
    const listed = documentedUnder('Properties that give a warning');
    const warnings = [...new Set(user.problems.filter((line) => !MEDIA_GONE.test(line)).map(shorten))];
    const unlisted = warnings.filter((warning) => !listed.includes(warning));
    assert.deepEqual(
      { unlisted, stale: listed.filter((entry) => !warnings.includes(entry)) },
      { unlisted: [], stale: [] },
    );
  });

  await t.test("the manual names each of the server's internal properties, and no other", async () => {
    const sent = await user.page.evaluate(() => [...window.wireNames]);
    const listed = documentedUnder("ZK's internal properties");
    const unlisted = sent.filter((name) => /^(_|z\$)/.test(name) && !listed.includes(name));
    assert.deepEqual(
      { unlisted, stale: listed.filter((name) => !sent.includes(name)) },
      { unlisted: [], stale: [] },
    );
  });
});
