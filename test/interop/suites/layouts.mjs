// Widgets stand in the same places in ZK's client and in ours. LAYOUT_SEEDS=20 tries more random nestings.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { nestings } from '../cases/nestings.mjs';
import { differences, measure, pageOf } from '../cases/places.mjs';
import { openInJqzk, openInZk, server } from '../reference.mjs';

const SEEDS = Number(process.env.LAYOUT_SEEDS ?? 1);
const PER_SEED = 150;
/**
 * About one nesting in a hundred differs: a line breaks elsewhere as the themes' paddings differ, or ZK's own measuring
 * is off by a few pixels. Each is printed.
 */
const TOLERATED = 0.03;

const A = '<label value="A"/>';
const LONG = '<label value="Some longer text here"/>';
const GRID = `<grid><columns><column label="A"/></columns><rows><row>${A}</row></rows></grid>`;
/** These must all be alike. The floating window comes first, as it stays within the viewport. */
const WRITTEN = [
  `<div>${A}<window mode="overlapped" title="T" width="200px">${A}</window></div>`,
  `<hlayout width="200px"><div width="200px">${A}</div>${LONG}<div>${LONG}</div></hlayout>`,
  `<vbox width="400px"><toolbar>${A}</toolbar><div>${A}</div><button label="Go"/></vbox>`,
  `<grid><columns><column label="A"/></columns><rows><row align="right"><hlayout><button label="Go"/></hlayout></row></rows></grid>`,
  `<groupbox><caption>${A}</caption></groupbox>`,
  `<window title="T"><caption label="More"><toolbarbutton label="Go"/></caption></window>`,
  `<vbox height="400px">${A}<splitter/>${A}</vbox>`,
  `<div>${A}<radiogroup><radio label="A"/><radio label="B"/></radiogroup><button label="Go"/></div>`,
  `<div height="300px"><nodom><div vflex="1"/></nodom><div height="50px"/></div>`,
  `<hlayout><nodom><nodom><textbox/>${A}</nodom></nodom><button label="Go"/></hlayout>`,
  `<div style="text-align:center"><hbox>${A}</hbox><vlayout>${A}<button label="Go"/></vlayout><hlayout>${A}</hlayout></div>`,
  `<hbox width="600px"><textbox width="100%"/><button label="Go"/></hbox>`,
  `<hbox width="200px"><div width="300px">${A}</div><button label="Go on now"/></hbox>`,
  `<hbox width="600px" pack="stretch" sizedByContent="false">${A}${LONG}</hbox>`,
  `<hbox>${GRID}${A}</hbox>`,
  `<vbox align="center">${GRID}${A}</vbox>`,
  `<div>${A}<button label="Go"/><div hflex="1">${A}</div></div>`,
  `<toolbar orient="vertical"><toolbarbutton label="A"/><button label="B"/></toolbar>`,
  `<absolutelayout><absolutechildren x="100" y="200">${A}</absolutechildren></absolutelayout>`,
  `<anchorlayout height="400px"><anchorchildren anchor="50% 50%"/><anchorchildren anchor="40% -350"/><anchorchildren anchor="-600 10%" width="9px"/></anchorlayout>`,
].map((source, scene) => {
  let count = 0;
  return source.replace(/<(?!caption|row|column|nodom)\w+/g, (start) => `${start} id="w${scene}_${count++}"`);
});

/** Shows the sources in ZK, and gives a function that lists those which differ on one of our pages. */
async function compareWithZk(t, sources, directives) {
  const source = pageOf(sources, directives);
  const path = server.addPage(source);
  const theirs = await (await openInZk(t, path)).page.evaluate(measure, sources.length);
  async function differing({ page }) {
    const ours = await page.evaluate(measure, sources.length);
    return sources.flatMap((each, index) => {
      const found = differences(theirs[index], ours[index]);
      return found.length ? `${each}\n  ${found.join('; ')}` : [];
    });
  }
  return { source, path, differing };
}

async function openAsMarkup(t, source) {
  const user = await openInJqzk(t, undefined, { scripts: true });
  await user.page.evaluate((source) => zk.zuml.mount('#host', source).then(() => {}), source);
  await user.settle();
  return user;
}

describe('The same place on the page', () => {
  test('written nestings', async (t) => {
    const { source, path, differing } = await compareWithZk(t, WRITTEN);
    for (const user of [await openInJqzk(t, path), await openAsMarkup(t, source)]) {
      assert.deepEqual(await differing(user), []);
      assert.deepEqual(user.problems, []);
    }
  });

  test('a macro stands in a line', async (t) => {
    const directive = '<?component name="badge" macroURI="/parts/badge.zul"?>';
    const { path, differing } = await compareWithZk(
      t,
      ['<div id="a"><badge/><button id="b"/></div>'],
      directive,
    );
    assert.deepEqual(await differing(await openInJqzk(t, path)), []);
  });

  for (let seed = 1; seed <= SEEDS; seed++)
    test(`random nestings of seed ${seed}`, async (t) => {
      const { source, path, differing } = await compareWithZk(t, nestings(seed, PER_SEED));
      const embedded = await openInJqzk(t, path);
      const found = await differing(embedded);
      for (const each of found) t.diagnostic(each);
      assert.ok(found.length <= PER_SEED * TOLERATED, found.join('\n'));
      assert.deepEqual(await differing(await openAsMarkup(t, source)), found);

      // The comparison can fail: it finds the layout of specs.
      await embedded.page.evaluate(() =>
        document.querySelector('.z-zklayout').classList.remove('z-zklayout'),
      );
      assert.ok((await differing(embedded)).length > PER_SEED / 5);
    });
});
