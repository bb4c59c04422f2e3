// Dragging among windows, popups, fields, scrollers and transforms.
import { screenBox } from '../../../src/dom/geometry.ts';
import { sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';
import sinon from 'sinon';
import { zk } from '../../../src/index.ts';
import { carry, corner, dragBy, expectNear, grab, moveTo, release, touch } from '../../support/gestures.js';
import {
  centerOf,
  click,
  fixture,
  hover,
  loadTheme,
  mount,
  nextFrame,
  type,
  until,
  w,
} from '../../support/page.js';

const $ = (id) => zk.$(`$${id}`);
const box = (id, props, ...children) =>
  w(`div$${id}`, { width: '120px', height: '80px', ...props }, ...children);
const ghost = () => document.getElementById('zk_ddghost');
const edgesOf = (element) => ['left', 'top', 'right', 'bottom'].map((side) => screenBox(element)[side]);

async function someFrames() {
  for (let frames = 0; frames < 6; frames++) await nextFrame();
}

before(loadTheme);

describe('what floats above a draggable widget', () => {
  const text = () => w('label$text', { value: 'Some words to select' });

  for (const mode of ['modal', 'overlapped']) {
    it(`lets text be selected in a window that is ${mode}`, async () => {
      mount(box('card', { draggable: true }, w('window', { mode }, text())));
      await carry($('text'), 70, 0);
      expect([ghost(), `${getSelection()}`.length > 3]).to.eql([null, true]);
    });
  }

  it('keeps the click of a menu entry when the pointer slips', async () => {
    const menu = w('menupopup$menu', w('menuitem$entry', { label: 'Archive' }));
    mount(box('card', { draggable: true }, w('button$more', { label: 'More', popup: 'menu' }), menu));
    const onClick = sinon.spy();
    $('entry').listen({ onClick });
    await click($('more'));
    await dragBy($('entry'), 6, 0);
    expect(onClick.callCount).to.equal(1);
  });

  it('takes no drop for the widget beneath, and is not in its ghost', async () => {
    const win = w('window', { mode: 'overlapped' }, text());
    mount(w('div', box('item', { draggable: true }), box('card', { draggable: true, droppable: true }, win)));
    const onDrop = sinon.spy();
    $('card').listen({ onDrop });
    for (const [target, drops] of [
      ['text', 0],
      ['card', 1],
    ]) {
      await grab($('item'));
      await moveTo(...centerOf($(target)));
      await release();
      expect(onDrop.callCount).to.equal(drops);
    }
    await carry($('card'), 20, 20);
    expect(ghost().textContent).to.equal('');
  });
});

describe('a drop by touch', () => {
  it('comes after the change of a field that was being typed in', async () => {
    mount(w('div', w('textbox$amount'), box('item', { draggable: true }), box('bin', { droppable: true })));
    const events = [];
    $('amount').listen({ onChange: ({ data }) => events.push(data.value) });
    $('bin').listen({ onDrop: () => events.push('drop') });
    await click($('amount'));
    await type('12');
    await touch('Start', ...centerOf($('item')));
    await until(ghost);
    await touch('Move', ...centerOf($('bin')));
    await until(() => $('bin').$n().matches('.z-drag-over'));
    await touch('End');
    await until(() => events.includes('drop'));
    expect(events).to.eql(['12', 'drop']);
  });
});

describe('scrolling at the edges', () => {
  afterEach(() => {
    for (const element of [document.documentElement, document.body]) element.style.overflow = '';
  });

  it('scrolls a board that snaps, which snaps again afterwards', async () => {
    const columns = [0, 1, 2, 3].map((at) =>
      w('div', { style: 'flex:0 0 250px;scroll-snap-align:start' }, box(`card${at}`, { draggable: true })),
    );
    const style = 'display:flex;width:500px;overflow:auto;scroll-snap-type:x mandatory';
    const board = mount(w('div', { style }, ...columns)).$n();
    await carry($('card0'), 480, 20);
    await until(() => board.scrollLeft > 150);
    await release();
    expect(board.style.scrollSnapType).to.equal('x mandatory');
  });

  it('waits until the pointer moves towards the edge', async () => {
    const style = 'height:100px;overflow:auto';
    const list = mount(
      w(
        'div',
        { style },
        w('div', { height: '70px' }),
        box('row', { draggable: true }),
        w('div', { height: '900px' }),
      ),
    ).$n();
    const move = await grab($('row'));
    await move(60, 2);
    await someFrames();
    expect([!!ghost(), list.scrollTop]).to.eql([true, 0]);
    await move(60, 12);
    await until(() => list.scrollTop > 0);
  });

  for (const name of ['documentElement', 'body']) {
    it(`leaves a page whose ${name} hides its overflow`, async () => {
      document[name].style.overflow = 'hidden';
      mount(w('div', { height: '3000px' }, box('card', { draggable: true })));
      await carry($('card'), 0, innerHeight - 25);
      await someFrames();
      expect([!!ghost(), scrollY]).to.eql([true, 0]);
    });
  }

  it('leaves an axis that is hidden', async () => {
    const style = 'width:200px;height:200px;overflow:hidden auto';
    const list = mount(
      w('div', { style }, box('card', { draggable: true, width: '900px', height: '900px' })),
    ).$n();
    await carry($('card'), 165, 180);
    await until(() => list.scrollTop > 20);
    expect(list.scrollLeft).to.equal(0);
  });
});

describe('the ghost of a transformed widget', () => {
  const cases = [
    ['transform:translate(-50%,-50%)', ''],
    ['transform:rotate(30deg)', ''],
    ['translate:20px 50%;rotate:-20deg;scale:1.5 1;transform-origin:0 0', ''],
    ['transform:skewX(20deg);zoom:1.25', 'transform:rotate(10deg) scale(.8)'],
  ];
  for (const [style, around] of cases) {
    it(`keeps the grabbed point under the pointer: ${style} ${around}`, async () => {
      mount(w('div', { style: `padding:150px;${around}` }, box('card', { draggable: true, style })));
      const [x, y] = centerOf($('card'));
      const expected = edgesOf($('card').$n()).map((edge, at) => edge + (at % 2 ? 30 : 50));
      await moveTo(x, y);
      await sendMouse({ type: 'down' });
      await moveTo(x + 50, y + 30);
      expectNear(edgesOf(ghost().firstChild), expected);
    });
  }
});

describe('a tooltip', () => {
  function mountWithTip(delay) {
    const card = box('card', { draggable: true, tooltip: `tip, delay=${delay}` });
    mount(w('div', card, w('popup$tip', w('label', { value: 'Tip' }))));
  }

  it('does not open during a drag', async () => {
    const clock = sinon.useFakeTimers({
      toFake: ['setTimeout', 'clearTimeout'],
      shouldClearNativeTimers: true,
    });
    mountWithTip(800);
    await carry($('card'), 20, 20);
    clock.tick(1000);
    clock.restore();
    expect([!!ghost(), $('tip').isOpen()]).to.eql([true, false]);
  });

  it('closes when a drag starts', async () => {
    mountWithTip(0);
    $('card').$n().focus();
    await hover($('card'));
    await until(() => $('tip').isOpen());
    await type(' ');
    expect([!!ghost(), $('tip').isOpen()]).to.eql([true, false]);
  });
});

describe('a Draggable', () => {
  let drag;
  afterEach(() => drag?.destroy());
  function note(style, options) {
    const node = fixture('<div>A note of several words in one line</div>').firstChild;
    node.style.cssText = `position:absolute;left:50px;top:50px;${style}`;
    drag = new zk.Draggable(null, node, options);
    return node;
  }

  for (const ghosting of [false, true]) {
    it(`keeps the size of text near the right edge, with ghosting ${ghosting}`, async () => {
      const node = note('', { ghosting });
      const size = () => [drag.node.offsetWidth, drag.node.offsetHeight];
      const before = size();
      await carry(node, innerWidth - 150, 0);
      expect(size()).to.eql(before);
      await release();
      expect([size(), corner(node)[0]]).to.eql([before, innerWidth - 100]);
    });
  }

  it('leaves no margin where the width does not need one', async () => {
    const node = note('');
    await dragBy(node, 30, 0);
    expect([node.style.left, node.style.marginRight]).to.eql(['80px', '']);
  });

  it('lands a node with a transition where its copy was dropped', async () => {
    const node = note('transition:all 5s', { ghosting: true });
    await dragBy(node, 200, 40);
    for (const animation of node.getAnimations()) animation.finish();
    expectNear(corner(node), [250, 90]);
  });

  it('refuses an SVG shape, unless `draw` moves it', async () => {
    const rect = fixture('<svg><rect width="50" height="50"/></svg>').querySelector('rect');
    expect(() => new zk.Draggable(null, rect)).to.throw('a <rect> inside an SVG');
    drag = new zk.Draggable(null, rect, {
      draw: (_, [x, y]) => rect.setAttribute('transform', `translate(${x} ${y})`),
    });
    const [left, top] = corner(rect);
    await dragBy(rect, 40, 20);
    expectNear(corner(rect), [left + 40, top + 20]);
  });
});
