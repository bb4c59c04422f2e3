import { median, ratios, rounded, spread, verdict } from '../statistics.mjs';

export const title = '20,000 widgets, updates or markup elements, against 2,000';

const WORKS = ['widgets', 'updates', 'markup'];
const MEASURES = { script: 'script, ms', layout: 'through layout, ms', memory: 'heap kept, kB' };

async function sample({ tab, count }) {
  const works = {};
  for (const work of WORKS) {
    await tab.call('setUp', work, count);
    const before = await tab.heap();
    const timing = await tab.call('run', work, count);
    works[work] = { ...timing, memory: ((await tab.heap()) - before) / 1000 };
    await tab.call('tearDown');
  }
  return works;
}

export async function measure(lab) {
  const tab = await lab.openTab('scaling');
  const sizes = { small: { tab, count: 2000 }, large: { tab, count: 20_000 } };
  const { small, large } = await lab.interleave(sizes, { warmUp: 1, rounds: 5 }, sample);
  const growth = (work, measure) => ratios(large[work][measure], small[work][measure]);
  lab.print(
    WORKS.flatMap((work) =>
      Object.entries(MEASURES).map(([measure, name]) => ({
        work: `${work}, ${name}`,
        '2,000': rounded(median(small[work][measure])),
        '20,000': rounded(median(large[work][measure])),
        ratio: spread(growth(work, measure)),
      })),
    ),
  );
  return WORKS.flatMap((work) => [
    verdict(`Ten times the ${work}, time`, growth(work, 'layout'), 12),
    verdict(`Ten times the ${work}, memory`, growth(work, 'memory'), 12),
  ]);
}
