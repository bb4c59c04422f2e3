// The server changes a model, and the page must then show what the model holds. MODEL_SEEDS=50 tries more sequences.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { openInJqzk, server } from '../reference.mjs';

const SEEDS = Number(process.env.MODEL_SEEDS ?? 1);
const REQUESTS_PER_SEED = 6;

const ANY = ['sort', 'setModel', 'unsetModel', 'invalidate'];
const CHANGES = {
  list: [
    ...ANY,
    'add',
    'insert',
    'set',
    'notify',
    'remove',
    'addAll',
    'removeRange',
    'retain',
    'replace',
    'clear',
  ],
  set: [...ANY, 'add', 'remove', 'addAll', 'retain', 'replace', 'clear'],
  array: [...ANY, 'set'],
  tree: [...ANY, 'open', 'add', 'insert', 'set', 'open', 'close', 'remove', 'closeAll', 'clear'],
};
const SINGLE = ['select', 'deselect', 'select', 'clearSelection', 'select'];
const MULTIPLE = [...SINGLE, 'multiple', 'select', 'selectAll'];
const PAGING = ['page', 'pageSize', 'page'];

const LISTBOX = { rows: '.z-listitem', chosen: '[aria-selected=true]', steps: MULTIPLE };
const TREE = { ...LISTBOX, rows: 'tr[aria-level]', kind: 'tree' };
/** ZK fails to sort a tree that has no head. */
const TREE_HEAD = '<treecols><treecol label="Name"/></treecols>';
const GRID = { rows: '.z-row', steps: [] };
const paged = (view) => ({ ...view, steps: [...PAGING, ...view.steps] });

/** By the component's markup. `rows` and `chosen` are selectors. A tabbox takes a model only in ZK EE. */
const VIEWS = {
  listbox: LISTBOX,
  'listbox checkmark="true"': { ...LISTBOX, kind: 'set' },
  'listbox rows="4"': { ...LISTBOX, size: 120 },
  'listbox mold="paging" pageSize="3"': paged(LISTBOX),
  'listbox mold="select"': { ...LISTBOX, rows: 'option', chosen: ':checked' },
  grid: GRID,
  'grid sizedByContent="true"': { ...GRID, kind: 'array' },
  'grid height="150px"': { ...GRID, size: 120 },
  'grid mold="paging" pageSize="3"': paged(GRID),
  tree: TREE,
  'tree height="150px"': { ...TREE, size: 120 },
  'tree mold="paging" pageSize="4"': paged(TREE),
  combobox: { rows: '.z-comboitem', steps: SINGLE },
  'combobox mold="rounded"': { rows: '.z-comboitem', steps: SINGLE, kind: 'set' },
  // With no choice, a selectbox shows an option that is empty.
  selectbox: { rows: 'option:not(:empty)', chosen: ':checked', steps: SINGLE },
  radiogroup: { rows: '.z-radio', chosen: ':has(:checked)', steps: SINGLE },
};

function randomIntegers(seed) {
  let state = seed;
  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (state >>> 8) % limit;
  };
}

/** Each request is a list of steps: first every step alone, and then random ones, up to three at once. */
function* requestsOf(names) {
  for (const [index, name] of names.entries()) yield [[name, index + 1]];
  for (let seed = 1; seed <= SEEDS; seed++) {
    const random = randomIntegers(seed);
    yield [['setModel', 7]];
    for (let count = 0; count < REQUESTS_PER_SEED; count++)
      yield Array.from({ length: 1 + random(3) }, () => [names[random(names.length)], random(100)]);
  }
}

test('A component shows what its model holds after each change', async (t) => {
  const user = await openInJqzk(t);
  for (const [markup, view] of Object.entries(VIEWS)) {
    const { kind = 'list', size = 8, steps } = view;
    const [tag] = markup.split(' ');
    const path = server.addPage(
      `<div id="stage" onCreate='new reference.Models(view, "${kind}", ${size})'>
        <${markup} id="view">${kind === 'tree' ? TREE_HEAD : ''}</${tag}><label id="report" visible="false"/>
      </div>`,
    );
    await t.test(`<${markup}> with ${size} items in a ${kind}`, async () => {
      const requests = [...requestsOf([...steps, ...CHANGES[kind]])];
      const results = await user.page.evaluate(
        async (args) => (await import('/host/models.js')).changeModel(...args),
        [path, requests, view],
      );
      assert.ok(results.length > steps.length + CHANGES[kind].length);
      for (const [index, { actual, expected }] of results.entries()) {
        const after = requests
          .slice(0, index + 1)
          .map((request) => request.join(' + '))
          .join('; ');
        assert.deepEqual({ ...actual, after }, { ...expected, after });
      }
      assert.deepEqual(user.problems.splice(0), []);
    });
  }
});
