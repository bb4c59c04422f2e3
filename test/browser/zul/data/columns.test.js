// The widths, formats and order of columns, and the keys in the events of a model's rows.
import { sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';
import { zk } from '../../../../src/index.ts';
import { sortItems } from '../../../../src/zul/data/model/order.ts';
import { moveTo, release } from '../../../support/gestures.js';
import {
  captureLog,
  centerOf,
  click,
  fixture,
  loadTheme,
  mount,
  nextFrame,
  press,
  until,
  w,
} from '../../../support/page.js';
import { backend, currentText, numbered, record, rowsOf, textsOf } from './meshes.js';

before(loadTheme);

const listbox = (props, ...headers) =>
  w('listbox', props, w('listhead', { sizable: true }, ...headers.map((header) => w('listheader', header))));
const wide = (props) =>
  listbox(
    { width: '500px', model: numbered(3), ...props },
    ...Array(6).fill({ width: '200px', field: 'name' }),
  );
const widthsOf = (box) => box.listhead.getChildren().map((header) => header.$n().offsetWidth);

describe('columns', () => {
  for (const [style, zoom, sign] of [
    ['', 1, 1],
    ['zoom:1.5', 1.5, 1],
    ['zoom:0.8', 0.8, 1],
    ['direction:rtl', 1, -1],
  ]) {
    it(`follow the pointer in a table that is scrolled to its end ${style}`, async () => {
      const box = mount(wide({ style, attrs: sign < 0 ? { dir: 'rtl' } : undefined }));
      const header = box.listhead.getChildAt(4);
      box.$n('body').scrollLeft = sign * 2000;
      const [x, y] = centerOf(header.$n('sizer'));
      await moveTo(x, y);
      await sendMouse({ type: 'down' });
      await moveTo(x - sign * 20 * zoom, y);
      for (let frame = 0; frame < 4; frame++) await nextFrame();
      await release();
      expect(header.getWidth()).to.equal('180px');
    });
  }

  it('stretch only the one that span numbers', () => {
    const widths = (span, width) =>
      widthsOf(mount(listbox({ span, width }, { width: 50 }, { width: 100 }, { width: 50 })));
    expect([widths('1', '402px'), widths(0, '402px'), widths('1', '102px')]).to.eql([
      [50, 300, 50],
      [250, 100, 50],
      [50, 100, 50],
    ]);
  });

  it('put check marks and type-ahead in the first that shows', async () => {
    const model = [
      { id: 1, name: 'a' },
      { id: 2, name: 'b' },
    ];
    const box = mount(
      listbox({ model, multiple: true, checkmark: true }, { field: 'id', visible: false }, { field: 'name' }),
    );
    const marked = () =>
      [...rowsOf(box)[0].cells].map((cell) => {
        const { content, visibility } = getComputedStyle(cell, '::before');
        return content !== 'none' && visibility === 'visible';
      });
    expect(marked()).to.eql([false, true]);
    await click(box.listhead.lastChild.$n().querySelector('input'));
    expect(box.getSelectedCount()).to.equal(2);
    box.focus();
    await press('b');
    expect(currentText(box)).to.equal('2');
    box.listhead.firstChild.setVisible(true);
    await nextFrame();
    expect([marked(), !!box.listhead.firstChild.$n().querySelector('input')]).to.eql([[true, false], true]);
  });

  it("put a tree's toggle in the first that shows", async () => {
    const columns = ['id', 'name', 'name'].map((field) => w('treecol', { field }));
    const tree = mount(
      w(
        'tree',
        { model: [{ id: 1, name: 'a', children: [{ id: 2, name: 'b' }] }] },
        w('treecols', ...columns),
      ),
    );
    tree.treecols.firstChild.setVisible(false);
    await nextFrame();
    const toggles = [...rowsOf(tree)[0].querySelectorAll('.z-tree-icon')].filter((icon) => icon.offsetWidth);
    expect(toggles.map((icon) => icon.parentNode.cellIndex)).to.eql([1]);
    await click(toggles[0]);
    expect(textsOf(tree, 1)).to.eql(['a', 'b']);
  });

  it('cut a long word short, and still wrap between words', () => {
    const model = ['a', 'somebody.with.a.long.name@example.com', 'several short words that need lines'];
    for (const type of ['listbox', 'grid']) {
      const [short, word, words] = rowsOf(
        mount(
          w(
            type,
            { model, width: '120px' },
            type === 'grid' ? w('columns', w('column')) : w('listhead', w('listheader')),
          ),
        ),
      );
      expect(word.offsetHeight).to.equal(short.offsetHeight);
      expect(word.cells[0].scrollWidth).to.be.above(word.cells[0].clientWidth);
      expect(words.offsetHeight).to.be.above(short.offsetHeight);
    }
  });

  it('show on which side there are more', async () => {
    for (const [dir, sign, start, end] of [
      ['ltr', 1, 'left', 'right'],
      ['rtl', -1, 'right', 'left'],
    ]) {
      const box = mount(wide({ attrs: { dir } }));
      const scroller = box.$n('body');
      const shows = (...sides) =>
        until(() =>
          ['left', 'right'].every(
            (side) => scroller.matches(`.z-mesh-more-${side}`) === sides.includes(side),
          ),
        );
      await shows(end);
      scroller.scrollLeft = sign * 100;
      await shows(start, end);
      scroller.scrollLeft = sign * 2000;
      await shows(start);
      box.setWidth('1300px');
      await shows();
    }
  });
});

describe('formats', () => {
  const model = [{ id: 1, n: 1234.5, d: '2024-01-05T09:30', big: '12345678901234567.891' }];
  const cells = (box) => [...rowsOf(box)[0].cells].map((cell) => cell.textContent);

  it('are written in the language around a column, and sort by the value', async () => {
    const host = fixture();
    host.lang = 'de';
    const columns = [
      { field: 'n', format: '#,##0.00 €', sort: 'auto' },
      { field: 'd', format: 'long' },
      { field: 'd', format: 'time,HH:mm' },
    ];
    const box = zk.mount(host, listbox({ model: [...model, { id: 2, n: 99 }] }, ...columns));
    expect(cells(box)).to.eql(['1.234,50 €', '5. Januar 2024', '09:30']);
    box.listhead.firstChild.sort(true).setFormat('integer');
    await nextFrame();
    expect(cells(box)).to.eql(['99', '', '']);
  });

  it('are understood in a template', () => {
    const template = [
      '{n}',
      '{n,number,#,##0.00} on {d, date, d MMM y}',
      w('label', { value: '{big,number,#,##0.00}' }),
      '{d,date}',
      '{a,b}',
    ];
    const box = mount(listbox({ model, template }, { field: 'n', format: '0.000' }));
    expect(cells(box)).to.eql([
      '1234.500',
      '1,234.50 on 5 Jan 2024',
      '12,345,678,901,234,567.89',
      'Jan 5, 2024',
      '{a,b}',
    ]);
  });

  it('show a value that does not fit as it is, and refuse a bad pattern', () => {
    const log = captureLog();
    const box = mount(listbox({ model: [{ id: 1, n: 'n/a' }] }, { field: 'n', format: '0.0' }));
    expect(cells(box)).to.eql(['n/a']);
    expect(log.join()).to.contain('does not fit the format');
    expect(() => box.listhead.firstChild.setFormat('yyyy-qq')).to.throw('no meaning in the date format');
    expect(() => box.listhead.firstChild.setFormat('currency')).to.throw('not a number format');
    box.setTemplate('{id,number,x}').reload();
    expect(log.join()).to.contain('"x" is not a number format');
  });
});

describe('client(number)', () => {
  afterEach(() => (document.documentElement.lang = 'en'));
  for (const [lang, ...ascending] of [
    ['en', 'Rs. 90', 'Rs.100', 'Rs. 500', 'Rs. 1,200', 'Rs. 1,00,000'],
    [
      'en',
      '(40)',
      '30-',
      '–$20',
      '$-3',
      '$.50',
      '0.75 kr.',
      '(net) 2',
      '5 m2',
      'No. 7',
      '10-20',
      '11 of 12',
      '1e3',
      'none',
    ],
    ['en', '9:45', '12:05', '12:30'],
    ['de', '-5,00 €', '0,5', '12,- €', '90 Fr.', '1.200,50 €'],
    ['de-CH', 'CHF-5.00', 'Fr. 12.–', 'CHF 1’200.50'],
    ['fr', '9,5 €', '999 €', '1\u202f200,50 €'],
    ['ar-EG', '٩٫٥', '٩٠ ج.م.', '١٬٢٠٠'],
  ]) {
    it(`sorts ${ascending.join(' | ')}`, () => {
      document.documentElement.lang = lang;
      const order = { fields: [], direction: 'ascending', numeric: true };
      expect(sortItems(ascending.toReversed(), order)).to.eql(ascending);
    });
  }
});

describe("the events of a model's row", () => {
  it('bring its key to the backend', async () => {
    const { messages, transport } = backend();
    const on = {
      onClick: true,
      onRightClick: true,
      onOK: true,
      onDoubleClick: { command: 'open', withData: true },
    };
    const box = mount(listbox({ model: numbered(3), on }, { field: 'name' }), { transport });
    await click(rowsOf(box)[0]);
    await click(rowsOf(box)[1], 'right');
    await press('ArrowDown');
    await press('Enter');
    rowsOf(box)[1].cells[0].dispatchEvent(new MouseEvent('dblclick', { bubbles: true }));
    await click(box.listhead.firstChild);
    await until(() => messages.length === 5);
    expect(messages.map(({ name, data }) => [name, data.itemKey])).to.eql([
      ['onClick', 0],
      ['onRightClick', 1],
      ['onOK', 2],
      ['open', 1],
      ['onClick', undefined],
    ]);
  });

  it('have the key of the row of the mesh that listens', async () => {
    const template = [w('tree', { model: [{ id: 'inner', name: 'x' }] })];
    const grid = mount(w('grid', { model: [{ id: 'outer' }], template }));
    const tree = grid.rows.firstChild.firstChild;
    const heard = [];
    for (const widget of [tree.getItems()[0].treerow, tree, grid.rows.firstChild, grid])
      widget.listen({ onClick: ({ data }) => heard.push(data.itemKey) });
    const plain = mount(w('listbox', w('listitem', { label: 'a' })));
    const clicks = record(plain, 'onClick');
    await click(rowsOf(tree)[0]);
    await click(plain.firstChild);
    expect(heard).to.eql(['inner', 'inner', 'outer', 'outer']);
    expect(clicks[0]).not.to.have.property('itemKey');
    expect(() => plain.setSelectedItem(tree.getItems()[0])).to.throw('of another listbox or tree');
  });
});
