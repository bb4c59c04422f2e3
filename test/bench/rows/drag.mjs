import { ratios, spread, timeColumns, verdict } from '../statistics.mjs';

export const title = 'each move of the mouse, dragging a widget over 1,000 drop targets';

const MOVES = 25;
/** Away from every target, so that ZK has nothing to tell its server. */
const AWAY = [1260, 780];

/** The browser's own count of the time in scripts, with timers and frame callbacks, in style and layout, and in all. */
async function readClocks({ devtools }) {
  const { metrics } = await devtools.send('Performance.getMetrics');
  const read = (wanted) => metrics.find(({ name }) => name === `${wanted}Duration`).value * 1000;
  return {
    script: read('Script'),
    layout: read('Script') + read('RecalcStyle') + read('Layout'),
    all: read('Task'),
  };
}

async function drag(tab, round) {
  const targets = Array.from({ length: MOVES + 1 }, (_, move) => `t${(round * 7 + move * 37) % 1000}`);
  const [first, ...points] = await Promise.all(targets.map((uuid) => tab.call('centerOf', uuid)));
  const [x, y] = await tab.call('centerOf', 'card');
  await tab.mouse('Pressed', [x, y]);
  for (const point of [[x + 5, y + 5], [x + 10, y + 10], first]) await tab.mouse('Moved', point);
  const before = await readClocks(tab);
  for (const point of points) await tab.mouse('Moved', point);
  const after = await readClocks(tab);
  await tab.call('checkOver', targets.at(-1));
  await tab.mouse('Moved', AWAY);
  await tab.mouse('Released', AWAY);
  return {
    move: Object.fromEntries(Object.keys(after).map((key) => [key, (after[key] - before[key]) / MOVES])),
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
    Object.entries(results).map(([engine, { move }]) => ({
      engine,
      ...timeColumns(move, ZK?.move),
      'all of the main thread, ms': spread(move.all),
    })),
  );
  return [verdict("A drag move, script / ZK's", ZK && ratios(jqzk.move.script, ZK.move.script), 0.5)];
}
