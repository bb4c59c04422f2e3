// What the conformance command cannot see of the Python and Go handlers: faulty handlers, limits, resuming and stopping.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdtempSync, rmSync } from 'node:fs';
import { request as httpRequest } from 'node:http';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { promisify } from 'node:util';
import { schemaFault } from '../support/remote/schema.mjs';
import { startServer, until } from './processes.mjs';

const HEADERS = { 'Content-Type': 'application/json' };
const folder = mkdtempSync(join(tmpdir(), 'jqzk-'));
const binary = join(folder, 'faults');

const LANGUAGES = {
  Python: {
    path: '/test/api',
    start: (env) =>
      startServer('python3', ['-B', 'test/backends/fixtures/faults.py'], {
        env: { ...env, PYTHONPATH: 'demo/backends/python' },
      }),
    faults: ['result', 'nan', 'update', 'data', 'exit', 'interrupt', 'text'],
  },
  Go: {
    path: '/board/api',
    start: (env) => startServer(binary, [], { env, cwd: 'demo/backends/go' }),
    faults: ['result', 'nan', 'update', 'panic', 'nil', 'text'],
  },
};

const command = (name, data = {}, more) => ({ kind: 'command', name, data, ...more });
const event = (name, value, more) => ({ kind: 'event', name, id: 'name', data: { value }, ...more });

async function start(t, language, options = {}) {
  const { path, start } = LANGUAGES[language];
  const server = await start({ OPTIONS: JSON.stringify(options) });
  t.after(server.stop);
  const url = server.url + path;
  const postText = async (body) => {
    const response = await fetch(url, { method: 'POST', headers: HEADERS, body });
    const answer = await response.json();
    assert.equal(schemaFault('reply', answer), undefined);
    return { status: response.status, ...answer };
  };
  const post = (request) =>
    postText(JSON.stringify({ v: 1, desktop: 'd', seq: 1, messages: [], ...request }));
  /** Gives a function that sends the next request of a new page. */
  const open = (keys) => {
    const page = { desktop: crypto.randomUUID(), mount: 'm', seq: 0, ...keys };
    return (...messages) => post({ ...page, seq: ++page.seq, messages });
  };
  const paid = async () => (await open()(command('paid'))).results[0].value;
  return { ...server, url, post, postText, open, paid };
}

before(async () => {
  const sources = ['go.mod', 'jqzk.go', 'main.go'].map((name) => `demo/backends/go/${name}`);
  for (const file of [...sources, 'test/backends/fixtures/faults.go'])
    copyFileSync(file, join(folder, basename(file)));
  await promisify(execFile)('go', ['build', '-buildvcs=false', '-o', binary, '.'], { cwd: folder });
});
after(() => rmSync(folder, { recursive: true }));

for (const [language, { faults }] of Object.entries(LANGUAGES)) {
  describe(`the ${language} handler`, () => {
    it('fails a faulty message alone, and never runs its request again', async (t) => {
      const { post, paid } = await start(t, language);
      for (const kind of faults) {
        for (const mount of [undefined, 'm']) {
          const messages = [command('pay'), command('fault', { kind }), command('delete')];
          const request = { desktop: `${kind} ${mount}`, mount, messages };
          const first = await post(request);
          const error = { message: 'fault failed on the server', ...(mount && { internal: true }) };
          assert.deepEqual([first.results.slice(1), first.updates], [[{ error }, { value: 'delete' }], []]);
          assert.deepEqual(await post(request), first);
        }
      }
      assert.equal(await paid(), faults.length * 2);
    });

    it("marks the developer's errors, and adds no key for a request with no mount", async (t) => {
      const { post, open } = await start(t, language);
      const messages = [command('refuse'), command('other')];
      const errors = [{ message: 'No.' }, { message: 'There is no command "other"' }];
      const results = errors.map((error) => ({ error }));
      assert.deepEqual(await post({ messages, hello: true }), { status: 200, results, updates: [] });
      errors[1].internal = true;
      assert.deepEqual((await open()(...messages)).results, results);
    });

    it('looks up id.name only for events', async (t) => {
      const send = (await start(t, language)).open();
      const { results } = await send(
        command('delete', {}, { id: 'user' }),
        event('onChange', 'Ada'),
        command('name'),
      );
      assert.deepEqual(results, [{ value: 'delete' }, { updateCount: 1 }, { value: 'Ada' }]);
    });

    it('is resumable while only edits have changed the state', async (t) => {
      const { open } = await start(t, language);
      for (const other of [command('rename', { value: 'Bo' }), event('onClick', 'Bo')]) {
        const send = open();
        assert.equal((await send(event('onChange', 'Ada'), command('name'), command('pay'))).resumable, true);
        assert.equal((await send(other)).resumable, false);
        assert.equal((await send(event('onChange', 'Cy'), command('name'))).resumable, false);
      }
    });

    it('goes on after a restart, and drops the updates of a replayed edit', async (t) => {
      const old = await start(t, language);
      const { epoch, updates } = await old.post({ mount: 'm', messages: [event('onChange', 'Ada')] });
      assert.equal(updates.length, 1);
      const { post, paid } = await start(t, language);
      const told = await post({ mount: 'm', epoch, seq: 2, messages: [command('pay')] });
      assert.deepEqual([told.again, told.last, await paid()], [true, 0, 0]);
      const page = { mount: 'm', epoch: told.epoch };
      const messages = [event('onChange', 'Ada', { replay: true })];
      assert.deepEqual((await post({ ...page, seq: 3, ack: 0, resumed: true, messages })).updates, []);
      assert.deepEqual((await post({ ...page, seq: 4, messages: [command('name')] })).results, [
        { value: 'Ada' },
      ]);
    });

    it('rebuilds the state with its resume hook, once', async (t) => {
      const { open } = await start(t, language, { resume: true });
      const send = open({ resumed: true });
      const first = await send(command('name'), command('rename', { value: 'Bo' }));
      assert.deepEqual([first.results[0].value, first.resumable], ['resumed', true]);
      assert.equal((await send(command('name'))).results[0].value, 'Bo');
      assert.equal((await open()(command('name'))).results[0].value, '');
      assert.equal((await open({ desktop: 'lost', resumed: true })()).status, 410);
      assert.equal((await open({ desktop: 'broken', resumed: true })()).status, 503);
    });

    it('refuses too many messages and too deep JSON, and runs none of it', async (t) => {
      const { post, postText, paid } = await start(t, language);
      const many = Array(10_001).fill(command('pay'));
      for (const request of [{ messages: many }, { seq: 2, ack: 0, unanswered: many }]) {
        const { status, error } = await post(request);
        assert.deepEqual([status, /messages of 10000/i.test(error.message)], [413, true]);
      }
      for (const depth of [300, 100_000]) {
        const messages = [command('pay', { deep: 'DEEP' })];
        const body = JSON.stringify({ v: 1, desktop: 'd', seq: 1, messages });
        assert.equal(
          (await postText(body.replace('"DEEP"', '['.repeat(depth) + ']'.repeat(depth)))).status,
          400,
        );
      }
      assert.equal(await paid(), 0);
      const text = command('pay', { text: '\\"[,'.repeat(20_000) });
      assert.equal((await post({ messages: [...many.slice(2), text] })).results.length, 10_000);
    });

    it('refuses a new desktop past its limit, and serves the others', async (t) => {
      const { post } = await start(t, language, { maxDesktops: 2 });
      const statuses = [];
      for (const desktop of 'abca') statuses.push((await post({ desktop })).status);
      assert.deepEqual(statuses, [200, 200, 503, 200]);
    });

    it('runs nothing while it keeps too many bytes, until an ack frees them', async (t) => {
      const { post, paid } = await start(t, language, { maxKeptBytes: 10_000 });
      const large = {
        desktop: 'large',
        mount: 'm',
        messages: [command('probe', { echo: 'x'.repeat(20_000) })],
      };
      const first = await post(large);
      const { status, error } = await post({ messages: [command('pay')] });
      assert.deepEqual([status, /kept_?bytes of 10000/i.test(error.message)], [503, true]);
      assert.deepEqual(await post(large), first);
      assert.equal((await post({ ...large, seq: 2, messages: [] })).status, 200);
      assert.equal((await post({ messages: [command('pay')] })).status, 200);
      assert.equal(await paid(), 1);
    });

    it('gives up on a body that only trickles in', async (t) => {
      const { url } = await start(t, language, { bodySeconds: 0.2 });
      const request = httpRequest(url, {
        method: 'POST',
        headers: { ...HEADERS, 'Content-Length': 100_000 },
      });
      const trickle = setInterval(() => request.write(' '), 50);
      const [response] = await once(request, 'response').finally(() => clearInterval(trickle));
      request.on('error', () => {}).destroy();
      assert.equal(response.statusCode, 408);
    });

    it('answers a request that is running when it is told to stop', async (t) => {
      const { post, paid, signal, exited } = await start(t, language);
      const running = post({ messages: [command('slow')] });
      await until(paid);
      signal('SIGTERM');
      assert.deepEqual((await running).results, [{ value: 'done' }]);
      assert.deepEqual(await exited, [0, null]);
    });
  });
}

it('Go never runs again a request whose goroutine has exited', async (t) => {
  const { post, paid } = await start(t, 'Go');
  const request = { mount: 'm', messages: [command('pay'), command('fault', { kind: 'goexit' })] };
  await assert.rejects(post(request));
  const { results } = await post(request);
  assert.deepEqual([results[0], results[1].error.unknown, await paid()], [{ value: 1 }, true, 1]);
});

it('Python cannot resume a state that a factory makes, without a hook', async (t) => {
  const { open } = await start(t, 'Python', { state: true });
  assert.equal((await open()()).resumable, false);
  assert.equal((await open({ resumed: true })()).status, 410);
});

describe('a view model in Python', () => {
  const order = (name, more) => ({ ...command(name), viewModel: 'order', uuid: 'u', ...more });
  const init = (data, more) => order('$init', { data, ...more });
  const save = (...saves) => order('$save', { saves });
  const count = (step, value) => ({ path: ['lines', step, 'count'], value });
  const countsIn = ({ results }) => results.at(-1).value.lines.map((line) => line.count);

  it('validates a save, however it names the item', async (t) => {
    const { open } = await start(t, 'Python');
    const cases = [
      [{ ids: [7, 8] }, [count(0, -5)], 'lines.7.count'],
      [{ ids: [1, 0] }, [count(0, -5)], 'lines.1.count'],
      [{ ids: ['a.b', 'c'] }, [count(0, -5)], 'lines.a.b.count'],
      [{ ids: [7, 8] }, [{ path: ['lines', 1], value: { id: 9, count: -5 } }], 'lines.9.count'],
      [{ ids: [7, 8] }, [count({ id: 7 }, -5), { path: ['lines', 0, 'id'], value: 9 }], 'lines.9.count'],
      [{ ids: [7, 8], byIndex: true }, [count({ id: 8 }, -5)], 'lines.1.count'],
      [{ ids: [7, 8], byIndex: true }, [count(1, -5)], 'lines.1.count'],
    ];
    for (const [args, saves, field] of cases) {
      const reply = await open()(init(args), save(...saves), order('read'));
      const { error } = reply.results[1];
      assert.deepEqual(error, { message: 'Too few.', data: { messages: { [field]: 'Too few.' } } });
      assert.deepEqual(countsIn(reply), [1, 1]);
    }
    for (const step of [true, { id: true }, { id: null }, -1]) {
      const { results } = await open()(init({ ids: [1, null] }), save(count(step, -5)));
      assert.match(results[1].error.message, /Cannot save/);
    }
  });

  it("does not take a save for another item, whose id is this one's index", async (t) => {
    const send = (await start(t, 'Python')).open();
    assert.deepEqual(
      countsIn(await send(init({ ids: [1, 2] }), order('owe'), save(count(1, 5)), order('read'))),
      [-1, 5],
    );
  });

  it('keeps no change that the page is not told of', async (t) => {
    const send = (await start(t, 'Python')).open();
    const { results, updates } = await send(
      init({ ids: [] }),
      order('add', { data: { spoil: true } }),
      order('read'),
    );
    assert.deepEqual([results[1].error.internal, results[2].value.total, updates.length], [true, 0, 1]);
  });

  it('is resumable until a command changes it beyond its saves, and again once it has gone', async (t) => {
    const send = (await start(t, 'Python', { resume: true })).open();
    const steps = [
      init({ ids: [7] }),
      order('read', { saves: [count(0, 2)] }),
      order('add'),
      save(),
      order('$destroy'),
    ];
    const seen = [];
    for (const step of steps) seen.push((await send(step)).resumable);
    assert.deepEqual(seen, [true, true, false, false, true]);
  });

  it("resumes from the page's copy if its class can, and checks the replayed saves", async (t) => {
    const { open } = await start(t, 'Python');
    const own = { viewModel: 'resumingOrder' };
    const replay = (more) =>
      init({ ids: [7] }, { replay: true, copy: { total: 4 }, saves: [count(0, 3)], ...more });
    const resumed = await open({ resumed: true })(replay(own), order('add', own), order('read', own));
    assert.deepEqual([resumed.results[2].value.total, countsIn(resumed), resumed.resumable], [5, [3], true]);
    const plain = await open({ resumed: true })(replay(), order('read'));
    assert.deepEqual([plain.results[1].value.total, countsIn(plain)], [0, [3]]);
    const refused = await open({ resumed: true })(replay({ saves: [count(0, -5)] }), order('read'));
    assert.equal(refused.results[0].error.message, 'Too few.');
    assert.match(refused.results[1].error.message, /has not been started/);
  });
});
