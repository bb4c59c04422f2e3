import { sendMouse, setViewport } from '@web/test-runner-commands';
import { expect } from 'chai';
import sinon from 'sinon';
import { zk, zUtl, zWatch } from '../../../src/index.ts';
import { captureLog, centerOf, click, hover, mount, press, type, until, w } from '../../support/page.js';

/** Stands where the link to a backend does, and lists what reaches it. */
function tapChannel(root) {
  const sent = [];
  root.desktop.channel = {
    send: ({ target, name }, delay) => sent.push(`${target.id} ${name} ${delay}`),
    close() {},
  };
  return sent;
}

describe('listeners', () => {
  it('run by priority and then in order, in each of their three forms', () => {
    const widget = new zk.Widget();
    const calls = [];
    const holder = {
      name: 'holder',
      onX() {
        calls.push(this.name);
      },
    };
    const pair = [{ name: 'pair' }, holder.onX];
    widget
      .listen({ onX: holder })
      .listen({ onX: pair }, -1)
      .listen(
        {
          onX: function () {
            calls.push(this === widget);
          },
        },
        1,
      );
    widget.setListener('onX', () => calls.push('old')).set('onX', () => calls.push('slot'));
    widget.fire('onX');
    widget
      .unlisten({ onX: holder })
      .unlisten({ onX: [...pair] })
      .setListener('onX', null)
      .fire('onX');
    expect(calls).to.eql([true, 'holder', 'slot', 'pair', true]);
    expect(() => widget.listen({ onY: {} })).to.throw('the listener for onY must be a function');
  });

  it('go on after one that throws or rejects, and end at a stop', async () => {
    const log = captureLog();
    const [reached, unreached] = [sinon.spy((event) => event.stop()), sinon.spy()];
    const widget = new zk.Widget({ id: 'w' });
    for (const onX of [() => expect.fail('thrown'), async () => expect.fail('rejected'), reached, unreached])
      widget.listen({ onX });
    expect([widget.fire('onX').stopped, reached.callCount, unreached.callCount]).to.eql([true, 1, 0]);
    await until(() => log.length === 2);
    expect(log).to.eql(['The onX listener of @widget$w: thrown', 'The onX listener of @widget$w: rejected']);
  });

  it('come before the backend, which hears only what it asked for', () => {
    const root = mount(
      w(
        'div$d',
        { on: { onNow: true, onLater: false, onKept: true, onGone: true } },
        w('div$c', { on: { onGone: true } }),
      ),
    );
    const sent = tapChannel(root);
    root.listen({ onKept: (event) => event.stop({ au: true }), onLocal() {} });
    for (const name of ['onNow', 'onLater', 'onKept', 'onLocal']) root.fire(name);
    root.fire('onForced', null, { toServer: true }, 0);
    root.smartUpdate('width', 1);
    root.firstChild.listen({ onGone: root.firstChild.detach }).fire('onGone');
    expect(sent).to.eql(['d onNow 38', 'd onLater -1', 'd onForced 0', 'd setAttr -1', 'c onGone 38']);
    const asked = (options) => ['onNow', 'onLater', 'onLocal'].map((name) => root.isListen(name, options));
    expect([asked(), asked({ any: true }), asked({ asapOnly: true })]).to.eql([
      [true, false, true],
      [true, true, true],
      [true, false, false],
    ]);
  });
});

describe('DOM events', () => {
  it('reads a key as WebKitGTK reports it: with a pageX, and no name for Shift+Tab', () => {
    const onKeyDown = sinon.spy();
    const event = new KeyboardEvent('keydown', { key: 'Unidentified', code: 'Tab', bubbles: true });
    const widget = mount(w('div')).listen({ onKeyDown });
    widget.$n().dispatchEvent(Object.defineProperty(event, 'pageX', { value: 0 }));
    expect(onKeyDown.args[0][0].data).to.include({ key: 'Tab' }).and.not.have.property('pageX');
  });

  it('bubble up the widget tree with their data, until stopped', async () => {
    const root = mount(w('div$outer', w('div$inner', w('button$b', { label: 'Go' }))));
    const seen = [];
    const note = ({ target, currentTarget, which, pageX }) =>
      seen.push([target.id, currentTarget.id, which, pageX]);
    for (const id of ['outer', 'b']) root.$f(id).listen({ onClick: note });
    await click(root.$f('b'));
    root.$f('inner').listen({ onClick: (event) => event.stop() });
    await click(root.$f('b'));
    const [x] = centerOf(root.$f('b'));
    expect(seen).to.eql([
      ['b', 'b', 1, x],
      ['b', 'outer', 1, x],
      ['b', 'b', 1, x],
    ]);
    expect(zk.clickPointer[0]).to.equal(x);
  });

  it('send a click once, as that of the first widget that asked for it', async () => {
    const root = mount(
      w(
        'div$outer',
        { on: { onClick: true } },
        w('div$inner', { on: { onClick: true } }, w('label$l', { value: 'text' })),
      ),
    );
    const sent = tapChannel(root);
    await click(root.$f('l'));
    expect(sent).to.eql(['inner onClick 38']);
  });

  it('reach each hook of the doClick_ family', async () => {
    const root = mount(w('div', w('textbox$t'), w('button$b', { label: 'Away' })));
    const seen = new Set();
    const names = [
      'MouseOver',
      'MouseMove',
      'MouseDown',
      'Focus',
      'MouseUp',
      'Click',
      'KeyDown',
      'KeyPress',
      'KeyUp',
      'RightClick',
      'MouseOut',
      'Blur',
    ];
    await hover(root.$f('b'));
    for (const name of names) root.$f('t').listen({ [`on${name}`]: () => seen.add(name) });
    const select = sinon.spy(root, 'doSelect_');
    await click(root.$f('t'));
    await type('a');
    await click(root.$f('t'), 'right');
    await click(root.$f('b'));
    expect([...seen]).to.have.members(names);
    expect(select.callCount).to.equal(3);
  });

  it('can have their default action stopped, and show only the modifiers that are down', async () => {
    const box = mount(w('textbox'));
    const keys = [];
    box.listen({ onKeyDown: (event) => event.key === 'x' && event.stop({ dom: true }) });
    box.listen({
      onKeyDown: ({ data }) =>
        data.key === 'End' && keys.push(Object.keys(data).filter((key) => key.endsWith('Key'))),
    });
    await click(box);
    await type('axb');
    await press('End');
    await press('Shift+End');
    expect([box.getValue(), keys]).to.eql(['ab', [[], ['shiftKey']]]);
  });

  it('go to the widget that captures them', async () => {
    const root = mount(w('div', w('textbox$t'), w('div$captor')));
    const heard = sinon.spy();
    zk.keyCapture = root.$f('captor').listen({ onKeyDown: heard });
    await click(root.$f('t'));
    await type('a');
    zk.keyCapture = null;
    await type('b');
    expect(heard.callCount).to.equal(1);
  });

  it('domListen_ lasts until it is undone or the widget is unbound', async () => {
    const label = mount(w('label', { value: 'text' }));
    const other = sinon.spy();
    label._doMouseUp = sinon.spy();
    label
      .domListen_(document.body, 'onMouseUp')
      .domListen_(label.$n(), 'onClick', other)
      .domUnlisten_(label.$n(), 'onClick', other);
    const position = centerOf(label);
    await sendMouse({ type: 'click', position });
    label.detach();
    await sendMouse({ type: 'click', position });
    expect([label._doMouseUp.callCount, label._doMouseUp.args[0][0].name, other.callCount]).to.eql([
      1,
      'onMouseUp',
      0,
    ]);
  });

  it('commit the text before onOK', async () => {
    const root = mount(
      w('window$w', { on: { onOK: true, onCancel: true } }, w('textbox$t', { on: { onChange: false } })),
    );
    const sent = tapChannel(root);
    await click(root.$f('t'));
    await type('a');
    await press('Enter');
    await press('Escape');
    expect(sent).to.eql(['t onChange -1', 'w onOK 38', 'w onCancel 38']);
  });
});

describe('zWatch', () => {
  let root, calls;
  const watch = (name, ...ids) => {
    for (const id of ids) zWatch.listen({ [name]: [root.$f(id), () => calls.push(id)] });
  };
  beforeEach(() => {
    root = mount(w('div$r', w('div$a', w('div$aa')), w('div$b')));
    calls = [];
  });

  it('fires shallow widgets first, then in the order they listened', () => {
    watch('onX', 'aa', 'b', 'a', 'r');
    zWatch.fire('onX', root.$f('b'));
    zWatch.fire('onX', null, { reverse: true });
    zWatch.fireDown('onX', root.$f('a'));
    expect(calls.join(' ')).to.equal('r b a aa aa a b r a aa');
  });

  it('lets a listener run others early, once, and passes its arguments', () => {
    const log = captureLog();
    root.onX = (control, options, extra) => {
      control.fireDown(root.$f('a'));
      calls.push(`${control.name} ${control.origin} ${options.n} ${extra}`);
      throw new Error('oops');
    };
    zWatch.listen({ onX: root });
    watch('onX', 'b', 'aa', 'a');
    zWatch.fire('onX', 'origin', { n: 1 }, 2);
    expect([calls, log]).to.eql([['a', 'aa', 'onX origin 1 2', 'b'], ['A listener of the watch onX: oops']]);
  });

  it('can wait, be undone, and refuses a bare function', async () => {
    const plain = { onX: sinon.spy() };
    zWatch.listen({ onX: plain });
    watch('onX', 'a');
    zWatch.fire('onX', null, { timeout: 0 });
    zWatch.unlisten({ onX: plain });
    await until(() => calls.length);
    zWatch.unlistenAll('onX');
    zWatch.fire('onX');
    expect([calls, plain.onX.called]).to.eql([['a'], false]);
    expect(() => zWatch.listen({ onX() {} })).to.throw('needs an object');
  });

  it('sizes in four steps, and passes over hidden widgets', () => {
    for (const name of ['afterSize', 'onSize', 'onFitSize', 'beforeSize']) {
      for (const id of ['a', 'aa', 'b'])
        zWatch.listen({ [name]: [root.$f(id), () => calls.push(`${name} ${id}`)] });
    }
    root.$f('b').hide();
    zk.afterResize(() => calls.push('done'));
    zUtl.fireSized(root);
    expect(calls.join()).to.equal(
      'beforeSize a,beforeSize aa,onFitSize aa,onFitSize a,onSize a,onSize aa,afterSize a,afterSize aa,done',
    );
  });

  it('hears of a resized window, a new size, and a press', async () => {
    const sizes = [];
    watch('onSize', 'a');
    root
      .$f('b')
      .setHeight(20)
      .listen({ onAfterSize: ({ height }) => sizes.push(height) });
    await until(() => sizes.length);
    await setViewport({ width: innerWidth - 10, height: innerHeight });
    await until(() => calls.length);
    root.$f('b').setHeight(30);
    await until(() => sizes.at(-1) === 30);
    zWatch.listen({ onFloatUp: [root, ({ origin }) => calls.push(origin.id)] });
    await click(root.$f('b'));
    expect(calls.at(-1)).to.equal('b');
  });
});
