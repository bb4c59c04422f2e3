import { expect } from 'chai';
import sinon from 'sinon';
import { isBusy } from '../../../src/core/activity.ts';
import {
  eventStreamTransport,
  httpTransport,
  routeTransport,
  webSocketTransport,
  zAu,
  zk,
} from '../../../src/index.ts';
import { eventStreamReader } from '../../../src/remote/transports/eventStream.ts';
import { captureLog, mount, until, w } from '../../support/page.js';
import { rejection, useRig } from '../../support/remote/rig.js';

const rig = useRig();
const shown = (id) => document.getElementById(id)?.textContent;
const note = (n) => ({ op: 'note', n });
const range = (length) => Array.from({ length }, (_, index) => index + 1);
const namesRun = async () => (await rig.messages()).map(({ name }) => name);

let notes, removeOp, log;
beforeEach(() => {
  notes = [];
  removeOp = zAu.addUpdateOp('note', ({ n }) => notes.push(n));
  log = captureLog();
});
afterEach(() => removeOp());

function connect(transport, options) {
  const states = [];
  const onStateChange = (state) => states.push(state);
  const root = mount(w('div$root', w('label$out')), { transport, retryDelay: 2, onStateChange, ...options });
  return { root, states, binder: root.$binder(), desktop: root.desktop.id };
}

for (const [name, makeTransport] of Object.entries({ HTTP: httpTransport, WebSocket: webSocketTransport })) {
  describe(`delivery over ${name}`, () => {
    const open = (options) => connect(makeTransport(rig.url), options);

    it('repeats a request through every failure that passes, and shows that it is offline meanwhile', async () => {
      const { binder, states } = open({ retryDelay: 0.1 });
      await rig.fail('drop', 'lose', 'cut', ...[408, 429, 502, 503, 504].map((status) => ({ status })));
      const done = binder.call('apply', { updates: [note(1)], value: 7 });
      let text;
      const stop = zAu.observe(() => (text ??= shown('zk_proc')?.match(/No connection.*/)?.[0]));
      expect(await done).to.equal(7);
      stop();
      expect([await namesRun(), notes, rig.errors]).to.deep.equal([['apply'], [1], []]);
      expect(states).to.include('offline');
      expect([text, states.at(-1), shown('zk_proc')]).to.deep.equal([
        'No connection. Trying again…',
        'idle',
        undefined,
      ]);
    });

    it('repeats after a timeout, also while the first attempt still runs', async () => {
      const { binder } = open({ timeout: 300 });
      const done = binder.call('apply', { wait: 'slow', value: 7 });
      await until(async () => (await rig.seen()).requests.length >= 2);
      await rig.release('slow');
      expect([await done, await namesRun()]).to.deep.equal([7, ['apply']]);
    });

    it('waits as long as Retry-After says', async () => {
      await rig.fail({ status: 429, headers: { 'Retry-After': '1' }, retryAfter: 1 });
      await open().binder.call('a');
      const [first, second] = (await rig.seen()).requests;
      expect(second.time - first.time).to.be.at.least(990);
    });

    it('gives lasting errors to the caller and to onError, and goes on', async () => {
      const { binder } = open();
      for (const status of [400, 401, 403, 500]) {
        const error = { message: 'Why' };
        await rig.fail({ status, error, body: JSON.stringify({ error }) });
        const failure = await rejection(binder.call('a'));
        expect(failure).to.include({ code: 'status', status, message: `${rig.url} answered ${status}: Why` });
        expect(rig.errors.splice(0)).to.deep.equal([failure]);
      }
      expect(await binder.call('b', { n: 1 })).to.deep.equal({ n: 1 });
      expect([await namesRun(), shown('zk_err')]).to.deep.equal([['b'], undefined]);
    });

    it('goes on after the user has signed in again', async () => {
      await rig.signIn(null);
      const { binder } = open();
      expect((await rejection(binder.call('a'))).status).to.equal(401);
      await rig.signIn('ada');
      await binder.call('b');
      await rig.signIn('eve');
      expect((await rejection(binder.call('c'))).status).to.equal(403);
      expect(await namesRun()).to.deep.equal(['b']);
    });

    it('fails everything once the desktop has expired, and says so', async () => {
      const { binder, desktop, root } = open();
      await binder.call('a');
      await rig.expire(desktop);
      for (const error of await Promise.all(['b', 'c'].map((command) => rejection(binder.call(command)))))
        expect(error).to.include({ code: 'expired', status: 410 });
      expect((await rejection(binder.call('d'))).code).to.equal('expired');
      expect([zAu.getState(root), shown('zk_proc')]).to.deep.equal([
        'expired',
        'This page has expired. Reload',
      ]);
      await until(() => !zAu.processing());
      zk.unmount(root);
      expect(shown('zk_proc')).to.equal(undefined);
    });

    it('still delivers what is queued at unmount, and leaves nothing behind', async () => {
      const { binder, root } = open();
      const inFlight = binder.call('apply', { wait: 'slow' });
      await rig.messages(1);
      binder.command('deferred', {}, {}, -1);
      zk.unmount(root);
      expect((await rejection(inFlight)).code).to.equal('closed');
      expect(isBusy('queued', 'request')).to.equal(false);
      await rig.release('slow');
      expect((await rig.messages(2))[1].name).to.equal('deferred');
      await until(async () => (await rig.seen()).channels === 0);
    });
  });
}

describe('errors', () => {
  it('names a page that comes in place of a reply', async () => {
    const { binder } = connect(rig.url);
    const page = '<!doctype html><title>Sign in</title>';
    const cases = [
      [{ status: 200, body: page }, /not with JSON but an HTML page/],
      [{ status: 500, body: page }, /answered 500$/],
      [{ status: 302, headers: { Location: '/login' } }, /redirect, as to a login page/],
      [{ status: 200, body: '[]' }, /a reply must be an object, not an array/],
      [{ status: 200, body: '{"updates":{}}' }, /"updates" must be an array/],
      [{ status: 200, body: '{"results":[7]}' }, /results\[0\] must be an object, not 7/],
    ];
    for (const [fault, message] of cases) {
      await rig.fail(fault);
      expect((await rejection(binder.call('a'))).message).to.match(message);
    }
    await rig.fail({ status: 204 });
    expect(await binder.call('a')).to.equal(undefined);
  });

  it('repeats for JSON that is cut short, but not for ever', async () => {
    const { binder } = connect(rig.url);
    const cut = { status: 200, body: '{"results":[{"val' };
    await rig.fail(cut, cut);
    expect(await binder.call('a', { n: 1 })).to.deep.equal({ n: 1 });
    await rig.fail(cut, cut, cut, cut);
    expect((await rejection(binder.call('b'))).code).to.equal('reply');
  });

  it('refuses a reply past the limit', async () => {
    const { binder } = connect(rig.url);
    sinon.stub(zk.limits, 'messageBytes').value(1000);
    await rig.fail({ status: 200, body: JSON.stringify({ results: [{ value: 'x'.repeat(1000) }] }) });
    expect((await rejection(binder.call('a'))).message).to.include('"messageBytes" of 1000');
  });

  it('fails one command alone, and shows it unless a caller or a listener takes it', async () => {
    const { binder } = connect(rig.url);
    const after = sinon.spy();
    binder.after('refuse', after);
    const [error, value] = await Promise.all([
      rejection(binder.call('refuse', { message: 'No' })),
      binder.call('a', { n: 1 }),
    ]);
    expect([error.code, error.message, error.data, value]).to.deep.equal([
      'command',
      'No',
      { field: 'name' },
      { n: 1 },
    ]);
    const take = ({ message }) => message === 'Taken';
    zAu.onError(take);
    binder
      .command('refuse', { message: 'Taken' })
      .command('refuse', { message: 'Quiet' }, { ignorable: true });
    await binder.command('refuse', { message: '<b>Shown' }).call('a');
    zAu.unError(take);
    expect([shown('zk_err'), rig.errors.length, after.called]).to.deep.equal(['×<b>Shown', 4, false]);
  });

  it('gives up after retryFor, or when ajaxErrorHandler says so', async () => {
    const { binder } = connect(rig.url, { retryFor: 30 });
    await rig.fail(...Array(50).fill({ status: 503 }));
    expect((await rejection(binder.call('a'))).status).to.equal(503);
    const handler = sinon.spy((error, status, text, tries) => tries ?? 2);
    sinon.stub(zAu, 'ajaxErrorHandler').value(handler);
    await rig.fail(...Array(50).fill({ status: 500 }));
    await rejection(binder.call('a'));
    expect(handler.args.map((args) => [args[1], args[3]])).to.deep.equal([
      [500, undefined],
      [500, 1],
      [500, 0],
    ]);
  });

  it('goes to the page that is set for a status', async () => {
    const start = location.href;
    zAu.setErrorURI(401, '#sign-in');
    await rig.fail({ status: 401 });
    await rejection(connect(rig.url).binder.call('a'));
    zAu.setErrorURI(401, null);
    expect(location.hash).to.equal('#sign-in');
    history.replaceState(null, '', start);
  });

  it('logs what could not be delivered after an unmount', async () => {
    const { binder, root } = connect(rig.url);
    await rig.fail({ status: 503 });
    binder.command('a');
    zk.unmount(root);
    await until(() => log.length);
    expect([log, (await rig.seen()).requests.length]).to.deep.equal([[`${rig.url} answered 503`], 1]);
  });
});

describe('requests', () => {
  it('asks for headers before each attempt, and lets beforeSend choose the URL', async () => {
    let count = 0;
    const { binder } = connect(rig.url, { headers: async () => ({ 'X-CSRF-Token': `t${++count}` }) });
    sinon.stub(zAu, 'beforeSend').callsFake((url, { name }) => `${url}/?${name}`);
    await rig.fail({ status: 503 });
    await binder.call('a');
    const { headers, requests } = await rig.seen();
    // The first attempt is refused, and the second is the greeting.
    expect([headers[0]['x-csrf-token'], requests[1].url]).to.deep.equal(['t3', '/?a']);
  });

  it('does not take a bad header for a network failure', async () => {
    const { binder } = connect(rig.url, { headers: { 'X-Token': 'a\nb' } });
    expect((await rejection(binder.call('a'))).code).to.equal('transport');
  });

  it('shows that it is busy after a delay, unless the request is implicit', async () => {
    const { binder, states } = connect(rig.url);
    const { procDelay } = zk;
    zk.procDelay = 1;
    await rig.fail('delay');
    await binder.call('a', {}, { implicit: true });
    expect(states).to.deep.equal([]);
    const done = binder.call('apply', { wait: 'slow' });
    await until(() => shown('zk_proc') === 'Processing…');
    zk.procDelay = procDelay;
    await rig.release('slow');
    await done;
    expect([states, shown('zk_proc')]).to.deep.equal([['busy', 'idle'], undefined]);
  });
});

for (const [name, makeTransport] of Object.entries({
  WebSocket: webSocketTransport,
  'an event stream': eventStreamTransport,
})) {
  describe(`pushes over ${name}`, () => {
    const open = async () => {
      const page = connect(makeTransport(rig.url));
      await until(() => rig.push(page.desktop, [note(0)]));
      await until(() => notes.splice(0).length);
      return page;
    };

    it('loses and repeats none across reconnects, and confirms them', async () => {
      const { desktop } = await open();
      for (const n of range(110)) {
        if (n % 22 === 0) await rig.cutChannels();
        await rig.push(desktop, [note(n)]);
      }
      await until(() => notes.length >= 110);
      expect(notes).to.deep.equal(range(110));
      expect((await rig.messages(1))[0].name).to.equal('onPushReceipt');
    });

    it('applies one made during a command before its reply, and holds a later one for a lost reply', async () => {
      const { binder, desktop } = await open();
      const done = binder.call('apply', { push: [note(1)], wait: 'slow', updates: [note(2)] });
      await until(() => notes.length);
      await rig.release('slow');
      await done;

      await rig.fail('lose', ...Array(99).fill({ status: 503 }));
      const lost = binder.call('apply', { updates: [note(3)] });
      await until(async () => (await rig.seen()).requests.length >= 3);
      await rig.push(desktop, [note(4)]);
      const attempts = (await rig.seen()).requests.length;
      await until(async () => (await rig.seen()).requests.length > attempts);
      expect(notes).to.deep.equal([1, 2]);
      await rig.fail();
      await lost;
      await until(() => notes.length === 4);
      expect(notes).to.deep.equal([1, 2, 3, 4]);
    });

    it('learns of expiry with no request', async () => {
      const { desktop, states } = await open();
      await rig.expire(desktop);
      await until(() => states.includes('expired'));
      expect(rig.errors.map(({ status }) => status)).to.deep.equal([410]);
    });
  });
}

describe('pushes', () => {
  it('come with the next reply over plain HTTP', async () => {
    const { binder, desktop } = connect(rig.url);
    await binder.call('a');
    await rig.push(desktop, [note(1)]);
    await binder.call('apply', { updates: [note(2)] });
    await binder.call('a');
    expect(notes).to.deep.equal([1, 2]);
  });

  it('are read from a stream with any line ending, split anywhere', () => {
    for (const ending of ['\n', '\r\n', '\r']) {
      const text = [
        'id: 1',
        'data: {"a":',
        'data:"é"}',
        '',
        ': ping',
        '',
        'data: {"b":2}',
        '',
        'data: cut',
      ].join(ending);
      for (let at = 1; at < text.length; at++) {
        const frames = [];
        const feed = eventStreamReader((data) => frames.push(JSON.parse(data)));
        [text.slice(0, at), text.slice(at)].forEach((piece) => feed(piece));
        expect(frames).to.deep.equal([{ a: 'é' }, {}, { b: 2 }]);
      }
    }
  });
});

describe('a route map', () => {
  const routes = {
    list: {
      route: 'GET /orders',
      updates: ({ url }) => [{ op: 'set', target: '$out', props: { value: url } }],
    },
    save: 'PUT /orders/{id}',
    add: 'post /orders',
    pay: { route: 'POST /payments', idempotencyKey: true },
    remove: 'DELETE /orders/{id}',
    'root.onPing': 'POST /pings',
  };
  const open = () => connect(routeTransport(routes, { baseUrl: `${rig.url}/rest/` }));
  const calls = async () =>
    (await rig.seen()).rest.map(({ method, url, body }) => `${method} ${url} ${body}`.trim());

  it('turns commands into calls in order, and answers into results and updates', async () => {
    const { binder, root } = open();
    for (const event of ['onOther', 'onPing']) root.fire(event, { n: 1 }, { toServer: true });
    binder
      .command('save', { id: 'a/b?c#é', total: 5 })
      .command('list', { q: 'x&y', tag: [1, 2], none: null });
    expect(await binder.call('remove', { id: 0 })).to.equal(undefined);
    expect(await binder.call('add', { n: 1 })).to.deep.equal({
      method: 'POST',
      url: '/orders',
      body: '{"n":1}',
    });
    expect(await calls()).to.deep.equal([
      'POST /pings {"n":1}',
      'PUT /orders/a%2Fb%3Fc%23%C3%A9 {"total":5}',
      'GET /orders?q=x%26y&tag=1&tag=2',
      'DELETE /orders/0',
      'POST /orders {"n":1}',
    ]);
    expect(root.$f('out').getValue()).to.equal('/orders?q=x%26y&tag=1&tag=2');
  });

  it('repeats only what is safe to repeat', async () => {
    const { binder } = open();
    await rig.fail('cut', null, 'cut', 'cut');
    await binder.call('save', { id: 1 });
    expect((await rejection(binder.call('add'))).code).to.equal('network');
    await binder.call('pay');
    expect(await calls()).to.deep.equal([
      'PUT /orders/1 {}',
      'PUT /orders/1 {}',
      'POST /orders {}',
      'POST /payments {}',
      'POST /payments {}',
    ]);
    const [first, second] = (await rig.seen()).rest.slice(-2);
    expect(first.key)
      .to.equal(second.key)
      .and.match(/^".+-3"$/);
  });

  it('names what is wrong, and does not expire for a resource that is gone', async () => {
    const { binder } = open();
    expect(() => routeTransport({ save: '/orders' })).to.throw('The route "save" must be like');
    expect((await rejection(binder.call('sav'))).message).to.include('did you mean "save"');
    for (const id of [undefined, '', '..'])
      expect((await rejection(binder.call('remove', { id }))).message).to.include('{id} in /orders/{id}');
    await rig.fail(
      { status: 410 },
      { status: 201, headers: { 'Content-Type': 'text/plain' }, body: 'Created' },
    );
    expect(await rejection(binder.call('list'))).to.include({ code: 'status', status: 410 });
    expect(await binder.call('add')).to.equal('Created');
  });

  it('uploads as a form', async () => {
    const { body } = await open().binder.upload('add', new File(['abc'], 'a.txt'), { args: { n: 1 } });
    expect(body).to.match(/name="n"\r\n\r\n1\r\n.*filename="a.txt".*abc/s);
  });
});
