import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { after, before, it } from 'node:test';
import { build } from 'esbuild';
import { useDemo } from '../support/e2e.mjs';

const site = useDemo();
const files = new Map();
const server = createServer(({ url }, response) => {
  const body =
    files.get(url) ?? (url.endsWith('.js') ? readFileSync(new URL(`../..${url}`, import.meta.url)) : '');
  const type = url.endsWith('.js') ? 'text/javascript' : 'text/html; charset=utf-8';
  response
    .writeHead(200, { 'Content-Type': type, 'Content-Security-Policy': "default-src 'self'" })
    .end(body);
});
before(() => once(server.listen(0, '127.0.0.1'), 'listening'));
after(() => server.close().closeAllConnections());

const ENGINE = '<script src="/dist/zk.min.js"></script><script src="/dist/zul.min.js"></script>';

function openHtml(html) {
  files.set('/', `<!doctype html>${html}`);
  return site.open(`http://127.0.0.1:${server.address().port}/`);
}

it('a page with no script of its own mounts from data attributes, styles included', async () => {
  files.set(
    '/spec',
    JSON.stringify({ type: 'label', id: 'hi', props: { value: 'Hello', style: 'color: rgb(1, 2, 3)' } }),
  );
  const page = await openHtml(
    `${ENGINE.replaceAll('<script', '<script defer')}<div data-zk-mount="/spec"></div>`,
  );
  await page.getByText('Hello').waitFor();
  const seen = await page.evaluate(() => [
    jq('$hi').css('color'),
    zk.$('$hi') instanceof zul.wgt.Label,
    window.$ === jq,
    window.jQuery === jq,
  ]);
  assert.deepEqual(seen, ['rgb(1, 2, 3)', true, true, true]);
});

it('a page keeps its own jQuery', async () => {
  const page = await openHtml(`<script src="/node_modules/jquery/dist/jquery.js"></script>${ENGINE}`);
  const seen = await page.evaluate(() => [
    window.$ === window.jQuery,
    window.$ === jq,
    'zk' in window.$.fn,
    'zk' in jq.fn,
  ]);
  assert.deepEqual(seen, [true, false, false, true]);
});

it('a data handler applies jquery-mask-plugin, and the backend gets the bare digits', async () => {
  const page = await openHtml(`${ENGINE}<div id="app"></div>`);
  await page.evaluate(() => {
    const handler = (widget, pattern) => {
      const field = jq(widget).mask(pattern);
      widget.listen({ onChange: (event) => (event.data.value = field.cleanVal()) });
      return () => field.unmask();
    };
    zk.addDataHandler('mask', handler, { scripts: ['/node_modules/jquery-mask-plugin/dist/jquery.mask.js'] });
    const transport = ({ messages }) => void (window.sent = messages.map(({ data }) => data.value));
    zk.mount(
      '#app',
      { type: 'textbox', attrs: { 'data-mask': '00:00:00' }, on: { onChange: true } },
      { transport },
    );
  });
  await page.waitForFunction(() => jq('@textbox').data('mask'));
  await page.getByRole('textbox').pressSequentially('12x3456', { delay: 30 });
  await page.keyboard.press('Tab');
  await page.waitForFunction(() => window.sent);
  assert.equal(await page.getByRole('textbox').inputValue(), '12:34:56');
  assert.deepEqual(await page.evaluate(() => window.sent), ['123456']);
});

it('an add-on from another build is refused by name', async () => {
  const source = readFileSync(new URL('../../dist/zul.min.js', import.meta.url), 'utf8');
  files.set('/other.js', source.replace(/(zul\.min\.js) \w+/, '$1 other'));
  const page = await openHtml('<script src="/dist/zk.min.js"></script><script src="/other.js"></script>');
  assert.deepEqual(page.problems.splice(0), ['zul.min.js and zk.min.js are not from the same build']);
});

it('a bundle without zk finds widgets by selector, and drags only once that is enabled', async () => {
  const contents = `
    import { enableWidgetDrag, mount, unmount, zkbind } from 'jqzk';
    import 'jqzk/zul/label';
    const transport = () => ({ updates: [{ op: 'set', target: '#app $out.z-label', props: { value: 'Hello' } }] });
    const spec = { type: 'label', id: 'out', props: { draggable: 'true' } };
    const first = mount('#app', spec, { transport });
    zkbind.$('$out').command('greet');
    window.mountAgain = () => (unmount(first), enableWidgetDrag(), void mount('#app', spec));`;
  const { outputFiles } = await build({ stdin: { contents, resolveDir: '.' }, bundle: true, write: false });
  files.set('/app.js', outputFiles[0].text);
  const page = await openHtml('<div id="app"></div>');
  const warning = page.waitForEvent('console');
  await page.addScriptTag({ url: '/app.js' });
  assert.match((await warning).text(), /"draggable" does nothing until .* enableWidgetDrag\(\)/);
  await page.getByText('Hello').waitFor();
  assert.equal(await page.locator('.z-draggable').count(), 0);
  await page.evaluate(() => window.mountAgain());
  assert.equal(await page.locator('#app .z-draggable').count(), 1);
});
