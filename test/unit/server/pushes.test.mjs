import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { memoryStore } from '../../../src/server.ts';
import {
  command,
  faultyStore,
  openStream,
  Page,
  post,
  startBackend,
  title,
  titlesOf,
  until,
} from '../../support/serverClients.mjs';

const numbers = (count) => Array.from({ length: count }, (_, index) => `${index}`);

async function lastFrame(frames) {
  let last;
  for await (const frame of frames) last = frame;
  return last;
}

/** A page whose channel was open a moment ago, and that does nothing now. */
async function idlePage(backend, keys) {
  const page = new Page(backend, keys);
  await page.send();
  await (await openStream(backend, page.position)).body.cancel();
  return page;
}

/** Mocks the clock and the timers, and gives a function that lets seconds pass. */
function mockTime(t) {
  t.mock.timers.enable({ apis: ['Date', 'setTimeout', 'setInterval'], now: 1e12 });
  return async (seconds) => {
    for (let count = 0; count < seconds; count++) {
      await nextTurn();
      t.mock.timers.tick(1000);
    }
    await nextTurn();
  };
}

describe('a page that is listening', () => {
  const CASES = [
    { count: 1200, isAwaited: true, mount: 'm' },
    { count: 20_000, isAwaited: false, mount: 'm' },
    { count: 1200, isAwaited: true, mount: undefined },
    { count: 1200, isAwaited: false, mount: undefined },
    { count: 30, isAwaited: true, mount: undefined, maxPushes: 2 },
    { count: 100, isAwaited: true, mount: 'm', maxKeptBytes: 1000 },
  ];
  for (const { count, isAwaited, mount, ...options } of CASES) {
    it(`gets all of a command's pushes before the reply: ${JSON.stringify({ count, isAwaited, mount, ...options })}`, async (t) => {
      const work = async () => {
        for (const text of numbers(count)) {
          const pushing = backend.push('d', title(text));
          if (isAwaited) await pushing;
        }
        return 'done';
      };
      const store = memoryStore();
      const backend = startBackend(t, { store, commands: { work }, ...options });
      // The channel is on another process.
      const page = new Page(startBackend(t, { store, ...options }), { mount });
      await page.send();
      await page.listen();
      const answer = await post(backend, { ...page.position, seq: 2, messages: [command('work')] });
      page.take(answer);
      assert.deepEqual([answer.results, backend.errors], [[{ value: 'done' }], []]);
      assert.equal(titlesOf(page.pushes).join(), numbers(count).join());
    });
  }

  it('is asked for a receipt at half the limit, and again if that gets lost', async (t) => {
    const pass = mockTime(t);
    const page = new Page(startBackend(t, { maxPushes: 4 }));
    const frames = await page.open();
    const next = async () => (await frames.next()).value;
    page.take(await next());
    const asks = [];
    for (const text of numbers(3)) {
      await page.backend.push('d', title(text));
      asks.push((await next()).confirm);
    }
    assert.deepEqual(asks, [undefined, true, undefined]);
    await pass(1);
    assert.deepEqual(await next(), { epoch: page.epoch, confirm: true });
    assert.equal((await page.post({ receipt: true, pushed: 3 })).status, 204);
    assert.equal((await page.send()).pushes, undefined);
  });

  it('stays while it confirms now and then, and is dropped by name of the limit once it stops', async (t) => {
    const pass = mockTime(t);
    const backend = startBackend(t, { maxPushes: 1 });
    const page = await idlePage(backend);
    const outcomes = [];
    for (const text of numbers(4))
      void backend.push('d', title(text)).then((isPushed) => outcomes.push(isPushed));
    for (const pushed of [1, 2]) {
      await pass(60);
      await (await openStream(backend, { ...page.position, pushed })).body.cancel();
    }
    await pass(50);
    const frames = await page.open();
    assert.deepEqual(outcomes, [true, true, true]);
    await pass(27);
    assert.deepEqual(outcomes, [true, true, true, false]);
    for (const { error } of [await lastFrame(frames), await page.send()])
      assert.match(error.message, /"maxPushes" of 1/);
    assert.match(backend.errors.join(), /"maxPushes" of 1/);
  });

  it('holds up no broadcast to others when it is stuck', async (t) => {
    const backend = startBackend(t, { maxPushes: 4 });
    await idlePage(backend, { desktop: 'stuck' });
    const page = new Page(backend);
    await page.listen();
    for (const text of numbers(30)) await backend.broadcast(title(text));
    await until(() => page.pushed === 30);
    assert.deepEqual([titlesOf(page.pushes), backend.errors], [numbers(30), []]);
  });

  it('keeps no push waiting once the backend closes', async (t) => {
    const backend = startBackend(t, { maxPushes: 1 });
    await idlePage(backend);
    const pushing = numbers(12).map((text) => backend.push('d', title(text)));
    await nextTurn();
    await backend.close();
    assert.deepEqual(await Promise.all(pushing), [...Array(10).fill(true), false, false]);
  });
});

describe('a page that is not listening', () => {
  it('is dropped past a limit, which the 410 and onError name', async (t) => {
    for (const options of [{ maxPushes: 3 }, { maxKeptBytes: 300 }]) {
      const page = new Page(startBackend(t, options));
      await page.send();
      const outcomes = [];
      for (const text of numbers(4)) outcomes.push(await page.backend.push('d', title(text)));
      const { status, error } = await page.send([], { resumed: true });
      assert.deepEqual([outcomes, status], [[true, true, true, false], 410]);
      for (const text of [error.message, ...page.backend.errors])
        assert.ok(text.includes(Object.keys(options)[0]));
    }
  });

  it('is dropped when it leaves too many replies unconfirmed', async (t) => {
    const page = new Page(startBackend(t, { maxKeptBytes: 1000, commands: { big: () => 'x'.repeat(600) } }));
    const answers = [];
    for (const seq of [1, 2, 3])
      answers.push(await page.post({ seq, closing: true, messages: [command('big')] }));
    assert.deepEqual(
      answers.map(({ status }) => status),
      [200, 200, 410],
    );
    assert.match(answers[2].error.message, /"maxKeptBytes" of 1000/);
  });
});

describe('a channel', () => {
  it('just closes when the record is lost, and then sends the new epoch from its first push', async (t) => {
    const store = faultyStore();
    const page = new Page(startBackend(t, { store }));
    const frames = await page.open();
    await page.backend.push('d', title('old'));
    while (!page.pushed) page.take((await frames.next()).value);
    await store.restore(undefined);
    assert.equal(await lastFrame(frames), undefined);

    const { epoch } = await page.post({ seq: 1 });
    await page.backend.push('d', title('new'));
    const { value } = await (await page.open()).next();
    assert.deepEqual([value.epoch, titlesOf(value.pushes)], [epoch, ['new']]);
    assert.notEqual(epoch, page.epoch);
  });

  it('ends with 500 when the user hook throws at a heartbeat, and after a minute in any case', async (t) => {
    const pass = mockTime(t);
    let isDown = false;
    const page = new Page(
      startBackend(t, { user: () => (isDown ? Promise.reject(new Error('down')) : 'ada') }),
    );
    const failing = lastFrame(await page.open());
    isDown = true;
    await pass(20);
    assert.equal((await failing).status, 500);
    isDown = false;
    const ending = lastFrame(await page.open());
    await pass(60);
    assert.deepEqual(Object.keys(await ending), ['epoch']);
  });

  it('gets no push after sign-out', async (t) => {
    let user = 'ada';
    const page = new Page(startBackend(t, { user: () => user }));
    const frames = await page.open();
    await frames.next();
    user = undefined;
    await page.backend.push('d', title('secret'));
    assert.equal((await frames.next()).value.status, 401);
  });

  it('queues little for a reader that confirms without reading', async (t) => {
    const page = new Page(startBackend(t));
    await page.send();
    const response = await openStream(page.backend, page.position);
    const sent = [];
    const socket = { bufferedAmount: 0, addEventListener() {}, close() {} };
    socket.send = (text) => sent.push((socket.bufferedAmount += text.length));
    page.backend.connect(socket, new Request(`http://127.0.0.1/?desktop=d&mount=m`));
    for (let pushed = 1; pushed <= 20; pushed++) {
      await page.backend.push('d', title('x'.repeat(500_000)));
      await nextTurn();
      await page.post({ receipt: true, pushed });
    }
    await page.backend.close();
    for (const bytes of [(await response.text()).length, sent.at(-1)])
      assert.ok(bytes > 1e6 && bytes < 2e6, `${bytes}`);
  });
});
