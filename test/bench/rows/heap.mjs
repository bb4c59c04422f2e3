import { ratios, spread, verdict } from '../statistics.mjs';

export const title = 'JavaScript heap for each widget of a mounted grid, with its text';

const ROWS = 2500;

export async function measure(lab) {
  const results = await lab.interleave(
    await lab.openWithZk('grid'),
    { warmUp: 1, rounds: 3 },
    async (tab) => {
      const bytes = (await tab.heapGrowth('mount', ROWS)) / (ROWS * 4);
      await tab.call('unmount');
      return { grid: { bytes } };
    },
  );
  lab.print(Object.entries(results).map(([engine, { grid }]) => ({ engine, bytes: spread(grid.bytes) })));
  const { jqzk, ZK } = results;
  return [verdict("Heap for each widget / ZK's", ZK && ratios(jqzk.grid.bytes, ZK.grid.bytes), 1)];
}
