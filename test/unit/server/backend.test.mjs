import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { describe, it } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import express from 'express';
import { WebSocket, WebSocketServer } from 'ws';
import {
  CommandError,
  createBackend,
  memoryStore,
  nodeRequestOf,
  probe,
  probeViewModel,
  Refusal,
  toNodeListener,
  toSocketListener,
} from '../../../src/server.ts';
import { checkConformance } from '../../../src/server/conformance/checkConformance.ts';
import { listen } from '../../support/remote/listen.mjs';
import { schemaFault } from '../../support/remote/schema.mjs';

const URL = 'http://127.0.0.1/api';
const PROBES = { commands: { probe }, viewModels: { probe: probeViewModel } };
const command = (name, data = {}) => ({ kind: 'command', name, data });
const request = (seq, messages, more) => ({ v: 1, desktop: 'd', seq, messages, ...more });
const init = (body, headers) => ({
  method: 'POST',
  body: JSON.stringify(body),
  headers: { 'Content-Type': 'application/json', ...headers },
});

async function read(response) {
  const body = await response.json();
  assert.equal(schemaFault('frame', body), undefined);
  return { status: response.status, ...body };
}
const post = async (backend, body, headers) =>
  read(await backend.fetch(new Request(URL, init(body, headers))));

async function serve(t, listener) {
  const server = createServer(listener);
  const { url, close } = await listen(server);
  t.after(close);
  return { url, server };
}

async function notPassed(url) {
  const names = [];
  for await (const { name, outcome } of checkConformance(url))
    if (outcome !== 'pass') names.push(`${outcome}: ${name}`);
  return names;
}

describe('handlers', () => {
  it('run by kind, id and name; one that fails gives no updates and hides its cause', async () => {
    const errors = [];
    const backend = createBackend({
      state: () => ({ list: [] }),
      onError: (error) => errors.push(error.message),
      commands: {
        list: (_, ui) => ui.state.list,
        chain: (_, ui) => ui.set('$a', { value: 1 }).remove('$b'),
        crash(_, ui) {
          ui.remove('$c');
          throw new Error('secret');
        },
        refuse: () => Promise.reject(new CommandError('No', { field: 'a' })),
        big: () => 1n,
      },
      globalCommands: { list: () => 'global' },
      events: {
        'a.onChange': (_, ui) => ui.state.list.push('a'),
        onChange: (_, ui) => ui.state.list.push('any'),
      },
    });
    const change = (id) => ({ kind: 'event', name: 'onChange', id });
    const names = ['chain', 'crash', 'refuse', 'big', 'constructor'];
    const messages = [
      command('list'),
      change('a'),
      change('b'),
      ...names.map((name) => command(name)),
      { kind: 'globalCommand', name: 'list' },
    ];
    assert.deepEqual(await post(backend, request(1, messages)), {
      status: 200,
      results: [
        { value: [] },
        { value: 1 },
        { value: 2 },
        {},
        { error: { message: 'crash failed on the server' } },
        { error: { message: 'No', data: { field: 'a' } } },
        { error: { message: 'big failed on the server' } },
        { error: { message: 'There is no command "constructor"' } },
        { value: 'global' },
      ],
      updates: [
        { op: 'set', target: '$a', props: { value: 1 } },
        { op: 'remove', target: '$b' },
      ],
    });
    assert.equal(errors[0], 'secret');
    assert.deepEqual((await post(backend, request(2, [command('list')]))).results, [{ value: ['a', 'any'] }]);
  });

  it('do not wedge a desktop whose state is not JSON', async () => {
    const backend = createBackend({
      onError() {},
      commands: { probe, spoil: (_, ui) => void (ui.state.self = ui.state) },
    });
    assert.match((await post(backend, request(1, [command('spoil')]))).results[0].error.message, /state/);
    assert.equal((await post(backend, request(2, [command('probe')]))).results[0].value.count, 1);
  });

  it('run an upload once, though it comes twice, and send its updates as a push', async () => {
    let runs = 0;
    const store = async (_, ui) => (runs++, ui.focus('$a'), ui.files[0].text());
    const backend = createBackend({ commands: { store }, maxBytes: 10, maxUploadBytes: 1000 });
    const upload = async (content) => {
      const body = new FormData();
      body.append(
        'request',
        JSON.stringify({ v: 1, desktop: 'd', upload: 1, ack: 0, messages: [command('store')] }),
      );
      body.append('file', new File([content], 'a.txt'));
      const encoded = new Response(body);
      return read(
        await backend.fetch(
          new Request(URL, { method: 'POST', headers: encoded.headers, body: await encoded.arrayBuffer() }),
        ),
      );
    };
    const expected = {
      status: 200,
      results: [{ value: 'abc' }],
      pushes: [{ id: 1, after: 0, updates: [{ op: 'focus', target: '$a' }] }],
    };
    assert.deepEqual([await Promise.all([upload('abc'), upload('abc')]), runs], [[expected, expected], 1]);
    assert.match((await upload('x'.repeat(1000))).error.message, /"maxUploadBytes" of 1000/);
  });
});

describe('desktops', () => {
  it('expire after a time with no request', async (t) => {
    let now = 1e12;
    t.mock.method(Date, 'now', () => now);
    const backend = createBackend({ expiry: 1000 });
    const statuses = [];
    for (const [index, pause] of [0, 999, 999, 1001].entries()) {
      now += pause;
      statuses.push((await post(backend, request(index + 1, []))).status);
    }
    assert.deepEqual(statuses, [200, 200, 200, 410]);
  });

  it('belong to their first user, also for a repeat or a stream', async () => {
    const user = ({ headers }) => {
      if (headers.get('User') === 'busy') throw new Refusal(429, 'Slow down', 3);
      return headers.get('User');
    };
    const backend = createBackend({ user, commands: { who: (_, ui) => ui.user } });
    const as = (User) => post(backend, request(1, [command('who')]), User && { User });
    assert.deepEqual((await as('ada')).results, [{ value: 'ada' }]);
    assert.deepEqual([(await as('eve')).status, (await as()).status], [403, 401]);
    const stream = (User) =>
      backend.fetch(new Request(`${URL}?desktop=d`, { headers: { Accept: 'text/event-stream', User } }));
    assert.equal((await stream('eve')).status, 403);
    assert.equal((await stream('busy')).headers.get('Retry-After'), '3');
  });

  it('are limited in number, and so are their unconfirmed pushes', async () => {
    const backend = createBackend({ store: memoryStore({ maxDesktops: 1 }), maxPushes: 2 });
    await post(backend, request(1, []));
    assert.equal((await post(backend, request(1, [], { desktop: 'other' }))).status, 503);
    const push = () => backend.push('d', (ui) => ui.focus('$a'));
    assert.deepEqual([await push(), await push()], [true, true]);
    assert.deepEqual(
      (await post(backend, request(2, [], { pushed: 1 }))).pushes.map(({ id }) => id),
      [2],
    );
    assert.deepEqual([await push(), await push()], [true, false]);
    assert.equal((await post(backend, request(3, []))).status, 410);
  });

  it('get the broadcasts that are meant for them', async () => {
    const backend = createBackend({ user: ({ headers }) => headers.get('User') });
    const visit = (seq) =>
      Promise.all(['ada', 'bo'].map((User) => post(backend, request(seq, [], { desktop: User }), { User })));
    await visit(1);
    await backend.broadcast((ui) => ui.focus('$all'));
    await backend.broadcast(
      (ui) => ui.focus('$bo'),
      ({ user }) => user === 'bo',
    );
    const targets = (await visit(2)).map(({ pushes }) => pushes.map(({ updates }) => updates[0].target));
    assert.deepEqual(targets, [['$all'], ['$all', '$bo']]);
  });

  it('ask for another attempt while the store is down', async (t) => {
    const [store, errors] = [memoryStore(), []];
    const backend = createBackend({ store, onError: ({ message }) => errors.push(message) });
    t.mock.method(store, 'swap', () => Promise.reject(new Error('down')), { times: 1 });
    const statuses = [
      (await post(backend, request(1, []))).status,
      (await post(backend, request(1, []))).status,
    ];
    assert.deepEqual([statuses, errors], [[503, 200], ['down']]);
  });

  it('keep their turn through a command that outlasts the lease', async () => {
    const backend = createBackend({ lease: 600, commands: { probe } });
    const slow = request(1, [command('probe', { wait: 900 })]);
    const replies = await Promise.all([post(backend, slow), post(backend, slow)]);
    assert.deepEqual(
      replies.map(({ results }) => results),
      Array(2).fill([{ value: { count: 1 } }]),
    );
  });
});

describe('origins', () => {
  it('pass if they are the own one or listed', async () => {
    const backend = createBackend({ origins: ['https://app.test'] });
    const cases = [
      [{ Origin: 'http://127.0.0.1' }, 200],
      [{ Origin: 'https://public.test', 'Sec-Fetch-Site': 'same-origin' }, 200],
      [{ Origin: 'https://app.test', 'Sec-Fetch-Site': 'cross-site' }, 200],
      [{ Origin: 'http://127.0.0.1:81' }, 403],
      [{ Origin: 'null' }, 403],
      [{ Origin: 'https://sub.app.test', 'Sec-Fetch-Site': 'same-site' }, 403],
    ];
    for (const [headers, status] of cases) {
      const response = await backend.fetch(new Request(URL, init(request(1, []), headers)));
      const allowed = headers.Origin === 'https://app.test' ? headers.Origin : null;
      assert.deepEqual(
        [response.status, response.headers.get('Access-Control-Allow-Origin')],
        [status, allowed],
        headers.Origin,
      );
    }
  });
});

describe('adapters', () => {
  it('conform on node:http, and on Express with or without its JSON parser', async (t) => {
    const listener = toNodeListener(createBackend(PROBES));
    const app = express()
      .use('/bare', listener)
      .use('/parsed', express.json({ limit: '1mb', strict: false }), listener);
    app.set('env', 'test');
    const [plain, routed] = [await serve(t, listener), await serve(t, app)];
    const urls = [plain.url, `${routed.url}/bare`, `${routed.url}/parsed`];
    assert.deepEqual(await Promise.all(urls.map(notPassed)), [[], [], []]);
  });

  it("give hooks what Express's middleware has added", async (t) => {
    const backend = createBackend({
      user: (from) => nodeRequestOf(from).user,
      commands: { who: (_, ui) => ui.user },
    });
    const signIn = (incoming, _, next) => next(void (incoming.user = 'ada'));
    const { url } = await serve(t, express().use(signIn, toNodeListener(backend)));
    assert.deepEqual((await read(await fetch(url, init(request(1, [command('who')]))))).results, [
      { value: 'ada' },
    ]);
  });

  it('refuse a body past the limit, with a length or without', async (t) => {
    const { url } = await serve(t, toNodeListener(createBackend({ maxBytes: 1000 })));
    const large = init(request(1, [command('a', { text: 'x'.repeat(300_000) })]));
    for (const body of [large.body, new Blob([large.body]).stream()]) {
      const { status, error } = await read(await fetch(url, { ...large, body, duplex: 'half' }));
      assert.deepEqual([status, error.message], [413, 'past the limit "maxBytes" of 1000']);
    }
    assert.equal((await fetch(url)).headers.get('Allow'), 'GET, POST, OPTIONS');
  });

  it('keep a desktop alive while its stream is open, and stop watching when that closes', async (t) => {
    const store = memoryStore();
    let watchers = 0;
    const watch = async (...args) => {
      const stop = await store.watch(...args);
      watchers++;
      return () => (watchers--, stop());
    };
    const { url } = await serve(
      t,
      toNodeListener(createBackend({ store: { ...store, watch }, expiry: 1500 })),
    );
    const reader = (
      await fetch(`${url}?desktop=d`, { headers: { Accept: 'text/event-stream' } })
    ).body.getReader();
    await reader.read();
    const { expires } = await store.get('d');
    await reader.read();
    assert.ok((await store.get('d')).expires > expires);
    await reader.cancel();
    while (watchers) await sleep(5);
  });

  it('refuse a WebSocket of another origin, and frames that are not for its desktop', async (t) => {
    const { url, server } = await serve(t);
    const backend = createBackend({ maxBytes: 100 });
    new WebSocketServer({ server }).on('connection', toSocketListener(backend));
    const lastFrame = async (query, frame, origin) => {
      const socket = new WebSocket(`${url}/?${query}`, { origin });
      let last;
      socket.on('open', () => socket.send(frame)).on('message', (data) => (last = JSON.parse(data)));
      await once(socket, 'close');
      return last.status;
    };
    const valid = JSON.stringify(request(1, []));
    const cases = [
      ['desktop=d', valid, 'https://other.test'],
      ['desktop=e', valid],
      ['', valid],
      ['desktop=d', '{'],
      ['desktop=d', ' '.repeat(101)],
      ['desktop=f&ack=1', valid],
    ];
    assert.deepEqual(
      await Promise.all(cases.map((one) => lastFrame(...one))),
      [403, 400, 400, 400, 413, 410],
    );
  });
});

describe('the conformance check', () => {
  it('catches a backend that runs a repeat again, or runs it while the first still runs', async (t) => {
    const backend = createBackend(PROBES);
    const started = new Map();
    const spoilt = (isForgotten) => ({
      async fetch(original) {
        const body = await original
          .clone()
          .json()
          .catch(() => null);
        const key = `${body?.desktop} ${body?.seq}`;
        const isRunAgain = body?.messages?.[0]?.name === 'probe' && isForgotten(started.get(key));
        started.set(key, 'running');
        const response = await backend.fetch(
          isRunAgain ? new Request(URL, init({ ...body, seq: body.seq + 1 })) : original,
        );
        started.set(key, 'done');
        return response;
      },
    });
    const failures = async (phase) =>
      notPassed((await serve(t, toNodeListener(spoilt((seen) => seen === phase)))).url);
    assert.deepEqual(await failures('done'), ['fail: runs a repeated request once']);
    assert.deepEqual(await failures('running'), ['fail: runs a request once that is repeated while it runs']);
  });

  it('catches a view model that lets the page write anywhere, or does not validate', async (t) => {
    const failures = async (flaw) => {
      const backend = createBackend({ ...PROBES, viewModels: { probe: { ...probeViewModel, ...flaw } } });
      return (await notPassed((await serve(t, toNodeListener(backend))).url)).join();
    };
    assert.match(await failures({ writable: ['*'] }), /^fail: refuses a save[^:]*$/);
    assert.match(await failures({ validate() {} }), /^fail: saves and runs nothing[^:]*$/);
  });

  it('skips what needs the probe, and fails a server that answers anything', async (t) => {
    const withoutProbe = await notPassed((await serve(t, toNodeListener(createBackend()))).url);
    assert.deepEqual(new Set(withoutProbe.map((line) => line.slice(0, 4))), new Set(['skip']));
    const { url } = await serve(t, (_, outgoing) => outgoing.writeHead(204).end());
    assert.ok((await notPassed(url)).includes('fail: refuses an older seq with 409'));
  });
});

describe('the schema', () => {
  it('refuses what the protocol does', () => {
    const bad = [
      ['request', request(0, [])],
      ['request', request(1, [], { upload: 1 })],
      ['request', request(1, [command('a', [1])])],
      ['reply', { updates: [{ op: 'set', target: '$a' }] }],
      ['reply', { updates: [{ op: 'state', viewModel: 'a', changes: [{ path: 'a.b' }] }] }],
      ['reply', { results: [{ error: 'text' }] }],
      ['spec', { type: 'div', children: [{ type: 'a', on: { click: true } }] }],
    ];
    for (const [definition, value] of bad) assert.ok(schemaFault(definition, value), JSON.stringify(value));
    assert.equal(schemaFault('reply', { updates: [{ op: 'own', any: 1 }] }), undefined);
  });
});
