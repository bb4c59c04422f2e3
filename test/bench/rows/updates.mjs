import { ratios, timeColumns, verdict } from '../statistics.mjs';

export const title = 'apply a reply that sets the value of 1,000 labels';

export async function measure(lab) {
  const tabs = await lab.openWithZk('updates');
  for (const tab of Object.values(tabs)) await tab.call('prepare', 1000);
  const results = await lab.interleave(tabs, { warmUp: 5, rounds: 100 });
  const { jqzk, ZK } = results;
  lab.print(
    Object.entries(results).map(([engine, { reply }]) => ({ engine, ...timeColumns(reply, ZK?.reply) })),
  );
  return [verdict("1,000 updates, script / ZK's", ZK && ratios(jqzk.reply.script, ZK.reply.script), 0.5)];
}
