import { expect, host, inTurns, listOf, time } from './timing.js';

const PARTS = {
  grid: ['columns', 'column'],
  listbox: ['listhead', 'listheader'],
  tree: ['treecols', 'treecol'],
};
const [few, many] = [1000, 100_000].map((count) =>
  listOf(count, (id) => ({ id, name: `Row ${id}`, total: id % 997 })),
);

async function timeOpening(type, source, items) {
  const [head, header] = PARTS[type];
  const load = ({ start, count }) => ({ total: items.length, items: items.slice(start, start + count) });
  const columns = ['id', 'name', 'total'].map((field) => ({ type: header, props: { label: field, field } }));
  const props = { height: '600px', model: source === 'array' ? items : load };
  const timing = await time(
    () => zk.mount(host, { type, props, children: [{ type: head, children: columns }] }),
    () => expect('the rows in view are drawn', host.textContent.includes('Row 15'), true),
  );
  zk.unmount(host.firstElementChild);
  return timing;
}

export const sample = (round, type, source) =>
  inTurns(round, { few: () => timeOpening(type, source, few), many: () => timeOpening(type, source, many) });
