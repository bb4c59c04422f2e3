import { geometricMean, median, ratios, rounded, spread, verdict } from '../statistics.mjs';

export const title = 'the operations of js-framework-benchmark, against plain DOM code';

const OURS = { widgets: 'standard widgets', rowWidget: 'a widget for each row', binding: 'data binding' };
const STEPS = ['create', 'replace', 'update', 'select', 'swap', 'remove', 'append', 'clear'];
const PEERS = ['dom', 'preact', 'lit', 'knockout'];

export async function measure(lab) {
  const tabs = {};
  for (const name of [...PEERS, ...Object.keys(OURS)])
    tabs[name] = await lab.openTab(`tables/${name}`, { bare: PEERS.includes(name) });
  // How far this is from 1 shows the noise.
  tabs['dom again'] = await lab.openTab('tables/dom', { bare: true });
  const sample = (tab, _round, operation) => tab.call('sample', operation);
  const results = await lab.interleave(tabs, { warmUp: 2, rounds: 16, steps: STEPS }, sample);
  const large = await lab.interleave(tabs, { warmUp: 0, rounds: 4, steps: ['create 10,000'] }, sample);
  for (const name in tabs) Object.assign(results[name], large[name]);

  const operations = Object.keys(results.dom);
  const ratiosOf = (name, operation, measure, base = 'dom') =>
    ratios(results[name][operation][measure], results[base][operation][measure]);
  /** The geometric mean in each round. The fewer samples of 10,000 rows are used in rotation. */
  const means = (name, measure, base) => {
    const lists = operations.map((operation) => ratiosOf(name, operation, measure, base));
    return lists[0].map((_, round) => geometricMean(lists.map((list) => list[round % list.length])));
  };
  const line = (heading, text, cell) => ({
    [heading]: text,
    ...Object.fromEntries(Object.keys(tabs).map((name) => [name, cell(name)])),
  });

  for (const [measure, heading] of Object.entries({ script: 'script, ms', layout: 'through layout, ms' })) {
    lab.print([
      ...operations.map((operation) =>
        line(heading, operation, (name) => spread(results[name][operation][measure])),
      ),
      line(heading, 'geometric mean / dom', (name) => spread(means(name, measure))),
    ]);
  }
  lab.print(
    operations.map((operation) =>
      line('through layout / dom', operation, (name) => rounded(median(ratiosOf(name, operation, 'layout')))),
    ),
  );
  return Object.entries(OURS).flatMap(([name, words]) => [
    verdict(`Table, ${words} / plain DOM`, means(name, 'layout'), 1.15),
    ...['preact', 'knockout'].map((peer) =>
      verdict(`Table, ${words} / ${peer}`, means(name, 'layout', peer), 1),
    ),
  ]);
}
