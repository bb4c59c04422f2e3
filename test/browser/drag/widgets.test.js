import { expect } from 'chai';
import sinon from 'sinon';
import { zk } from '../../../src/index.ts';
import { captureLog, centerOf, click, loadTheme, mount, press, until, w } from '../../support/page.js';
import { carry, corner, expectNear, grab, moveTo, release } from '../../support/gestures.js';

const SIZE = 'width:100px;height:40px;';
const box = (id, props, ...children) => w(`div$${id}`, { style: SIZE, ...props }, ...children);
const ghost = () => document.getElementById('zk_ddghost');
const spoken = (text) => until(() => document.getElementById('zk_announcer')?.textContent.includes(text));

/** Mounts the boxes side by side, and collects their drops as `dragged>target`. */
function board(...children) {
  const root = mount(w('div', { style: 'display:flex;gap:20px;align-items:start' }, ...children));
  const drops = [];
  const widgets = root.$f();
  for (const widget of Object.values(widgets))
    widget.listen({ onDrop: (event) => drops.push(`${event.data.dragged.id}>${widget.id}`) });
  return { ...widgets, drops };
}

async function dragOnto(source, target) {
  await grab(source);
  await moveTo(...centerOf(target));
  await release();
}

describe('draggable and droppable widgets', () => {
  before(loadTheme);

  it('shows a ghost and the target, and drops with the mouse data', async () => {
    const { a, b } = board(
      box('a', { draggable: true }, w('label', { value: 'Card' })),
      box('b', { droppable: true }),
    );
    const onDrop = sinon.spy();
    b.listen({ onDrop });
    const [left, top] = corner(a);
    const move = await grab(a);
    await move(0, 60);
    expect([...ghost().classList]).to.have.members(['z-drag-ghost', 'z-drop-disallow']);
    expect(ghost().textContent).to.equal('Card');
    expect(ghost().querySelector('[id]')).to.equal(null);
    expectNear(corner(ghost().firstChild), [left, top + 60]);
    await move(130, 5);
    expect([...ghost().classList]).to.have.members(['z-drag-ghost', 'z-drop-allow']);
    expect([a.$n().matches('.z-dragged'), b.$n().matches('.z-drag-over')]).to.eql([true, true]);
    await release();
    expect(onDrop.args.map(([event]) => event.data)).to.eql([
      { dragged: a, pageX: left + 140, pageY: top + 15, which: 1 },
    ]);
    expect(document.querySelector('#zk_ddghost,.z-dragged,.z-drag-over')).to.equal(null);
    expect(corner(a)).to.eql([left, top]);
  });

  it('matches types, and climbs to the nearest widget that takes the type', async () => {
    const { plain, card, list, inner, any, drops } = board(
      box('plain', { draggable: true }),
      box('card', { draggable: 'card' }),
      box('list', { droppable: 'note, card, true' }, box('inner', { droppable: 'cards' })),
      box('any', { droppable: true }),
    );
    await dragOnto(plain, list);
    await dragOnto(card, inner);
    await dragOnto(card, any);
    expect(drops).to.eql(['card>list', 'card>any']);
  });

  it('never drops a widget on itself or into itself, and drags the innermost', async () => {
    const { outer, inner, bin, drops } = board(
      box(
        'outer',
        { draggable: true, droppable: true, style: 'padding:30px' },
        box('inner', { draggable: true, droppable: true }),
      ),
      box('bin', { droppable: true }),
    );
    await dragOnto(outer, inner);
    await dragOnto(inner, bin);
    expect(drops).to.eql(['inner>bin']);
  });

  it('follows the properties as they change, and a redraw', async () => {
    const { a, b, drops } = board(box('a'), box('b', { droppable: true }));
    const html = a.$n().outerHTML;
    a.setDraggable(true).rerender(-1);
    await dragOnto(a, b);
    a.setDraggable('false');
    await dragOnto(a, b);
    expect(drops).to.eql(['a>b']);
    expect(a.$n().outerHTML).to.equal(html);
  });

  for (const [name, interrupt] of Object.entries({
    Escape: () => press('Escape'),
    'the dragged widget goes': ({ a }) => a.detach(),
    'the target goes': ({ b }) => b.detach(),
    'the target stops being droppable': ({ b }) => b.setDroppable(false),
  })) {
    it(`drops nothing after: ${name}`, async () => {
      const widgets = board(box('a', { draggable: true }), box('b', { droppable: true }));
      await carry(widgets.a, 130, 5);
      expect(ghost().matches('.z-drop-allow')).to.equal(true);
      await interrupt(widgets);
      await release();
      expect(widgets.drops).to.eql([]);
      expect(document.querySelector('#zk_ddghost,.z-dragged,.z-drag-over')).to.equal(null);
    });
  }

  it('calls the hooks', async () => {
    const { a, grip, b, c, drops } = board(
      box('a', { style: 'padding:30px' }, box('grip')),
      box('b', { droppable: true }),
      box('c', { droppable: true }),
    );
    const change = sinon.spy();
    a.getDragNode = () => grip.$n();
    a.getDragOptions_ = (options) => ({ ...options, change });
    a.getDragMessage_ = () => '<b>2 rows</b>';
    a.ignoreDrag_ = sinon.stub().onFirstCall().returns(true);
    b.getDrop_ = () => c;
    const spies = [sinon.spy(a, 'cloneDrag_'), sinon.spy(a, 'uncloneDrag_'), sinon.spy(c, 'onDrop_')];
    sinon.spy(c, 'dropEffect_');
    a.setDraggable(true);
    await dragOnto(a, b);
    await dragOnto(grip, b);
    expect(change.called).to.equal(false);
    await grab(grip);
    await moveTo(...centerOf(b));
    expect([ghost().textContent, ghost().matches('.z-drop-ghost')]).to.eql(['<b>2 rows</b>', true]);
    expectNear(
      corner(ghost()),
      centerOf(b).map((at) => at + 12),
    );
    expect(zk.DnD.getDrop(change.args[0][0], centerOf(b))).to.equal(c);
    await release();
    expect(drops).to.eql(['a>c']);
    expect(c.dropEffect_.args).to.eql([[true], [false]]);
    sinon.assert.callOrder(...spies);
  });

  it('ends cleanly when a hook throws', async () => {
    const log = captureLog();
    const { a, b } = board(box('a', { draggable: true }), box('b', { droppable: true }));
    b.dropEffect_ = sinon.stub().throws(new Error('broken effect'));
    await carry(a, 130, 5);
    expect(log.join()).to.include('broken effect');
    expect(document.querySelector('#zk_ddghost,.z-dragged')).to.equal(null);
  });

  it('keeps the ghost under the pointer in a scaled modal dialog', async () => {
    const dialog = document.body.appendChild(document.createElement('dialog'));
    dialog.style.scale = 1.5;
    dialog.showModal();
    try {
      const root = zk.mount(dialog, w('div', box('a', { draggable: true }), box('b', { droppable: true })));
      const [left, top] = corner(root.$f('a'));
      await carry(root.$f('a'), 20, 70);
      expectNear(corner(ghost().firstChild), [left + 20, top + 70]);
      expect(ghost().firstChild.getBoundingClientRect().width).to.be.closeTo(150, 1);
      expect(root.$f('b').$n().matches('.z-drag-over')).to.equal(true);
    } finally {
      dialog.remove();
    }
  });

  it('scrolls the list that the pointer is over, and aims at what comes under it', async () => {
    const rows = Array.from({ length: 8 }, (_, index) => box(`row${index}`, { droppable: true }));
    const { a, list, row7, drops } = board(
      box('a', { draggable: true }),
      box('list', { style: 'height:150px;overflow:hidden auto' }, ...rows),
    );
    await carry(a, 150, 135);
    await until(() => row7.$n().matches('.z-drag-over'));
    await release();
    expect(list.$n().scrollTop).to.be.above(130);
    expect(drops).to.eql(['a>row7']);
  });

  it('makes one hit test for a move, and asks no other target', async () => {
    const targets = Array.from({ length: 300 }, (_, index) => box(`t${index}`, { droppable: true }));
    const { a } = board(box('a', { draggable: true }), box('list', {}, ...targets));
    const move = await grab(a);
    await move(130, 5);
    const hitTests = ['elementFromPoint', 'elementsFromPoint'].map((name) => sinon.spy(document, name));
    const getDrop = sinon.spy(zk.Widget.prototype, 'getDrop_');
    const measure = sinon.spy(Element.prototype, 'getBoundingClientRect');
    for (const y of [60, 100, 140]) await move(130, y);
    expect([...hitTests, getDrop, measure].map((spy) => spy.callCount)).to.eql([3, 0, 3, 0]);
  });

  it('goes from target to target by keyboard, and says where it is', async () => {
    const column = (id, ...cards) =>
      box(id, { droppable: 'card', style: 'padding:10px 10px 60px', attrs: { 'aria-label': id } }, ...cards);
    const card = (id) =>
      box(id, { draggable: 'card', droppable: 'card' }, w('label', { value: `Card ${id}` }));
    const { a, drops } = board(
      column('todo', card('a'), card('b')),
      column('doing', card('c'), card('d')),
      column('done'),
    );
    await press('Tab');
    expect(document.activeElement).to.equal(a.$n());
    await press('Space');
    await spoken('Picked up Card a');
    await press('ArrowDown');
    await spoken('Over Card b, 2 of 6');
    await press('ArrowRight');
    await spoken('Over Card d');
    await press('ArrowRight');
    await spoken('Over done');
    await press('ArrowRight');
    await spoken('Nowhere to drop');
    await press('Space');
    await spoken('Dropped Card a');
    for (const key of ['Space', 'Tab', 'Tab', 'Tab', 'Shift+Tab', 'Enter']) await press(key);
    for (const key of ['Space', 'Tab', 'Escape']) await press(key);
    await spoken('Cancelled');
    expect(drops).to.eql(['a>done', 'a>b']);
    expect(document.activeElement).to.equal(a.$n());
  });

  it('drags the rows of a listbox, by pointer and by keyboard', async () => {
    const row = (id) =>
      w(
        `listitem$${id}`,
        { draggable: true, droppable: true },
        w('listcell', { label: id }),
        w('listcell', { label: 'More' }),
      );
    const { list, a, b, c, drops } = board(
      w('listbox$list', { width: '300px' }, row('a'), row('b'), row('c')),
    );
    await carry(c, 0, 40);
    const cellsOf = (element) => [...element.children].map((cell) => corner(cell)[0]);
    expectNear(cellsOf(ghost().firstChild), cellsOf(c.$n()));
    await moveTo(...centerOf(b));
    await release();
    await click(a);
    for (const key of ['Control+Shift+Space', 'ArrowDown', 'ArrowDown', 'Space']) await press(key);
    expect([drops, list.getSelectedIndex()]).to.eql([['c>b', 'a>c'], 0]);
  });

  it("leaves a button's Space and a text field's keys alone", async () => {
    const { go, text, drops } = board(
      w('button$go', { label: 'Go', draggable: true }),
      box('a', { draggable: true }, w('textbox$text'), w('textbox')),
      box('b', { droppable: true }),
    );
    const onClick = sinon.spy();
    go.listen({ onClick }).focus();
    for (const key of ['Space', 'Control+Shift+Space', 'Tab', 'Space']) await press(key);
    text.focus();
    for (const key of ['Space', 'Control+Shift+Space', 'Tab', 'Enter']) await press(key);
    expect([onClick.callCount, drops, text.$n().value[0]]).to.eql([1, ['go>b'], ' ']);
  });
});
