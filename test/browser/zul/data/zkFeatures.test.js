import { expect } from 'chai';
import { buildWidget } from '../../../../src/widget/build.ts';
import '../../../../src/zul.ts';
import { zuml } from '../../../../src/zuml.ts';
import { click, fixture, loadTheme, mount, nextFrame, until, w } from '../../../support/page.js';
import { backend, label, numbered, record, rowsOf, selectedTexts, textsOf } from './meshes.js';

before(loadTheme);

const items = (...labels) => labels.map((text) => w('listitem', { label: text }));
const head = (props) => w('listhead', w('listheader', { label: 'Name', ...props }));

describe('sorting from code', () => {
  const treeitem = (text) => w('treeitem', w('treerow', w('treecell', { label: text })));
  const SPECS = {
    'labelled items': (header, texts) => w('listbox', head(header), ...items(...texts)),
    cells: (header, texts) =>
      w('listbox', head(header), ...texts.map((text) => w('listitem', w('listcell', label(text))))),
    rows: (header, texts) =>
      w('grid', w('columns', w('column', header)), w('rows', ...texts.map((text) => w('row', label(text))))),
    'a tree': (header, texts) =>
      w('tree', w('treecols', w('treecol', header)), w('treechildren', ...texts.map(treeitem))),
    'a model': (header, model) => w('listbox', { model }, head(header)),
  };
  for (const [name, specOf] of Object.entries(SPECS)) {
    it(`orders ${name}, before and after the first drawing`, () => {
      const mesh = buildWidget(specOf({ sort: 'auto' }, ['b', 'c', 'a']));
      const header = mesh.firstChild.firstChild;
      header.sort(true);
      mount(w('div')).appendChild(mesh);
      expect(textsOf(mesh)).to.eql(['a', 'b', 'c']);
      header.sort(false);
      expect(textsOf(mesh)).to.eql(['c', 'b', 'a']);
    });

    it(`keeps ${name} in order with autosort`, async () => {
      const spec = specOf({ sort: 'auto', sortDirection: 'descending' }, ['b', 'c', 'a']);
      const mesh = mount({ ...spec, props: { ...spec.props, autosort: true } });
      expect(textsOf(mesh)).to.eql(['c', 'b', 'a']);
      mesh.firstChild.firstChild.setSortDirection('ascending');
      await nextFrame();
      expect(textsOf(mesh)).to.eql(['a', 'b', 'c']);
    });
  }

  it('sorts in onCreate of markup', async () => {
    const host = fixture();
    const source = `<listbox><listhead><listheader sort="auto" onCreate="self.sort(true)"/></listhead>
      <listitem label="b"/><listitem label="a"/></listbox>`;
    await zuml.mount(host, source);
    expect([...host.querySelectorAll('.z-listitem')].map((row) => row.textContent)).to.eql(['a', 'b']);
  });

  it("sorts by fields of the rows' values, or of a model's items, each in its own direction", () => {
    const people = [
      { name: 'x', age: 1, city: 'b' },
      { name: 'y', age: 1, city: 'a' },
      { name: 'z', age: 2, city: 'c' },
    ];
    const header = head({ sort: 'auto(age desc, city)' });
    const rows = people.map((value) => w('listitem', { label: value.name, value }));
    for (const spec of [w('listbox', header, ...rows), w('listbox', { model: people }, header)]) {
      const box = mount(spec);
      box.listhead.firstChild.sort(true);
      expect(textsOf(box)).to.eql(['z', 'y', 'x']);
    }
  });

  it('takes an object with compare, and reverses it for the other direction', () => {
    const byLength = {
      lengthOf: (row) => (row.getLabel?.() ?? row).length,
      compare(a, b) {
        return this.lengthOf(a) - this.lengthOf(b);
      },
    };
    for (const name of ['labelled items', 'a model']) {
      const box = mount(SPECS[name]({}, ['bb', 'c', 'aaa']));
      const header = box.listhead.firstChild.setSortAscending(byLength).sort(true);
      expect(textsOf(box)).to.eql(['c', 'bb', 'aaa']);
      header.sort(false);
      expect(textsOf(box)).to.eql(['aaa', 'bb', 'c']);
      expect(() => header.setSortAscending({})).to.throw('compare');
    }
  });

  it("tells the page's listeners of a client sort, and not the backend", async () => {
    const { messages, transport } = backend();
    const header = { ...w('listheader', { label: 'Name', sort: 'client' }), on: { onSort: true } };
    const box = mount(
      { type: 'listbox', children: [{ type: 'listhead', children: [header] }, ...items('b', 'a')] },
      { transport },
    );
    const heard = record(box.listhead.firstChild, 'onSort');
    await click(box.listhead.firstChild);
    await nextFrame();
    expect([textsOf(box), heard, messages]).to.eql([['a', 'b'], [{ ascending: true }], []]);
  });
});

describe('paging', () => {
  it('fits the page to the height, and keeps the first row on it', async () => {
    const box = mount(
      w('listbox', { mold: 'paging', autopaging: true, height: '300px', model: numbered(90) }, head()),
    );
    const sizes = record(box, 'onPageSize');
    const spareRows = () =>
      (box.$n('body').clientHeight - box.$n('real').offsetHeight) / rowsOf(box)[0].offsetHeight;
    const isFull = () => spareRows() >= 0 && spareRows() < 1;
    await until(isFull);
    box.setActivePage(7);
    await nextFrame();
    const [first] = textsOf(box);
    box.setHeight('500px');
    await until(isFull);
    expect(textsOf(box)).to.include(first);
    expect(sizes).to.eql([{ size: 5 }, { size: rowsOf(box).length }]);
  });

  it('leaves the page size of a mesh with no height', async () => {
    const rows = [w('listitem', { label: 'tall', height: '90px' }), ...items('a', 'b', 'c', 'd')];
    const box = mount(w('listbox', { mold: 'paging', autopaging: true, pageSize: 3 }, ...rows));
    await nextFrame();
    await nextFrame();
    expect(box.getPageSize()).to.equal(3);
  });

  it('has two pagers for "both", which pagingDisabled disables', async () => {
    const grid = mount(
      w('grid', { mold: 'paging', pagingPosition: 'both', pageSize: 2, model: numbered(9) }),
    );
    const pages = record(grid, 'onPaging');
    const all = (selector) => [...grid.$n().querySelectorAll(selector)];
    await click(all('.z-grid-paging-top .z-paging-next')[0]);
    await click(all('.z-grid-paging-bottom .z-paging-next')[0]);
    expect([textsOf(grid)[0], all('input').map(({ value }) => value), pages.length]).to.eql([
      'row 4',
      ['3', '3'],
      2,
    ]);
    for (const disabled of [true, false]) {
      grid.setPagingDisabled(disabled);
      await nextFrame();
      expect(all('.z-paging-next').map((button) => button.disabled)).to.eql([disabled, disabled]);
    }
    grid.setPagingPosition('top');
    await nextFrame();
    expect(all('.z-paging').length).to.equal(1);
  });
});

describe('rows', () => {
  const classed = (mesh, name) =>
    rowsOf(mesh).flatMap((row) => (row.classList.contains(name) ? row.textContent : []));

  it('are striped among those that show', async () => {
    const box = mount(w('listbox', head({ sort: 'auto' }), ...items('a', 'b', 'c', 'd', 'e')));
    expect(classed(box, 'z-listbox-odd')).to.eql(['b', 'd']);
    box.getItemAtIndex(1).setVisible(false);
    await nextFrame();
    expect(classed(box, 'z-listbox-odd')).to.eql(['c', 'e']);
    box.listhead.firstChild.sort(false);
    expect(classed(box, 'z-listbox-odd')).to.eql(['d', 'a']);
    const grid = mount(w('grid', { model: ['a', 'b', 'c'], oddRowSclass: 'own' }));
    expect([classed(grid, 'own'), classed(grid, 'z-grid-odd')]).to.eql([['b'], []]);
  });

  it('cut labels to maxlength, and sort by the whole of them', async () => {
    const cell = (text) => w('listitem', w('listcell', { label: text }));
    const box = mount(
      w('listbox', head({ maxlength: 3 }), cell('ab z'), ...items('ab y', 'abc'), cell('👩‍👩‍👧abc')),
    );
    expect([box.listhead.$n().textContent, ...textsOf(box)]).to.eql([
      'Nam...',
      'ab...',
      'ab...',
      'abc',
      '👩‍👩‍👧ab...',
    ]);
    box.listhead.firstChild.sort(true).setMaxlength(0);
    await nextFrame();
    expect(textsOf(box).slice(1)).to.eql(['ab y', 'ab z', 'abc']);
    expect(mount(w('listbox', { mold: 'select', maxlength: 2 }, ...items('abc'))).$n().textContent).to.equal(
      'ab...',
    );
  });

  it('are selected one by one, though their items share a key', async () => {
    const model = ['a', 'b'].map((name) => ({ id: 0, name }));
    const box = mount(w('listbox', { model }));
    for (const [index, { name }] of [...model.entries()].reverse()) {
      await click(rowsOf(box)[index]);
      expect([selectedTexts(box), box.getSelectedItem().name]).to.eql([[name], name]);
    }
    box.setModel([{ id: 0, name: 'new' }, ...model]);
    expect(selectedTexts(box)).to.eql(['a']);
    model[0].id = 7;
    box.reload();
    expect(selectedTexts(box)).to.eql(['a']);
  });

  it('are submitted with a form under the name', async () => {
    const rows = ['a', 'b', 'c'].map((value) =>
      w('listitem', { label: 'x', value, selected: value !== 'b' }),
    );
    const box = mount(w('listbox', { name: 'pick', seltype: 'multiple' }, ...rows));
    const form = document.createElement('form');
    form.append(box.$n().cloneNode(true));
    expect(new FormData(form).getAll('pick')).to.eql(['a', 'c']);
  });

  it("have ZK's parts, which work", async () => {
    const leaf = w('treeitem', { label: 'leaf' });
    const top = w('treeitem', w('treerow', { label: 'top' }), w('treechildren', leaf));
    const tree = mount(w('tree', { checkmark: true, multiple: true }, w('treechildren', top)));
    const [item, inner] = tree.getItems();
    await click(inner.$n('cm'));
    expect([selectedTexts(tree), inner.nChildren]).to.eql([['leaf'], 0]);
    item.treerow.setLabel('renamed');
    await click(item.treerow.$n('open'));
    expect([textsOf(tree), item.treerow.$n('icon').className]).to.eql([
      ['renamed'],
      'z-tree-icon z-tree-close',
    ]);
  });
});

it("leaves the tag frozen to an application's own widget", async () => {
  const { Widget } = await import('../../../../src/index.ts');
  const standard = Widget.getClass('frozen');
  class Own extends Widget {}
  Widget.register('app.Frozen', Own);
  await import('../../../../src/zul/data/mesh/Frozen.ts?again');
  expect(Widget.getClass('frozen')).to.equal(Own);
  Widget.register('zul.mesh.Frozen', standard);
});
