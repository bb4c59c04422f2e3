// Where a list is scrolled to, and which rows of a long one are drawn.
import { expect } from 'chai';
import { zk } from '../../../../src/index.ts';
import { grab, release } from '../../../support/gestures.js';
import { click, loadTheme, mount, nextFrame, press, until, w } from '../../../support/page.js';
import { numbered, record, rowsInView, rowsOf, scrollTo, textsInView, viewOf } from './meshes.js';

before(loadTheme);

const head = w('listhead', w('listheader', { label: 'Name', field: 'name', sort: 'auto' }));
const list = (props, ...items) => w('listbox$list', { height: '300px', ...props }, head, ...items);
const items = (selected) =>
  numbered(100).map(({ id, name }) => w('listitem', { label: name, selected: id === selected }));
const fresh = (count) => Array.from({ length: count }, (_, at) => ({ id: `new ${at}`, name: `new ${at}` }));

describe('a long list', () => {
  const uneven = ({ id, name }) => w('listitem', { label: name, height: `${40 + (id % 5) * 13}px` });
  for (const [name, count, props] of [
    ['even', 20_000],
    ['uneven', 20_000, { itemRenderer: uneven }],
    ['very many', 400_000],
  ]) {
    it(`keeps its height while it jumps through ${name} rows`, async () => {
      const box = mount(list({ model: numbered(count), selectedIndex: 1, ...props }));
      await nextFrame();
      const { scrollHeight, clientHeight } = box.$n('body');
      for (const share of [0.013, 0.31, 0.62, 0.9991, 1, 0.77, 0.2, 0]) {
        await scrollTo(box, share * (scrollHeight - clientHeight));
        // Firefox rounds heights of millions of pixels.
        expect(box.$n('body').scrollHeight, `at ${share}`).to.be.closeTo(
          scrollHeight,
          count > 100_000 ? 2 : 0,
        );
        const last = Number(textsInView(box).at(-1).slice(4));
        expect(last).to.be.closeTo(share * (count - 1), share === 1 ? 0 : count / 100);
      }
    });
  }

  it('keeps a dragged row drawn, and drops it far away', async () => {
    const template = w('listitem', { label: '{name}', draggable: true, droppable: true });
    const box = mount(list({ model: numbered(500), template }));
    const move = await grab(rowsOf(box)[1]);
    await move(0, 60);
    await scrollTo(box, 9000);
    await move(0, 70);
    const drops = box.getItems().map((row) => record(row, 'onDrop'));
    await release();
    expect(drops.flat()).to.have.length(1);
    expect(drops.flat()[0].draggedKey).to.equal(1);
    expect(drops.flat()[0].itemKey).to.be.within(235, 245);
  });

  const all = numbered(1000);
  const CHANGES = {
    'five come in front': [...fresh(5), ...all],
    'thousands come in front': [...fresh(3000), ...all],
    'most of those above go': all.slice(480),
    'some come above and below': [...fresh(2), ...all, { id: 'last' }],
  };
  for (const [name, model] of Object.entries(CHANGES)) {
    it(`keeps the rows in view when ${name}`, async () => {
      for (const how of ['shown', 'hidden', 'fetched']) {
        let source = all;
        const load = ({ start, count }) => ({
          total: source.length,
          items: source.slice(start, start + count),
        });
        // A fetched model is followed only within the range that is loaded again.
        if (how === 'fetched' && Math.abs(model.length - all.length) > 20) continue;
        const box = mount(list({ model: how === 'fetched' ? load : all }));
        await until(() => box.getRowCount());
        await scrollTo(box, 550 * 38 + 7);
        await until(() => textsInView(box).includes('row 552'));
        const seen = () =>
          rowsInView(box).map((row) => [row.textContent, Math.round(row.getBoundingClientRect().top)]);
        const before = seen();
        source = model;
        box.setVisible(how !== 'hidden').setModel(how === 'fetched' ? load : model);
        await nextFrame();
        box.setVisible(true);
        await nextFrame();
        await nextFrame();
        expect(seen(), how).to.eql(before);
        box.desktop.destroy();
      }
    });
  }

  it('stays at the very top, and does not follow one row that moves away', async () => {
    const box = mount(list({ model: all })).setModel([...fresh(1), ...all]);
    expect(textsInView(box)[0]).to.equal('new 0');
    await scrollTo(box.setModel(all), 500 * 38);
    const [first, second] = rowsInView(box).map((row) => zk.$(row).getItem());
    box.setModel([first, ...all.filter((item) => item !== first)]);
    expect(textsInView(box)).to.include(second.name);
  });

  it('draws all the rows of an array for printing, and says so if it has only some', async () => {
    const box = mount(list({ model: numbered(300) }));
    await scrollTo(box, 5000);
    const before = textsInView(box);
    dispatchEvent(new Event('beforeprint'));
    expect([rowsOf(box).length, box.$n('empty').textContent]).to.eql([300, '']);
    dispatchEvent(new Event('afterprint'));
    expect(textsInView(box)).to.eql(before);
    expect(rowsOf(box).length).to.be.below(40);

    box.setModel(() => ({ total: 900, items: numbered(100) }));
    await until(() => box.getRowCount() === 900);
    await nextFrame();
    dispatchEvent(new Event('beforeprint'));
    expect(box.$n('empty').textContent).to.equal(`1–${rowsOf(box).length} of 900`);
    dispatchEvent(new Event('afterprint'));
    expect(box.$n('empty').textContent).to.equal('');
  });
});

describe('the selected row comes into view', () => {
  const LISTS = {
    selectedIndex: list({ selectedIndex: 70 }, ...items()),
    selected: list({}, ...items(70)),
    'a model': list({ model: numbered(100), selectedItem: 70 }),
  };
  const PLACES = {
    'in sight': [(spec) => spec, () => {}],
    'in a later tab': [
      (spec) =>
        w('tabbox', w('tabs', w('tab'), w('tab')), w('tabpanels', w('tabpanel'), w('tabpanel', spec))),
      (root) => root.setSelectedIndex(1),
    ],
    'in a modal window': [
      (spec) => w('window', { mode: 'modal', visible: false, width: '300px' }, spec),
      (root) => root.setVisible(true),
    ],
    'in a closed groupbox': [
      (spec) => w('groupbox', { open: false, title: 'G' }, spec),
      (root) => root.setOpen(true),
    ],
    'under a style of the page': [
      (spec) => w('div', { style: 'display:none' }, spec),
      (root) => (root.$n().style.display = ''),
    ],
  };
  for (const [place, [wrap, show]] of Object.entries(PLACES)) {
    it(place, async () => {
      for (const spec of Object.values(LISTS)) {
        const root = mount(wrap(spec));
        await nextFrame();
        show(root);
        await until(() => textsInView(zk.$('$list')).includes('row 70'), 5000);
        root.desktop.destroy();
      }
    });
  }

  it('only once, and not again at a redraw', async () => {
    const box = mount(LISTS.selected);
    await scrollTo(box, 0);
    box.rerender(-1);
    await nextFrame();
    expect(textsInView(box)[0]).to.equal('row 0');
  });
});

it('a focused field is never under the head, and focusing a header does not scroll', async () => {
  const rows = numbered(14).map(() => w('row', w('textbox')));
  const grid = mount(
    w(
      'grid',
      { height: '200px' },
      w('columns', w('column', { label: 'A', sort: 'auto' })),
      w('rows', ...rows),
    ),
  );
  await nextFrame();
  await click(grid.rows.lastChild.firstChild);
  const { scrollTop } = grid.$n('body');
  grid.columns.firstChild.$n('cnt').focus();
  expect(grid.$n('body').scrollTop).to.equal(scrollTop);
  grid.rows.lastChild.firstChild.focus();
  for (let step = 0; step < 12; step++) {
    await press('Shift+Tab');
    expect(document.activeElement.getBoundingClientRect().bottom).to.be.above(viewOf(grid).top + 8);
  }
});
