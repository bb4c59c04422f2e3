// Channels follow the life of their page and their user, and a closing page loses nothing in silence.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { nodeRequestOf } from 'jqzk/server';
import { call, mountForm, until } from '../support/remote/shop.mjs';
import { useShop } from '../support/remote/useShop.mjs';

const open = useShop({ ignoreDefaultArgs: ['--disable-back-forward-cache'] });
const stream = { transport: 'eventStreamTransport' };
const socket = { transport: 'webSocketTransport' };

async function expectPush({ backend }, pages, value) {
  await backend.broadcast((ui) => ui.set('$out', { value }));
  for (const page of pages)
    await page.waitForFunction((text) => zk.$('$out').getValue() === text, value, { polling: 20 });
}

/** Playwright cannot follow a page into the back/forward cache, so the page goes there and returns by itself. */
const visitAndReturn = (page) => page.evaluate(() => void setTimeout(() => location.assign('/api/return')));
const withReturnPage = (onVisit) => (listener) => async (incoming, outgoing) => {
  if (incoming.url === '/api/return') {
    const script = "<script>fetch('/api/wait').then(() => history.back())</script>";
    return outgoing.writeHead(200, { 'Content-Type': 'text/html' }).end(script);
  }
  if (incoming.url !== '/api/wait') return listener(incoming, outgoing);
  await onVisit();
  outgoing.end();
};

describe('event streams', () => {
  it('leave room for commands and pushes in seven tabs', async () => {
    const shop = await open(stream);
    const pages = [shop.page];
    while (pages.length < 7) pages.push(await mountForm(await shop.openTab(), stream));
    for (const page of pages) assert.deepEqual(await call(page, 'echo', { n: 1 }), { n: 1 });
    await expectPush(shop, pages, 'news');
  });

  it('leave room in a page with seven desktops', async () => {
    const { page } = await open(stream);
    const results = await page.evaluate(() => {
      const mount = () => zk.mount('main', { type: 'div' }, { transport: zk.eventStreamTransport('/api') });
      return Promise.all(
        Array.from({ length: 6 }, mount).map((root, n) => root.$binder().call('echo', { n })),
      );
    });
    assert.equal(results.length, 6);
  });

  it('close while their page is in the cache, and bring what it has missed', async () => {
    let streams = 0;
    const onVisit = async () => {
      await until(() => streams === 0);
      await shop.backend.broadcast((ui) => ui.update('note', {}));
    };
    const counting = (listener) => (incoming, outgoing) => {
      if (incoming.headers.accept === 'text/event-stream') {
        streams++;
        outgoing.on('close', () => streams--);
      }
      return listener(incoming, outgoing);
    };
    const shop = await open({ ...stream, wrap: (listener) => withReturnPage(onVisit)(counting(listener)) });
    await shop.page.evaluate(() => void zAu.addUpdateOp('note', () => void window.binder.command('pay')));
    await until(() => streams === 1);
    await visitAndReturn(shop.page);
    await until(() => shop.paid.length);
  });

  it('open again after the user hook has thrown', async () => {
    let failures = 0;
    const shop = await open({
      ...stream,
      configure(options) {
        options.expiry = 1500;
        options.user = () => {
          if (failures === 1) throw new Error(`Failure ${failures++}`);
          return 'ada';
        };
      },
    });
    await call(shop.page, 'echo');
    failures = 1;
    await until(() => failures === 2);
    await expectPush(shop, [shop.page], 'news');
  });
});

for (const options of [stream, socket]) {
  it(`a command pushes its progress 2,500 times by ${options.transport}, and the page goes on`, async () => {
    const { page } = await open({
      ...options,
      configure({ commands }, shop) {
        commands.work = async (_, { desktop }) => {
          for (let n = 1; n <= 2500; n++) await shop.backend.push(desktop, (ui) => ui.update('note', { n }));
          return 'done';
        };
      },
    });
    await page.evaluate(() => void zAu.addUpdateOp('note', ({ n }) => (window.notes ??= []).push(n)));
    assert.equal(await call(page, 'work'), 'done');
    assert.deepEqual(
      await page.evaluate(() => window.notes),
      Array.from({ length: 2500 }, (_, index) => index + 1),
    );
  });
}

it('pushes that no one reply can hold come in parts over HTTP, ahead of the reply', async () => {
  const shop = await open({
    prepare: ({ page }) => page.evaluate(() => void (zk.limits.messageBytes = 50_000)),
  });
  await shop.page.evaluate(() => void zAu.addUpdateOp('note', ({ n }) => (window.notes ??= []).push(n)));
  await call(shop.page, 'echo');
  for (const n of [1, 2, 3, 4, 5])
    await shop.backend.broadcast((ui) => ui.update('note', { n, text: 'x'.repeat(20_000) }));
  assert.equal(await call(shop.page, 'pay'), 1);
  assert.deepEqual(await shop.page.evaluate(() => window.notes), [1, 2, 3, 4, 5]);
});

describe('a WebSocket', () => {
  it('gives way to HTTP behind a proxy that does not upgrade it', async () => {
    const shop = await open({ ...socket, sockets: false });
    assert.equal(await call(shop.page, 'pay'), 1);
    await expectPush(shop, [shop.page], 'news');
    assert.equal(await shop.page.evaluate(() => zAu.getState()), 'idle');
    assert.match(shop.log.join(), /does not accept a WebSocket/);
  });

  it('fails a message past maxPayload alone', async () => {
    const { page, paid } = await open({ ...socket, sockets: { maxPayload: 5000 } });
    const outcomes = await page.evaluate(() => {
      const pay = (length) =>
        window.binder.call('pay', { text: 'x'.repeat(length) }).catch(({ status }) => status);
      return Promise.all([1, 9000, 2].map(pay));
    });
    assert.deepEqual(
      [outcomes, paid],
      [
        [1, 413, 2],
        [{ text: 'x' }, { text: 'xx' }],
      ],
    );
  });

  it('is opened anew after a 401, with the new cookie', async () => {
    let session = 'one';
    const signIn = (page) => page.evaluate((value) => void (document.cookie = `session=${value}`), session);
    const { page } = await open({
      ...socket,
      prepare: (shop) => signIn(shop.page),
      configure: (options) =>
        (options.user = (request) =>
          nodeRequestOf(request).headers.cookie === `session=${session}` ? 'ada' : null),
    });
    await call(page, 'echo');
    session = 'two';
    assert.equal((await call(page, 'pay')).status, 401);
    await signIn(page);
    assert.equal(await call(page, 'pay'), 1);
  });

  it('gives both their results to a page that left with one command running and one queued', async () => {
    const onVisit = async () => {
      release();
      await until(() => shop.paid.length === 2);
    };
    const shop = await open({ ...socket, wrap: withReturnPage(onVisit) });
    const release = shop.hold();
    await shop.page.evaluate(() => void (window.first = window.binder.call('pay')));
    await until(() => shop.paid.length);
    await shop.page.evaluate(() => {
      const report = (results) =>
        window.binder.command('attach', { results, shown: zk.$('$out').getValue() });
      Promise.all([window.first, window.binder.call('pay')]).then(report, ({ message }) => report(message));
    });
    await visitAndReturn(shop.page);
    await until(() => shop.saved.length);
    assert.deepEqual(shop.saved[0][0], { results: [1, 2], shown: 'Paid 2' });
  });
});

describe('a closing page', () => {
  async function isAskedAtReload(page, prepare) {
    let isAsked = false;
    page.on('dialog', (dialog) => {
      isAsked = true;
      return dialog.accept();
    });
    await page.getByRole('textbox').click();
    await page.evaluate(prepare);
    await page.reload();
    return isAsked;
  }

  it('asks first if its desktops together have more queued than can outlive it', async () => {
    const { page } = await open();
    const queueOnTwo = () => {
      const other = zk.mount('main', { type: 'div' }, { transport: '/api' }).$binder();
      for (const binder of [window.binder, other])
        binder.command('pay', { text: 'x'.repeat(40_000) }, {}, -1);
    };
    assert.equal(await isAskedAtReload(page, queueOnTwo), true);
  });

  it('asks first if its headers must be fetched, and not if they are at hand', async () => {
    const { page, paid } = await open();
    const queueWith = (
      headers,
    ) => `zk.mount('main', { type: 'div' }, { transport: '/api', headers: ${headers} })
      .$binder().command('pay', {}, {}, -1) && 0`;
    assert.equal(await isAskedAtReload(page, queueWith("() => ({ Token: 'a' })")), false);
    await until(() => paid.length);
    page.removeAllListeners('dialog');
    await mountForm(page);
    assert.equal(await isAskedAtReload(page, queueWith("() => fetch('/').then(() => ({}))")), true);
  });
});

it('a command waits while its headers cannot be fetched offline', async () => {
  const { page } = await open();
  await page.context().setOffline(true);
  await page.evaluate(() => {
    const headers = () => fetch('/').then(() => ({ Token: 'a' }));
    window.result = zk.mount('main', { type: 'div' }, { transport: '/api', headers }).$binder().call('pay');
  });
  await page.getByText('No connection').waitFor();
  await page.context().setOffline(false);
  assert.equal(await page.evaluate(() => window.result), 1);
});

it('an upload fails if it is redirected to a page that answers JSON', async () => {
  const redirecting = () => (incoming, outgoing) => {
    incoming.resume();
    if (incoming.url === '/api') outgoing.writeHead(302, { Location: '/api/login' }).end();
    else outgoing.writeHead(200, { 'Content-Type': 'application/json' }).end('{}');
  };
  const { page } = await open({ wrap: redirecting });
  const failure = await page.evaluate(() =>
    window.binder.upload('attach', new Blob(['a'])).catch(({ status }) => status),
  );
  assert.equal(failure, 302);
});
