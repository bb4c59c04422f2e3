import { rounded } from '../statistics.mjs';

export const title = '200 rounds of mount and unmount, with bindings, a drag and popups';

const [WARM_UP, ROUNDS] = [100, 200];

async function round(tab) {
  const [from, to] = await tab.call('mount');
  await tab.mouse('Pressed', from);
  for (const point of [[from[0] + 8, from[1] + 8], to]) await tab.mouse('Moved', point);
  await tab.mouse('Released', to);
  await tab.call('unmount');
}

/**
 * The bytes of all that is reachable, but for V8's code and its own records, which grow as functions get hot.
 * `objects` counts those that scripts made.
 */
async function readHeap({ devtools }) {
  const chunks = [];
  const collect = ({ chunk }) => chunks.push(chunk);
  devtools.on('HeapProfiler.addHeapSnapshotChunk', collect);
  await devtools.send('HeapProfiler.takeHeapSnapshot');
  devtools.off('HeapProfiler.addHeapSnapshotChunk', collect);
  const { snapshot, nodes } = JSON.parse(chunks.join(''));
  const {
    node_fields: fields,
    node_types: [types],
  } = snapshot.meta;
  const heap = { kB: 0, objects: 0 };
  for (let at = 0; at < nodes.length; at += fields.length) {
    const type = types[nodes[at]];
    if (/^(object|closure|array|.*string)$/.test(type))
      heap.kB += nodes[at + fields.indexOf('self_size')] / 1000;
    if (/^(object|closure)$/.test(type)) heap.objects++;
  }
  return heap;
}

async function readCounts(tab) {
  const all = (await tab.heap()) / 1000;
  const { kB, objects } = await readHeap(tab);
  const { nodes, jsEventListeners: listeners } = await tab.devtools.send('Memory.getDOMCounters');
  return { 'whole heap, kB': all, 'without code, kB': kB, objects, 'DOM nodes': nodes, listeners };
}

export async function measure(lab) {
  const tab = await lab.openTab('leaks');
  for (let count = 0; count < WARM_UP; count++) await round(tab);
  const before = await readCounts(tab);
  for (let count = 0; count < ROUNDS; count++) await round(tab);
  const after = await readCounts(tab);
  lab.print(
    Object.keys(before).map((what) => ({ what, before: rounded(before[what]), after: rounded(after[what]) })),
  );
  const growth = after.objects - before.objects;
  const isBack = growth < ROUNDS && ['DOM nodes', 'listeners'].every((what) => after[what] <= before[what]);
  return [
    {
      work: `Objects left by ${ROUNDS} rounds`,
      measured: growth,
      target: 'none for each round',
      met: isBack ? 'yes' : 'NO',
    },
  ];
}
