// Real sockets on loopback: the adapters, bad input, and closing.
import assert from 'node:assert/strict';
import { on, once } from 'node:events';
import { connect } from 'node:net';
import { describe, it } from 'node:test';
import { setImmediate as nextTurn } from 'node:timers/promises';
import express from 'express';
import { WebSocket, WebSocketServer } from 'ws';
import { memoryStore, nodeRequestOf, probe, toNodeListener, toSocketListener } from '../../../src/server.ts';
import {
  command,
  framesOf,
  gate,
  readAnswer,
  serve,
  startBackend,
  title,
  toInit,
  until,
} from '../../support/serverClients.mjs';

const STREAM = { headers: { Accept: 'text/event-stream' } };

async function serveAll(t, backend) {
  const { url, server } = await serve(t, toNodeListener(backend));
  const sockets = new WebSocketServer({ server }).on('connection', toSocketListener(backend));
  return { url, server, sockets };
}

async function openSocket(t, url, query = 'desktop=d&mount=m') {
  const socket = new WebSocket(`${url}/?${query}`);
  t.after(() => socket.terminate());
  const messages = on(socket, 'message');
  const next = async () => JSON.parse((await messages.next()).value[0]);
  const { epoch } = await next();
  return { socket, next, send: (body) => socket.send(toInit({ mount: 'm', epoch, ...body }).body) };
}

function rawConnection(t, url, lines) {
  const connection = connect(new URL(url).port, '127.0.0.1').on('error', () => {});
  t.after(() => connection.destroy());
  connection.write(`${lines.join('\r\n')}\r\n\r\n`);
  return connection;
}

describe('node:http', () => {
  it('makes a Request only when a handler asks for one', async (t) => {
    const look = (_, { request }) => [
      request instanceof Request,
      request.headers.get('Mark'),
      nodeRequestOf(request).url,
    ];
    const { url } = await serve(t, toNodeListener(startBackend(t, { commands: { probe, look } })));
    const made = [];
    for (const name of ['Request', 'Response', 'Blob', 'ReadableStream']) {
      const Original = globalThis[name];
      const construct = (_, args) => (made.push(name), new Original(...args));
      globalThis[name] = new Proxy(Original, { construct });
      t.after(() => (globalThis[name] = Original));
    }
    const call = async (seq, name) => {
      const { body } = toInit({ seq, messages: [command(name)] });
      const head = [
        'POST /api?a HTTP/1.0',
        'Content-Type: application/json',
        `Content-Length: ${body.length}`,
        'Mark: x',
      ];
      const connection = rawConnection(t, url, head);
      connection.write(body);
      return JSON.parse((await connection.toArray()).join('').split('\r\n\r\n')[1]).results[0].value;
    };
    assert.deepEqual([await call(1, 'probe'), made], [{ count: 1 }, []]);
    assert.deepEqual([await call(2, 'look'), made], [[true, 'x', '/api?a'], ['Request']]);
  });

  it('lets the user hook read a clone of the body', async (t) => {
    const user = async (request) => (await request.clone().json()).desktop;
    const listener = toNodeListener(startBackend(t, { user, commands: { who: (_, ui) => ui.user } }));
    for (const [seq, app] of [listener, express().use(express.json(), listener)].entries()) {
      const { url } = await serve(t, app);
      const { results } = await readAnswer(
        await fetch(url, toInit({ seq: seq + 1, messages: [command('who')] })),
      );
      assert.deepEqual(results, [{ value: 'd' }]);
    }
  });

  it('sends the headers while a slow handler runs, and a later failure in the body', async (t) => {
    for (const isWrapped of [false, true]) {
      const hanging = gate();
      const backend = startBackend(t, { commands: { hang: () => hanging } });
      const { url } = await serve(
        t,
        toNodeListener(isWrapped ? { fetch: (one) => backend.fetch(one) } : backend),
      );
      const response = await fetch(url, toInit({ seq: 1, mount: 'm', messages: [command('hang')] }));
      await backend.expire('d');
      hanging.open();
      assert.deepEqual([response.status, (await readAnswer(response)).status], [200, 504]);
    }
  });

  it('refuses a malformed host', async (t) => {
    const { url } = await serve(t, toNodeListener(startBackend(t)));
    for (const host of ['a b', 'a@b', '[', 'a/b']) {
      const [answer] = await once(rawConnection(t, url, ['POST / HTTP/1.1', `Host: ${host}`]), 'data');
      assert.match(`${answer}`, /^HTTP\/1.1 400/);
    }
  });

  it('stops writing to a stream that is not read', async (t) => {
    const backend = startBackend(t);
    const listener = toNodeListener(backend);
    let response;
    const { url } = await serve(t, (incoming, outgoing) => listener(incoming, (response ??= outgoing)));
    const connection = rawConnection(t, url, [
      'GET /?desktop=d HTTP/1.1',
      'Host: a',
      'Accept: text/event-stream',
    ]);
    await once(connection, 'readable');
    for (let count = 0; count < 40; count++) await backend.push('d', title('x'.repeat(400_000)));
    await nextTurn();
    assert.ok(response.writableLength < 2.5e6, `${response.writableLength}`);
  });
});

describe('a WebSocket', () => {
  it('does not end the process with a bad frame, whether or not its host is malformed', async (t) => {
    const { url, sockets } = await serveAll(t, startBackend(t));
    for (const host of ['a b', 'a']) {
      const upgrade = ['Upgrade: websocket', 'Connection: Upgrade', 'Sec-WebSocket-Version: 13'];
      const key = `Sec-WebSocket-Key: ${btoa('0123456789abcdef')}`;
      const connection = rawConnection(t, url, [
        'GET /?desktop=d HTTP/1.1',
        `Host: ${host}`,
        ...upgrade,
        key,
      ]);
      const [socket] = await once(sockets, 'connection');
      connection.resume().write(Buffer.from([0xff, 0xff, 0xff, 0xff]));
      const code = await new Promise((resolve) => socket.on('close', resolve));
      assert.equal(code, 1006);
    }
  });

  it('takes a receipt while a command runs, and answers only the command', async (t) => {
    const work = async () => {
      for (const text of [1, 2, 3]) await backend.push('d', title(text));
    };
    const backend = startBackend(t, { maxPushes: 1, commands: { work } });
    const { next, send } = await openSocket(t, (await serveAll(t, backend)).url);
    send({ seq: 1, messages: [command('work')] });
    let frame = await next();
    for (; !frame.seq; frame = await next())
      if (frame.pushes) send({ receipt: true, pushed: frame.pushes[0].id });
    assert.deepEqual([frame.results, backend.errors], [[{}], []]);
  });

  it('runs what a closing page sent behind a running command, and keeps both replies', async (t) => {
    const hanging = gate();
    const backend = startBackend(t, { commands: { probe, hang: () => hanging } });
    const { url } = await serveAll(t, backend);
    const leaving = await openSocket(t, url);
    leaving.send({ seq: 1, messages: [command('hang')] });
    leaving.send({
      seq: 2,
      ack: 0,
      closing: true,
      unanswered: [command('hang')],
      messages: [command('probe')],
    });
    leaving.socket.close();
    await once(leaving.socket, 'close');
    hanging.open('first');
    const { next, send } = await openSocket(t, url);
    send({ seq: 1 });
    assert.deepEqual((await next()).results, [{ value: 'first' }]);
    send({ seq: 2 });
    assert.deepEqual((await next()).results, [{ value: { count: 1 } }]);
  });

  it('refuses a request that is past a limit by its seq, and stays open', async (t) => {
    const { url } = await serveAll(t, startBackend(t, { maxBytes: 500, maxMessages: 1 }));
    const { socket, next, send } = await openSocket(t, url);
    for (const messages of [[command('x'.repeat(500))], [command('a'), command('b')]]) {
      socket.send(JSON.stringify({ v: 1, desktop: 'd', mount: 'm', seq: 1, messages }));
      const { seq, status } = await next();
      assert.deepEqual([seq, status], [1, 413]);
    }
    send({ seq: 1 });
    assert.deepEqual((await next()).results, []);
  });

  it('is cut off when it sends pings and does not read the answers', async (t) => {
    const { url, sockets } = await serveAll(t, startBackend(t));
    const { socket } = await openSocket(t, url);
    socket.on('error', () => {}).pause();
    while (sockets.clients.size) {
      for (let count = 0; count < 1000; count++) socket.ping('x'.repeat(125));
      await nextTurn();
      for (const { bufferedAmount } of sockets.clients) assert.ok(bufferedAmount < 1e6);
    }
  });

  it('is closed when frames pile up', async (t) => {
    const hanging = gate();
    t.after(hanging.open);
    const { url } = await serveAll(t, startBackend(t, { commands: { hang: () => hanging } }));
    const { socket, next, send } = await openSocket(t, url);
    const closed = once(socket, 'close');
    for (let count = 0; count < 1000; count++) send({ seq: 1, messages: [command('hang')] });
    assert.equal((await next()).status, 429);
    await closed;
  });
});

describe('close', () => {
  it('lets running handlers answer, refuses new work, and leaves a server that can stop', async (t) => {
    const hanging = gate();
    let started = 0;
    const hang = () => (started++, hanging);
    const backend = startBackend(t, { store: memoryStore(), commands: { hang } });
    const { url, server } = await serveAll(t, backend);
    // Only the backend's closing may end the connections.
    server.keepAliveTimeout = 600_000;
    const messages = [command('hang')];
    const { next, send } = await openSocket(t, url);
    send({ seq: 1, messages });
    const posts = ['m', undefined].map((mount) =>
      fetch(url, toInit({ desktop: `${mount}`, mount, seq: 1, messages })),
    );
    const frames = framesOf(await fetch(`${url}?desktop=stream`, STREAM));
    await frames.next();
    await until(() => started === 3);

    let isClosed = false;
    const closing = backend.close().then(() => (isClosed = true));
    assert.equal((await frames.next()).done, true);
    for (const response of [
      await fetch(url, toInit({ seq: 2 })),
      await fetch(`${url}?desktop=stream`, STREAM),
    ]) {
      assert.equal(response.headers.get('Connection'), 'close');
      assert.deepEqual(await readAnswer(response), {
        status: 503,
        error: { message: 'The server is stopping' },
      });
    }
    assert.equal(isClosed, false);

    hanging.open('done');
    await closing;
    await new Promise((resolve) => server.close(resolve));
    const answers = [await next(), await readAnswer(await posts[0]), await readAnswer(await posts[1])];
    assert.deepEqual(
      answers.map(({ results }) => results),
      Array(3).fill([{ value: 'done' }]),
    );
  });
});
