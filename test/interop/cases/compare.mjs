import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';

const GUIDE = readFileSync(new URL('../../../docs/coming-from-zk.md', import.meta.url), 'utf8');

export const THROWS = '(throws)';

/** Marks a case in which the clients are meant to differ. `topic` is its row in docs/coming-from-zk.md. */
export const differs = (topic, input, zk, jqzk) => ({ topic, input, results: [zk, jqzk] });

/** Marks a case that is a mistake. Any other must work on ZK, or it would compare nothing. */
export const refusedByBoth = (input) => ({ input, results: [THROWS, THROWS] });

/** Marks a case that measures text. Any other must give exactly ZK's numbers. */
export const measuresText = (input) => ({ input, isText: true });

const titleOf = (input) =>
  (input.options ? `${input.options} from ${input.from} by ${input.by}` : `${input}`)
    .replace(/\s+/g, ' ')
    .slice(0, 150);

/** The size of a text depends, by a 64th of a pixel, on where it is measured. This gives ours with those evened out. */
function evenedOut(ours, theirs) {
  if (Array.isArray(ours)) return ours.map((one, index) => evenedOut(one, theirs?.[index]));
  return typeof ours === 'number' && typeof theirs === 'number' && Math.abs(ours - theirs) < 0.03
    ? theirs
    : ours;
}

/** Runs each case as a subtest. `runOnBoth` gives ZK's result and ours. */
export async function compare(t, cases, runOnBoth) {
  for (const one of cases) {
    const input = one.input ?? one;
    await t.test(titleOf(input), async () => {
      const [zk, jqzk] = await runOnBoth(input);
      if (one.results) assert.deepEqual([zk, jqzk], one.results);
      else assert.deepEqual([one.isText ? evenedOut(jqzk, zk) : jqzk, zk === THROWS], [zk, false]);
      if (!one.topic) return;
      assert.notDeepEqual(zk, jqzk, 'This is listed as a difference');
      assert.ok(GUIDE.includes(`| ${one.topic} |`), `docs/coming-from-zk.md has no row "${one.topic}"`);
    });
  }
  const differing = cases.filter((one) => one.topic).length;
  const counts = `| ${t.name} | ${cases.length} | ${cases.length - differing} | ${differing} |`;
  assert.ok(
    GUIDE.toLowerCase().includes(counts.toLowerCase()),
    `docs/coming-from-zk.md should have the row ${counts}`,
  );
}
