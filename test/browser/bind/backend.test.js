import { expect } from 'chai';
import { zk, zkbind } from '../../../src/index.ts';
import { FakeBackend } from '../../../src/testing.ts';
import { mvvm, zuml } from '../../../src/zuml.ts';
import { $, enter, errorBox, show, texts } from '../../support/binding.js';
import { failure } from '../../support/markup.js';
import { captureLog, click, fixture, loadTheme, nextTask, press, type, until } from '../../support/page.js';

const ORDER = {
  init: () => ({ name: 'Ada', total: 3, lines: [1, 2].map((count) => ({ id: `l${count}`, count })) }),
  writable: ['name', 'lines.*.count'],
  validate: ({ name, lines }) => ({
    name: !name && 'Required',
    ...Object.fromEntries(lines.map(({ id, count }) => [`lines.${id}.count`, count > 9 && 'Too many'])),
  }),
  commands: {
    sum(_args, { model }) {
      return (model.total = model.lines.reduce((sum, line) => sum + line.count, 0));
    },
    shout: (_args, { model }) => void (model.name = model.name.toUpperCase()),
    echo: (args) => args,
  },
  globalCommands: { reset: ({ to }, { model }) => void (model.total = to) },
};
const NAME = '<textbox id="name" value="@bind(vm.name)"/><label value="@load(vm.name)"/>';
const LINES = `<forEach items="@load(vm.lines)"><intbox id="\${each.id}" value="@bind(each.count)"/></forEach>`;
const SUM = `<button id="sum" label="Sum" onClick="@command('sum')"/><label value="@load(vm.total)"/>`;

async function showOrder(markup, options) {
  const backend = new FakeBackend({ viewModels: { order: ORDER } });
  const vm = await show(markup, 'order', { transport: backend, ...options });
  const pushChanges = (...changes) =>
    backend.push((ui) => ui.update('state', { viewModel: 'order', changes }));
  return { backend, vm, pushChanges };
}

before(loadTheme);

describe('a view model on the backend', () => {
  it('saves edits by the ids of items, runs commands, and tells after() once the page shows the result', async () => {
    const { backend } = await showOrder(LINES + SUM);
    const heard = [];
    const binder = zkbind.$('$sum').after('sum', (result) => heard.push([result, texts()]));
    await enter('l2', '5');
    await click($('sum'));
    await zk.whenIdle();
    expect(await binder.call('sum')).to.equal(6);
    expect(heard).to.eql([
      [6, '6'],
      [6, '6'],
    ]);
    expect(backend.messages.map(({ name }) => name)).to.eql(['$init', '$save', 'sum', 'sum']);
    expect(backend.messages[1].saves).to.eql([{ path: ['lines', { id: 'l2' }, 'count'], value: 5 }]);
  });

  it('shows a refusal at the field, which keeps its text until it is mended', async () => {
    const { vm } = await showOrder(LINES + SUM);
    await enter('l1', '10');
    expect([$('l1').getErrorMessage(), $('l1').getText(), vm.lines[0].count]).to.eql(['Too many', '10', 1]);
    await enter('l1', '9');
    expect([!!$('l1').getErrorMessage(), vm.lines[0].count, errorBox()]).to.eql([false, 9, '']);
  });

  it('takes a form together with its command, or not at all', async () => {
    const { vm } = await showOrder(
      `<div form="@id('fx') @load(vm) @save(vm, before='sum')">${(NAME + LINES).replace(/vm\./g, 'fx.').replace(/<label.*?>/, '')}
       ${SUM}<label value="@load(fxStatus.dirty)"/><label value="@load(faults[name])"/></div>`,
      { root: `validationMessages="@id('faults')"` },
    );
    await enter('l1', '7');
    await enter('name', '');
    const error = await zkbind
      .$('$sum')
      .call('sum')
      .catch((cause) => cause);
    expect(error).to.be.instanceOf(mvvm.ValidationError);
    expect([texts(), vm.lines[0].count]).to.eql(['3 true Required', 1]);
    await enter('name', 'Bo');
    await click($('sum'));
    await zk.whenIdle();
    expect([texts().trim(), vm.name]).to.eql(['9 false', 'Bo']);
  });

  it('never writes a slow reply over what was typed since, and gives arguments the unanswered saves', async () => {
    const { backend } = await showOrder(
      `${NAME}<button id="echo" onClick="@command('echo', name=vm.name)"/>`,
    );
    const release = backend.hold();
    await click($('name'));
    await press('End');
    await type(' L');
    await press('Enter');
    $('echo').fire('onClick');
    await type('ovelace');
    release();
    await zk.whenIdle();
    expect([$('name').getText(), texts(), backend.received('echo')]).to.eql([
      'Ada Lovelace',
      'Ada L',
      [{ name: 'Ada L' }],
    ]);
    await press('Enter');
    await zkbind.$('$name').call('shout');
    await until(() => $('name').getText() === 'ADA LOVELACE');
  });

  it('keeps what is typed and commanded before the first state has come', async () => {
    const backend = new FakeBackend({ viewModels: { order: ORDER } });
    const release = backend.hold();
    const markup = `<div id="root" viewModel="@init('order')" form="@id('fx') @load(vm) @save(vm, before='shout')">
      <intbox id="count" value="@bind(vm.lines[0].count)"/>
      <textbox id="name" value="@bind(fx.name)" onOK="@command('shout')"/></div>`;
    await zuml.mount(fixture(), markup, { transport: backend });
    await click($('count'));
    await type('7');
    await press('Tab');
    await type('Bo\n');
    release();
    await zk.whenIdle();
    const { name, lines } = mvvm.viewModelOf('$root');
    expect([name, lines[0].count, $('name').getText(), errorBox()]).to.eql(['BO', 7, 'BO', '']);
  });

  it('is patched by pushes, keeps its rows, and refuses a faulty patch whole', async () => {
    const log = captureLog();
    const { pushChanges, vm } = await showOrder(NAME + LINES);
    const kept = $('l2');
    pushChanges(
      { path: ['name'], value: '${vm.total}' },
      { op: 'remove', path: ['lines', { id: 'l1' }] },
      { op: 'insert', path: ['lines', 0], value: { id: 'l0', count: 4 } },
    );
    await zk.whenIdle();
    expect([texts(), $('l0').getValue(), $('l1'), $('l2') === kept]).to.eql([
      '${vm.total}',
      4,
      undefined,
      true,
    ]);
    pushChanges({ path: ['total'], value: 9 }, { path: ['__proto__', 'x'], value: 1 });
    await nextTask();
    expect([vm.total, {}.x]).to.eql([3, undefined]);
    expect(log.join()).to.contain('leads nowhere');
  });

  it('has a state for each view, hears global commands, and is forgotten with its view', async () => {
    const { backend } = await showOrder(
      `<label value="@load(vm.total)"/><button id="all" onClick="@global-command('reset', to=8)"/>
       <div id="inner" viewModel="@id('other') @init('order')"><label value="@load(other.name)"/>
       <label value="@load(other.total)"/></div>`,
    );
    await zkbind.$('$inner').call('shout');
    $('all').fire('onClick');
    await zk.whenIdle();
    expect([texts(), mvvm.viewModelOf('$root').name]).to.eql(['8 ADA 8', 'Ada']);
    $('inner').detach();
    await zk.whenIdle();
    expect(Object.keys(backend.state.$viewModels)).to.have.length(1);
  });

  it('logs the place of an unknown view model or command', async () => {
    const log = captureLog();
    await showOrder(`<button id="a" onClick="@command('sve')"/>\n<div viewModel="@init('Nope')"/>`);
    expect(log[0]).to.match(/^page.zul:3:\d+: .*no view model "Nope"/);
    $('a').fire('onClick');
    await until(() => /page.zul:2:\d+: .*no command "sve"/.test(log[1]));
    expect(errorBox()).not.to.contain('page.zul');
    expect(await failure(zkbind.$('$a').call('sve'))).to.contain('no command "sve"');
  });
});
