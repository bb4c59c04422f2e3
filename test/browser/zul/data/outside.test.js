// A listbox and what is around it: a native form, and a drop target that is in no table.
import { expect } from 'chai';
import { zk } from '../../../../src/index.ts';
import { grab, moveTo, release } from '../../../support/gestures.js';
import { centerOf, click, fixture, loadTheme, mount, nextFrame, press, w } from '../../../support/page.js';

before(loadTheme);

const model = ['a', 'b', 'c'].map((id) => ({ id, name: id }));
const items = () => model.map(({ id }) => w('listitem', { label: id, value: id }));

describe('the reset of a form, for a listbox in the mold select', () => {
  const CASES = {
    'one item': [{ selectedIndex: 1 }, items(), [1]],
    'no item': [{}, items(), []],
    'several items': [{ multiple: true, model, selectedItems: ['a', 'c'] }, [], [0, 2]],
    'a row of a model': [{ model, selectedIndex: 0 }, [], [0]],
  };
  for (const [name, [props, children, first]] of Object.entries(CASES)) {
    it(`goes back to ${name}, and fires onSelect once`, async () => {
      const form = fixture('<form><button type="reset">Reset</button></form>').firstChild;
      const box = zk.mount(form, w('listbox', { mold: 'select', ...props }, ...children));
      const shown = () => [...box.$n().selectedOptions].map((option) => option.index);
      const held = () => box.getItems().flatMap((item, index) => (item.isSelected() ? [index] : []));
      await nextFrame();
      box.$n().focus();
      await press('ArrowDown');
      expect(held()).not.to.eql(first);
      box.rerender(-1);
      const counts = [];
      box.listen({ onSelect: ({ data }) => counts.push(data.items.length) });
      for (let round = 0; round < 2; round++) {
        await click(form.firstChild);
        await nextFrame();
        expect([shown(), held(), counts]).to.eql([first, first, [first.length]]);
      }
    });
  }
});

describe('a drop on a widget outside any table', () => {
  async function dropFrom(list, draggedIn) {
    const root = mount(w('div', list, w('div', { droppable: true, height: '60px' })));
    await nextFrame();
    const drops = [];
    root.lastChild.listen({ onDrop: ({ data }) => drops.push(data) });
    const move = await grab(draggedIn(root.firstChild.getItems()[1]));
    await move(0, 20);
    await moveTo(...centerOf(root.lastChild));
    await release();
    expect(drops).to.have.length(1);
    return drops[0];
  }

  it("has the key of a model's row", async () => {
    const template = w('listitem', { label: '{name}', draggable: true });
    expect((await dropFrom(w('listbox', { model, template }), (row) => row)).draggedKey).to.equal('b');
  });

  it('has the key of the row around the dragged widget', async () => {
    const template = w('listitem', w('listcell', { label: '{name}', draggable: true }));
    const data = await dropFrom(w('listbox', { model, template }), (row) => row.firstChild);
    expect(data.draggedKey).to.equal('b');
  });

  it('has no key without a model', async () => {
    const rows = model.map(({ id }) => w('listitem', { label: id, draggable: true }));
    expect(await dropFrom(w('listbox', ...rows), (row) => row)).not.to.have.property('draggedKey');
  });
});
