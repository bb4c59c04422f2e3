import { expect } from 'chai';
import sinon from 'sinon';
import { zAu, zk, zkbind, zWatch } from '../../../src/index.ts';
import { captureLog, click, mount, nextTask, type, until, w } from '../../support/page.js';
import { rejection, useRig } from '../../support/remote/rig.js';

const form = () =>
  w(
    'window$form',
    w('textbox$name', { on: { onChange: false } }),
    w('button$greet', { label: 'Greet', on: { onClick: { command: 'greet', args: { loud: true } } } }),
    w('label$out'),
  );

/** Mounts the form on a function, and keeps its requests. */
function local(answer = () => {}, spec = form()) {
  const requests = [];
  const root = mount(spec, { transport: (request) => (requests.push(request), answer(request)) });
  const names = () => requests.map(({ messages }) => messages.map(({ name }) => name));
  return { root, binder: root.$binder(), requests, names };
}

describe('Binder', () => {
  it('sends a deferred change ahead of the command that a click posts', async () => {
    const { root, requests } = local();
    await click(root.$f('name'));
    await type('Ada');
    await click(root.$f('greet'));
    await until(() => requests.length);
    expect(requests).to.deep.equal([
      {
        v: 1,
        desktop: root.desktop.id,
        seq: 1,
        messages: [
          { kind: 'event', name: 'onChange', uuid: root.$f('name').uuid, id: 'name', data: { value: 'Ada' } },
          { kind: 'command', name: 'greet', uuid: root.uuid, id: 'form', data: { loud: true } },
        ],
      },
    ]);
  });

  it('is found from any widget, element or selector under its root', () => {
    const root = mount(w('div$outer', w('label$a')));
    root.appendChild(
      zk.build({ type: 'div', id: 'nested', binder: true, children: [{ type: 'label', id: 'c' }] }),
    );
    expect(zkbind.$('$a')).to.equal(root.$binder());
    expect(zkbind.$(zk.$('$c').$n()).$view.id).to.equal('nested');
    captureLog();
    expect(zkbind.$('$nothing')).to.equal(undefined);
    expect(document.getElementById('zk_err').textContent).to.include('no widget is found for "$nothing"');
  });

  it('batches what is posted together, and keeps one request in flight', async () => {
    let answer;
    const { root, binder, names, requests } = local(
      ({ seq }) => (seq === 1 && new Promise((go) => (answer = go))) || {},
    );
    binder.command('a').globalCommand('b');
    zkbind.Binder.postCommand(root.$f('out').$n(), 'c');
    await until(() => answer);
    expect(zAu.processing()).to.equal(true);
    zkbind.Binder.postGlobalCommand(root.$n(), 'd', null, null, 0);
    const last = binder.call('e');
    await nextTask();
    expect(names()).to.have.length(1);
    answer();
    await last;
    expect(names()).to.deep.equal([
      ['a', 'b', 'c'],
      ['d', 'e'],
    ]);
    expect(requests[1].messages.map(({ kind }) => kind)).to.deep.equal(['globalCommand', 'command']);
  });

  it('waits for the given delay, and with a negative one for the next request', async () => {
    const { binder, names } = local();
    const clock = sinon.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
    binder.command('lazy', {}, {}, -1);
    await clock.tickAsync(10_000);
    binder.command('slow', {}, {}, 500);
    await clock.tickAsync(499);
    expect(names()).to.deep.equal([]);
    await clock.tickAsync(1);
    expect(names()).to.deep.equal([['lazy', 'slow']]);
  });

  it('copies arguments when they are queued: widgets as uuids, dates as ISO text', async () => {
    const { root, binder, requests } = local();
    const args = { list: [root.$f('out')], when: new Date(Date.UTC(2024, 0, 5)), text: '"\u2028😀' };
    const done = binder.call('save', args);
    args.list.push(1);
    await done;
    expect(requests[0].messages[0].data).to.deep.equal({
      list: [root.$f('out').uuid],
      when: '2024-01-05T00:00:00.000Z',
      text: '"\u2028😀',
    });
  });

  it('refuses at once what cannot be sent, and sends the rest', async () => {
    const { binder, names } = local();
    const loop = {};
    loop.self = loop;
    sinon.stub(zk.limits, 'queuedMessages').value(2);
    sinon.stub(zk.limits, 'messageBytes').value(2000);
    expect(() => binder.command('a', loop)).to.throw(/Cannot send a/);
    expect(() => binder.command('a', { file: new Blob() })).to.throw(/binder.upload/);
    expect(() => binder.command('a', [1])).to.throw(/must be an object/);
    expect(() => binder.command('')).to.throw(/name must be text/);
    expect(() => binder.command('a', { text: 'é'.repeat(1000) })).to.throw(/"messageBytes"/);
    const both = ['b', 'c'].map((name) => binder.call(name, { text: 'x'.repeat(1000) }));
    expect((await rejection(binder.call('d'))).message).to.match(/"queuedMessages"/);
    await Promise.all(both);
    expect(names(), 'split to fit').to.deep.equal([['b'], ['c']]);
  });

  it('runs after callbacks with the result, after the updates, until they are removed', async () => {
    const { root, binder } = local(({ seq }) => ({
      results: [{ value: seq }],
      updates: [{ op: 'set', target: '$out', props: { value: `#${seq}` } }],
    }));
    const log = captureLog();
    const heard = [];
    function hear(result) {
      heard.push([this === binder, result, root.$f('out').$n().textContent]);
    }
    binder.after('a', () => JSON.parse('{')).after('a', hear);
    await binder.call('a');
    root.rerender(-1);
    await root.$binder().call('a');
    await binder.unAfter('a', hear).call('a');
    binder.command('b').after(hear);
    await until(() => heard.length === 3);
    expect(heard).to.deep.equal([
      [true, 1, '#1'],
      [true, 2, '#2'],
      [true, 4, '#4'],
    ]);
    expect(log[0]).to.include('A callback after a');
  });

  it('forgets its callbacks when destroyed', async () => {
    const { root, binder, names } = local();
    const callback = sinon.spy();
    binder.after('a', callback).command('a').destroy();
    expect(() => binder.command('b')).to.throw(/destroyed/);
    await root.$binder().call('a');
    expect(names()).to.deep.equal([['a', 'a']]);
    expect(callback.called).to.equal(false);
  });

  it('merges superseded messages, and settles their promises', async () => {
    const { root, binder, requests } = local(({ messages }) => ({
      results: messages.map(({ data }) => ({ value: data.n })),
    }));
    const scroll = (n) => root.fire('onScroll', { n }, { toServer: true, repeatIgnore: true });
    const first = binder.call('find', { n: 1 }, { duplicateIgnore: true });
    scroll(2);
    scroll(3);
    binder.command('mark', { n: 4 });
    scroll(5);
    const second = binder.call('find', { n: 6 }, { duplicateIgnore: true });
    zAu.sendAhead(new zk.Event(root, 'onFirst', { n: 0 }));
    expect(await Promise.all([first, second])).to.deep.equal([6, 6]);
    expect(requests[0].messages.map(({ data }) => data.n)).to.deep.equal([0, 3, 4, 5, 6]);
  });

  it('takes back an aborted call that has not left', async () => {
    const { binder, names } = local();
    const controller = new AbortController();
    const aborted = binder.call('a', {}, { signal: controller.signal });
    controller.abort();
    expect((await rejection(aborted)).name).to.equal('AbortError');
    await binder.call('b');
    expect(names()).to.deep.equal([['b']]);
  });

  it('says so when there is no transport', async () => {
    const error = await rejection(mount(form()).$binder().call('save'));
    expect(error.message).to.include('save has no backend');
    expect(() => mount(form(), { transport: 7 })).to.throw(/"transport" must be/);
    expect(() => mount(form(), { transport: 'ws://127.0.0.1/' })).to.throw(/WebSocket/);
    expect(Object.keys(zk.Desktop.all)).to.have.length(1);
  });

  it('does not repeat a function that has thrown or hangs', async () => {
    const transport = sinon.stub();
    transport.onCall(0).throws(new Error('boom'));
    transport.onCall(1).returns(new Promise(() => {}));
    const binder = mount(form(), { transport, timeout: 20 }).$binder();
    expect((await rejection(binder.call('a'))).message).to.equal('The transport failed: boom');
    expect((await rejection(binder.call('b'))).code).to.equal('timeout');
    await binder.call('c');
    expect(transport.args.map(([{ seq, ack }]) => [seq, ack])).to.deep.equal([
      [1, undefined],
      [2, 0],
      [3, 0],
    ]);
  });

  it('lets a local view model take commands', async () => {
    const { binder, names } = local();
    const callback = sinon.spy();
    binder.runLocally_ = (name, { n }) => (name === 'double' ? Promise.resolve(n * 2) : undefined);
    expect(await binder.after('double', callback).call('double', { n: 4 })).to.equal(8);
    await binder.call('other');
    expect([callback.args, names()]).to.deep.equal([[[8]], [['other']]]);
  });
});

describe('zAu', () => {
  it('sends an event without running listeners, and one with no target to every desktop', async () => {
    const [one, two] = [local(), local()];
    const listener = sinon.spy();
    one.root.listen({ onPing: listener });
    zAu.send(new zk.Event(one.root, 'onPing', [1]), -1);
    zAu.send(new zk.Event(null, 'onAll'), -1);
    expect(zAu.processing()).to.equal(false);
    zAu.sendNow();
    await until(() => two.requests.length);
    expect(one.names()).to.deep.equal([['onPing', 'onAll']]);
    expect(two.requests[0].messages).to.deep.equal([{ kind: 'event', name: 'onAll', data: {} }]);
    expect(listener.called).to.equal(false);
  });

  it('fires the watches, afterAuResponse and the observers around a request', async () => {
    const { binder, names } = local();
    const heard = [];
    const watcher = {
      onSend: (_, __, implicit) => (heard.push(['onSend', implicit]), binder.command('late', {}, {}, -1)),
      onCommandReady: (_, { rtags }) => heard.push(['onCommandReady', rtags]),
      onResponse: (_, { rtags }) => heard.push(['onResponse', rtags]),
    };
    const watches = { onSend: watcher, onCommandReady: watcher, onResponse: watcher };
    zWatch.listen(watches);
    zk.afterAuResponse(() => heard.push('after'));
    const stop = zAu.observe(({ type }) => heard.push(type));
    await binder.call('a', {}, { implicit: true, rtags: { n: 1 } });
    stop();
    zWatch.unlisten(watches);
    await binder.call('b');
    expect(heard).to.deep.equal([
      ['onSend', true],
      'request',
      'reply',
      ['onCommandReady', { n: 1 }],
      ['onResponse', { n: 1 }],
      'after',
    ]);
    expect(names()).to.deep.equal([['a', 'late'], ['b']]);
  });
});

describe('history', () => {
  const rig = useRig();
  const start = location.href;
  const events = async (name, count) => {
    await until(
      async () => (await rig.messages()).filter((message) => message.name === name).length >= count,
    );
    await zkbind.$('$form').call('sync');
    return (await rig.messages()).filter((message) => message.name === name);
  };
  const travel = (steps) =>
    new Promise((resolve) => {
      addEventListener('popstate', resolve, { once: true });
      history.go(steps);
    });
  afterEach(() => history.replaceState(null, '', start));

  it('tells of each Back and Forward once, with any text intact', async () => {
    const names = ['orders/7?x=1&y#z', '日本語 100% 😀 %41'];
    const root = mount({ ...form(), on: { onBookmarkChange: true } }, { transport: rig.url });
    const heard = [];
    root.listen({ onBookmarkChange: ({ bookmark }) => heard.push(bookmark) });
    zk.bmk.bookmark(names[0]);
    expect(location.hash).to.equal('#orders/7?x=1&y#z');
    await root.$binder().call('apply', { updates: [{ op: 'bookmark', bookmark: names[1] }] });
    zk.bmk.bookmark(names[1]);
    for (const steps of [-1, -1, 2]) await travel(steps);
    location.hash = '50%';
    const expected = [names[0], '', names[1], '50%'];
    expect(await events('onBookmarkChange', 4)).to.deep.equal(
      expected.map((bookmark) => ({ kind: 'event', name: 'onBookmarkChange', data: { bookmark } })),
    );
    expect(heard).to.deep.equal(expected);
  });

  it('tells of the bookmark that the page has when it is mounted', async () => {
    history.replaceState(null, '', '#a/%C3%A9');
    mount(form(), { transport: rig.url });
    expect((await events('onBookmarkChange', 1)).map(({ data }) => data)).to.deep.equal([
      { bookmark: 'a/é' },
    ]);
  });

  it('does not move a relative transport URL', async () => {
    const fetch = sinon.stub(window, 'fetch').callsFake(async () => new Response(null, { status: 204 }));
    const binder = mount(form(), { transport: 'api' }).$binder();
    zk.bmk.pushState(null, '', '/orders/7');
    await binder.call('a');
    expect(fetch.args[0][0].url).to.equal(new URL('api', start).href);
  });

  it('pushes states from the client and from the backend, and tells when they come back', async () => {
    const binder = mount(form(), { transport: rig.url }).$binder();
    zk.bmk.pushState({ step: 1 }, '', `${location.search}&step=1`);
    await binder.call('apply', {
      updates: [{ op: 'history', state: { step: 2 }, url: `${location.search}2` }],
    });
    await travel(-1);
    await travel(1);
    expect((await events('onHistoryPopState', 2)).map(({ data }) => data)).to.deep.equal([
      { state: { step: 1 }, url: `${start}&step=1` },
      { state: { step: 2 }, url: `${start}&step=12` },
    ]);
    expect(await events('onBookmarkChange', 0)).to.deep.equal([]);
  });
});

describe('upload', () => {
  const rig = useRig();
  const big = () => new File([new Uint8Array(3_000_000)], 'big.bin');

  it('sends several files with arguments, after what was queued, and tells of progress', async () => {
    const root = mount(form(), { transport: rig.url });
    const [progress, after] = [[], sinon.spy()];
    const binder = root.$binder().after('store', after).command('first', {}, {}, -1);
    const stored = await binder.upload('store', [new File(['abc'], 'résumé 1.txt'), big()], {
      args: { label: 'Stored' },
      onProgress: (step) => progress.push(step),
    });
    expect(stored[0]).to.deep.equal({
      name: 'résumé 1.txt',
      size: 3,
      sha1: 'a9993e364706816aba3e25717850c26c9cd0d89d',
    });
    expect(stored[1].size).to.equal(3_000_000);
    expect(progress.at(-1).loaded).to.equal(progress.at(-1).total).and.be.above(3_000_000);
    expect(root.$f('out').getValue()).to.equal('Stored');
    expect(after.args).to.deep.equal([[stored]]);
    expect((await rig.messages()).map(({ name }) => name)).to.deep.equal(['first', 'store']);
  });

  it('runs beside commands and other uploads, and can be cancelled', async () => {
    const binder = mount(form(), { transport: rig.url }).$binder();
    const controller = new AbortController();
    await rig.fail('hang');
    const cancelled = binder.upload('store', big(), { signal: controller.signal });
    await rig.messages(1);
    const others = await Promise.all([
      binder.upload('store', big()),
      binder.upload('store', big()),
      binder.call('echo', { n: 1 }),
    ]);
    expect(others.map((result) => result.n ?? result[0].name)).to.deep.equal(['big.bin', 'big.bin', 1]);
    controller.abort();
    expect((await rejection(cancelled)).name).to.equal('AbortError');
    expect([rig.errors, zAu.processing()]).to.deep.equal([[], false]);
  });

  it('is not repeated after a failure, and ends with its desktop', async () => {
    const root = mount(form(), { transport: rig.url });
    await rig.fail({ status: 413 }, 'lose', 'hang');
    expect((await rejection(root.$binder().upload('store', big()))).status).to.equal(413);
    expect((await rejection(root.$binder().upload('store', big()))).code).to.equal('network');
    expect((await rejection(root.$binder().upload('store', []))).message).to.include('one file or more');
    const hanging = root.$binder().upload('store', big());
    await rig.messages(2);
    zk.unmount(root);
    expect((await rejection(hanging)).code).to.equal('closed');
  });
});
