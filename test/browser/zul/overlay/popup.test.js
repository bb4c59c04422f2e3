import { expect } from 'chai';
import { zk } from '../../../../src/index.ts';
import {
  captureLog,
  centerOf,
  click,
  fixture,
  hover,
  loadTheme,
  mount,
  nextFrame,
  nextTask,
  press,
  type,
  until,
  w,
} from '../../../support/page.js';
import { $, boxOf, clickAt, focusAfter, focused, isReachable, moveTo, record } from './support.js';

before(loadTheme);
afterEach(() => moveTo(700, 500));

const button = (id, props) => w(`button$${id}`, { label: id, ...props });
const popup = (id, ...children) => w(`popup$${id}`, { width: '160px', height: '90px' }, ...children);
const label = (id, props) => w(`label$${id}`, { value: id, ...props });
const isOpen = (id) => $(id).isOpen() && $(id).$n().matches(':popover-open');

describe('the popup property', () => {
  it('opens at the pointer, takes the focus, and closes on Escape before onCancel', async () => {
    const root = mount(w('div', button('go', { popup: 'pop' }), popup('pop', w('textbox$name'))));
    const events = record($('pop'), 'onOpen');
    const cancels = record(root, 'onCancel');
    const { ariaHasPopup, ariaExpanded } = $('go').$n();
    expect([ariaHasPopup, ariaExpanded]).to.eql(['dialog', 'false']);
    await click($('go'));
    const [x, y] = centerOf($('go'));
    expect(boxOf($('pop'))).to.include({ left: x, top: y + 2 });
    expect([focused(), $('go').$n().ariaExpanded]).to.eql(['name', 'true']);
    expect(await focusAfter('Escape')).to.eql(['go']);
    expect([isOpen('pop'), $('go').$n().ariaExpanded, cancels.length]).to.eql([false, 'false', 0]);
    expect(events).to.eql([true, false].map((open) => ['onOpen', { open, reference: 'go' }]));
  });

  it('opens below a trigger that is pressed by key, and Tab leaves it for what follows the trigger', async () => {
    mount(
      w('div', popup('pop', button('inside')), label('go', { popup: 'pop', tabindex: 0 }), button('next')),
    );
    $('go').focus();
    expect(await focusAfter('Enter')).to.eql(['inside']);
    expect(boxOf($('pop')).top).to.equal(boxOf($('go')).bottom + 2);
    expect(await focusAfter('Shift+Tab', ' ', 'Tab')).to.eql(['go', 'inside', 'next']);
    expect(isOpen('pop')).to.equal(false);
  });

  it('toggles, by pointer and after a dismissal', async () => {
    mount(w('div', button('go', { popup: 'pop, position=after_start, type=toggle' }), popup('pop')));
    const states = [];
    for (const act of [click, click, click, () => clickAt(600, 400), click]) {
      await act($('go'));
      states.push(isOpen('pop'));
    }
    expect(states).to.eql([true, false, true, false, true]);
  });

  it('leaves the focus in a text field that it opens from', async () => {
    mount(w('div', w('textbox$name', { popup: 'pop, after_start' }), popup('pop', button('inside'))));
    await click($('name'));
    await type('Ada');
    expect([isOpen('pop'), $('name').getValue()]).to.eql([true, 'Ada']);
  });

  it('is answered by the innermost widget, and not by a press in the popup itself', async () => {
    mount(
      w(
        'div',
        { popup: 'outer, x=300, y=200' },
        label('a'),
        label('b', { popup: 'inner' }),
        popup('outer'),
        popup('inner'),
      ),
    );
    await click($('b'));
    await click($('inner'));
    expect([isOpen('inner'), isOpen('outer')]).to.eql([true, false]);
    await click($('a'));
    expect([isOpen('inner'), isOpen('outer')]).to.eql([false, true]);
    expect(boxOf($('outer'))).to.include({ left: 300, top: 200 });
  });

  it('finds its popup in an outer ID space, by uuid or as a widget, and warns of a missing one', async () => {
    const lines = captureLog();
    mount(w('div', w('window', button('go')), w('popup$pop', { uuid: 'p1' })));
    for (const link of ['pop', 'uuid(p1)', $('pop')]) {
      await click($('go').setPopup(link));
      expect(isOpen('pop')).to.equal(true);
      $('pop').close();
    }
    await click($('go').setPopup('nowhere'));
    expect(lines).to.eql(['The popup of @button is "nowhere", but there is no such popup']);
    expect(() => $('go').setPopup('pop, side=left')).to.throw(/"popup": expected position, x, y/);
    expect(() => $('go').setPopup('pop, x=(zk.currentPointer[0])')).to.throw(/expected a number/);
  });

  it('as context, opens on a right click in place of the browser’s menu', async () => {
    mount(w('div', label('row', { context: 'pop' }), popup('pop')));
    let menuEvent;
    addEventListener('contextmenu', (event) => (menuEvent = event), { once: true });
    await click($('row'));
    expect(isOpen('pop')).to.equal(false);
    await click($('row'), 'right');
    expect([isOpen('pop'), menuEvent.defaultPrevented]).to.eql([true, true]);
  });
});

describe('a floating popup', () => {
  it('escapes a clipping ancestor, flips at the edge, and follows a scroll', async () => {
    const style = 'position:fixed;left:50px;bottom:0;overflow:auto;transform:scale(1)';
    const root = mount(
      w('div', { style, height: '60px' }, button('go'), popup('pop'), w('div', { height: '300px' })),
    );
    $('pop').open($('go'), null, 'after_start');
    expect([isReachable($('pop')), boxOf($('pop')).bottom]).to.eql([true, boxOf($('go')).top - 2]);
    root.$n().scrollTop = 15;
    await until(() => boxOf($('pop')).bottom === boxOf($('go')).top - 2);
  });

  it('is mirrored where text runs from right to left', () => {
    mount(w('div', { attrs: { dir: 'rtl' } }, button('go'), popup('pop')));
    $('pop').open('$go');
    expect(boxOf($('pop')).right).to.equal(boxOf($('go')).right);
  });

  it('closes one layer for each Escape, and a modal window last', async () => {
    const layers = [popup('one', button('b', { popup: 'two, end_before' })), popup('two', button('c'))];
    mount(
      w('div', w('window$win', { mode: 'modal', closable: true }, button('a', { popup: 'one' })), ...layers),
    );
    const home = $('one').$n().parentNode;
    await click($('a'));
    await click($('b'));
    expect([isReachable($('c')), zk.$($('c').$n()).parent.id]).to.eql([true, 'two']);
    expect(await focusAfter('Escape', 'Escape')).to.eql(['b', 'a']);
    expect($('one').$n().parentNode === home).to.equal(true);
    await press('Escape');
    expect($('win')).to.equal(undefined);
  });

  it('waits under a modal window that was opened from it', async () => {
    mount(
      w(
        'div',
        button('go', { popup: 'pop' }),
        popup('pop', button('ask')),
        w('window$win', { mode: 'modal', closable: true, visible: false }, button('ok')),
      ),
    );
    await click($('go'));
    $('win').show();
    await click($('ok'));
    expect(await focusAfter('Escape', 'Escape')).to.eql(['ask', 'go']);
  });

  it('opens from under a hidden ancestor, and leaves nothing behind when unmounted', () => {
    const count = document.querySelectorAll('*').length;
    const root = mount(w('div', button('go'), w('div', { visible: false }, popup('pop'))));
    $('pop').open($('go'));
    expect(isReachable($('pop'))).to.equal(true);
    zk.unmount(root);
    expect(document.querySelectorAll('*').length).to.equal(count + 1);
  });

  it('stays through a redraw of itself, its trigger or both, and closes when the trigger goes', async () => {
    const root = mount(
      w('div', button('go', { popup: 'pop, after_start' }), popup('pop', w('textbox$name'))),
    );
    await click($('go'));
    const events = record($('pop'), 'onOpen');
    for (const widget of [$('pop'), $('go'), root]) {
      widget.rerender(-1);
      await nextFrame();
      await nextFrame();
      await type('x');
      expect([boxOf($('pop')).top, $('go').$n().ariaExpanded]).to.eql([boxOf($('go')).bottom + 2, 'true']);
    }
    expect([$('name').getValue(), events]).to.eql(['xxx', []]);
    $('go').detach();
    await until(() => !isOpen('pop'));
  });

  it('opens and closes for a script without an event, and is closed once detached', async () => {
    const root = mount(w('div', popup('pop')));
    const pop = $('pop');
    const events = record(pop, 'onOpen');
    pop.open(null, [40, 50]);
    expect(boxOf(pop)).to.include({ left: 40, top: 50 });
    expect([pop.hide().isOpen(), pop.show().isOpen(), events]).to.eql([false, true, []]);
    expect(() => pop.open(null, ['here'])).to.throw('the offset must be [x, y]');
    pop.detach();
    await nextTask();
    root.appendChild(pop);
    expect(pop.isOpen()).to.equal(false);
  });

  it('closes on a press in a frame', async () => {
    mount(w('div', button('go', { popup: 'pop' }), popup('pop')));
    const frame = fixture('<iframe style="margin-left: 300px"></iframe>').firstChild;
    await click($('go'));
    await click(frame);
    await until(() => !isOpen('pop'));
  });
});

describe('the tooltip property', () => {
  const mountTips = (delay) =>
    mount(
      w(
        'div',
        button('a', { tooltip: `tip, after_start, delay=${delay}` }),
        button('b', { tooltip: 'tip, after_start' }),
        button('c'),
        popup('tip', label('text')),
      ),
    );

  it('opens under a resting pointer, which may move onto it, and closes when that leaves', async () => {
    mountTips(1);
    const events = record($('tip'), 'onOpen');
    await hover($('a'));
    await until(() => isOpen('tip'));
    expect([$('tip').$n().role, focused()]).to.eql(['tooltip', 'body']);
    await hover($('tip'));
    await hover($('b'));
    await until(() => events.length === 3);
    await hover($('c'));
    await until(() => !isOpen('tip'));
    expect(events.map(([, { open, reference }]) => `${reference} ${open}`)).to.eql([
      'a true',
      'a false',
      'b true',
      'b false',
    ]);
  });

  it('opens for the keyboard, describes its trigger, and is dismissed by Escape', async () => {
    mountTips(1);
    $('b').focus();
    await press('Shift+Tab');
    await until(() => isOpen('tip'));
    expect($('a').$n().getAttribute('aria-describedby')).to.equal($('tip').uuid);
    expect(await focusAfter('Escape')).to.eql(['a']);
    expect(isOpen('tip')).to.equal(false);
  });
});

describe('ctrlKeys', () => {
  it('fires onCtrlKey on the nearest that lists the stroke, after what was typed', async () => {
    const root = mount(
      w('div', { ctrlKeys: '^k #f2 ^$1' }, w('div$inner', { ctrlKeys: '@#down' }, w('textbox$name'))),
    );
    const events = [];
    const note = ({ name, currentTarget, data }) =>
      events.push(`${currentTarget.id ?? 'root'} ${name} ${data.keyCode ?? data.value}`);
    for (const widget of [root, $('inner'), $('name')]) widget.listen({ onCtrlKey: note, onChange: note });
    await click($('name'));
    await focusAfter(
      'k',
      'Control+k',
      'Control+Shift+K',
      'Shift+F2',
      'F2',
      'Alt+ArrowDown',
      'Control+Shift+Digit1',
    );
    expect(events).to.eql([
      'name onChange k',
      'root onCtrlKey 75',
      'root onCtrlKey 113',
      'inner onCtrlKey 40',
      'root onCtrlKey 49',
    ]);
  });

  it('names the part that is not a key', () => {
    expect(() => mount(w('div', { ctrlKeys: '^s#f13' }))).to.throw('"#f13" in "^s#f13" is not a key');
  });
});
