// What needs the browser's own controls: closing a page, going offline, and an input method.
import assert from 'node:assert/strict';
import { after, beforeEach, describe, it } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { useDemo } from '../support/e2e.mjs';
import { startRig } from '../support/remote/rig.mjs';
import { schemaFault } from '../support/remote/schema.mjs';

const SPEC = {
  type: 'div',
  id: 'root',
  children: [
    { type: 'textbox', id: 'name', on: { onChanging: true, onOK: 'save', onKeyDown: 'key' } },
    { type: 'label', id: 'out' },
  ],
};

describe('a page and its backend', () => {
  const site = useDemo();
  const rigs = [];
  let rig;
  beforeEach(async () => rigs.push((rig = await startRig(site.url))));
  after(() => Promise.all(rigs.map((one) => one.close())));

  const names = () => rig.seen().messages.map(({ name }) => name);
  async function until(condition) {
    for (const start = Date.now(); !condition(); await sleep(5))
      assert.ok(Date.now() - start < 20_000, `Still false: ${condition}, after ${names()}`);
  }

  async function open(transport = 'httpTransport', options = {}) {
    // The rig is on another origin, which the demo's policy would not allow.
    const page = await site.open('/board/', { bypassCSP: true });
    await page.getByLabel('New task').waitFor();
    await page.evaluate(
      ([spec, name, url, more]) => {
        zk.unmount('$board');
        window.binder = zk.mount('main', spec, { transport: zk[name](url), ...more }).$binder();
      },
      [SPEC, transport, rig.url, options],
    );
    return page;
  }

  for (const transport of ['httpTransport', 'webSocketTransport', 'eventStreamTransport']) {
    it(`delivers what is queued when the page is left, by ${transport}`, async () => {
      const page = await open(transport);
      await page.evaluate(() => void window.binder.command('apply', { wait: 'slow' }));
      await until(() => names().length);
      await page.evaluate(() => void window.binder.command('deferred', {}, {}, -1).command('last'));
      await page.goto('about:blank');
      rig.release('slow');
      await until(() => names().length >= 3);
      assert.deepEqual(names(), ['apply', 'deferred', 'last']);
    });
  }

  it('delivers a request that was lost just before the page is left, ahead of what was queued', async () => {
    const page = await open('httpTransport', { retryDelay: 60_000 });
    rig.fail('drop');
    await page.evaluate(
      () =>
        new Promise((resolve) => {
          zAu.observe(({ type }) => type === 'retry' && resolve());
          window.binder.command('lost');
        }),
    );
    page.problems.length = 0;
    await page.evaluate(() => void window.binder.command('queued'));
    await page.goto('about:blank');
    await until(() => names().length >= 2);
    assert.deepEqual(names(), ['lost', 'queued']);
  });

  it('shows that it is offline, asks before leaving then, and delivers as soon as it is back', async () => {
    const page = await open('httpTransport', { retryDelay: 60_000, retryFor: 1 });
    await page.getByRole('heading').click();
    await page.context().setOffline(true);
    await page.waitForFunction(() => !navigator.onLine);
    await page.evaluate(
      () => void (window.done = Promise.all(['a', 'b'].map((name) => window.binder.call(name)))),
    );
    await page.getByText('No connection').waitFor();
    const asked = page.waitForEvent('dialog');
    await page.evaluate(() => void setTimeout(() => location.reload()));
    await (await asked).dismiss();
    await page.context().setOffline(false);
    await page.evaluate(() => window.done);
    assert.deepEqual([names(), await page.getByText('No connection').count()], [['a', 'b'], 0]);
    assert.match(page.problems.splice(0).join(), /ERR_INTERNET_DISCONNECTED/);
  });

  it('neither writes into a composition nor posts what it causes, until it ends', async () => {
    const page = await open();
    const field = page.getByRole('textbox');
    const input = await page.context().newCDPSession(page);
    const compose = (text) =>
      input.send('Input.imeSetComposition', { text, selectionStart: text.length, selectionEnd: text.length });
    await field.click();
    await compose('に');
    const updates = ['$name', '$out'].map((target) => ({ op: 'set', target, props: { value: 'reply' } }));
    await page.evaluate((args) => window.binder.call('apply', args), { updates });
    await compose('にほ');
    await input.send('Input.dispatchKeyEvent', {
      type: 'rawKeyDown',
      key: 'Enter',
      windowsVirtualKeyCode: 229,
    });
    await page.evaluate(() => zAu.sendNow());
    assert.equal(await page.evaluate(() => zAu.processing()), false);
    assert.deepEqual(
      [await field.inputValue(), await page.getByText('reply').count(), names()],
      ['にほ', 1, ['apply']],
    );
    await input.send('Input.insertText', { text: '日本' });
    await until(() => names().includes('onChanging'));
    assert.deepEqual(
      rig
        .seen()
        .messages.slice(1)
        .map(({ name, data }) => [name, data.value]),
      [
        ['key', undefined],
        ['onChanging', '日本'],
      ],
    );
  });

  it('tells the page around its frame of each new address', async () => {
    const page = await open();
    const heard = await page.evaluate(async () => {
      const calls = [];
      const frame = Object.assign(document.createElement('iframe'), { id: 'inner', src: '/board/' });
      await new Promise((resolve) => (document.body.appendChild(frame).onload = resolve));
      await new Promise((resolve) => {
        window.onIframeChange = (...args) => calls.push(args) === 2 && resolve();
        frame.contentWindow.zk.bmk.bookmark('a');
        frame.contentWindow.history.back();
      });
      return calls;
    });
    assert.deepEqual(heard, [
      ['inner', '/board/#a'],
      ['inner', '/board/'],
    ]);
  });

  it('follows a redirect op, and tells of the bookmark that it loads with', async () => {
    const page = await open();
    const posted = page.waitForRequest((request) => request.postData()?.includes('onBookmarkChange'));
    await page.evaluate(
      () => void window.binder.command('apply', { updates: [{ op: 'redirect', url: '/board/?again#a/é' }] }),
    );
    const request = (await posted).postDataJSON();
    assert.deepEqual(request.messages.at(-1).data, { bookmark: 'a/é' });
    assert.equal(schemaFault('request', request), undefined);
  });
});
