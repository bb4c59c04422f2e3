import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer, request as httpRequest } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { createBackend, redisStore } from 'jqzk/server';
import { createClient } from 'redis';
import { checkConformance } from '../../dist/esm/server/conformance/checkConformance.js';
import { listen } from '../support/remote/listen.mjs';
import { start, startServer } from './processes.mjs';

const toInit = (desktop, seq, name, data) => ({
  method: 'POST',
  headers: { 'Content-Type': 'application/json' },
  body: JSON.stringify({ v: 1, desktop, seq, messages: [{ kind: 'command', name, data }] }),
});
const call = async ({ url }, ...request) => (await (await fetch(url, toInit(...request))).json()).results[0];

describe('two processes on one Redis', () => {
  const folder = mkdtempSync(join(tmpdir(), 'jqzk-'));
  const path = join(folder, 'redis.sock');
  const startWorker = () =>
    startServer(process.execPath, ['test/backends/redisWorker.mjs'], { env: { REDIS_SOCKET: path } });
  const marks = (desktop) => client.lRange(`marks:${desktop}`, 0, -1);
  let redis, client;
  let workers = [];

  before(async () => {
    const args = ['--port', '0', '--unixsocket', path, '--save', '', '--dir', folder];
    redis = await start('redis-server', args, /ready to accept connections/i);
    client = await createClient({ socket: { path } }).connect();
    workers = await Promise.all([startWorker(), startWorker()]);
  });
  after(async () => {
    await Promise.all(workers.map(({ stop }) => stop()));
    client?.destroy();
    await redis?.stop();
    rmSync(folder, { recursive: true });
  });

  it('conform, with requests going to each in turn', async (t) => {
    let turn = 0;
    const balance = (incoming, outgoing) => {
      const { method, headers } = incoming;
      const relay = (answer) => answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers));
      incoming.pipe(httpRequest(workers[turn++ % 2].url, { method, headers }, relay));
    };
    const { url, close } = await listen(createServer(balance));
    t.after(close);
    for await (const { name, outcome, reason } of checkConformance(url))
      assert.equal(outcome, 'pass', `${name}: ${reason}`);
  });

  it('run each request once, though both get it at the same time', async () => {
    const numbers = Array.from({ length: 200 }, (_, index) => index + 1);
    for (const n of numbers) {
      const results = await Promise.all(workers.map((worker) => call(worker, 'race', n, 'mark', { n })));
      assert.deepEqual(results, [{ value: n }, { value: n }]);
    }
    assert.deepEqual(await marks('race'), numbers.map(String));
  });

  it('push from one to a stream on the other, also after Redis has cut their subscriptions', async () => {
    const stream = await fetch(`${workers[0].url}?desktop=listener`, {
      headers: { Accept: 'text/event-stream' },
    });
    const reader = stream.body.pipeThrough(new TextDecoderStream()).getReader();
    await reader.read();
    for (const seq of [1, 2]) {
      await call(workers[1], 'speaker', seq, 'announce', { title: `News ${seq}` });
      const pushes = [{ id: seq, after: 0, updates: [{ op: 'title', title: `News ${seq}` }] }];
      assert.equal((await reader.read()).value, `data: ${JSON.stringify({ pushes })}\n\n`);
      await client.sendCommand(['CLIENT', 'KILL', 'TYPE', 'pubsub']);
    }
    await reader.cancel();
  });

  it('never run again what a process was running when it died, and go on', async () => {
    const doomed = await startWorker();
    workers.push(doomed);
    const request = ['crash', 1, 'mark', { n: 1, hang: true }];
    const lost = assert.rejects(call(doomed, ...request));
    while (!(await marks('crash')).length) await sleep(5);
    await doomed.stop();
    await lost;
    assert.match((await call(workers[0], ...request)).error.message, /may or may not have taken effect/);
    assert.deepEqual(await call(workers[1], 'crash', 2, 'mark', { n: 2 }), { value: 1 });
    assert.deepEqual(await marks('crash'), ['1', '2']);
  });

  it('leave it to Redis to forget an expired desktop', async () => {
    const backend = createBackend({ store: redisStore(client, { prefix: 'short:' }), expiry: 300 });
    const status = async (seq) =>
      (await backend.fetch(new Request('http://127.0.0.1/', toInit('d', seq, 'a')))).status;
    assert.equal(await status(1), 200);
    while (await client.exists('short:d')) await sleep(20);
    assert.equal(await status(2), 410);
  });
});
