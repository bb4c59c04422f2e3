import { median, ratios, timeColumns, verdict } from '../statistics.mjs';

export const title = 'open a model of 100,000 rows, until those in view are drawn, against one of 1,000';

export async function measure(lab) {
  const tab = await lab.openTab('models');
  const cases = ['grid', 'listbox', 'tree'].flatMap((type) =>
    ['array', 'fetched'].map((source) => [`${type}, ${source}`, [type, source]]),
  );
  const results = await lab.interleave(Object.fromEntries(cases), { warmUp: 4, rounds: 15 }, (kind, round) =>
    tab.call('sample', round, ...kind),
  );
  lab.print(Object.entries(results).map(([model, { few, many }]) => ({ model, ...timeColumns(many, few) })));
  const growths = Object.values(results).map(({ few, many }) => ratios(many.layout, few.layout));
  return [
    verdict('A model of 100,000 / 1,000, worst case', growths.sort((a, b) => median(b) - median(a))[0], 2),
  ];
}
