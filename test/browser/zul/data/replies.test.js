// Replies that arrive while the user sorts, sizes and scrolls.
import { sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';
import fc from 'fast-check';
import { moveTo, release } from '../../../support/gestures.js';
import { centerOf, click, loadTheme, nextFrame, type, w } from '../../../support/page.js';
import { mountReplaceable } from '../replaceable.js';
import { label, rowsOf, rowWith, scrollTo, selectedTexts, textsOf } from './meshes.js';

before(loadTheme);

const headers = (type) =>
  ['A', 'B', 'C'].map((text) => w(type, { label: text, width: '200px', sort: 'auto' }));
const item = (text, props) =>
  w('listitem', { ...props }, ...[...text].map((char) => w('listcell', { label: char })));
const list = (items, props) =>
  w(
    'listbox',
    { width: '400px', ...props },
    w('listhead', { sizable: true }, ...headers('listheader')),
    ...items,
  );
const lines = (mesh) => rowsOf(mesh).map((row) => row.textContent);

describe('sorted children under a replace', () => {
  const spec = list(['c1x', 'a2x', 'b1x'].map((text) => item(text)));

  it('keep their elements, the order of equal rows, and the sideways scroll', async () => {
    const { root: box, replace } = mountReplaceable(spec);
    box.$n('body').scrollLeft = 150;
    box.listhead.firstChild.sort(true);
    box.listhead.getChildAt(1).sort(true);
    const before = rowsOf(box);
    await replace(spec);
    expect(rowsOf(box)).to.have.ordered.members(before);
    expect([lines(box), box.$n('body').scrollLeft]).to.eql([['b1x', 'c1x', 'a2x'], 150]);
  });

  it('take a click whose press and release lie around the reply', async () => {
    const { root: box, replace } = mountReplaceable(spec);
    await click(box.listhead.firstChild);
    await moveTo(...centerOf(rowWith(box, 'b').cells[0]));
    await sendMouse({ type: 'down' });
    await replace(spec);
    await release();
    expect(selectedTexts(box)).to.eql(['b']);
  });

  it('let a column drag go on', async () => {
    const { root: box, replace } = mountReplaceable(spec);
    const header = box.listhead.firstChild.sort(true);
    const [x, y] = centerOf(header.$n('sizer'));
    await moveTo(x, y);
    await sendMouse({ type: 'down' });
    await moveTo(x + 20, y);
    await replace(spec);
    expect(header.getWidth()).to.equal('220px');
    await moveTo(x + 40, y);
    await release();
    expect(header.getWidth()).to.equal('240px');
  });

  it('leave the row in which the user is typing where it is', async () => {
    const row = (value) => w('row', w('textbox', { value }), label(value));
    const grid = w('grid', w('columns', ...headers('column')), w('rows', row('b'), row('a')));
    const { root, replace } = mountReplaceable(grid);
    root.columns.firstChild.sort(true);
    const field = rowsOf(root)[0].querySelector('input');
    field.focus();
    field.select();
    await type('z');
    await replace(grid);
    expect([textsOf(root, 1), field.value, field.matches(':focus')]).to.eql([['a', 'b'], 'z', true]);
  });

  it('are sorted again, whatever the reply adds, removes, moves or changes', async () => {
    const texts = fc.uniqueArray(fc.constantFrom(...'abcdefg'), { maxLength: 6 });
    const node = (text, keyed) =>
      w(
        keyed ? `treeitem$${text}` : 'treeitem',
        { label: text },
        w('treechildren', w('treeitem', { label: `${text}2` }), w('treeitem', { label: `${text}1` })),
      );
    const tree = (names, keyed) =>
      w(
        'tree',
        w('treecols', ...headers('treecol')),
        w('treechildren', ...names.map((name) => node(name, keyed))),
      );
    const flat = (names, keyed) =>
      list(names.map((name) => ({ ...item(name), id: keyed ? name : undefined })));
    const property = fc.asyncProperty(
      fc.array(texts, { minLength: 2, maxLength: 4 }),
      fc.boolean(),
      fc.boolean(),
      async ([first, ...later], keyed, isTree) => {
        const specOf = isTree ? tree : flat;
        const { root, replace } = mountReplaceable(specOf(first, keyed));
        root.getHeaders_()[0].sort(true);
        for (const names of later) {
          await replace(specOf(names, keyed));
          const expected = names
            .toSorted()
            .flatMap((name) => (isTree ? [name, `${name}1`, `${name}2`] : name));
          expect(lines(root)).to.eql(expected);
          expect(root.getItems().map((row) => row.getLabel())).to.eql(expected);
        }
        root.desktop.destroy();
      },
    );
    await fc.assert(property, { seed: 15, numRuns: 25 });
  });

  it('show the page of the row that the backend selects by its own index', async () => {
    const paged = (props) =>
      list(
        [...'dcba'].map((text) => item(text)),
        { mold: 'paging', pageSize: 2, ...props },
      );
    const { root: box, replace } = mountReplaceable(paged());
    box.listhead.firstChild.sort(true);
    await replace(paged({ selectedIndex: 0 }));
    await nextFrame();
    expect([textsOf(box), selectedTexts(box)]).to.eql([['c', 'd'], ['d']]);
  });
});

it('a redraw keeps both scroll positions, also of a hidden list', async () => {
  const items = Array.from({ length: 30 }, () => item('abc'));
  const { root: box } = mountReplaceable(list(items, { rows: 4 }));
  const position = () => [box.$n('body').scrollLeft, box.$n('body').scrollTop];
  box.$n('body').scrollLeft = 150;
  await scrollTo(box, 200);
  box.rerender(-1);
  expect(position()).to.eql([150, 200]);
  box.setVisible(false).rerender(-1);
  await nextFrame();
  box.setVisible(true);
  expect(position()).to.eql([150, 200]);
});
