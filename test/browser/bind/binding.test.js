import { expect } from 'chai';
import sinon from 'sinon';
import { zk, zkbind } from '../../../src/index.ts';
import { mvvm, zuml } from '../../../src/zuml.ts';
import { $, enter, errorBox, show, texts } from '../../support/binding.js';
import { failure } from '../../support/markup.js';
import { captureLog, click, fixture, loadTheme, press, type, until } from '../../support/page.js';

before(loadTheme);

describe('a view model in the page', () => {
  it('is an object, a class, a function or a registered name, and has a life cycle', async () => {
    const calls = [];
    class Model {
      constructor({ start }) {
        this.count = start;
      }
      init(args) {
        calls.push(args);
        this.count++;
      }
      afterCompose(view) {
        calls.push(view.nChildren);
      }
      dispose() {
        calls.push('dispose');
      }
    }
    await zuml.mount(
      fixture(),
      `<div id="root"><div id="a" viewModel="@id('m') @init('Model', start=1)"><label value="@load(m.count)"/></div>
       <label viewModel="@init(make, n=7)" value="@load(vm.n)"/></div>`,
      { classes: { Model }, variables: { make: ({ n }) => ({ n }) } },
    );
    expect(texts()).to.equal('2 7');
    $('a').rerender(-1);
    await zk.whenIdle();
    expect(calls).to.eql([{ start: 1 }, 1]);
    $('a').detach();
    await zk.whenIdle();
    expect(calls[2]).to.equal('dispose');
  });

  it('follows plain changes once for each tick, and @init none', async () => {
    const vm = await show(
      `<label id="l" value="@load(vm.full)"/><label value="@init(vm.first)"/><div who="@ref(vm.user)"><label value="@load(who.name)"/></div>`,
      {
        first: 'A',
        last: 'B',
        user: null,
        get full() {
          return this.first + this.last;
        },
      },
    );
    const writes = sinon.spy($('l'), 'setValue');
    Object.assign(vm, { first: 'C', last: 'D', user: { name: '${vm.first}' } });
    expect(writes.callCount).to.equal(0);
    await zk.whenIdle();
    expect([texts(), writes.callCount]).to.eql(['CD A ${vm.first}', 1]);
  });

  it('leaves widgets, dates and files unwrapped, and is told of changes that it cannot see', async () => {
    const raw = { when: new Date(2024, 0, 5), file: new File([], 'a'), note: 'a' };
    const vm = await show(
      `<label value="@load(vm.when) @converter('formattedDate', format='yyyy')"/><label value="@load(vm.note)"/>`,
      raw,
    );
    vm.view = $('root');
    expect([vm.view === $('root'), vm.when === raw.when, vm.file === raw.file]).to.eql([true, true, true]);
    raw.when.setFullYear(2030);
    raw.note = 'b';
    mvvm.notifyChange(vm, 'when');
    mvvm.flush();
    expect(texts()).to.equal('2030 a');
    mvvm.notifyChange(raw);
    mvvm.flush();
    expect(texts()).to.equal('2030 b');
  });

  it('releases the bindings of a removed subtree, and loads again if it comes back', async () => {
    const read = sinon.spy((n) => n);
    const vm = await show(
      `<div id="part"><label value="@load(vm.read(vm.n))"/><if test="@load(vm.read(vm.n) > 1)">big</if></div>`,
      { n: 1, read },
    );
    const [root, part] = [$('root'), $('part')];
    part.detach();
    await zk.whenIdle();
    read.resetHistory();
    vm.n = 2;
    await zk.whenIdle();
    expect(read.callCount).to.equal(0);
    root.appendChild(part);
    await zk.whenIdle();
    expect(texts()).to.equal('2 big');
  });

  it('binds checkboxes, tabs, XHTML fields and DOM attributes both ways', async () => {
    const vm = await show(
      `<checkbox id="c" label="c" checked="@bind(vm.on)" data-on="@load(vm.on)"/><h:input id="h" value="@bind(vm.text)"/>
       <tabbox id="t" selectedIndex="@bind(vm.tab)"><tabs><tab id="t0" label="a"/><tab label="b"/></tabs></tabbox>`,
      { on: false, text: 'a', tab: 1 },
    );
    expect($('t').getSelectedIndex()).to.equal(1);
    await click($('c'));
    await click($('h'));
    await type('b');
    await click($('t0'));
    expect([vm.on, vm.text, vm.tab, $('c').$n().dataset.on]).to.eql([true, 'ab', 0, 'true']);
    vm.text = 'z';
    mvvm.flush();
    expect($('h').$n().value).to.equal('z');
  });

  it('converts numbers and dates, and keeps the type that the view model has', async () => {
    const vm = await show(
      `<textbox id="n" value="@bind(vm.n) @converter('formattedNumber', format='#,##0.00', locale='de')"/>
       <textbox id="d" value="@bind(vm.day) @converter('formattedDate', format='dd.MM.yyyy')"/>
       <datebox id="box" format="yyyy-MM-dd" value="@bind(vm.date)"/><label value="@load(vm.n) @converter(vm.half)"/>`,
      { n: 1234.5, day: '2024-01-05', date: new Date(2024, 6, 1), half: (n) => n / 2 },
    );
    expect([$('n').getText(), $('d').getText(), texts()]).to.eql(['1.234,50', '05.01.2024', '617.25']);
    await enter('n', '2.000,5');
    await enter('d', '3.2.2025');
    await enter('box', '2025-03-30');
    expect([vm.n, $('n').getText(), vm.day, vm.date]).to.eql([
      2000.5,
      '2.000,50',
      '2025-02-03',
      new Date(2025, 2, 30),
    ]);
    for (const text of ['', '2025-04-01']) await enter('box', text);
    expect(vm.date).to.eql(new Date(2025, 3, 1));
    await enter('n', 'many');
    expect([vm.n, $('n').getText()]).to.eql([2000.5, 'many']);
    expect($('n').getErrorMessage()).to.contain('number');
  });
});

describe('what the user is typing', () => {
  it('is not overwritten, and wins over a value that came meanwhile', async () => {
    const vm = await show(
      `<textbox id="a" value="@bind(vm.a)"/><textbox id="b" value="@load(vm.b) @save(vm.b, before='go')"/><button/>`,
      { a: '', b: '', go() {} },
    );
    for (const id of ['a', 'b']) {
      await click($(id));
      await type('my');
      vm[id] = 'pushed';
      await zk.whenIdle();
      await type(' text');
      await press('Tab');
      await zk.whenIdle();
      expect($(id).getText()).to.equal('my text');
    }
    expect([vm.a, vm.b]).to.eql(['my text', 'pushed']);
  });

  it('gets the correction of an instant field when the edit ends', async () => {
    const vm = await show(`<textbox id="a" instant="true" value="@bind(vm.name)"/><button/>`, {
      own: '',
      get name() {
        return this.own;
      },
      set name(text) {
        this.own = text.trim().toUpperCase();
      },
    });
    await click($('a'));
    await type('a b ');
    expect([$('a').getText(), vm.name]).to.eql(['a b ', 'A B']);
    await press('Tab');
    await until(() => $('a').getText() === 'A B');
  });

  it('is cleared by the command of Enter, each time', async () => {
    const vm = await show(`<textbox id="a" value="@bind(vm.text)" onOK="@command('send', text=vm.text)"/>`, {
      text: '',
      sent: [],
      send({ text }) {
        this.sent.push(text);
        this.text = '';
      },
    });
    await click($('a'));
    for (const text of ['one', 'one', 'two']) await type(text).then(() => press('Enter'));
    expect([[...vm.sent], $('a').getText()]).to.eql([['one', 'one', 'two'], '']);
  });
});

describe('a command', () => {
  const STEPS = `
    <textbox id="after" value="@save(vm.after, after='go') @validator(vm.check)"/>
    <textbox id="before" value="@save(vm.before, before={'go', 'other'}) @validator(vm.check, key='b')"/>
    <label value="@load(vm.note('load after'), after='go')"/><label value="@load(vm.note('load before'), before='go')"/>
    <label value="@load(vmsgs[before])"/><label value="@load(vmsgs.b)"/><label value="@load(vmsgs.texts)"/>
    <button id="go" label="Go" onClick="@command('go', kind=event.name)"/>`;
  const stepsModel = (log) => ({
    set before(value) {
      log.push(`save before ${value}`);
    },
    set after(value) {
      log.push(`save after ${value}`);
    },
    note: (text) => void log.push(text),
    check: (value) => (log.push('validate'), value === 'bad' ? 'No good' : undefined),
    other() {},
    async go(args) {
      await new Promise((resolve) => setTimeout(resolve));
      log.push(`execute ${JSON.stringify(args)}`);
      return 42;
    },
  });
  const root = `validationMessages="@id('vmsgs')"`;

  it('validates, saves, loads, executes, saves and loads, in that order', async () => {
    const log = [];
    await show(STEPS, stepsModel(log), { root });
    zkbind.$('$go').after('go', (result) => log.push(result));
    await enter('before', 'x');
    await enter('after', 'y');
    await click($('go'));
    await until(() => log.includes(42));
    expect(log).to.eql([
      'validate',
      'validate',
      'save before x',
      'load before',
      'execute {"kind":"onClick"}',
      'save after y',
      'load after',
      42,
    ]);
  });

  it('saves and runs nothing after a failed validation, and fills the messages', async () => {
    const log = [];
    await show(STEPS, stepsModel(log), { root });
    const binder = zkbind.$('$go').after('go', () => log.push('after'));
    await enter('before', 'bad');
    binder.command('go');
    const error = await binder.call('go').catch((cause) => cause);
    expect([new Set(log), errorBox(), texts().trim()]).to.eql([
      new Set(['validate']),
      '',
      'No good No good [No good]',
    ]);
    expect(error)
      .to.be.instanceOf(mvvm.ValidationError)
      .and.deep.include({ messages: [{ text: 'No good', key: 'b' }] });
    await enter('before', 'good');
    expect([await binder.call('go'), texts().trim()]).to.eql([42, '[]']);
  });

  it('is stopped by a constraint, but not by the refused save of its own event', async () => {
    const go = sinon.spy();
    const vm = await show(
      `<textbox id="a" constraint="no empty" value="@save(vm.a, before='go')"/>
       <textbox id="b" value="@bind(vm.b) @validator(vm.short)" onChange="@command('seen', b=vm.b)"/><button/>`,
      { go, seen: go, short: async (text) => text.length < 3 },
    );
    expect(await failure(zkbind.$('$a').call('go'))).to.equal($('a').getErrorMessage());
    await enter('b', 'long');
    expect([vm.b, go.callCount, $('b').getErrorMessage()]).to.eql([undefined, 1, 'This value is not valid.']);
    await enter('b', 'ok');
    expect(go.args).to.eql([[{ b: null }], [{ b: 'ok' }]]);
  });

  it('names an outer view model that is not there', async () => {
    await show(`<button id="b" label="Go" onClick="@command('$other.go')"/>`, { go() {} });
    captureLog();
    await click($('b'));
    await until(() => errorBox().includes('there is no view model "other"'));
  });

  it('runs on onCreate once, also in a later row, and a row knows its item', async () => {
    const vm = await show(
      `<grid model="@load(vm.items)"><template name="model">
         <row onCreate="@command('made', self.value)"><label value="@load(self.parent.value)"/></row>
       </template></grid>`,
      {
        items: ['a'],
        log: '',
        made(item) {
          this.log += item;
        },
      },
    );
    vm.items.push('b');
    await until(() => texts() === 'a b');
    await zk.whenIdle();
    expect(vm.log).to.equal('ab');
  });

  it('can stop its event', async () => {
    const outer = sinon.spy();
    await show(
      `<div onClick="@command('outer')"><button id="a" label="a" onClick="@command('inner', event=event)"/></div>`,
      { outer, inner: ({ event }) => event.stop() },
    );
    await click($('a'));
    expect(outer.callCount).to.equal(0);
  });

  it('goes to the nearest view model, and a global one to all that have it', async () => {
    const child = {
      n: 0,
      add() {
        this.n++;
      },
      reset({ to }) {
        this.n = to;
      },
    };
    const vm = await show(
      `<div viewModel="@id('inner') @init(vm.child)"><label value="@load(vm.n += '/' += inner.n)"/><button id="add" label="+" onClick="@command('add')"/></div>
       <button id="reset" label="0" onClick="@command('add') @global-command('reset', to=vm.n)"/>`,
      { n: 5, child, add: child.add },
    );
    const heard = sinon.spy();
    zkbind.$('$add').after('reset', heard);
    await click($('add'));
    expect(texts()).to.equal('5/1');
    await click($('reset'));
    expect(texts()).to.equal('6/6');
    $('root').parent.$binder().globalCommand('reset', { to: 0 });
    await until(() => heard.callCount === 2);
    expect(vm.child.n).to.equal(0);
  });
});

describe('a form', () => {
  const FORM = `
    <div form="@id('fx') @load(vm.user) @save(vm.user, before='save') @validator(vm.checkAll)">
      <textbox id="name" value="@bind(fx.name) @validator(vm.required)"/><textbox id="city" value="@bind(fx.address.city)"/>
      <label value="@load(fxStatus.dirty)"/><label value="@load(vmsgs[name])"/><label value="@load(vmsgs.city)"/>
      <forEach items="@load(fx.tags)"><label value="@load(each.text)"/></forEach>
      <button id="tag" label="Tag" onClick="@command('tag', tags=fx.tags)"/><button id="reset" label="Reset" onClick="fxStatus.reset()"/>
      <button id="save" label="Save" onClick="@command('save')"/>
    </div>`;
  const user = () => ({ name: 'Ada', address: { city: 'London' }, tags: [{ text: 'a' }] });
  const showForm = () =>
    show(
      FORM,
      {
        user: user(),
        saves: 0,
        required: (text) => (text ? null : 'Required'),
        checkAll: ({ address }) => ({ city: address?.city === 'Nowhere' && 'Unknown' }),
        tag({ tags }) {
          tags[0].text = 'A';
          tags.unshift({ text: 'b' });
        },
        save() {
          this.saves++;
        },
      },
      { root: `validationMessages="@id('vmsgs')"` },
    );
  const shown = () => texts().replace(/ +/g, ' ').trim();
  const plain = (value) => JSON.parse(JSON.stringify(value));

  it('keeps edits at any depth until its command, and knows whether it has any', async () => {
    const vm = await showForm();
    await enter('name', 'Eve');
    expect(shown()).to.equal('true a');
    await enter('name', 'Ada');
    expect(shown()).to.equal('false a');
    await enter('city', 'Paris');
    await click($('tag'));
    expect([shown(), plain(vm.user)]).to.eql(['true b A', user()]);
    await click($('save'));
    expect([shown(), plain(vm.user)]).to.eql([
      'false b A',
      { name: 'Ada', address: { city: 'Paris' }, tags: [{ text: 'b' }, { text: 'A' }] },
    ]);
  });

  it('saves nothing while a field or the whole is invalid, and can be reset', async () => {
    const vm = await showForm();
    await enter('name', '');
    await enter('city', 'Nowhere');
    await click($('save'));
    expect(shown()).to.equal('true Required a');
    await enter('name', 'Eve');
    await click($('save'));
    expect([shown(), vm.saves, plain(vm.user)]).to.eql(['true Unknown a', 0, user()]);
    await enter('name', '');
    await click($('reset'));
    expect([shown(), $('name').getText(), $('city').getText()]).to.eql(['false a', 'Ada', 'London']);
  });

  it('starts anew with another object, and makes one where there is none', async () => {
    const vm = await showForm();
    await enter('name', 'Eve');
    vm.user = null;
    await zk.whenIdle();
    expect([shown(), $('name').getText()]).to.eql(['false', '']);
    await enter('name', 'Joy');
    await click($('save'));
    expect([plain(vm.user), shown()]).to.eql([{ name: 'Joy' }, 'false']);
  });
});

describe('a mistake', () => {
  it('in an annotation fails the mount, with its place', async () => {
    const mistakes = {
      '<label value="@laod(vm.a)"/>': 'page.zul:2:15: there is no annotation @laod',
      '<label value="@load(vm.a, afetr=\'x\')"/>': '@load has no argument "afetr"',
      '<label value="@load()"/>': '@load needs a value',
      '<label value="@command(\'a\')"/>': 'and no @command',
      '<label value="@save(vm.a)"/>': 'no event changes "value"',
      '<textbox value="@save(vm.a + 1)"/>': '@save cannot write to vm.a + 1',
      '<label value="@load(vm.a, after=\'nope\')"/>': 'the view model has no command "nope"',
      '<label value="@load(vm.a) @converter(\'nope\')"/>': '"nope" is not registered',
      '<div form="@load(vm)"/>': '"form" needs @id',
      '<div viewModel="@init(\'Nope\')"/>': '"Nope" is not registered',
      '<div viewModel="@init(7)"/>': 'a view model must be an object',
    };
    for (const [markup, message] of Object.entries(mistakes))
      expect(await failure(show(markup)))
        .to.match(/^page.zul:2:/)
        .and.contain(message);
  });

  it('in a command is shown with its place', async () => {
    captureLog();
    class Model {
      #secret = 1;
      save() {
        return this.#secret;
      }
    }
    await show(
      `<button id="a" label="a" onClick="@command('sve')"/>\n<button id="b" label="b" onClick="@command('save')"/>`,
      Model,
    );
    $('a').fire('onClick');
    $('b').fire('onClick');
    await until(() => errorBox().includes('#private'));
    expect(errorBox()).to.match(/^page.zul:2:35: the view model has no command "sve".*save.*page.zul:3:/);
    expect(await failure(zkbind.$('$a').call('constructor'))).to.match(
      /^page.zul:1:\d+: the view model has no command/,
    );
  });

  it('of bindings that never settle is told, and the page goes on', async () => {
    captureLog();
    const vm = await show(
      `<label value="@load(vm.on ? vm.a = vm.b + 1 : 0)"/><label value="@load(vm.on ? vm.b = vm.a + 1 : 0)"/>`,
      { on: false, a: 0, b: 0 },
    );
    vm.on = true;
    await zk.whenIdle();
    expect(errorBox()).to.match(/^page.zul:2:\d+: this binding does not settle/);
    vm.on = false;
    await zk.whenIdle();
    expect(texts()).to.equal('0 0');
  });
});
