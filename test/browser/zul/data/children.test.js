import { sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';
import { zk } from '../../../../src/index.ts';
import { Label, Listitem, Row, Treechildren, Treeitem } from '../../../../src/zul.ts';
import { buildWidget } from '../../../../src/widget/build.ts';
import {
  centerOf,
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
  label,
  record,
  rowsOf,
  rowWith,
  scrollTo,
  selectedTexts,
  textsInView,
  textsOf,
} from './meshes.js';

before(loadTheme);

const rows = (...lines) => w('rows', ...lines.map((cells) => w('row', ...[cells].flat().map(label))));
const columns = (...props) => w('columns', ...props.map((each) => w('column', each)));
const widthsOf = (mesh) => mesh.getHeaders_().map((header) => header.$n().offsetWidth);

describe('grid', () => {
  it('draws its parts in place, whatever their order, and text as text', () => {
    const grid = mount(
      w(
        'grid',
        w('foot', w('footer', { label: 'sum', span: 2 })),
        rows(['<b>a</b>', 'b']),
        w('auxhead', w('auxheader', { label: 'both', colspan: 2 })),
        columns({ label: 'A' }, { label: 'B' }),
      ),
    );
    const texts = [...grid.$n('real').rows].map((row) => [...row.cells].map((cell) => cell.textContent));
    expect(texts).to.eql([['both'], ['A', 'B'], ['<b>a</b>', 'b'], ['sum']]);
    expect(grid.$n('foot').rows[0].cells[0].colSpan).to.equal(2);
  });

  it('refuses a child that has no place in it', () => {
    expect(() => mount(w('grid', w('button')))).to.throw(/@grid.* does not take @button/);
    expect(() => mount(w('grid', rows(), rows()))).to.throw(/does not take @rows/);
  });

  it('follows rows and cells that come, move and go, and shows the empty message', async () => {
    const grid = mount(w('grid', { emptyMessage: 'None' }, w('foot', w('footer'))));
    expect(grid.$n('empty').textContent).to.equal('None');
    grid.appendChild(buildWidget(rows('a', 'b', 'c')));
    expect(grid.rows.$n().nextSibling).to.equal(grid.$n('foot'));
    const [a, b, c] = grid.rows.getChildren();
    const element = c.$n();
    grid.rows.insertBefore(c, a);
    b.insertBefore(new Label({ value: 'b0' }), b.firstChild);
    a.detach();
    await nextTask();
    expect(textsOf(grid)).to.eql(['c', 'b0']);
    expect(c.$n()).to.equal(element);
    expect(grid.$n('empty').textContent).to.equal('');
    b.firstChild.detach();
    expect(b.$n().cells).to.have.length(1);
    grid.rows.clear();
    await nextTask();
    expect(grid.$n('empty').textContent).to.equal('None');
  });

  it('shares its width by hflex, after the fixed columns', () => {
    const grid = mount(
      w('grid', { width: '702px' }, columns({ width: '100px' }, { hflex: 2 }, {}), rows(['a', 'b', 'c'])),
    );
    widthsOf(grid).forEach((width, index) => expect(width).to.be.closeTo([100, 400, 200][index], 1));
  });

  it('fits a column to its content, and stretches fixed columns only with span', () => {
    const grid = (props, ...heads) =>
      mount(w('grid', { width: '402px', ...props }, columns(...heads), rows(['a', 'b'])));
    expect(widthsOf(grid({}, { hflex: 'min' }, {}))[0]).to.be.below(50);
    expect(widthsOf(grid({}, { width: 50 }, { width: 150 }))).to.eql([50, 150]);
    expect(widthsOf(grid({ span: true }, { width: 50 }, { width: 150 }))).to.eql([100, 300]);
  });

  it('aligns and hides whole columns, with spans and with rows that come later', async () => {
    const grid = mount(
      w(
        'grid',
        { width: '402px' },
        columns({}, {}, { align: 'right' }),
        w('rows', w('row', { spans: '2' }, label('ab'), label('c'))),
      ),
    );
    const row = new Row();
    row.insertChildren(['a', 'b', 'c'].map((value) => new Label({ value })));
    grid.rows.appendChild(row);
    grid.columns.getChildAt(1).setVisible(false);
    await nextTask();
    const styles = (name) =>
      rowsOf(grid).map((tr) => [...tr.cells].map((cell) => getComputedStyle(cell)[name]));
    expect(styles('textAlign')).to.eql([
      ['start', 'right'],
      ['start', 'start', 'right'],
    ]);
    expect(styles('visibility')).to.eql([
      ['visible', 'visible'],
      ['visible', 'hidden', 'visible'],
    ]);
    widthsOf(grid).forEach((width, index) => expect(width).to.be.closeTo([200, 0, 200][index], 1));
  });

  it('draws a Cell as the cell, and counts the columns past its rowspan', () => {
    const first = w('row', w('cell', { rowspan: 2 }, label('a')), label('b'));
    const grid = mount(w('grid', columns({}, { align: 'center' }), w('rows', first, w('row', label('c')))));
    expect(rowsOf(grid)[0].cells[0]).to.equal(grid.rows.firstChild.firstChild.$n());
    expect(getComputedStyle(rowsOf(grid)[0].cells[0]).display).to.equal('table-cell');
    expect(getComputedStyle(rowsOf(grid)[1].cells[0]).textAlign).to.equal('center');
  });

  it('keeps the head in view, lets the keyboard scroll, and keeps its place through a redraw', async () => {
    const grid = mount(w('grid', { height: '200px' }, columns({ label: 'A' }), rows(...'abcdefghijklmnop')));
    await until(() => grid.$n('body').tabIndex === 0 && grid.$n('body').hasAttribute('tabindex'));
    await scrollTo(grid, 150);
    expect(grid.columns.$n().getBoundingClientRect().top).to.be.closeTo(
      grid.$n('body').getBoundingClientRect().top,
      1,
    );
    grid.rerender(-1);
    expect(grid.$n('body').scrollTop).to.equal(150);
  });
});

describe('sorting', () => {
  const sortable = (sort, ...values) =>
    mount(w('grid', columns({ label: 'A', sort }, { label: 'B', sort }), rows(...values)));

  it('sorts by click and by key, with empty cells last, and keeps the focus', async () => {
    const grid = sortable('auto', 'item 10', '', 'Item 9', '-2', '1.25', '1.5');
    const [first, second] = grid.columns.getChildren();
    await click(first.$n('cnt'));
    expect(textsOf(grid)).to.eql(['-2', '1.25', '1.5', 'Item 9', 'item 10', '']);
    await press('Enter');
    expect(textsOf(grid)).to.eql(['item 10', 'Item 9', '1.5', '1.25', '-2', '']);
    expect(first.$n().ariaSort).to.equal('descending');
    await click(second);
    expect([first.getSortDirection(), second.getSortDirection()]).to.eql(['natural', 'ascending']);
  });

  it('reads formatted numbers with client(number)', () => {
    const grid = sortable('client(number)', '$1,200.50', '$900', '-$3', '(40)');
    grid.columns.firstChild.sort(true);
    expect(textsOf(grid)).to.eql(['(40)', '-$3', '$900', '$1,200.50']);
  });

  it('leaves sorting to a backend that listens', async () => {
    const { messages, transport } = backend();
    const grid = mount(
      w('grid', columns({ label: 'A', sort: 'auto', on: { onSort: true } }), rows('b', 'a')),
      { transport },
    );
    await click(grid.columns.firstChild);
    await until(() => messages.length);
    expect(messages[0]).to.deep.include({ name: 'onSort', data: { ascending: true } });
    grid.columns.firstChild.setSortDirection('ascending');
    await nextTask();
    expect(textsOf(grid)).to.eql(['b', 'a']);
  });

  it('names what it expected of a bad sort', () => {
    expect(() => sortable('up')).to.throw(/property "sort": expected none, auto/);
  });
});

describe('column resizing', () => {
  const sizable = (attrs) =>
    mount(
      w(
        'grid',
        { width: '402px', attrs },
        w(
          'columns',
          { sizable: true },
          w('column', { label: 'A', sort: 'auto' }),
          w('column', { label: 'B' }),
        ),
        rows(['b', 'x'], ['a', 'y']),
      ),
    );
  const dragBy = async (header, distance) => {
    const [x, y] = centerOf(header.$n('sizer'));
    await sendMouse({ type: 'move', position: [x, y] });
    await sendMouse({ type: 'down' });
    for (const share of [0.5, 1]) await sendMouse({ type: 'move', position: [x + distance * share, y] });
  };

  for (const [dir, distance] of [
    ['ltr', -60],
    ['rtl', 60],
  ]) {
    it(`follows a drag (${dir}), without sorting`, async () => {
      const grid = sizable({ dir });
      const heard = record(grid.columns, 'onColSize');
      await dragBy(grid.columns.firstChild, distance);
      await sendMouse({ type: 'up' });
      await until(() => heard.length);
      expect(widthsOf(grid)).to.eql([140, 200]);
      expect(heard).to.eql([
        { index: 0, column: grid.columns.firstChild, width: '140px', widths: ['140px', '200px'] },
      ]);
      expect(textsOf(grid)).to.eql(['b', 'a']);
    });
  }

  it('is undone by Escape', async () => {
    const grid = sizable();
    const heard = record(grid.columns, 'onColSize');
    await dragBy(grid.columns.firstChild, -60);
    await until(() => widthsOf(grid)[0] === 140);
    await press('Escape');
    await sendMouse({ type: 'up' });
    expect([widthsOf(grid), heard]).to.eql([[200, 200], []]);
  });

  it('follows Shift and the arrow keys', async () => {
    const grid = sizable();
    grid.columns.firstChild.focus();
    await press('Tab');
    await press('Shift+ArrowLeft');
    expect(widthsOf(grid)).to.eql([200, 184]);
  });
});

describe('paging', () => {
  it('pages rows by button and by typed number, and follows rows that go', async () => {
    const grid = mount(w('grid', { mold: 'paging', pageSize: 2 }, rows(...'abcde')));
    const [pager, heard] = [grid.getPagingChild(), record(grid, 'onPaging')];
    expect(textsOf(grid)).to.eql(['a', 'b']);
    await click(pager.$n('next'));
    expect(textsOf(grid)).to.eql(['c', 'd']);
    expect(pager.$n('info').textContent).to.equal('3–4 of 5');
    pager.$n('real').select();
    pager.$n('real').focus();
    await type('99');
    await press('Enter');
    expect([textsOf(grid), pager.$n('real').value]).to.eql([['e'], '3']);
    await type('x');
    await press('Enter');
    expect(pager.$n('real').value).to.equal('3');
    grid.rows.lastChild.detach();
    await nextTask();
    expect([textsOf(grid), grid.getActivePage()]).to.eql([['c', 'd'], 1]);
    expect(heard).to.eql([{ activePage: 1 }, { activePage: 2 }]);
    grid.setMold('default');
    await nextTask();
    expect([textsOf(grid).length, pager.parent]).to.eql([4, undefined]);
  });

  it('leaves paging to a backend that listens', async () => {
    const { messages, transport } = backend();
    const pager = w('paging', {
      totalSize: 50,
      pageSize: 2,
      activePage: 3,
      pageCount: 25,
      on: { onPaging: true },
    });
    const grid = mount(w('grid', { mold: 'paging' }, rows('g', 'h'), pager), { transport });
    await click(grid.lastChild.$n('last'));
    await until(() => messages.length);
    expect(messages.map(({ data }) => data)).to.eql([{ activePage: 24 }]);
    expect([textsOf(grid), grid.getPageCount()]).to.eql([['g', 'h'], 25]);
  });

  it('follows a pager elsewhere, here in the mold os', async () => {
    const root = mount(
      w(
        'div',
        w('grid', { mold: 'paging', paginal: 'pages' }, rows(...'abcde')),
        w('paging$pages', { mold: 'os', pageSize: 2 }),
      ),
    );
    await click(root.lastChild.$n('text').children[2]);
    expect(textsOf(root.firstChild)).to.eql(['e']);
    expect([document.activeElement.textContent, document.activeElement.ariaCurrent]).to.eql(['3', 'page']);
  });

  it('refuses a page size of 0', () => {
    expect(() => mount(w('paging', { pageSize: 0 }))).to.throw(/"pageSize": expected a whole number from 1/);
  });
});

describe('listbox', () => {
  const FRUIT = ['apple', 'banana', 'cherry', 'date', 'elder'];
  const listbox = (props = {}, itemProps = {}, options) =>
    mount(
      w(
        'listbox',
        props,
        ...FRUIT.map((name) => w('listitem', { label: name, uuid: name, ...itemProps[name] })),
      ),
      options,
    );

  it('gives the item at an index, counting hidden items and other pages but not the head', () => {
    const box = listbox({ mold: 'paging', pageSize: 2 }, { banana: { visible: false } });
    box.insertBefore(buildWidget(w('listhead', w('listheader'))), box.firstChild);
    expect(FRUIT.map((_, index) => box.getItemAtIndex(index).getLabel())).to.eql(FRUIT);
    expect(box.getItemAtIndex(-1)).to.equal(undefined);
    expect(box.getItemAtIndex(FRUIT.length)).to.equal(undefined);
    box.getItemAtIndex(0).detach();
    expect(box.getItemAtIndex(0)).to.equal(zk.$('banana'));
  });

  it('selects one item by click, arrows, Home, End and typing, passing over disabled ones', async () => {
    const box = listbox({}, { cherry: { disabled: true } });
    const heard = record(box, 'onSelect');
    await click(rowWith(box, 'banana'));
    await click(rowWith(box, 'banana'));
    await click(rowWith(box, 'cherry'));
    expect(heard).to.eql([
      { items: [zk.$('banana')], reference: zk.$('banana'), clearFirst: true, values: [null] },
    ]);
    for (const [key, name] of [
      ['ArrowDown', 'date'],
      ['Home', 'apple'],
      ['End', 'elder'],
      ['b', 'banana'],
    ]) {
      await press(key);
      expect([selectedTexts(box), currentText(box)], key).to.eql([[name], name]);
    }
    expect([box.getSelectedIndex(), box.$n('real').role, rowsOf(box)[0].role]).to.eql([
      1,
      'listbox',
      'option',
    ]);
  });

  it('selects many with Control, Shift, Space and Control+A', async () => {
    const box = listbox({ multiple: true }, { cherry: { selectable: false } });
    await click(rowWith(box, 'apple'));
    await clickWith('Control', rowWith(box, 'elder'));
    expect(selectedTexts(box)).to.eql(['apple', 'elder']);
    await clickWith('Shift', rowWith(box, 'banana'));
    expect(selectedTexts(box)).to.eql(['banana', 'date', 'elder']);
    await press('Control+ArrowUp');
    await press(' ');
    await press('Shift+ArrowDown');
    expect(selectedTexts(box)).to.eql(['apple', 'banana']);
    await press('Control+a');
    expect(box.getSelectedCount()).to.equal(4);
  });

  it('toggles with check marks, and checks all from the header', async () => {
    const items = FRUIT.map((name) =>
      w('listitem', w('listcell', { label: name }), w('listcell', w('button', { label: 'Go' }))),
    );
    const box = mount(
      w(
        'listbox',
        { multiple: true, checkmark: true },
        w('listhead', w('listheader', { label: 'A', sort: 'auto' }), w('listheader')),
        ...items,
      ),
    );
    const [all, heard] = [box.$n().querySelector('.z-mesh-checkall'), record(box, 'onCheckSelectAll')];
    await click(rowWith(box, 'apple').cells[0]);
    await click(rowWith(box, 'date').cells[0]);
    await click(rowWith(box, 'elder').querySelector('button'));
    expect([selectedTexts(box), all.indeterminate]).to.eql([['apple', 'date'], true]);
    await click(all);
    expect([selectedTexts(box), all.checked]).to.eql([FRUIT, true]);
    await click(all);
    expect([selectedTexts(box), heard]).to.eql([[], [{ checked: true }, { checked: false }]]);
    expect(box.listhead.firstChild.getSortDirection()).to.equal('natural');
  });

  it('takes a selection in every form, before its items too, and fires nothing', async () => {
    const box = listbox({ selectedIndex: '2' });
    const heard = record(box, 'onSelect');
    expect(selectedTexts(box)).to.eql(['cherry']);
    box.set('selectedItem', { $u: 'date' });
    expect(selectedTexts(box)).to.eql(['date']);
    zk.$('apple').setSelected(true);
    expect(selectedTexts(box)).to.eql(['apple']);
    box.appendChild(new Listitem({ label: 'fig', selected: true }));
    expect(selectedTexts(box)).to.eql(['fig']);
    box.lastChild.detach();
    expect(box.getSelectedItem()).to.equal(undefined);
    box.setMultiple(true).setChgSel('apple,elder,gone');
    await nextTask();
    expect([selectedTexts(box), heard]).to.eql([['apple', 'elder'], []]);
  });

  it('sends the uuids of the selection', async () => {
    const { messages, transport } = backend();
    await click(rowWith(listbox({ on: { onSelect: true } }, {}, { transport }), 'date'));
    await until(() => messages.length);
    expect(messages[0].data).to.deep.include({ items: ['date'], reference: 'date' });
  });

  it('scrolls and turns pages for the keyboard', async () => {
    const box = listbox({ rows: 2 });
    box.focus();
    await press('End');
    expect(textsInView(box)).to.eql(['date', 'elder']);
    box.setMold('paging').setPageSize(2);
    await nextTask();
    await press('ArrowUp');
    expect([textsOf(box), currentText(box)]).to.eql([['cherry', 'date'], 'date']);
  });

  it('shows a row that code selects, and moves on from it', async () => {
    const box = listbox({ rows: 2 });
    await click(rowWith(box, 'apple'));
    box.setSelectedIndex(3);
    expect(textsInView(box)).to.eql(['cherry', 'date']);
    await press('ArrowDown');
    expect(selectedTexts(box)).to.eql(['elder']);
  });

  it('selects by right click, unless told not to', async () => {
    const box = listbox({ on: { onRightClick: false } });
    await click(rowWith(box, 'date'), 'right');
    await click(rowWith(box.setRightSelect(false), 'apple'), 'right');
    await click(rowWith(box.setNonselectableTags('*'), 'banana'));
    expect(selectedTexts(box)).to.eql(['date']);
  });

  it('knows its selection before it is drawn', () => {
    const box = buildWidget(w('listbox', { selectedIndex: 1 }, w('listitem'), w('listitem')));
    expect(box.getSelectedItem()).to.equal(box.lastChild);
  });

  it('starts at the selected row, and gives Enter to the current one', async () => {
    const box = listbox({}, { date: { selected: true } });
    const heard = record(box, 'onOK');
    box.focus();
    await press('Enter');
    expect([currentText(box), heard.map(({ reference }) => reference.uuid)]).to.eql(['date', ['date']]);
  });

  it('takes the arrow keys from a row that can be dragged', async () => {
    const box = listbox({}, { apple: { draggable: true } });
    await click(rowWith(box, 'apple'));
    await press('ArrowDown');
    expect([selectedTexts(box), document.activeElement]).to.eql([['banana'], box.$n('real')]);
  });

  it('does nothing while disabled', async () => {
    const box = listbox({ disabled: true });
    await click(rowWith(box, 'apple'));
    await press('ArrowDown');
    expect(selectedTexts(box)).to.eql([]);
  });

  it('becomes a grid when it gets columns', async () => {
    const box = listbox();
    box.appendChild(buildWidget(w('listhead', w('listheader', { label: 'A' }))));
    await nextTask();
    expect([box.$n('real').role, rowsOf(box)[0].role]).to.eql(['grid', null]);
  });

  it('is a native select in the mold select', async () => {
    const box = listbox({ mold: 'select', attrs: { 'aria-label': 'Fruit' } });
    const [select, heard] = [box.$n(), record(box, 'onSelect')];
    expect([select.tagName, select.ariaLabel, select.selectedIndex]).to.eql(['SELECT', 'Fruit', -1]);
    box.setSelectedIndex(1).focus();
    await press('ArrowDown');
    await until(() => heard.length);
    expect([heard[0].items, box.getSelectedIndex()]).to.eql([[zk.$('cherry')], 2]);
    box.appendChild(buildWidget(w('listitem', w('listcell', { label: 'fig' }))));
    await nextTask();
    box.lastChild.firstChild.setLabel('grape');
    expect([select.options[5].text, select.selectedIndex]).to.eql(['grape', 2]);
  });
});

describe('tree', () => {
  const item = (name, props = {}, ...children) =>
    w(
      'treeitem',
      { uuid: name, ...props },
      w('treerow', w('treecell', { label: name })),
      ...(children.length ? [w('treechildren', ...children)] : []),
    );
  const tree = (...more) =>
    mount(
      w(
        'tree',
        ...more,
        w('treechildren', item('b', {}, item('b2', { open: false }, item('b21')), item('b1')), item('a')),
      ),
    );

  it('opens and closes by the toggle, without selecting', async () => {
    const root = tree();
    const heard = record(zk.$('b2'), 'onOpen');
    expect(textsOf(root)).to.eql(['b', 'b2', 'b1', 'a']);
    await click(rowWith(root, 'b2').querySelector('.z-tree-icon'));
    expect([textsOf(root), heard, selectedTexts(root)]).to.eql([
      ['b', 'b2', 'b21', 'b1', 'a'],
      [{ open: true }],
      [],
    ]);
    const states = rowsOf(root).map((row) =>
      [row.ariaLevel, row.ariaPosInSet, row.ariaSetSize, row.ariaExpanded].join(),
    );
    expect(states).to.eql(['1,1,2,true', '2,1,2,true', '3,1,1,', '2,2,2,', '1,2,2,']);
    await click(rowWith(root, 'b21'));
    expect(root.getSelectedItems()).to.eql([zk.$('b21')]);
  });

  it('follows the arrow keys', async () => {
    const root = tree();
    root.focus();
    const trail = [];
    for (const key of ['Down', 'Right', 'Right', 'Right', 'Right', 'Left', 'Left', 'Left', 'Left', 'Down']) {
      await press(`Arrow${key}`);
      trail.push(`${currentText(root)}/${rowsOf(root).length}`);
    }
    expect(trail.join(' ')).to.equal('b/4 b2/4 b2/5 b21/5 b21/5 b2/5 b2/4 b/4 b/2 a/2');
  });

  it('keeps its rows in order as items, rows and branches come, move and go', async () => {
    const root = tree();
    const check = async (expected) => {
      await nextTask();
      expect([...root.treechildren.$n().rows].map((row) => row.textContent).join(' ')).to.equal(expected);
    };
    zk.$('b2').treechildren.appendChild(buildWidget(item('c', {}, item('c1'))));
    await check('b b2 b21 c c1 b1 a');
    zk.$('b1').appendChild(new Treechildren());
    await nextTask();
    expect(zk.$('b1').$n().ariaExpanded).to.equal('true');
    zk.$('b1').treechildren.appendChild(new Treeitem({ label: 'd' }));
    await check('b b2 b21 c c1 b1 d a');
    zk.$('b').treechildren.appendChild(zk.$('b2'));
    await check('b b1 d b2 b21 c c1 a');
    zk.$('b').treerow.replaceWidget(buildWidget(w('treerow', w('treecell', { label: 'B' }))));
    await check('B b1 d b2 b21 c c1 a');
    root.treechildren.insertBefore(zk.$('c'), zk.$('b'));
    await check('c c1 B b1 d b2 b21 a');
    zk.$('b1').treechildren.detach();
    zk.$('b2').rerender();
    await check('c c1 B b1 b2 b21 a');
    zk.$('b').detach();
    await check('c c1 a');
  });

  it('pages the rows that are shown, with the pager on top', async () => {
    const root = tree({ mold: 'paging', pageSize: 3, pagingPosition: 'top' });
    zk.$('b2').setOpen(true);
    await nextTask();
    await click(root.getPagingChild().$n('next'));
    expect(textsOf(root)).to.eql(['b1', 'a']);
    expect(root.$n().firstChild.contains(root.getPagingChild().$n())).to.equal(true);
  });

  it('sorts each level', async () => {
    const root = tree(w('treecols', w('treecol', { label: 'Name', sort: 'auto' })));
    await click(root.treecols.firstChild);
    await nextFrame();
    expect([textsOf(root), root.$n('real').role]).to.eql([['a', 'b', 'b1', 'b2'], 'treegrid']);
  });
});
