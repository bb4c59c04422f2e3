// Pages that htmx, Turbo or a script swaps, with the real libraries.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { after, before, describe, it } from 'node:test';
import { useDemo } from '../support/e2e.mjs';

const LIBRARIES = {
  htmx: '/node_modules/htmx.org/dist/htmx.js',
  turbo: '/node_modules/@hotwired/turbo/dist/turbo.es2017-umd.js',
  jquery: '/node_modules/jquery/dist/jquery.js',
};

const specOf = (value) =>
  JSON.stringify({ type: 'div', children: [{ type: 'button', id: 'name', props: { label: value } }] });

/** The ways to mount, each as the HTML of a host that shows a value. */
const HOSTS = {
  declared: (value) =>
    `<div id="app" data-zk-mount data-zk-desktop="main"><script type="application/json">${specOf(value)}</script></div>`,
  fetched: (value) => `<div id="app" data-zk-mount="/spec/${value}"></div>`,
  scripted: (value) =>
    `<div id="app"><script>zk.mount(document.currentScript.parentNode, ${specOf(value)})</script></div>`,
};

/** While this is pending, the server holds back its answers for pages and specs. */
let gate;
function holdAnswers() {
  let release;
  gate = new Promise((resolve) => (release = resolve));
  return release;
}

function answer(url) {
  const [, library, way, value, form] = url.split('/');
  if (library === 'spec') return specOf(way);
  if (!HOSTS[way]) return '';
  const host = HOSTS[way](value);
  if (form === 'part') return host;
  const scripts = [LIBRARIES[library], '/dist/zk.min.js', '/dist/zul.min.js'];
  const base = `/${library}/${way}`;
  return `<!doctype html><head>${scripts.map((src) => `<script src="${src}"></script>`).join('')}
    <link rel="stylesheet" href="/dist/zul.css"><meta name="turbo-prefetch" content="false"></head>
    <body hx-boost="true"><a href="${base}/one">To one</a> <a href="${base}/two">To two</a>
    <button hx-get="${base}/inner/part" hx-target="#box">Inner</button>
    <button hx-get="${base}/outer/part" hx-target="#app" hx-swap="outerHTML">Outer</button>
    <a href="${base}/framed" data-turbo-frame="box">Frame</a>
    <turbo-frame id="box">${host}</turbo-frame><div id="kept" hx-preserve data-turbo-permanent></div>`;
}

const site = useDemo();
const server = createServer(async ({ url }, response) => {
  if (url.endsWith('.js'))
    return response.setHeader('Content-Type', 'text/javascript').end(readFileSync(`.${url}`));
  if (url.endsWith('.css'))
    return response.setHeader('Content-Type', 'text/css').end(readFileSync(`.${url}`));
  await gate;
  response.setHeader('Content-Type', 'text/html; charset=utf-8').end(answer(url));
});
before(() => once(server.listen(0, '127.0.0.1'), 'listening'));
after(() => server.close().closeAllConnections());

const open = (path) => site.open(`http://127.0.0.1:${server.address().port}${path}`);
const click = (page, text) => page.getByText(text, { exact: true }).click();

/** Waits for a live button with this label, and checks that it is all there is. */
async function assertOnly(page, value) {
  await page.waitForFunction(
    (label) => zk.$('$name')?.getLabel() === label && jq('$name')[0]?.isConnected,
    value,
  );
  await page.evaluate(() => zk.whenIdle());
  await page.evaluate(
    () => void zk.$('$name').listen({ onClick: (event) => event.target.setLabel('Heard') }),
  );
  await page.locator('.z-button').click();
  const seen = await page.evaluate(() => [
    Object.keys(zk.Desktop.all).length,
    jq('.z-page').length,
    jq('.z-page').text(),
  ]);
  assert.deepEqual(seen, [1, 1, 'Heard']);
}

for (const way of Object.keys(HOSTS)) {
  describe(`a ${way} mount`, () => {
    it('follows the swaps, boosted links and history of htmx', async () => {
      const page = await open(`/htmx/${way}/one`);
      await assertOnly(page, 'one');
      for (const [text, value] of [
        ['To two', 'two'],
        ['Inner', 'inner'],
        ['Outer', 'outer'],
      ]) {
        await click(page, text);
        await assertOnly(page, value);
      }
      await page.goBack();
      await assertOnly(page, 'one');
      await page.goForward();
      await assertOnly(page, 'outer');
    });

    it('follows the visits, previews, history, frames and streams of Turbo', async () => {
      const page = await open(`/turbo/${way}/one`);
      await assertOnly(page, 'one');
      await click(page, 'To two');
      await assertOnly(page, 'two');

      const release = holdAnswers();
      await click(page, 'To one');
      await page.locator('html[data-turbo-preview]').waitFor({ state: 'attached' }).finally(release);
      await page.locator('html:not([data-turbo-preview])').waitFor();
      await assertOnly(page, 'one');

      await page.goBack();
      await assertOnly(page, 'two');
      await click(page, 'Frame');
      await assertOnly(page, 'framed');
      const stream = `<turbo-stream action="replace" target="app"><template>${HOSTS[way]('streamed')}</template></turbo-stream>`;
      await page.evaluate((html) => window.Turbo.renderStreamMessage(html), stream);
      await assertOnly(page, 'streamed');
    });
  });
}

for (const library of ['htmx', 'turbo']) {
  it(`${library} spares a preserved host and a detached one, and restores no dead message box`, async () => {
    const page = await open(`/${library}/declared/one`);
    await assertOnly(page, 'one');
    await page.evaluate(() => {
      const aside = document.body.appendChild(document.createElement('div'));
      window.roots = ['#kept', aside].map((host) => zk.mount(host, { type: 'label' }));
      aside.remove();
      jq.alert('Old news', { mode: 'overlapped' });
      void zul.showMessagebox('Old news', { mode: 'overlapped' }).then(() => (window.isAnswered = true));
    });
    await page.getByText('Old news').nth(1).waitFor();
    await page.getByText('To two').dispatchEvent('click');
    await page.waitForFunction(() => zk.$('$name')?.getLabel() === 'two');
    await page.goBack();
    await page.waitForFunction(() => zk.$('$name')?.getLabel() === 'one');
    assert.deepEqual(await page.evaluate(() => window.roots.map((root) => !!root.desktop)), [true, true]);
    assert.equal(await page.getByText('Old news').count(), 0);
    assert.equal(await page.evaluate('window.isAnswered'), true);
  });
}

it('a host that is swapped out while its spec loads is not mounted', async () => {
  const page = await open('/htmx/fetched/one');
  await assertOnly(page, 'one');
  const release = holdAnswers();
  await page.evaluate(async (html) => {
    window.htmx.swap('#box', html, { swapStyle: 'innerHTML' });
    void zk.mountDeclared();
    window.htmx.swap('#box', '', { swapStyle: 'innerHTML' });
  }, HOSTS.fetched('late'));
  release();
  await page.evaluate(() => zk.whenIdle());
  assert.deepEqual(await page.evaluate(() => Object.keys(zk.Desktop.all)), []);
});

for (const emptying of ['$(host).empty()', 'host.replaceChildren()']) {
  it(`a mount after ${emptying} ends the old desktop, which still delivers its commands`, async () => {
    const page = await open('/jquery/declared/one');
    await assertOnly(page, 'one');
    await page.evaluate(`window.empty = (host) => ${emptying}`);
    const seen = await page.evaluate(async () => {
      const host = document.querySelector('#kept');
      const sent = [];
      const transport = async ({ messages }) => void sent.push(...messages.map(({ name }) => name));
      const timer = { type: 'timer', props: { delay: 1, repeats: true }, on: { onTimer: 'tick' } };
      const spec = (...more) => ({ type: 'div', id: 'form', children: more });
      const old = zk.mount(host, spec(timer), { transport });
      while (!sent.length) await new Promise(setTimeout);
      old.$binder().command('save');
      window.empty(host);
      const fresh = zk.mount(host, spec());
      while (!sent.includes('save')) await new Promise(setTimeout);
      await zk.whenIdle();
      const count = sent.length;
      await new Promise((resolve) => setTimeout(resolve, 50));
      return [zk.$('$form') === fresh, !!old.desktop, sent.length - count];
    });
    assert.deepEqual(seen, [true, false, 0]);
  });
}

it('a detached host stays alive through other mounts, and look-ups prefer what is in the page', async () => {
  const page = await open('/jquery/declared/one');
  await assertOnly(page, 'one');
  const seen = await page.evaluate(async () => {
    const host = document.querySelector('#app');
    host.remove();
    const other = zk.mount('#kept', { type: 'label', id: 'name' });
    const isPreferred = zk.$('$name') === other;
    zk.unmount(other);
    zk.unmount(zk.mount(host, { type: 'label' }));
    document.body.append(host);
    zk.$('$name').setLabel('back');
    return [isPreferred, (await zk.mountDeclared()).length];
  });
  assert.deepEqual(seen, [true, 0]);
  await assertOnly(page, 'back');
});
