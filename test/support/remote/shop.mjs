// A small application on a real server, for the tests of recovery. A test can restart it, sign out, and harm requests.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { WebSocketServer } from 'ws';
import { listen } from './listen.mjs';

export const SPEC = {
  type: 'div',
  id: 'root',
  children: [
    { type: 'textbox', id: 'name', props: { value: 'old' }, on: { onChange: false } },
    { type: 'button', props: { label: 'Save' }, on: { onClick: 'save' } },
    { type: 'label', id: 'out' },
  ],
};

export const MARKUP = `<div id="root" viewModel="@id('vm') @init('Customer')">
  <textbox id="name" value="@bind(vm.name)"/><button label="Save" onClick="@command('save')"/>
  <label id="out" value="@load(vm.note)"/>MORE</div>`;

/** Waits until `condition` holds. */
export async function until(condition) {
  for (const start = Date.now(); !(await condition()); await sleep(5))
    if (Date.now() - start > 30_000) throw new Error(`Still false: ${condition}`);
}

const builtClient = () =>
  ['zk', 'zul', 'zuml'].map((name) => readFileSync(`dist/${name}.min.js`, 'utf8')).join('\n');

function application(shop, { CommandError }) {
  const commands = (nameOf) => ({
    save: (_, ui) => shop.saved.push(nameOf(ui) ?? 'old'),
    echo: (args) => args,
    decline() {
      throw new CommandError('The card was declined.');
    },
    crash() {
      throw new Error('secret');
    },
    async pay(args, ui) {
      shop.paid.push(args);
      await shop.gate;
      if (ui.model) ui.model.note = `Paid ${shop.paid.length}`;
      else ui.set('$out', { value: `Paid ${shop.paid.length}` });
      return shop.paid.length;
    },
    attach: (args, ui) => shop.saved.push([args, ui.files[0]?.name, ui.model?.name]),
  });
  return {
    user: () => (shop.isSignedIn ? 'ada' : undefined),
    onError: (error) => shop.errors.push(error),
    events: { onChange: ({ value }, ui) => void (ui.state.name = value) },
    commands: commands((ui) => ui.state.name),
    viewModels: {
      Customer: {
        init: () => ({ id: shop.customerId, name: 'old', note: '', words: {} }),
        writable: ['name'],
        commands: commands((ui) => ui.model.name),
      },
    },
  };
}

/**
 * `jqzk` is the server's module. `configure(options)` may change the backend's options, `wrap(listener)` the listener
 * of `/api`, and `sockets` holds the options of `ws`, or is false for none.
 */
export async function startShop(
  jqzk,
  { configure = () => {}, wrap = (listener) => listener, sockets = {}, client } = {},
) {
  const script = client ?? builtClient();
  const shop = { saved: [], paid: [], errors: [], isSignedIn: true, customerId: 7, hideNextReply: false };
  const begin = () => {
    const options = application(shop, jqzk);
    configure(options, shop);
    shop.backend = jqzk.createBackend(options);
  };
  const serveApi = wrap((incoming, outgoing) => {
    if (shop.hideNextReply && incoming.method === 'POST') hideReply(outgoing);
    return jqzk.toNodeListener(shop.backend)(incoming, outgoing);
  });

  /** Does as a proxy that fails after the backend has run the request. */
  function hideReply(outgoing) {
    const { writeHead, end } = outgoing;
    shop.hideNextReply = false;
    Object.assign(outgoing, { writeHead: () => outgoing, write: () => true, flushHeaders() {} });
    outgoing.end = () => end.call(writeHead.call(outgoing, 500), 'Proxy error');
  }

  const server = createServer((incoming, outgoing) => {
    if (incoming.url.startsWith('/api')) return serveApi(incoming, outgoing);
    if (incoming.url === '/client.js')
      return outgoing.writeHead(200, { 'Content-Type': 'text/javascript; charset=utf-8' }).end(script);
    outgoing.writeHead(200, { 'Content-Type': 'text/html' });
    outgoing.end(
      '<!doctype html><html lang="en"><title>Shop</title><script src="/client.js"></script><main></main>',
    );
  });
  const socketServer = sockets && new WebSocketServer({ server, ...sockets });
  if (sockets) socketServer.on('connection', (...args) => jqzk.toSocketListener(shop.backend)(...args));
  const cutSockets = () => sockets && socketServer.clients.forEach((socket) => socket.terminate());
  const { url, close } = await listen(server);
  begin();

  return Object.assign(shop, {
    url,
    server,
    /** Holds the command `pay` half-way, until the function returned is called. */
    hold() {
      let release;
      shop.gate = new Promise((resolve) => (release = resolve));
      return release;
    },
    /** Starts a backend that knows nothing, and breaks every connection to the old one. */
    restart() {
      const old = shop.backend;
      begin();
      server.closeAllConnections();
      cutSockets();
      old.close();
    },
    close() {
      shop.backend.close();
      cutSockets();
      return close();
    },
  });
}

/** Mounts the form in a page of the shop, from specs or on the view model. It leaves `binder` and `errors` there. */
export async function mountForm(
  page,
  { transport = 'httpTransport', binds = false, more = '', options = {} } = {},
) {
  await page.evaluate(
    async ([name, source, given]) => {
      window.errors = [];
      zAu.onError((error) => void window.errors.push(error));
      const settings = { transport: zk[name]('/api'), retryDelay: 20, ...given };
      if (typeof source === 'string') await zk.zuml.mount('main', source, settings);
      else zk.mount('main', source, settings);
      window.binder = zkbind.$('$root');
      await zk.whenIdle();
    },
    [transport, binds ? MARKUP.replace('MORE', more) : SPEC, options],
  );
  return page;
}

/** Calls a command in the page, and gives its value or the facts of its error. */
export const call = (page, name, args) =>
  page.evaluate(
    (command) =>
      window.binder.call(...command).catch(({ code, status, outcome }) => ({ code, status, outcome })),
    [name, args],
  );

export async function typeAndSave(page, text) {
  await page.getByRole('textbox').fill(text);
  await clickSave(page);
}

export async function clickSave(page) {
  await page.getByRole('button', { name: 'Save' }).click();
  await page.evaluate(() => zk.whenIdle());
}
