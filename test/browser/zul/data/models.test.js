import { expect } from 'chai';
import fc from 'fast-check';
import { zk } from '../../../../src/index.ts';
import { Label, Row } from '../../../../src/zul.ts';
import {
  captureLog,
  click,
  loadTheme,
  mount,
  nextFrame,
  nextTask,
  press,
  type,
  until,
  w,
} from '../../../support/page.js';
import {
  backend,
  clickWith,
  currentText,
  numbered,
  record,
  rowsInView,
  rowsOf,
  rowWith,
  scrollTo,
  selectedTexts,
  textsInView,
  textsOf,
  viewOf,
} from './meshes.js';

before(loadTheme);

const head = (props) =>
  w('listhead', w('listheader', { label: 'Name', field: 'name', sort: 'auto', ...props }));
const listbox = (props, options) => mount(w('listbox', { height: '300px', ...props }, head()), options);
const numberOf = (row) => Number(row.textContent.slice(4));
const unevenRow = ({ id, name }) => ({
  type: 'row',
  props: { height: `${40 + ((id * 37) % 5) * 30}px` },
  children: [{ type: 'label', props: { value: name } }],
});

/** The view is filled, with consecutive rows, and few others are drawn. */
function expectFilled(mesh) {
  const [rows, view] = [rowsInView(mesh), viewOf(mesh)];
  expect(rows[0].getBoundingClientRect().top).to.be.at.most(view.top + 1);
  expect(rows.at(-1).getBoundingClientRect().bottom).to.be.at.least(view.bottom - 1);
  expect(rows.map(numberOf)).to.eql(rows.map((_, offset) => numberOf(rows[0]) + offset));
  expect(rowsOf(mesh).length).to.be.below(60);
}

/** A loader whose replies the test gives, one by one. */
function manualLoader() {
  const asked = [];
  const load = (query) => new Promise((resolve, reject) => asked.push({ query, resolve, reject }));
  const answer = async (position, items) => {
    const { query, resolve } = await until(() => asked[position]);
    resolve({ total: items.length, items: items.slice(query.start, query.start + query.count) });
    await nextTask();
  };
  return { asked, load, answer };
}

describe('a local model', () => {
  it('gives the item at an index of the model, while its row is drawn', () => {
    const model = numbered(1000);
    const box = listbox({ model });
    expect(box.getItemAtIndex(3).getItem()).to.equal(model[3]);
    expect(box.getItemAtIndex(700)).to.equal(undefined);
    box.scrollToIndex(700);
    expect(box.getItemAtIndex(700).$n()).to.equal(rowWith(box, 'row 700'));
    expect(box.getItemAtIndex(3)).to.equal(undefined);
    expect(box.getItemAtIndex(1000)).to.equal(undefined);
  });

  it('draws only the rows in view, at any place, with rows of uneven height', async () => {
    const grid = mount(w('grid', { height: '300px', model: numbered(100_000), itemRenderer: unevenRow }));
    const scroller = grid.$n('body');
    for (const share of [0, 0.5, 0.2, 0.999]) {
      await scrollTo(grid, share * scroller.scrollHeight);
      expectFilled(grid);
      expect(numberOf(rowsInView(grid)[0])).to.be.closeTo(share * 100_000, 200);
    }
    await scrollTo(grid, scroller.scrollHeight);
    expect(textsInView(grid).at(-1)).to.equal('row 99999');
    expectFilled(grid);
    expect([grid.$n('real').ariaRowCount, rowsInView(grid).at(-1).ariaRowIndex]).to.eql(['100000', '100000']);
  });

  it('moves the rows by just the distance scrolled, all the way back to the first', async () => {
    const grid = mount(w('grid', { height: '300px', model: numbered(5000), itemRenderer: unevenRow }));
    await scrollTo(grid, 3500);
    for (const step of [250, 250, ...Array(30).fill(-250)]) {
      const { scrollTop } = grid.$n('body');
      if (!scrollTop) break;
      const row = rowsInView(grid)[1];
      const before = row.getBoundingClientRect().top;
      await scrollTo(grid, scrollTop + step);
      expect(before - row.getBoundingClientRect().top).to.be.closeTo(Math.max(step, -scrollTop), 2);
      expectFilled(grid);
    }
    expect(textsInView(grid)[0]).to.equal('row 0');
  });

  it('reaches both ends by Home and End', async () => {
    const grid = mount(w('grid', { height: '300px', model: numbered(100_000), itemRenderer: unevenRow }));
    await until(() => grid.$n('body').hasAttribute('tabindex'));
    grid.$n('body').focus();
    await press('End');
    await until(() => textsInView(grid).at(-1) === 'row 99999');
    await press('Home');
    await until(() => textsInView(grid)[0] === 'row 0');
  });

  it('opens at the selected row', async () => {
    const box = listbox({ model: numbered(100_000), selectedIndex: 70_000 });
    await nextFrame();
    expect(textsInView(box)).to.include('row 70000');
    expectFilled(box);
  });

  it('is bounded with no height, and fills the view once it is shown', async () => {
    const root = mount(w('div', { visible: false }, w('grid', { model: numbered(50_000) })));
    root.setVisible(true);
    await until(() => rowsOf(root.firstChild).length > 12);
    expectFilled(root.firstChild);
  });

  it('keeps the selection and the current row while they are scrolled away', async () => {
    const box = listbox({ model: numbered(100_000), multiple: true });
    const heard = record(box, 'onSelect');
    await click(rowWith(box, 'row 2'));
    await press('Shift+ArrowDown');
    await scrollTo(box, 900_000);
    expectFilled(box);
    expect([currentText(box), document.activeElement]).to.eql(['row 3', box.$n('real')]);
    await press('Shift+ArrowDown');
    expect(selectedTexts(box)).to.eql(['row 2', 'row 3', 'row 4']);
    expect(textsInView(box)).to.include('row 4');
    expect(heard.at(-1)).to.deep.include({ items: [2, 3, 4], reference: 4 });
    await press('End');
    expect([textsInView(box).at(-1), box.getSelectedItem()]).to.eql(['row 99999', box.getModel().at(-1)]);
    await press('Control+a');
    expect(box.getSelectedCount()).to.equal(100_000);
  });

  it('keeps a field that has the focus, and brings it back for typing', async () => {
    const grid = mount(
      w('grid', { height: '300px', model: numbered(10_000), template: ['{name}', { type: 'textbox' }] }),
    );
    const input = rowsOf(grid)[1].querySelector('input');
    await click(input);
    await type('ab');
    await scrollTo(grid, 200_000);
    expectFilled(grid);
    await type('c');
    expect([input.value, document.activeElement]).to.eql(['abc', input]);
    expect(textsInView(grid)).to.include('row 1');
  });

  it('sorts by field, leaves the array alone, and keeps the selection', async () => {
    const model = numbered(1000);
    const box = listbox({ selectedItem: model[999], model });
    await scrollTo(box, 5000);
    await click(box.listhead.firstChild);
    await click(box.listhead.firstChild);
    expect([textsInView(box)[0], selectedTexts(box), model[0].id]).to.eql(['row 999', ['row 999'], 0]);
  });

  it('starts in the order of a header, by several fields or a comparator', () => {
    const model = [
      ['b', 1],
      ['A', 2],
      ['c', 1],
    ].map(([name, rank]) => ({ name, rank }));
    const sorted = (props) => textsOf(mount(w('listbox', { model }, head(props)))).join('');
    expect(sorted({ sort: 'auto(rank, UPPER(name))', sortDirection: 'descending' })).to.equal('Acb');
    expect(sorted({ sortAscending: (a, b) => a.rank - b.rank, sortDirection: 'ascending' })).to.equal('bcA');
  });

  it('keeps the rows of items that are still there, in any new order', () => {
    const items = numbered(12);
    const rendered = [];
    const itemRenderer = (item) => (rendered.push(item), new Label({ value: item.name }));
    const grid = mount(w('grid', { virtual: false, model: [], itemRenderer }));
    const released = [];
    grid.setOverride('rowReleased_', (row) => released.push(row.getItem()));
    const check = (next) => {
      const before = new Map(grid.rows.getChildren().map((row) => [row.getItem(), row.$n()]));
      rendered.length = released.length = 0;
      grid.setModel(next);
      expect(textsOf(grid)).to.eql(next.map(({ name }) => name));
      for (const row of grid.rows.getChildren())
        expect(before.get(row.getItem()) ?? row.$n()).to.equal(row.$n());
      expect(rendered).to.eql(next.filter((item) => !before.has(item)));
      expect(released).to.eql([...before.keys()].filter((item) => !next.includes(item)));
    };
    fc.assert(fc.property(fc.shuffledSubarray(items), check), { seed: 1, numRuns: 150 });
  });

  it('swaps two rows with two moves', () => {
    const items = numbered(200);
    const grid = mount(w('grid', { virtual: false, model: items }));
    const observer = new MutationObserver(() => {});
    observer.observe(grid.rows.$n(), { childList: true });
    [items[1], items[198]] = [items[198], items[1]];
    grid.setModel(items);
    expect(observer.takeRecords().filter(({ addedNodes }) => addedNodes.length)).to.have.length(2);
    expect(textsOf(grid)[1]).to.equal('row 198');
  });

  it('lets a renderer keep the row of a changed item, and draws equal items twice', () => {
    const itemRenderer = (item, _index, old) => {
      const row = old ?? new Row();
      if (!old) row.appendChild(new Label());
      row.firstChild.setValue(item.name);
      return row;
    };
    const grid = mount(w('grid', { model: numbered(2), itemRenderer }));
    const row = grid.rows.firstChild;
    grid.setModel([
      { id: 0, name: 'new' },
      { id: 0, name: 'twin' },
    ]);
    expect([textsOf(grid), grid.rows.firstChild]).to.eql([['new', 'twin'], row]);
  });

  it('fills a template once, as data, and updates its widgets in place', async () => {
    const { messages, transport } = backend();
    const button = {
      type: 'button',
      props: { label: 'Edit {name}', disabled: '{locked}' },
      on: { onClick: { command: 'edit', args: { id: '{id}' } } },
    };
    const model = [{ id: 7, name: '<i>{id}</i>', city: { name: 'Oslo' }, locked: true }];
    const box = mount(w('listbox', { model, template: ['{city.name}{missing}', button] }), { transport });
    const element = box.$n().querySelector('.z-button');
    expect([textsOf(box), element.textContent, element.disabled]).to.eql([
      ['Oslo'],
      'Edit <i>{id}</i>',
      true,
    ]);
    box.setModel([{ id: 7, name: 'b', city: null, locked: false }]);
    await click(element);
    await until(() => messages.length);
    expect([textsOf(box), messages[0].name, messages[0].data]).to.eql([[''], 'edit', { id: 7 }]);
  });

  it('drops from the selection what the model has lost', () => {
    const box = listbox({ multiple: true, selectedItems: [1, 3], model: numbered(5) });
    expect(selectedTexts(box)).to.eql(['row 1', 'row 3']);
    const next = numbered(3);
    box.setModel(next);
    expect(box.getSelectedItems()).to.have.ordered.members([next[1]]);
    box.setModel(null);
    expect(rowsOf(box)).to.eql([]);
  });

  it('shows the last rows when the model shrinks under the view', async () => {
    const box = listbox({ model: numbered(10_000) });
    await scrollTo(box, 200_000);
    box.setModel(numbered(100));
    await nextFrame();
    expectFilled(box);
    expect(textsInView(box).at(-1)).to.equal('row 99');
  });

  it('keeps its place through a redraw, and through a backend that sends the whole tree again', async () => {
    const spec = w('listbox$box', { height: '300px', model: numbered(2000) }, head());
    const transport = () => ({ updates: [{ op: 'replace', target: '$box', widget: spec }] });
    const box = mount(spec, { transport });
    await scrollTo(box, 30_000);
    const texts = textsInView(box);
    box.rerender(-1);
    await box.$binder().call('again');
    await nextFrame();
    expect(textsInView(box)).to.eql(texts);
  });

  it('pages, and fills a select', async () => {
    const box = listbox({ mold: 'paging', activePage: 2, pageSize: 3, model: numbered(8) });
    expect(textsOf(box)).to.eql(['row 6', 'row 7']);
    const select = mount(w('listbox', { mold: 'select', model: numbered(60), selectedItem: 5 }));
    select.focus();
    await press('ArrowDown');
    await until(() => select.getSelectedItem().id === 6);
    expect([select.$n().length, select.$n().value]).to.eql([60, '6']);
  });

  it('reports a renderer that throws, and draws the other rows', () => {
    const log = captureLog();
    const itemRenderer = ({ id, name }) => (id === 1 ? name.missing.text : name);
    expect(textsOf(mount(w('grid$list', { model: numbered(3), itemRenderer })))).to.eql([
      'row 0',
      '',
      'row 2',
    ]);
    expect(log).to.have.length(1);
    expect(log[0]).to.include('Rendering a row of @grid$list');
  });

  it('refuses what is no model, template or renderer', () => {
    expect(() => listbox({ model: { url: '/x' } })).to.throw(/"model": expected an array/);
    expect(() => listbox({ template: [1] })).to.throw(/"template": expected a spec/);
    expect(() => listbox({ itemRenderer: 'alert(1)' })).to.throw(/"itemRenderer": expected a function/);
  });

  it('gives each row its own uuid under an ID generator', () => {
    zk.setIdGenerator(zk.idGenerators.idFirst());
    try {
      const ids = [
        ...listbox({ model: numbered(5) })
          .$n()
          .querySelectorAll('[id]'),
      ].map(({ id }) => id);
      expect(new Set(ids).size).to.equal(ids.length);
    } finally {
      zk.setIdGenerator(null);
    }
  });
});

describe('a fetched model', () => {
  const serve = (total, cap = Infinity) =>
    backend(({ data: { start, count } }) => ({
      total,
      items: Array.from({ length: Math.min(count, cap, total - start) }, (_, offset) => ({
        id: start + offset,
        name: `row ${start + offset}`,
      })),
    }));
  const fetched = async (props, { transport }) => {
    const box = listbox({ model: { command: 'rows', args: { city: 'Oslo' } }, ...props }, { transport });
    await until(() => rowWith(box, 'row 0'));
    return box;
  };

  it('asks the backend for the ranges in view, also past the height that a browser allows', async () => {
    const server = serve(5_000_000);
    const box = await fetched({}, server);
    expect(server.messages.map(({ data }) => data)).to.eql([{ city: 'Oslo', start: 0, count: 100 }]);
    await scrollTo(box, box.$n('body').scrollHeight / 2);
    await until(() => textsInView(box).every(Boolean));
    expectFilled(box);
    expect(numberOf(rowsInView(box)[0])).to.be.closeTo(2_500_000, 2000);
    box.focus();
    await press('End');
    await until(() => selectedTexts(box)[0] === 'row 4999999');
    expect(textsInView(box).at(-1)).to.equal('row 4999999');
    await press('PageUp');
    expectFilled(box);
    expect(server.messages.length).to.be.below(6);
  });

  it('goes on asking a backend that gives fewer rows than asked for', async () => {
    const box = await fetched({}, serve(1000, 4));
    await until(() => textsOf(box).every(Boolean));
    expectFilled(box);
  });

  it('ignores the reply to an earlier query, and shows the old rows until the new ones come', async () => {
    const { asked, load, answer } = manualLoader();
    const box = listbox({ model: load, emptyMessage: 'None' });
    expect(box.$n('empty').textContent).to.equal('Loading…');
    await answer(0, numbered(3));
    await click(box.listhead.firstChild);
    await click(box.listhead.firstChild);
    expect(asked[2].query.sort).to.eql({ field: 'name', direction: 'descending' });
    expect([textsOf(box).length, box.$n('real').ariaBusy]).to.eql([3, 'true']);
    await answer(2, numbered(3).reverse());
    await answer(1, numbered(50));
    expect([textsOf(box), box.$n('real').ariaBusy]).to.eql([['row 2', 'row 1', 'row 0'], null]);
    box.reload();
    await answer(3, []);
    expect(box.$n('empty').textContent).to.equal('None');
  });

  it('does not ask for what was only scrolled past', async () => {
    const { asked, load, answer } = manualLoader();
    const [box, items] = [listbox({ model: load }), numbered(10_000)];
    await answer(0, items);
    for (const top of [50_000, 100_000, 150_000, 200_000]) await scrollTo(box, top);
    await answer(1, items);
    await answer(2, items);
    expectFilled(box);
    expect(asked).to.have.length(3);
  });

  it('loads the rows in view again when the total shows that they have shifted', async () => {
    const { load, answer } = manualLoader();
    const box = listbox({ model: load });
    await answer(0, numbered(1000));
    box.scrollToIndex(102);
    for (const position of [1, 2]) await answer(position, numbered(1000).slice(3));
    expectFilled(box);
    expect([box.getRowCount(), textsInView(box).at(-1)]).to.eql([997, 'row 105']);
  });

  it('refuses to load a range of more than 10,000 rows to select it', async () => {
    const log = captureLog();
    const box = await fetched({ multiple: true }, serve(20_000));
    await click(rowWith(box, 'row 1'));
    await press('Shift+End');
    await until(() => currentText(box) === 'row 19999');
    expect(box.getSelectedCount()).to.equal(1);
    expect(log.join()).to.include('at most 10000');
  });

  it('keeps its place for another version, and starts again for other arguments', async () => {
    const server = serve(10_000);
    const box = await fetched({}, server);
    const settled = () => until(() => !box.$n('real').ariaBusy && textsOf(box).every(Boolean));
    await scrollTo(box, 100_000);
    await settled();
    const [rows, asked] = [rowsInView(box), server.messages.length];
    box.setModel({ ...box.getModel() }).setModel({ ...box.getModel(), version: 2 });
    await settled();
    expect(rowsInView(box)).to.have.ordered.members(rows);
    expect(server.messages.length).to.equal(asked + 1);
    box.setModel({ command: 'rows', args: { city: 'Rome' } });
    await settled();
    expect(textsInView(box)[0]).to.equal('row 0');
  });

  it('selects a range that is not loaded yet, and all rows without loading them', async () => {
    const box = await fetched({ multiple: true }, serve(100_000));
    const heard = record(box, 'onSelect');
    await click(rowWith(box, 'row 1'));
    box.scrollToIndex(700);
    await clickWith('Shift', await until(() => rowWith(box, 'row 700')));
    await until(() => box.getSelectedCount() === 700);
    await press('Control+a');
    await press(' ');
    expect([box.getSelectedCount(), heard.at(-1).all, heard.at(-1).except]).to.eql([99_999, true, [700]]);
    box.setModel({ command: 'rows' });
    expect(box.getSelectedCount()).to.equal(0);
  });

  it('fetches pages', async () => {
    const box = await fetched({ mold: 'paging', pageSize: 3 }, serve(1000));
    await click(box.getPagingChild().$n('last'));
    await until(() => textsOf(box).join() === 'row 999');
    expect(box.getPageCount()).to.equal(334);
  });

  for (const [reply, message] of [
    [[], /expected \{ total, items \}/],
    [{ total: -1, items: [] }, /"total" must be/],
    [{ total: 5, items: [] }, /no items from row 0 of 5/],
  ]) {
    it(`says what is wrong with ${JSON.stringify(reply)}, and tries again when asked`, async () => {
      const log = captureLog();
      const { asked, load, answer } = manualLoader();
      const box = listbox({ model: load });
      asked[0].resolve(reply);
      await until(() => !box.$n('failure').hidden);
      await nextFrame();
      expect(log.join()).to.match(message);
      expect(asked).to.have.length(1);
      await click(box.$n('retry'));
      await answer(1, numbered(1));
      expect([textsOf(box), box.$n('failure').hidden]).to.eql([['row 0'], true]);
    });
  }
});

describe('a tree model', () => {
  const expand = (tree, text) => click(rowWith(tree, text).querySelector('.z-tree-icon'));

  it('has the rows of any tree, with any items open', () => {
    const { node } = fc.letrec((tie) => ({
      node: fc.record({
        open: fc.boolean(),
        children: fc.oneof({ maxDepth: 3 }, fc.constant(undefined), fc.array(tie('node'), { maxLength: 3 })),
      }),
    }));
    const tree = mount(w('tree', { virtual: false }));
    const name = (nodes, path) =>
      nodes.map(({ open, children }, at) => ({
        label: path + at,
        open,
        children: children && name(children, path + at),
      }));
    const flatten = (nodes) =>
      nodes.flatMap((each) => [each.label, ...(each.open ? flatten(each.children ?? []) : [])]);
    const check = (nodes) => {
      const model = name(nodes, '');
      tree.setModel(model);
      expect(textsOf(tree)).to.eql(flatten(model));
      expect(rowsOf(tree).map((row) => Number(row.ariaLevel))).to.eql(
        flatten(model).map(({ length }) => length),
      );
    };
    fc.assert(fc.property(fc.array(node, { maxLength: 4 }), check), { seed: 2, numRuns: 60 });
  });

  it('draws only the rows in view of a large branch, and finds the parent from far below', async () => {
    const model = [
      { id: 'a', name: 'first' },
      { id: 'b', name: 'big', children: numbered(100_000) },
    ];
    const tree = mount(w('tree', { height: '300px', model }));
    const heard = record(tree, 'onOpen');
    await expand(tree, 'big');
    await press('End');
    expectFilled(tree);
    expect([currentText(tree), rowsInView(tree).at(-1).ariaPosInSet]).to.eql(['row 99999', '100000']);
    await press('ArrowLeft');
    expect([currentText(tree), tree.getSelectedItem()]).to.eql(['big', model[1]]);
    await press('ArrowLeft');
    expect(textsOf(tree)).to.eql(['first', 'big']);
    expect(heard).to.eql([
      { open: true, reference: 'b' },
      { open: false, reference: 'b' },
    ]);
  });

  it('fetches children in ranges, keeps them open on a reload, and ignores stale replies', async () => {
    const { asked, load, answer } = manualLoader();
    const top = ['x', 'y'].map((id) => ({ id, name: id, hasChildren: true }));
    const tree = mount(w('tree', { height: '300px', model: load }));
    await answer(0, top);
    await expand(tree, 'x');
    expect([textsOf(tree), asked[1].query]).to.eql([['x', '', 'y'], { start: 0, count: 100, parent: 'x' }]);
    tree.reload();
    await answer(1, [{ id: 'old', name: 'stale' }]);
    expect(textsOf(tree)).to.eql(['x', '', 'y']);
    for (const at of [2, 3]) await answer(at, asked[at].query.parent ? numbered(5000) : top);
    expect([textsInView(tree).slice(0, 3), tree.getRowCount()]).to.eql([['x', 'row 0', 'row 1'], 5002]);
    await scrollTo(tree, 100_000);
    await answer(4, numbered(5000));
    expectFilled(tree);
  });

  it('refuses an item that holds itself', () => {
    const loop = { open: true, children: [] };
    loop.children.push(loop);
    expect(() => mount(w('tree')).setModel([loop])).to.throw(/treeDepth/);
  });
});
