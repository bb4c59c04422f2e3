import { ratios, timeColumns, verdict } from '../statistics.mjs';

export const title = 'mount 1,000 rows of 3 labels, against innerHTML of the markup that each engine drew';

export async function measure(lab) {
  const results = await lab.interleave(await lab.openWithZk('grid'), { warmUp: 4, rounds: 20 });
  lab.print(
    Object.entries(results).flatMap(([name, { mount, innerHTML }]) => [
      { work: `${name}, innerHTML`, ...timeColumns(innerHTML) },
      { work: `${name}, mount`, ...timeColumns(mount, innerHTML) },
    ]),
  );
  const { mount, innerHTML } = results.jqzk;
  return [verdict('Mount a grid / innerHTML', ratios(mount.layout, innerHTML.layout), 1.2)];
}
