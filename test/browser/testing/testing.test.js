import { expect } from 'chai';
import sinon from 'sinon';
import { jq, zk } from '../../../src/index.ts';
import { CommandError } from '../../../src/server.ts';
import { dumpTree, FakeBackend, openInspector, uniqueSelector } from '../../../src/testing.ts';
import { click, hover, mount, type, until, w } from '../../support/page.js';

const greeter = w(
  'window$form',
  { title: 'Greeter' },
  w('textbox$name', { on: { onChange: false } }),
  w('button', { label: 'Greet', on: { onClick: 'greet' } }),
  w('label$out'),
);

const greetingBackend = () =>
  new FakeBackend({
    events: { 'name.onChange': ({ value }, ui) => void (ui.state.name = value) },
    commands: {
      greet: (_args, ui) => ui.set('$out', { value: `Hello ${ui.state.name}` }),
      refuse() {
        throw new CommandError('No');
      },
      count: (_args, ui) => ui.files.length,
    },
  });

describe('FakeBackend and whenIdle', () => {
  it('record and answer, with no waiting in the test', async () => {
    const backend = greetingBackend();
    const root = mount(greeter, { transport: backend });
    await click(root.$f('name'));
    await type('Ada');
    await click(zk.$('@button'));
    await zk.whenIdle();
    expect(backend.messages.map(({ name }) => name)).to.eql(['onChange', 'greet']);
    expect(backend.received('onChange')[0]).to.include({ value: 'Ada' });
    expect(dumpTree(root).split('\n')).to.eql([
      '@window$form title="Greeter"',
      '  @textbox$name value="Ada"',
      '  @button label="Greet"',
      '  @label$out value="Hello Ada"',
    ]);
  });

  it('take any command, fail on request, take files, and push', async () => {
    const backend = greetingBackend();
    expect(() => backend.push(() => {})).to.throw('nothing is mounted');
    const binder = mount(greeter, { transport: backend }).$binder();
    expect(await binder.call('unknown')).to.equal(undefined);
    expect(await binder.call('refuse').catch(({ message }) => message)).to.contain('No');
    expect(await binder.upload('count', [new Blob(['a']), new File(['b'], 'b')])).to.equal(2);
    for (const value of ['one', 'two']) backend.push((ui) => ui.set('$out', { value }));
    await zk.whenIdle();
    expect(jq('$out').text()).to.equal('two');
  });

  it('whenIdle waits through a chain of commands, and names what holds it up', async () => {
    const backend = greetingBackend();
    const binder = mount(greeter, { transport: backend }).$binder();
    const release = backend.hold();
    binder.after('first', () => binder.command('second')).command('first');
    await until(() => backend.messages.length);
    expect(await zk.whenIdle(10).catch(({ message }) => message)).to.equal('Still busy after 10 ms: request');
    release();
    await zk.whenIdle();
    expect(backend.messages.map(({ name }) => name)).to.eql(['first', 'second']);
  });
});

describe('uniqueSelector', () => {
  it('is short, goes by position last, and finds just that widget', () => {
    const root = mount(
      w(
        'div',
        w('window$a', w('button$ok'), w('label', { value: 'say "hi"\\' }), w('label'), w('label')),
        w('window$b.c', w('button$ok'), w('textbox')),
      ),
    );
    const widgets = root.getChildren().flatMap((child) => [child, ...child.getChildren()]);
    const selectors = widgets.map((widget) => uniqueSelector(widget));
    expect(selectors).to.eql([
      '$a',
      '$a $ok',
      '@label[value="say \\"hi\\"\\\\"]',
      '$a @label:eq(1)',
      '$a @label:eq(2)',
      '$b\\.c',
      '$b\\.c $ok',
      '@textbox',
    ]);
    expect(selectors.flatMap((selector) => jq(selector).get())).to.have.ordered.members(
      widgets.map((widget) => widget.$n()),
    );
  });
});

describe('the inspector', () => {
  it('shows the widget pointed at and the messages, and leaves nothing when closed', async () => {
    const root = mount(greeter, { transport: greetingBackend() });
    const [button, clicked] = [zk.$('@button'), sinon.spy()];
    button.listen({ onClick: clicked });
    openInspector();
    const panel = document.getElementById('zk_inspector').shadowRoot;
    const texts = (selector) => [...panel.querySelectorAll(selector)].map(({ textContent }) => textContent);

    await hover(root.$f('name'));
    expect(texts('code')).to.eql(['$name']);
    await click(button);
    expect([texts('code'), texts('.tree button'), clicked.called]).to.eql([
      ['@button'],
      ['@page', '@window$form', '@button'],
      false,
    ]);
    expect(texts('dd')).to.include.members(['zul.wgt.Button', '"Greet"', '"greet"']);

    await click(button);
    await zk.whenIdle();
    expect(texts('summary')).to.eql(['← set', '→ greet']);
    await click(panel.querySelector('header button:last-child'));
    expect(document.getElementById('zk_inspector')).to.equal(null);
  });
});
