import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { memoryStore, probe } from '../../../src/server.ts';
import {
  command,
  faultyStore,
  gate,
  openStream,
  Page,
  post,
  startBackend,
  title,
  titlesOf,
  until,
  upload,
} from '../../support/serverClients.mjs';

const PROBE = [command('probe')];
const countOf = ({ results }) => results[0].value.count;

/** Options with the command `pay`, which counts outside the desktop's state. */
function paying(more) {
  const options = { paid: 0, commands: { probe, pay: () => ++options.paid }, ...more };
  return options;
}

describe('a missed reply', () => {
  it('comes before the next request runs', async (t) => {
    const backend = startBackend(t, { commands: { probe, show: (_, ui) => title('shown')(ui) } });
    const page = new Page(backend);
    await page.send();
    await page.post({ seq: ++page.seq, messages: [command('show')] });
    const { uptime, ...again } = await page.send(PROBE);
    assert.ok(uptime >= 0);
    assert.deepEqual(again, {
      status: 200,
      epoch: page.epoch,
      again: true,
      last: 2,
      resumable: true,
      missed: [{ seq: 2, results: [{}], updates: [{ op: 'title', title: 'shown' }] }],
    });
    assert.equal(countOf(await page.send(PROBE, { seq: 3 })), 1);
    assert.equal((await page.post({ seq: 2 })).status, 409);
  });

  it('is kept beside that of a closing page, for a page that comes back', async (t) => {
    for (const hasArrived of [true, false]) {
      const page = new Page(startBackend(t, { commands: { probe } }));
      await page.send();
      if (hasArrived) await page.post({ seq: 2, messages: PROBE });
      const closing = await page.post({ seq: 3, closing: true, unanswered: PROBE, messages: PROBE });
      assert.deepEqual([countOf(closing.missed[0]), countOf(closing)], [1, 2]);
      assert.equal(countOf(await page.send(PROBE, { seq: 2 })), 1);
      const last = await page.send(PROBE, { seq: 3 });
      assert.deepEqual([countOf(last), last.missed], [2, undefined]);
    }
  });

  it('is not confirmed by a request with no epoch or another one', async (t) => {
    const backend = startBackend(t, { commands: { probe } });
    const page = new Page(backend);
    await page.send(PROBE);
    await backend.push('d', title(1));
    for (const epoch of [undefined, 'other']) {
      await page.post({ seq: 2, hello: true, pushed: 1, epoch });
      await page.post({ receipt: true, pushed: 1, epoch });
      await (await openStream(backend, { ...page.position, pushed: 1, epoch })).body.cancel();
    }
    const repeat = await page.post({ seq: 1, ack: 0, messages: PROBE });
    assert.deepEqual([countOf(repeat), titlesOf(repeat.pushes)], [1, ['1']]);
  });
});

describe('a request never runs twice', () => {
  it('after a restart, as a greeting runs nothing and tells that the record is new', async (t) => {
    const options = paying();
    const first = { seq: 1, mount: 'm', messages: [command('pay')] };
    const old = startBackend(t, options);
    await post(old, first);
    assert.deepEqual((await post(old, { ...first, hello: true })).results, [{ value: 1 }]);
    const { again, last } = await post(startBackend(t, options), { ...first, hello: true });
    assert.deepEqual([again, last, options.paid], [true, 0, 1]);
  });

  it('after the store has evicted its desktop', async (t) => {
    for (const mount of ['m', undefined]) {
      const options = paying({ store: faultyStore() });
      const backend = startBackend(t, options);
      const first = { seq: 1, mount, messages: [command('pay')] };
      await post(backend, first);
      await options.store.restore(undefined);
      assert.deepEqual([(await post(backend, first)).status, options.paid], [410, 1]);
    }
  });

  it('after the store has gone back past its lost reply', async (t) => {
    const options = paying({ store: faultyStore() });
    const backend = startBackend(t, options);
    const page = new Page(backend);
    await page.send();
    const old = await options.store.get('d');
    const request = { seq: 2, messages: [command('pay')] };
    await page.post(request);
    await options.store.restore(old);
    assert.equal(await backend.push('d', title(1)), false);
    // The marker in the store tells other processes too.
    page.backend = startBackend(t, options);
    const { again, epoch, last } = await page.post(request);
    assert.deepEqual([again, epoch === page.epoch, last, options.paid], [true, false, 0, 1]);
  });
});

describe('a store that goes back', () => {
  it('shows in ack or pushed, also to a process that has not seen the desktop', async (t) => {
    const applyPush = async (page) => {
      await page.backend.push('d', title(1));
      page.pushed = 1;
    };
    const advances = [(page) => page.send(), applyPush];
    for (const mount of ['m', undefined]) {
      for (const advance of advances) {
        const options = paying({ store: faultyStore() });
        const page = new Page(startBackend(t, options), { mount });
        await page.send();
        const old = await options.store.get('d');
        await advance(page);
        await options.store.restore(old);
        page.backend = startBackend(t, options);
        const { status, again, epoch } = await page.post({ seq: 3, messages: [command('pay')] });
        if (mount) assert.deepEqual([again, epoch === page.epoch], [true, false]);
        else assert.equal(status, 410);
        assert.equal(options.paid, 0);
      }
    }
  });

  it('never leads a page back into an earlier epoch', async (t) => {
    const store = faultyStore();
    const page = new Page(startBackend(t, { store }));
    const { epoch: first } = await page.send();
    const old = await store.get('d');
    await store.restore(undefined);
    const { epoch: second } = await page.send();
    await store.restore(old);
    page.backend = startBackend(t, { store });
    assert.equal(new Set([first, second, (await page.send()).epoch]).size, 3);
  });

  it('does not bring back a desktop that was ended', async (t) => {
    const store = faultyStore();
    const page = new Page(startBackend(t, { store }));
    await page.send();
    const old = await store.get('d');
    await page.backend.expire('d');
    for (const record of [old, undefined]) {
      await store.restore(record);
      assert.equal((await page.send()).status, 410);
    }
  });
});

describe('a desktop', () => {
  it('refuses a second page with its id, and goes on for the first', async (t) => {
    const backend = startBackend(t, { commands: { probe } });
    const page = new Page(backend);
    await page.send(PROBE);
    assert.equal((await new Page(backend, { mount: 'other' }).send(PROBE)).status, 410);
    assert.equal((await openStream(backend, { mount: 'other' })).status, 410);
    assert.equal(countOf(await page.send(PROBE)), 2);
  });

  it('stays ended for its page, also if the backend had lost it by then', async (t) => {
    const page = new Page(startBackend(t));
    await page.send();
    page.backend = startBackend(t);
    await page.backend.expire('d');
    assert.equal((await page.send([], { resumed: true })).status, 410);
    assert.equal(await page.backend.push('d', title(1)), false);
  });

  it('can start afresh after its end, for a page with no mount', async (t) => {
    const backend = startBackend(t, { commands: { probe }, store: memoryStore({ maxDesktops: 1 }) });
    const old = new Page(backend, { mount: undefined });
    await old.send(PROBE);
    await backend.expire('d');
    assert.deepEqual(await old.send(), { status: 410, error: { message: 'This desktop has expired' } });
    assert.equal(countOf(await new Page(backend, { mount: undefined }).send(PROBE)), 1);
  });

  it('opens whole from a record of version 1', async (t) => {
    const store = faultyStore();
    const pushes = [{ id: 3, after: 6, updates: [{ op: 'title', title: 'old' }] }];
    const reply = { results: [{ value: 'seventh' }], updates: [], pushes };
    const uploads = [{ id: 1, results: [{ value: 'stored' }] }];
    const fields = {
      seq: 7,
      reply: JSON.stringify(reply),
      state: '{"probes":4}',
      uploads,
      lastPush: 3,
      pushes,
    };
    await store.restore({ version: 'v', expires: Date.now() + 60_000, ...fields });
    const backend = startBackend(t, { store, commands: { probe } });
    assert.deepEqual(await post(backend, { seq: 7, pushed: 2 }), { status: 200, ...reply });

    const page = Object.assign(new Page(backend), { seq: 6, ack: 6, pushed: 2 });
    assert.deepEqual(await page.send(), { status: 200, ...reply, epoch: page.epoch, resumable: false });
    assert.deepEqual(
      (await upload(backend, { ...page.position, messages: PROBE })).results,
      uploads[0].results,
    );
    assert.equal(countOf(await page.send(PROBE)), 5);
  });

  it('tells that the outcome is unknown when a lease has run out', async (t) => {
    const store = memoryStore();
    const hanging = gate();
    t.after(hanging.open);
    const page = new Page(startBackend(t, { store, commands: { hang: () => hanging } }));
    await page.send();
    const request = { seq: 3, closing: true, unanswered: PROBE, messages: [command('hang')] };
    const first = page.post(request);
    await until(async () => (await store.get('d')).running);
    const { running } = await store.get('d');
    t.mock.method(Date, 'now', () => running.until);
    page.backend = startBackend(t, { store });
    const { results, missed } = await page.post(request);
    assert.deepEqual([results[0].error.unknown, missed[0].results[0].error.unknown], [true, true]);
    hanging.open();
    assert.equal((await first).status, 504);
  });
});

describe('room', () => {
  const big = ({ length }, ui) => title('é'.repeat(length))(ui);

  it('bounds every answer, and the parts come in the order in which they were made', async (t) => {
    for (let room = 900; room < 4000; room += 97) {
      const backend = startBackend(t, { commands: { big } });
      const page = new Page(backend, { room });
      await page.send();
      const made = [];
      for (let seq = 2; seq <= 5; seq++) {
        for (const length of [300, seq * 7]) await backend.push('d', title('é'.repeat(length)));
        made.push(`push ${seq * 2 - 3}`, `push ${seq * 2 - 2}`, `reply ${seq}`);
        await page.post({ seq, closing: true, messages: [command('big', { length: seq * 55 })] });
      }
      const got = [];
      for (let answer = { again: true }; answer.again;) {
        answer = await page.send([], { seq: 5 });
        assert.ok(answer.bytes <= room);
        const replies = [...(answer.missed ?? []), ...(answer.again ? [] : [{ seq: 5 }])];
        const parts = [
          ...(answer.pushes ?? []).map(({ id, after }) => [after + 0.5, `push ${id}`]),
          ...replies.map(({ seq }) => [seq, `reply ${seq}`]),
        ];
        assert.ok(parts.length);
        got.push(...parts.sort(([one], [other]) => one - other).map(([, name]) => name));
      }
      assert.deepEqual(got, made);
    }
  });

  it('fails a message that does not fit, and keeps neither its updates nor its model', async (t) => {
    const grow = (_, { model }) => void (model.text = 'x'.repeat(2000));
    const vm = { init: () => ({ text: '' }), commands: { grow, get: (_, ui) => ui.model } };
    const backend = startBackend(t, { commands: { big }, viewModels: { vm } });
    const inView = (name) => command(name, {}, { viewModel: 'vm', uuid: 'u' });
    const messages = [inView('$init'), command('big', { length: 1000 }), inView('grow'), inView('get')];
    const { results, updates, resumable } = await new Page(backend, { room: 2000 }).send(messages);
    const error = { message: 'The reply is past the limit "room" of 2000', internal: true };
    assert.deepEqual(results, [{ updateCount: 1 }, { error }, { error }, { value: { text: '' } }]);
    assert.deepEqual([updates.length, resumable], [1, true]);
    await assert.rejects(backend.push('d', title('x'.repeat(2000))), /"room" of 2000/);
    await backend.broadcast(title('x'.repeat(2000)));
    assert.match(backend.errors.at(-1), /A push .* "room" of 2000/);
  });

  it('refuses more messages than it has room to fail', async (t) => {
    const page = new Page(startBackend(t), { room: 2000 });
    assert.equal((await page.send(Array(100).fill(command('a')))).status, 413);
  });

  it('gives 35 MB of pushes in parts, or 410 to a page with no mount', async (t) => {
    const answers = [];
    for (const mount of ['m', undefined]) {
      const page = new Page(startBackend(t), { mount });
      await page.send();
      for (let count = 0; count < 5; count++) await page.backend.push('d', title('x'.repeat(7e6)));
      answers.push(await page.send(), await page.send([], { seq: 2 }));
    }
    const [first, second, ...refused] = answers;
    assert.deepEqual(
      [first.again, first.pushes.length, second.results, second.pushes.length],
      [true, 4, [], 1],
    );
    for (const { status, error } of refused)
      assert.match(`${status} ${error.message}`, /^410 .*"room" of 33554432/);
  });
});

describe('resuming', () => {
  const edit = (value, more) => ({ kind: 'event', name: 'onChange', id: 'name', data: { value }, ...more });
  const inView = (name, more) => command(name, {}, { viewModel: 'vm', uuid: 'u', ...more });
  const handlers = {
    events: {
      onChange({ value }, ui) {
        ui.state.name = value;
        title(value)(ui);
      },
    },
    commands: { probe, get: (_, ui) => ui.state, tamper: (_, ui) => ui.state.$viewModels['vm u'].count++ },
  };
  const vm = {
    init: () => ({ name: '', count: 0 }),
    writable: ['name'],
    validate: ({ name }) => ({ name: name === 'bad' && 'Bad.' }),
    commands: { add: (_, { model }) => model.count++, look: (_, { model }) => model },
  };
  const saves = [{ path: ['name'], value: 'Ada' }];

  async function restarted(t, options, headers) {
    const page = new Page(startBackend(t, options), {}, headers);
    await page.send();
    page.backend = startBackend(t, options);
    assert.equal((await page.send()).again, true);
    return page;
  }

  it('is possible until something but an edit changes the state or a model', async (t) => {
    const cases = [
      [{}, [edit('a'), command('get'), inView('$save', { saves }), inView('look', { saves })], true],
      [{}, [edit('a'), command('probe'), edit('b')], false],
      [{}, [inView('add')], false],
      [{}, [inView('add', { saves: [{ path: ['name'], value: 'bad' }] })], true],
      [{}, [command('tamper'), inView('$save', { saves })], false],
      [{}, [inView('add'), inView('$destroy')], true],
      [{ state: () => ({}) }, [], false],
      [{ state: () => ({}), resume: () => ({}) }, [command('probe')], true],
      [{ resume: () => ({}) }, [inView('add')], false],
      [{ viewModels: { vm: { ...vm, resume: (copy) => copy } } }, [inView('add')], true],
    ];
    for (const [index, [options, messages, expected]] of cases.entries()) {
      for (const requests of [[messages], messages.map((message) => [message])]) {
        const page = new Page(startBackend(t, { ...handlers, viewModels: { vm }, ...options }));
        await page.send([inView('$init')]);
        for (const request of requests) await page.send(request);
        assert.equal((await page.send([edit('later')])).resumable, expected, `case ${index}`);
      }
    }
  });

  it('rebuilds the state once, also after a stray request, and drops the updates of replayed events', async (t) => {
    let calls = 0;
    const resume = ({ desktop, request }) => ({ desktop, url: request.url, calls: ++calls });
    const page = await restarted(t, { ...handlers, state: () => ({ isFresh: true }), resume });
    await page.send([command('get')]);
    const { updates } = await page.send([edit('Ada', { replay: true })], { resumed: true });
    const { results } = await page.send([command('get')], { resumed: true });
    assert.deepEqual(updates, []);
    assert.deepEqual(results[0].value, { desktop: 'd', url: 'http://127.0.0.1/api', calls: 1, name: 'Ada' });
  });

  it('is tried again if the hook throws, and ends the desktop if that gives nothing', async (t) => {
    const verdicts = [() => Promise.reject(new Error('No database')), () => null, () => ({})];
    const page = await restarted(t, { resume: () => verdicts.shift()() });
    const statuses = [];
    for (let count = 0; count < 3; count++) statuses.push((await page.send([], { resumed: true })).status);
    assert.deepEqual([statuses, page.backend.errors], [[503, 410, 410], ['No database']]);
  });

  it("makes a replayed view from init or from the page's copy, and checks its saves", async (t) => {
    const replay = async (definition, saves) => {
      const page = await restarted(t, { viewModels: { vm: definition } });
      const init = inView('$init', { replay: true, copy: { name: '', count: 5 }, saves });
      const { results, updates } = await page.send([init], { resumed: true });
      return results[0].error?.message ?? updates[0].changes[0].value;
    };
    assert.deepEqual(await replay(vm, saves), { name: 'Ada', count: 0 });
    assert.deepEqual(await replay({ ...vm, resume: (copy) => copy }, saves), { name: 'Ada', count: 5 });
    assert.equal(await replay(vm, [{ path: ['name'], value: 'bad' }]), 'Bad.');
    assert.match(await replay(vm, [{ path: ['count'], value: 1 }]), /may not save/);
  });

  it('is refused to another user', async (t) => {
    const options = { user: ({ headers }) => headers.get('User') };
    const page = new Page(startBackend(t, options), {}, { User: 'ada' });
    await page.send();
    page.backend = startBackend(t, options);
    assert.equal((await post(page.backend, { ...page.position, seq: 2 }, { User: 'eve' })).status, 403);
    assert.equal((await openStream(page.backend, page.position, { User: 'eve' })).status, 403);
    assert.equal((await page.send()).again, true);
  });

  it("marks the developer's errors, but only for a page with a mount", async (t) => {
    const faulty = [
      command('none'),
      command('tamper'),
      command('a', {}, { viewModel: 'none' }),
      inView('add', { uuid: 'other' }),
      inView('none'),
      inView('$save', { saves: [{ path: ['count'], value: 1 }] }),
      inView('$save', { saves: [{ path: ['name', 'below'], value: 1 }] }),
    ];
    const invalid = inView('$save', { saves: [{ path: ['name'], value: 'bad' }] });
    for (const mount of ['m', undefined]) {
      const page = new Page(startBackend(t, { ...handlers, viewModels: { vm } }), { mount });
      const { results } = await page.send([
        ...faulty.slice(0, 4),
        inView('$init'),
        ...faulty.slice(4),
        invalid,
      ]);
      const marks = results.filter(({ error }) => error).map(({ error }) => error.internal);
      assert.deepEqual(marks, [...faulty.map(() => mount && true), undefined]);
    }
  });
});
