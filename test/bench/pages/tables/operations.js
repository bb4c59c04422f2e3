// The operations of js-framework-benchmark, on keyed rows. Every contestant draws the markup of a standard grid,
// under the same theme, and implements: replace(items), append(items), relabel(step, suffix), select(index),
// swap(first, second), remove(index) and clear(). An item is `{ id, label }`.
import { afterPaint, expect, host, listOf, time } from '../timing.js';

const WORDS = [
  ['quiet', 'narrow', 'heavy', 'early', 'polished', 'odd', 'enormous'],
  ['red', 'amber', 'green', 'blue', 'violet'],
  ['kettle', 'bridge', 'lantern', 'map', 'wheelbarrow', 'coat', 'pencil', 'boat', 'drum', 'key', 'orchard'],
];

const sheet = new CSSStyleSheet();
sheet.replaceSync('.danger { background: pink } .z-mesh-table { table-layout: fixed !important }');
document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];

/** Draws a grid's frame, for those who have no grid, and gives its table. */
export function drawFrame(body = '<tbody class="z-rows"></tbody>') {
  host.innerHTML = `<div class="z-grid z-mesh"><div class="z-mesh-body z-grid-body"><table class="z-mesh-table">${body}</table></div></div>`;
  return host.querySelector('table');
}

/** Gives the function that takes one sample of an operation, by name. */
export function operationsOn(table) {
  let lastId = 0;
  const newItems = (count) =>
    listOf(count, () => ({
      id: ++lastId,
      label: WORDS.map((words) => words[lastId % words.length]).join(' '),
    }));

  /** What the table should show, and the element that each id has had. */
  let expected = [];
  let selectedId;
  const elements = new Map();

  function check() {
    const rows = host.querySelectorAll('tr.z-row');
    expect('rows', rows.length, expected.length);
    expected.forEach(({ id, label }, index) => {
      const row = rows[index];
      expect(`row ${index}`, row.textContent, `${id}${label}×`);
      expect(`elements of row ${index}`, row.getElementsByTagName('*').length, 8);
      expect(`row ${index} is selected`, row.classList.contains('danger'), id === selectedId);
      expect(`row ${index} kept its element`, elements.get(id) ?? row, row);
    });
    elements.clear();
    expected.forEach(({ id }, index) => elements.set(id, rows[index]));
  }

  const step = (name, ...args) => time(() => table[name](...args), check);
  const fill = (name, kept, count) => {
    const items = newItems(count);
    expected = [...kept, ...structuredClone(items)];
    return step(name, items);
  };
  const operations = {
    create: (count) => fill('replace', [], count),
    append: () => fill('append', expected, 1000),
    relabel() {
      for (let index = 0; index < expected.length; index += 10) expected[index].label += ' !';
      return step('relabel', 10, ' !');
    },
    select(index) {
      selectedId = expected[index].id;
      return step('select', index);
    },
    swap() {
      [expected[1], expected[998]] = [expected[998], expected[1]];
      return step('swap', 1, 998);
    },
    remove() {
      expected.splice(4, 1);
      return step('remove', 4);
    },
    clear() {
      expected = [];
      return step('clear');
    },
  };

  /** The quick operations are done three times, and the middle one counts. */
  async function thrice(operation) {
    const timings = [await operation(0), await operation(1), await operation(2)];
    return timings.sort((a, b) => a.layout - b.layout)[1];
  }

  const samples = {
    create: () => operations.create(1000),
    replace: () => operations.create(1000),
    update: () => thrice(operations.relabel),
    select: () => thrice((turn) => operations.select(turn + 5)),
    swap: () => thrice(operations.swap),
    remove: () => thrice(operations.remove),
    append: operations.append,
    clear: operations.clear,
    'create 10,000': () => operations.create(10_000).finally(operations.clear),
  };

  return async (name) => {
    const timing = await samples[name]();
    // The next tab should not share the processor with this one's painting.
    await afterPaint().then(afterPaint);
    return { [name]: timing };
  };
}
