import { ratios, spread, verdict } from '../statistics.mjs';

export const title = 'change one of 10,000 bound rows, all drawn, against one of 100';

export async function measure(lab) {
  const tabs = {};
  for (const count of [100, 10_000])
    await (tabs[count] = await lab.openTab('boundRows')).call('prepare', count);
  const results = await lab.interleave(tabs, { warmUp: 10, rounds: 20 });
  lab.print(
    Object.entries(results).map(([rows, { change }]) => ({ rows, 'script, µs': spread(change.script) })),
  );
  const [few, many] = Object.values(results).map(({ change }) => change.script);
  return [verdict('One of 10,000 bound rows / one of 100, script', ratios(many, few), 1.5)];
}
