import { expect } from 'chai';
import { zk } from '../../../../src/index.ts';
import {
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
import { $, boxOf, clickAt, drag, focusAfter, focused, isReachable, record } from './support.js';

before(loadTheme);

const button = (id, props) => w(`button$${id}`, { label: id, ...props });
const dialog = (id, props, ...children) =>
  w(`window$${id}`, { mode: 'modal', title: id, closable: true, visible: false, ...props }, ...children);
const placed = {
  mode: 'overlapped',
  visible: true,
  left: '100px',
  top: '100px',
  width: '300px',
  height: '200px',
};
const isModal = (id) => $(id).$n().matches(':modal');
const viewport = () => [document.documentElement.clientWidth, innerHeight];

/** Mounts a button that shows the window `win`, and presses it. */
async function openByButton(...specs) {
  const root = mount(w('div', button('opener'), button('other'), ...specs));
  $('opener').listen({ onClick: () => $('win').show() });
  await click($('opener'));
  return root;
}

describe('an embedded window', () => {
  it('changes its header in place, and shows its title as text', () => {
    const win = mount(w('window', w('textbox$name')));
    const input = $('name').$n();
    expect(win.$n('cap').hidden).to.equal(true);
    win.setTitle('<b>A</b>').setClosable(true).setMaximizable(true);
    win.appendChild(zk.Widget.newInstance('caption', { label: 'more' }));
    expect(win.$n('cap').textContent).to.equal('<b>A</b>more');
    expect([...win.$n('cap').querySelectorAll('button')].map((each) => each.ariaLabel)).to.eql([
      'Maximize',
      'Close',
    ]);
    expect($('name').$n() === input).to.equal(true);
  });

  it('is detached by its close button, unless a listener stops that or the backend decides', async () => {
    const sent = [];
    const transport = ({ messages }) => void sent.push(...messages.map(({ id, name }) => `${id}.${name}`));
    const closable = (id, props) => w(`window$${id}`, { closable: true, ...props });
    const root = mount(
      w('div', closable('plain'), closable('kept'), closable('asks', { on: { onClose: true } })),
      { transport },
    );
    $('kept').listen({ onClose: (event) => event.stop() });
    for (const id of ['plain', 'kept', 'asks']) await click($(id).$n('close'));
    await until(() => sent.length);
    expect(root.getChildren().map(({ id }) => id)).to.eql(['kept', 'asks']);
    expect(sent).to.eql(['asks.onClose']);
  });

  it('is sized from its far corner and by keyboard', async () => {
    const win = mount(w('window', { title: 'A', sizable: true, width: '300px', height: '150px' }));
    await drag(win.$n().querySelector('[data-edges=se]'), 40, 30);
    win.$n('move').focus();
    await press('ArrowDown');
    expect(boxOf(win)).to.include({ width: 340, height: 196 });
    expect(win.getLeft()).to.equal('');
  });

  it('names what is wrong with a mode or a position', () => {
    expect(() => mount(w('window', { mode: 'floating' }))).to.throw(/"mode": expected one of embedded/);
    expect(() => mount(w('window', { position: 'center,middle' }))).to.throw(/"position": expected some of/);
  });
});

describe('a modal window', () => {
  for (const mode of ['modal', 'highlighted']) {
    it(`takes the focus, keeps Tab inside, and gives the focus back on Escape (${mode})`, async () => {
      await openByButton(
        dialog('win', { mode }, w('textbox$name'), button('off', { disabled: true }), button('ok')),
      );
      expect(focused()).to.equal('name');
      expect(isReachable($('other'))).to.equal(false);
      const move = 'Move with the arrow keys';
      expect(await focusAfter('Tab', 'Tab', 'Shift+Tab')).to.eql(['ok', move, 'ok']);
      expect(await focusAfter('Escape')).to.eql(['opener']);
      expect($('win')).to.equal(undefined);
    });
  }

  it('stays through repeated Escapes unless closable, and keeps its keys from the page', async () => {
    const root = await openByButton(dialog('win', { closable: false }, w('textbox$name')));
    const events = record(root, 'onOK', 'onCancel');
    await focusAfter('Escape', 'Escape', 'Escape', 'Enter');
    document.activeElement.blur();
    await focusAfter('Escape', 'Escape', 'Escape');
    await until(() => isModal('win'));
    expect(events).to.eql([]);
  });

  it('fires only onCancel for Escape where that is listened to', async () => {
    await openByButton(dialog('win', {}, w('textbox$name')));
    const events = record($('win'), 'onCancel', 'onClose');
    await press('Escape');
    expect(events.map(([name, { reference }]) => [name, reference])).to.eql([['onCancel', 'name']]);
    expect(isModal('win')).to.equal(true);
  });

  it('closes on Escape also after the focused widget has gone', async () => {
    await openByButton(dialog('win', {}, button('gone')));
    $('gone').detach();
    await press('Escape');
    await until(() => !$('win') && focused() === 'opener');
  });

  it('keeps its text, caret, focus and opener through a redraw of the whole page', async () => {
    const root = await openByButton(dialog('win', {}, w('textbox$first'), w('textbox$second')));
    await press('Tab');
    await type('ac');
    await press('ArrowLeft');
    const events = [record($('first'), 'onFocus'), record($('opener'), 'onFocus')];
    root.rerender(-1);
    await type('b');
    expect([$('second').getValue(), isModal('win'), events.flat()]).to.eql(['abc', true, []]);
    expect(await focusAfter('Escape')).to.eql(['opener']);
  });

  it('keeps its place under a later one through redraws, and each gives the focus back in turn', async () => {
    const root = await openByButton(
      dialog('upper', {}, button('inUpper')),
      dialog('win', {}, button('inLower')),
    );
    $('upper').show();
    for (const widget of [$('win'), root]) {
      widget.rerender(-1);
      await nextFrame();
      expect([isReachable($('inUpper')), focused()]).to.eql([true, 'inUpper']);
    }
    expect(await focusAfter('Escape', 'Escape')).to.eql(['inLower', 'opener']);
  });

  it('passes its opener on to a window that takes its place', async () => {
    await openByButton(dialog('win', {}, button('next')), dialog('second', {}, button('done')));
    $('win').detach();
    $('second').show();
    await nextTask();
    expect(focused()).to.equal('done');
    expect(await focusAfter('Escape')).to.eql(['opener']);
  });

  it('comes up above the modal window that holds it', () => {
    mount(dialog('outer', { visible: true }, dialog('inner', { visible: true }, button('ok'))));
    expect([isReachable($('ok')), focused()]).to.eql([true, 'ok']);
  });

  it('blocks the page only while it is shown, however an ancestor is hidden', async () => {
    const root = mount(w('div', { visible: false }, dialog('win', { visible: true }, button('ok'))));
    expect(isModal('win')).to.equal(false);
    root.show();
    expect(isModal('win')).to.equal(true);
    root.hide();
    expect(isModal('win')).to.equal(false);
    root.show().$n().hidden = true;
    await until(() => !isModal('win'));
    root.$n().hidden = false;
    await until(() => isModal('win'));
    zk.unmount(root);
    expect(document.querySelector('dialog')).to.equal(null);
  });

  it('goes through every mode with its content', async () => {
    const win = mount(w('window$win', { title: 'A' }, w('textbox$name', { value: 'Ada' })));
    const states = [];
    for (const method of ['doModal', 'doOverlapped', 'doPopup', 'doHighlighted', 'doEmbedded']) {
      win[method]();
      await nextTask();
      states.push([win.getMode(), isModal('win'), isReachable($('name')) && $('name').getValue()].join());
    }
    expect(states).to.eql([
      'modal,true,Ada',
      'overlapped,false,Ada',
      'popup,false,Ada',
      'highlighted,true,Ada',
      'embedded,false,Ada',
    ]);
  });

  it('gives the focus to the widget that asks for it, once', async () => {
    const win = mount(
      dialog('win', { visible: true }, w('textbox$first'), w('textbox$second', { focus: true })),
    );
    await until(() => focused() === 'second');
    $('first').focus();
    win.rerender(-1);
    await nextTask();
    expect(focused()).to.equal('first');
  });

  it('lets the keyboard scroll a long text', () => {
    const win = mount(dialog('win', { visible: true }, w('div', { height: '3000px' })));
    expect(document.activeElement === win.getCaveNode()).to.equal(true);
    expect(boxOf(win).height).to.be.below(innerHeight);
  });
});

describe('a floating window', () => {
  it('stands where its position, left and top say, and always in view', () => {
    const win = mount(dialog('win', { ...placed, left: null, top: null }));
    const [width, height] = viewport();
    const at = (position, left, top) => {
      const box = boxOf(win.setPosition(position).setLeft(left).setTop(top));
      return [box.left, box.top];
    };
    const [centre, middle] = [(width - 300) / 2, (height - 200) / 2].map(Math.round);
    expect(at()).to.eql([centre, middle]);
    expect(at('Right, Top')).to.eql([width - 308, 8]);
    expect(at('left,center', '50px', '60px')).to.eql([8, middle]);
    expect(at('bottom', '50px')).to.eql([50, height - 208]);
    expect(at('', '5000px', '-70px')).to.eql([width - 300, 0]);
    const parent = boxOf(win.parent);
    expect(at('parent', '30px', '40px')).to.eql([parent.left + 30, parent.top + 40]);
  });

  for (const mode of ['overlapped', 'popup', 'modal']) {
    it(`is dragged by its header, and stays there through a redraw (${mode})`, async () => {
      const win = mount(dialog('win', { ...placed, mode, position: 'center' }));
      const events = record(win, 'onMove', 'onSize');
      const start = boxOf(win);
      await drag(win.$n('title'), -60, 40);
      const [left, top] = [start.left - 60, start.top + 40];
      expect(events).to.eql([['onMove', { left: `${left}px`, top: `${top}px` }]]);
      expect(boxOf(win.rerender(-1))).to.include({ left, top });
      expect(boxOf(win.setPosition('left,top'))).to.include({ left: 8, top: 8 });
    });
  }

  it('goes back, and stays open, when Escape cancels a drag', async () => {
    const win = mount(dialog('win', { ...placed, mode: 'modal' }));
    const events = record(win, 'onMove', 'onClose');
    await drag(win.$n('title'), 80, 80, () => press('Escape'));
    expect(boxOf(win)).to.include({ left: 100, top: 100 });
    expect(events).to.eql([]);
  });

  it('is sized from any edge, down to its least size', async () => {
    const win = mount(dialog('win', { ...placed, sizable: true, minwidth: 250 }));
    const events = record(win, 'onSize');
    const sizer = (edges) => win.$n().querySelector(`[data-edges=${edges}]`);
    await drag(sizer('nw'), -20, -30);
    await drag(sizer('e'), -200, 50);
    expect(events).to.eql([
      ['onSize', { left: '80px', top: '70px', width: '320px', height: '230px' }],
      ['onSize', { left: '80px', top: '70px', width: '250px', height: '230px' }],
    ]);
    expect(boxOf(win)).to.include({ left: 80, top: 70, width: 250, height: 230 });
  });

  it('is moved and sized by keyboard, within the viewport', async () => {
    const win = mount(dialog('win', { ...placed, top: '10px', sizable: true }));
    win.$n('move').focus();
    await focusAfter('ArrowRight', 'ArrowUp', 'Shift+ArrowDown', 'Shift+ArrowLeft');
    expect(boxOf(win)).to.include({ left: 116, top: 0, width: 284, height: 216 });
  });

  it('is maximized, restored and minimized, and a setter fires nothing', async () => {
    const win = mount(dialog('win', { ...placed, maximizable: true, minimizable: true }));
    const events = record(win, 'onMaximize', 'onMinimize');
    const bounds = { left: '100px', top: '100px', width: '300px', height: '200px' };
    await click(win.$n('maximize'));
    expect(boxOf(win)).to.include({ left: 0, top: 0, width: viewport()[0], height: innerHeight });
    expect(focused()).to.equal('Restore');
    await press('Enter');
    await click(win.$n('minimize'));
    expect([win.isMinimized(), win.isVisible()]).to.eql([true, false]);
    expect(win.show().isMinimized()).to.equal(false);
    win.setMaximized(true).setMinimized(true).setMaximized(false).setMinimized(false);
    expect(boxOf(win)).to.include({ left: 100, width: 300 });
    expect(events).to.eql([
      ['onMaximize', { ...bounds, maximized: true }],
      ['onMaximize', { ...bounds, maximized: false }],
      ['onMinimize', { ...bounds, minimized: true }],
    ]);
  });

  it('comes to the front when pressed', async () => {
    mount(w('div', dialog('back', placed), dialog('front', { ...placed, left: '150px', top: '150px' })));
    const events = record($('back'), 'onZIndex');
    expect([isReachable($('back')), focused()]).to.eql([false, 'body']);
    await clickAt(120, 250);
    expect(isReachable($('back'))).to.equal(true);
    expect(events).to.eql([['onZIndex', { zIndex: $('front').getZIndex() + 1 }]]);
  });

  it('takes the focus when shown, but not from someone who is typing', async () => {
    await openByButton(w('textbox$name'), dialog('win', { mode: 'overlapped' }, button('ok')));
    expect(focused()).to.equal('ok');
    $('win').hide();
    await until(() => focused() === 'opener');
    $('name').focus();
    $('win').show();
    expect(focused()).to.equal('name');
  });

  it('in popup mode, is hidden by Escape or a press elsewhere', async () => {
    await openByButton(dialog('win', { mode: 'popup' }, button('ok')));
    const events = record($('win'), 'onOpen', 'onClose');
    expect(focused()).to.equal('ok');
    expect(await focusAfter('Escape', 'Enter')).to.eql(['opener', 'ok']);
    await click($('ok'));
    expect($('win').isVisible()).to.equal(true);
    await click($('other'));
    expect([$('win').isVisible(), focused()]).to.eql([false, 'other']);
    expect(events).to.eql(Array(2).fill(['onOpen', { open: false }]));
  });
});

describe('a key whose listener detaches the container', () => {
  for (const tag of ['window', 'popup', 'a']) {
    it(`still bubbles through a detached ${tag}`, async () => {
      const container = mount(w('div', w(tag, { visible: true }, w('textbox')))).firstChild;
      const box = container.firstChild;
      const keys = [];
      container.listen({ onKeyDown: ({ data }) => keys.push(data.key) });
      box.listen({ onChange: () => container.detach() }).focus();
      await press('x');
      await press('Enter');
      expect([container.desktop, keys]).to.eql([undefined, ['x', 'Enter']]);
    });
  }
});
