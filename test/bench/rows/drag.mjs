import { ratios, timeColumns, verdict } from '../statistics.mjs';

export const title = 'each move of the mouse, dragging a widget over 1,000 drop targets';

const MOVES = 25;

/** The browser's own count of the time in scripts, with timers and frame callbacks, and in style and layout. */
async function readClocks({ devtools }) {
  const { metrics } = await devtools.send('Performance.getMetrics');
  const read = (wanted) => metrics.find(({ name }) => name === `${wanted}Duration`).value * 1000;
  return { script: read('Script'), layout: read('Script') + read('RecalcStyle') + read('Layout') };
}

async function drag(tab, round) {
  const { mouse } = tab.page;
  const targets = Array.from({ length: MOVES + 1 }, (_, move) => `t${(round * 7 + move * 37) % 1000}`);
  const [first, ...points] = await Promise.all(targets.map((uuid) => tab.call('centerOf', uuid)));
  await mouse.move(...(await tab.call('centerOf', 'card')));
  await mouse.down();
  await mouse.move(...first, { steps: 4 });
  const before = await readClocks(tab);
  for (const point of points) await mouse.move(...point);
  const after = await readClocks(tab);
  await tab.call('checkOver', targets.at(-1));
  // Away from every target, so that ZK has nothing to tell its server.
  await mouse.move(1260, 780);
  await mouse.up();
  return {
    move: { script: (after.script - before.script) / MOVES, layout: (after.layout - before.layout) / MOVES },
  };
}

export async function measure(lab) {
  const tabs = await lab.openWithZk('drag');
  for (const tab of Object.values(tabs)) {
    await tab.call('prepare');
    await tab.devtools.send('Performance.enable', { timeDomain: 'threadTicks' });
  }
  const results = await lab.interleave(tabs, { warmUp: 3, rounds: 10 }, drag);
  const { jqzk, ZK } = results;
  lab.print(
    Object.entries(results).map(([engine, { move }]) => ({ engine, ...timeColumns(move, ZK?.move) })),
  );
  return [verdict("A drag move, script / ZK's", ZK && ratios(jqzk.move.script, ZK.move.script), 0.5)];
}
