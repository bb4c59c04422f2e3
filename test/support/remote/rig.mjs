// A real backend behind a faulty proxy, which a test can steer and question.
import { createHash } from 'node:crypto';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { tsImport } from 'tsx/esm/api';
import { WebSocketServer } from 'ws';
import { startFaultyProxy } from './faultyProxy.mjs';
import { listen } from './listen.mjs';

const FAULTS = ['drop', 'lose', 'cut', 'delay', 'repeat'];
let loading;

/** The protocol is at `url`, and a plain REST API under `url/rest`. Pages of `origin` may call both. */
export async function startRig(origin) {
  const jqzk = await (loading ??= tsImport('../../../src/server.ts', import.meta.url));
  const seen = { messages: [], requests: [], headers: [], rest: [], faults: {} };
  const gates = new Map();
  const gate = (name) => {
    if (!gates.has(name)) {
      let open;
      gates.set(name, Object.assign(new Promise((resolve) => (open = resolve)), { open }));
    }
    return gates.get(name);
  };
  let script = [];
  let chaos;
  let user = 'ada';

  const pushAll = (desktop, updates) =>
    backend.push(desktop, (ui) => updates.forEach(({ op, ...keys }) => ui.update(op, keys)));
  const logged = (handler) => (data, ui) => {
    seen.messages.push(ui.message);
    seen.headers.push(Object.fromEntries(ui.request.headers));
    return handler(data, ui);
  };
  const everyName = (table) =>
    new Proxy(table, {
      getOwnPropertyDescriptor: () => ({ configurable: true }),
      get: (_, name) => logged(table[name] ?? ((data) => data)),
    });
  const backend = jqzk.createBackend({
    origins: [origin],
    user: () => user,
    onError() {},
    events: everyName({}),
    globalCommands: everyName({}),
    // Any other command gives its arguments back.
    commands: everyName({
      async apply({ updates = [], push, wait, value }, ui) {
        if (push) await pushAll(ui.desktop, push);
        if (wait) await gate(wait);
        for (const { op, ...keys } of updates) ui.update(op, keys);
        return value;
      },
      async count({ n }, ui) {
        if (n % 50 === 0) await pushAll(ui.desktop, [{ op: 'note', n }]);
        return (ui.state.count = (ui.state.count ?? 0) + 1);
      },
      refuse({ message }) {
        throw new jqzk.CommandError(message, { field: 'name' });
      },
      async store({ label }, ui) {
        if (label) ui.set('$out', { value: label });
        const describe = async (file) => ({
          name: file.name,
          size: file.size,
          sha1: createHash('sha1')
            .update(Buffer.from(await file.arrayBuffer()))
            .digest('hex'),
        });
        return Promise.all(ui.files.map(describe));
      },
    }),
  });

  async function serveRest(incoming, outgoing) {
    const { method, url, headers } = incoming;
    outgoing.setHeader('Access-Control-Allow-Origin', origin);
    if (method === 'OPTIONS')
      return outgoing
        .writeHead(204, { 'Access-Control-Allow-Methods': '*', 'Access-Control-Allow-Headers': '*' })
        .end();
    const call = { method, url: url.slice('/rest'.length), body: await text(incoming) };
    seen.rest.push({ ...call, key: headers['idempotency-key'] });
    if (method === 'DELETE') outgoing.writeHead(204).end();
    else outgoing.writeHead(200, { 'Content-Type': 'application/json' }).end(JSON.stringify(call));
  }

  const serveProtocol = jqzk.toNodeListener(backend);
  const server = createServer((incoming, outgoing) =>
    (incoming.url.startsWith('/rest') ? serveRest : serveProtocol)(incoming, outgoing),
  );
  new WebSocketServer({ server }).on('connection', jqzk.toSocketListener(backend));
  const direct = await listen(server);
  const proxy = await startFaultyProxy(direct.url, (url) => {
    const fault = script.length ? script.shift() : chaos?.();
    seen.requests.push({ url, time: Date.now() });
    if (typeof fault === 'string') seen.faults[fault] = (seen.faults[fault] ?? 0) + 1;
    return fault;
  });

  return {
    url: proxy.url,
    /** What has reached the proxy (`requests`), the handlers (`messages`, `headers`) and the REST API. */
    seen: () => ({ ...seen, channels: proxy.countChannels() }),
    /** Harms the next requests, one fault for each. */
    fail: (...faults) => void (script = faults),
    /** Harms that share of all requests, in a way that depends on the seed alone. */
    failAtRandom(seed, share) {
      const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
      chaos = () => (random() < share ? FAULTS[Math.floor(random() * FAULTS.length)] : undefined);
    },
    /** Lets the command `apply` with this `wait` go on. */
    release: (name) => gate(name).open(),
    push: pushAll,
    expire: (desktop) => backend.expire(desktop),
    signIn: (name) => void (user = name),
    cutChannels: proxy.cutChannels,
    async close() {
      for (const waiting of gates.values()) waiting.open();
      backend.close();
      await proxy.close();
      await direct.close();
    },
  };
}

/** Lets browser tests start a rig and call its methods. rig.js is the other end. */
export function rigPlugin() {
  const rigs = [];
  return {
    name: 'rig',
    serverStop: () => Promise.all(rigs.map((rig) => rig.close())),
    async executeCommand({ command, payload }) {
      if (command !== 'rig') return undefined;
      const [method, ...args] = payload;
      if (method !== 'start') return { value: await rigs.at(-1)[method](...args) };
      // The last one stays, for what its desktop sent as it was unmounted.
      if (rigs.length > 1) await rigs.shift().close();
      rigs.push(await startRig(...args));
      return { value: rigs.at(-1).url };
    },
  };
}
