import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { describe, it } from 'node:test';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { promisify } from 'node:util';
import fc from 'fast-check';
import { memoryStore, probe } from '../../../src/server.ts';
import {
  ADDRESS,
  command,
  faultyStore,
  gate,
  Page,
  post,
  startBackend,
  title,
  titlesOf,
  toInit,
  until,
} from '../../support/serverClients.mjs';

const numbers = (count) => Array.from({ length: count }, (_, index) => `${index}`);
const pass = (swap) => swap();
const failBefore = () => Promise.reject(new Error('down'));
const failAfter = (swap) => swap().then(failBefore);
const hang = () => new Promise(() => {});

describe('writes', () => {
  it('keep the order of pushes and broadcasts that are not awaited', async (t) => {
    for (const isMixed of [false, true]) {
      const page = new Page(startBackend(t));
      await page.send();
      const calls = [];
      for (const text of numbers(20)) {
        const isBroadcast = isMixed && text % 3 === 0;
        calls.push(isBroadcast ? page.backend.broadcast(title(text)) : page.backend.push('d', title(text)));
        await null;
      }
      await Promise.all(calls);
      assert.deepEqual(titlesOf((await page.send()).pushes), numbers(20));
    }
  });

  it('are few for 1,000 pushes at once', async (t) => {
    const store = faultyStore();
    const page = new Page(startBackend(t, { store }));
    await page.send();
    store.writes = 0;
    await Promise.all(numbers(1000).map((text) => page.backend.push('d', title(text))));
    assert.ok(store.writes <= 2, `${store.writes} writes`);
    assert.deepEqual(titlesOf((await page.send()).pushes), numbers(1000));
  });

  it('reach every desktop of a large broadcast, but not all at once', async (t) => {
    const store = faultyStore();
    const backend = startBackend(t, { store });
    await post(backend, { seq: 1 });
    for (const desktop of numbers(1200)) await store.restore(await store.get('d'), desktop);
    const held = gate();
    store.writes = 0;
    store.faults = Array(1201).fill((swap) => held.then(swap));
    const broadcasting = backend.broadcast(title('all'));
    await nextTurn();
    assert.equal(store.writes, 500);
    held.open();
    await broadcasting;
    for (const desktop of numbers(1200))
      assert.deepEqual(titlesOf((await store.get(desktop)).pushes), ['all']);
  });

  it("give a handler's result though the next one fails, lands unseen or hangs", async (t) => {
    for (const mount of ['m', undefined]) {
      for (const fault of [failBefore, failAfter, hang, (swap) => swap().then(hang)]) {
        const store = faultyStore();
        const page = new Page(startBackend(t, { store, storeTimeout: 20, commands: { probe } }), { mount });
        store.faults = [pass, fault];
        const answers = [await page.send([command('probe')]), await page.send([command('probe')])];
        assert.deepEqual(
          answers.map(({ results }) => results[0].value.count),
          [1, 2],
        );
        assert.equal(page.backend.errors.length, 1);
      }
    }
  });

  it('apply each push once and in order, from two processes, whenever a failed one lands', async (t) => {
    let late;
    const faults = {
      pass,
      failBefore,
      failAfter,
      landLater(swap) {
        late = swap;
        return failBefore();
      },
      async letLateLand(swap) {
        await late?.();
        return swap();
      },
    };
    const property = fc.asyncProperty(
      fc.array(fc.constantFrom(...Object.keys(faults)), { maxLength: 5 }),
      async (names) => {
        const store = faultyStore();
        const backends = [startBackend(t, { store }), startBackend(t, { store })];
        const page = new Page(backends[0]);
        await page.send();
        late = undefined;
        store.faults = names.map((name) => faults[name]);
        const pushAll = async (backend, index) => {
          for (const text of numbers(3))
            assert.equal(await backend.push('d', title(`${index}:${text}`)), true);
        };
        await Promise.all(backends.map(pushAll));
        await late?.();
        store.faults = [];
        const titles = titlesOf((await page.send()).pushes);
        const byProcess = titles.toSorted((one, other) => one[0] - other[0]);
        assert.deepEqual(byProcess, ['0:0', '0:1', '0:2', '1:0', '1:1', '1:2']);
      },
    );
    await fc.assert(property, { seed: 3, numRuns: 100 });
  });

  it('run the repeat of a request whose lease was written though it got 503', async (t) => {
    const store = faultyStore();
    const backend = startBackend(t, { store, commands: { probe } });
    store.faults = [failAfter];
    const request = { seq: 1, messages: [command('probe')] };
    assert.equal((await post(backend, request)).status, 503);
    assert.deepEqual((await post(backend, request)).results, [{ value: { count: 1 } }]);
  });

  it('give 503 when the store hangs before a run, and 504 when it stays down after one', async (t) => {
    const frozen = startBackend(t, { store: { ...memoryStore(), get: hang }, storeTimeout: 10 });
    assert.equal((await post(frozen, { seq: 1 })).status, 503);
    assert.match(frozen.errors[0], /"storeTimeout" of 10/);

    const store = faultyStore();
    store.faults = [pass, ...Array(1000).fill(failBefore)];
    assert.equal((await post(startBackend(t, { store, lease: 50 }), { seq: 1, mount: 'm' })).status, 504);
  });
});

describe('requests that wait for their turn', () => {
  async function startBusy(t) {
    const store = memoryStore();
    const hanging = gate();
    t.after(hanging.open);
    const watchers = new Set();
    const watch = async (desktop, listener) => {
      const stop = await store.watch(desktop, listener);
      watchers.add(listener);
      return () => watchers.delete(listener) && stop();
    };
    const backend = startBackend(t, { store: { ...store, watch }, commands: { probe, hang: () => hanging } });
    const page = new Page(backend);
    await page.send();
    void page.post({ seq: 2, messages: [command('hang')] });
    await until(async () => (await store.get('d')).running);
    return { page, hanging, watchers };
  }

  it('are limited in number', async (t) => {
    const { page, hanging } = await startBusy(t);
    const answers = Array.from({ length: 101 }, () => page.post({ seq: 3 }));
    assert.equal((await Promise.race(answers)).status, 429);
    hanging.open();
    assert.equal((await Promise.all(answers)).filter(({ status }) => status === 200).length, 100);
  });

  it('end when their client has gone, unless that is a closing page', async (t) => {
    const { page, hanging, watchers } = await startBusy(t);
    const leaving = new AbortController();
    const send = (body) =>
      page.backend.fetch(
        new Request(ADDRESS, { ...toInit({ ...page.position, ...body }), signal: leaving.signal }),
      );
    const repeat = send({ seq: 2 });
    const closing = send({ seq: 3, closing: true, messages: [command('probe')] });
    await until(() => watchers.size === 2);
    leaving.abort();
    assert.deepEqual([(await repeat).status, watchers.size], [408, 1]);
    hanging.open();
    assert.deepEqual((await (await closing).json()).results, [{ value: { count: 1 } }]);
  });
});

describe('memoryStore', () => {
  it('keeps a process with a small heap alive through more replies than that holds', async () => {
    const script = `
      import { randomBytes } from 'node:crypto';
      import { createBackend } from ${JSON.stringify(new URL('../../../src/server.ts', import.meta.url))};
      const backend = createBackend({ commands: { report: () => randomBytes(500_000).toString('hex') } });
      const statuses = new Set();
      for (let count = 0; count < 200; count++) {
        const request = { v: 1, desktop: 'd' + count, seq: 1, messages: [{ kind: 'command', name: 'report' }] };
        const init = { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(request) };
        const response = await backend.fetch(new Request('http://127.0.0.1/', init));
        await response.arrayBuffer();
        statuses.add(response.status);
      }
      console.log([...statuses].join());`;
    const args = ['--max-old-space-size=128', '--import=tsx', '--input-type=module', '--eval', script];
    assert.equal((await promisify(execFile)(process.execPath, args)).stdout, '200,503\n');
  });

  it('refuses new work past its bytes, keeps what has run, and has room again once that is confirmed', async (t) => {
    for (const mount of ['m', undefined]) {
      let runs = 0;
      const report = () => `${++runs}`.padEnd(100_000);
      const backend = startBackend(t, { store: memoryStore({ maxBytes: 250_000 }), commands: { report } });
      const pages = numbers(4).map((desktop) => new Page(backend, { desktop, mount }));
      const answers = [];
      for (const page of pages) answers.push(await page.send([command('report')]));
      assert.deepEqual([answers.map(({ status }) => status), runs], [[200, 200, 200, 503], 3]);
      assert.match(answers[3].error.message, /"maxBytes" of 250000/);
      await assert.rejects(backend.push('0', title(1)), /"maxBytes"/);
      assert.deepEqual(await pages[2].post({ seq: 1, ack: 0 }), answers[2]);

      await pages[0].send();
      assert.equal((await pages[3].send([command('report')])).status, 200);
    }
  });
});
