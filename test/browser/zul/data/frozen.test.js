import { expect } from 'chai';
import '../../../../src/zul.ts';
import { click, loadTheme, mount, nextFrame, press, until, w } from '../../../support/page.js';
import { mountReplaceable } from '../replaceable.js';
import { label, numbered, record, rowsOf, textsOf } from './meshes.js';

before(loadTheme);

const NAMES = ['A', 'B', 'C', 'D', 'E', 'F'];
const headers = (type, props) => NAMES.map((name) => w(type, { label: name, width: '100px', ...props }));
const cells = (type) => NAMES.map((name) => w(type, { label: name }));
const MESHES = {
  grid: () => [
    w('columns', ...headers('column')),
    w('rows', w('row', ...NAMES.map(label))),
    w('foot', ...cells('footer')),
  ],
  listbox: () => [
    w('listhead', ...headers('listheader')),
    w('listitem', ...cells('listcell')),
    w('listfoot', ...cells('listfooter')),
  ],
  tree: () => [
    w('treecols', ...headers('treecol')),
    w('treechildren', w('treeitem', w('treerow', ...cells('treecell')))),
    w('treefoot', ...cells('treefooter')),
  ],
};

/** For each row, the text of the cell that shows at each distance from the scroller's start. */
function seenAt(mesh, distances) {
  const { left, right, width } = mesh.$n('body').getBoundingClientRect();
  const zoom = width / mesh.$n('body').offsetWidth;
  const isReversed = mesh.$n().matches(':dir(rtl)');
  return [...mesh.$n('real').rows].map((row) => {
    const { top, height } = row.getBoundingClientRect();
    const textAt = (distance) => {
      const x = isReversed ? right - distance * zoom : left + distance * zoom;
      return document.elementFromPoint(x, top + height / 2).closest('td, th').textContent;
    };
    return distances.map(textAt).join('');
  });
}

const mountFrozen = (type, props, style = '', parts = MESHES[type]()) =>
  mount(w(type, { width: '402px', style }, w('frozen', props), ...parts));
const frozenOf = (mesh) => mesh.getChildren().find((child) => child.widgetName === 'frozen');
const QUARTERS = [50, 150, 250, 350];

describe('frozen', () => {
  for (const type of Object.keys(MESHES)) {
    for (const dir of ['ltr', 'rtl']) {
      it(`holds the columns of a ${type}, with its head and foot, ${dir}`, async () => {
        const spec = w(
          type,
          { width: '402px', style: 'zoom:1.25' },
          w('frozen', { columns: 2 }),
          ...MESHES[type](),
        );
        const mesh = mount({ ...spec, attrs: { dir } });
        frozenOf(mesh).setStart(1);
        await nextFrame();
        expect(seenAt(mesh, QUARTERS)).to.eql(['ABDE', 'ABDE', 'ABDE']);
        frozenOf(mesh).setColumns(1).setRightColumns(1).setStart(2);
        await nextFrame();
        expect(seenAt(mesh, QUARTERS)).to.eql(['ADEF', 'ADEF', 'ADEF']);
        frozenOf(mesh).setStart(0);
        await nextFrame();
        expect(seenAt(mesh, QUARTERS)).to.eql(['ABCF', 'ABCF', 'ABCF']);
      });
    }
  }

  it('follows spans, widths, hidden columns, new rows and its own removal', async () => {
    const auxheader = (text, colspan) => w('auxheader', { label: text, colspan });
    const grid = mountFrozen('grid', { columns: 2, start: 2 }, '', [
      w('auxhead', auxheader('x', 2), auxheader('y', 2), auxheader('z', 2)),
      w('columns', ...headers('column')),
      w(
        'rows',
        w('row', w('cell', { rowspan: 2 }, label('r')), ...NAMES.slice(1).map(label)),
        w('row', ...NAMES.slice(1).map(label)),
        w('row', { spans: '1,4' }, label('A'), label('s'), label('F')),
      ),
    ]);
    await nextFrame();
    expect(seenAt(grid, QUARTERS)).to.eql(['xxzz', 'ABEF', 'rBEF', 'rBEF', 'AssF']);
    grid.columns.firstChild.setWidth('40px');
    grid.rows.appendChild(grid.rows.firstChild.nextSibling);
    await until(() => seenAt(grid, [20, 60])[1] === 'AB');
    grid.columns.firstChild.setVisible(false);
    await until(() => seenAt(grid, [20])[1] === 'B');
    const sheets = document.adoptedStyleSheets.length;
    frozenOf(grid).detach();
    await nextFrame();
    expect(grid.$n().querySelector('[data-z-frozen]')).to.equal(null);
    expect(document.adoptedStyleSheets.length).to.equal(sheets - 1);
  });

  it("holds a model's rows, and lets go in a frame that is too narrow", async () => {
    const box = mount(
      w(
        'listbox',
        { width: '402px', rows: 3, model: numbered(500), template: NAMES },
        w('listhead', ...headers('listheader')),
        w('frozen', { columns: 2 }),
      ),
    );
    box.$n('body').scrollTo(200, 4000);
    await nextFrame();
    await nextFrame();
    const leftOf = () =>
      rowsOf(box)[0].cells[0].getBoundingClientRect().left - box.$n('body').getBoundingClientRect().left;
    expect(leftOf()).to.be.closeTo(0, 1);
    box.setWidth('220px');
    await until(() => leftOf() < -150);
  });

  it('never covers what has the focus', async () => {
    const fields = NAMES.map(() => w('textbox', { width: '100%' }));
    const grid = mountFrozen('grid', { columns: 2 }, '', [
      w('columns', ...headers('column')),
      w('rows', w('row', ...fields)),
    ]);
    await nextFrame();
    grid.rows.firstChild.lastChild.focus();
    for (const column of [4, 3, 2, 1, 0]) {
      await press('Shift+Tab');
      const { left, top, height } = document.activeElement.getBoundingClientRect();
      expect(document.activeElement.closest('td').cellIndex).to.equal(column);
      expect(document.elementFromPoint(left + 4, top + height / 2) === document.activeElement).to.equal(true);
    }
    grid.$n('body').scrollLeft = 150;
    await press('Tab');
    expect(grid.$n('body').scrollLeft, 'a frozen field needs no scrolling').to.equal(150);
  });
});

describe('a column menu', () => {
  const mountBox = (head) =>
    mount(
      w(
        'listbox',
        w('listhead', head, w('listheader', { label: 'A', sort: 'auto' }), w('listheader', { label: 'B' })),
        ...['b', 'a', 'c'].map((text) => w('listitem', w('listcell', { label: text }), w('listcell'))),
      ),
    );
  const entries = () => [...document.querySelectorAll('[role=menu]:popover-open [role^=menuitem]')];

  it('sorts and hides by mouse, and leaves nothing behind', async () => {
    const box = mountBox({ menupopup: 'auto' });
    const [first, second] = box.listhead.getChildren();
    const [sorts, clicks] = [record(first, 'onSort'), record(box, 'onClick')];
    await click(first.$n('btn'));
    expect(entries().map((entry) => entry.textContent)).to.eql([
      'Sort ascending',
      'Sort descending',
      'A',
      'B',
    ]);
    expect(first.$n('btn').ariaExpanded).to.equal('true');
    await click(entries()[1]);
    expect([textsOf(box), sorts, first.nChildren]).to.eql([['c', 'b', 'a'], [{ ascending: false }], 0]);
    await click(first.$n('btn'));
    await click(entries()[3]);
    expect([second.isVisible(), second.$n().offsetWidth]).to.eql([false, 0]);
    await click(first.$n('btn'));
    expect(
      entries()
        .slice(2)
        .map((entry) => [entry.ariaChecked, entry.ariaDisabled === 'true']),
    ).to.eql([
      ['true', true],
      ['false', false],
    ]);
    await click(first.$n('btn'));
    expect([entries().length, first.$n('btn').ariaExpanded, clicks.length]).to.eql([0, 'false', 0]);
  });

  it('works by keyboard, and passes on the focus of a column that it hides', async () => {
    const box = mountBox({ menupopup: 'auto' });
    const [first, second] = box.listhead.getChildren();
    first.$n('btn').focus();
    for (const key of ['Enter', 'Escape']) await press(key);
    expect([entries().length, document.activeElement.id]).to.eql([0, first.$n('btn').id]);
    for (const key of ['Enter', 'ArrowDown', 'ArrowDown', 'Enter']) await press(key);
    expect([first.isVisible(), document.activeElement.id]).to.eql([false, second.$n('btn').id]);
    expect(box.getSelectedCount()).to.equal(0);
  });

  it('stays open through a redraw, and its column hidden through a replace', async () => {
    const spec = w('grid', w('columns', { menupopup: 'auto' }, ...headers('column', { visible: true })));
    const { root: grid, replace } = mountReplaceable(spec);
    const [first, second] = grid.columns.getChildren();
    await click(first.$n('btn'));
    await replace(spec);
    grid.rerender(-1);
    await nextFrame();
    expect([entries().length, first.$n('btn').ariaExpanded]).to.eql([6, 'true']);
    await click(entries()[1]);
    await replace(spec);
    expect([grid.columns.getChildren()[1].isVisible(), second.isVisible(), first.nChildren]).to.eql([
      false,
      false,
      0,
    ]);
  });

  it('is only where it has entries', () => {
    const { listhead } = mountBox({ menupopup: 'auto', columnshide: false });
    expect(listhead.getChildren().map((header) => !!header.$n('btn'))).to.eql([true, false]);
  });

  it("may be the page's own popup, which learns the header", async () => {
    const menu = mount({ ...w('menupopup', w('menuitem', { label: 'Own' })), id: 'own' });
    const opens = record(menu, 'onOpen');
    const { listhead, parent } = mountBox({ menupopup: 'own' });
    parent.appendChild(menu);
    await click(listhead.lastChild.$n('btn'));
    await click(entries()[0]);
    expect(opens.map(({ open, reference }) => [open, reference.getLabel()])).to.eql([
      [true, 'B'],
      [false, 'B'],
    ]);
    expect(listhead.lastChild.$n('btn').ariaExpanded).to.equal('false');
  });
});
