import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { patchState } from '../../../src/bind/state.ts';
import { CommandError, createBackend } from '../../../src/server.ts';
import { changesBetween } from '../../../src/server/changes.ts';
import { applySaves } from '../../../src/server/saves.ts';
import { schemaFault } from '../../support/remote/schema.mjs';

/** Gives a function that sends one message to a started view model, and gives its status, result and changes. */
async function start(definition) {
  const backend = createBackend({ viewModels: { vm: definition }, onError() {} });
  let seq = 0;
  const send = async (name, more) => {
    const messages = [{ kind: 'command', name, viewModel: 'vm', uuid: 'u', data: {}, ...more }];
    const body = JSON.stringify({ v: 1, desktop: 'd', seq: ++seq, ack: 0, messages });
    const headers = { 'Content-Type': 'application/json' };
    const response = await backend.fetch(new Request('http://127.0.0.1/', { method: 'POST', body, headers }));
    const reply = await response.json();
    assert.equal(schemaFault('frame', reply), undefined);
    return { status: response.status, ...reply.results?.[0], changes: reply.updates?.[0]?.changes };
  };
  await send('$init');
  return send;
}

it('the changes between two states turn the first into the second', () => {
  const id = fc.oneof(fc.nat(4), fc.constantFrom('0', 'a'));
  const { state } = fc.letrec((tie) => ({
    state: fc.dictionary(fc.constantFrom('a', 'b', 'id', 'toString'), tie('value'), {
      noNullPrototype: true,
    }),
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(null, 0, 1, '', 'a', true),
      fc.array(tie('value'), { maxLength: 3 }),
      fc.array(fc.record({ id, v: tie('value') }, { noNullPrototype: true }), { maxLength: 5 }),
      tie('state'),
    ),
  }));
  const lists = fc
    .subarray([0, 1, 2, 3, 4, 5])
    .map((ids) => ({ a: ids.map((id) => ({ id, v: ids.length })) }));
  const turnsInto = (old, now) => {
    const copy = structuredClone(old);
    patchState(copy, changesBetween(old, now));
    assert.deepEqual(copy, now);
  };
  for (const one of [state, lists]) fc.assert(fc.property(one, one, turnsInto), { seed: 7, numRuns: 2000 });
});

it('a change to one of many rows sends that change alone', async () => {
  const send = await start({
    init: () => ({ rows: Array.from({ length: 1000 }, (_, id) => ({ id, n: 0 })) }),
    commands: {
      change(_, { model: { rows } }) {
        rows[500].n = 1;
        rows.shift();
        rows.push({ id: 'new' });
      },
    },
  });
  assert.deepEqual((await send('change')).changes, [
    { op: 'remove', path: ['rows', { id: 0 }] },
    { path: ['rows', { id: 500 }, 'n'], value: 1 },
    { op: 'insert', path: ['rows', 999], value: { id: 'new' } },
  ]);
});

it('a message stops only the save of its field, and the commands that need all to be valid', async () => {
  const send = await start({
    init: () => ({ user: { a: '', b: '' } }),
    writable: ['user'],
    validate: ({ user }) => ({ 'user.a': !user.a && 'No a.', 'user.b': !user.b && 'No b.' }),
    validBefore: ['strict'],
    commands: { strict: () => 1, lax: () => 2 },
  });
  const saves = [{ path: ['user', 'a'], value: 'x' }];
  assert.deepEqual((await send('$save', { saves })).changes, saves);
  assert.equal((await send('lax')).value, 2);
  assert.deepEqual((await send('strict')).error.data, { messages: { 'user.b': 'No b.' } });
  assert.equal((await send('lax', { saves: [{ path: ['user'], value: {} }] })).error.message, 'No a. No b.');
});

it('a command that fails keeps neither its saves nor its changes', async () => {
  const failing = (error) => (_, ui) => {
    ui.model.n++;
    throw error;
  };
  const send = await start({
    init: () => ({ n: 0, text: '' }),
    writable: ['text'],
    commands: {
      refuse: failing(new CommandError('No')),
      crash: failing(new Error()),
      get: (_, ui) => ui.model,
    },
  });
  for (const name of ['refuse', 'crash', 'constructor'])
    assert.ok((await send(name, { saves: [{ path: ['text'], value: 'x' }] })).error);
  assert.deepEqual((await send('get')).value, { n: 0, text: '' });
});

it('refuses prototype keys, malformed saves and unknown view models', async () => {
  const send = await start({ init: () => ({ any: {} }), writable: ['any'] });
  const { error } = await send('$save', { saves: [{ path: ['any', '__proto__', 'x'], value: 1 }] });
  assert.deepEqual([/leads nowhere/.test(error.message), {}.x], [true, undefined]);
  for (const saves of [{}, [null], [{ path: 'any' }], [{ path: [null] }]])
    assert.equal((await send('$save', { saves })).status, 400);
  assert.match((await send('$init', { viewModel: 'toString' })).error.message, /no view model "toString"/);
});

it('validates a save however the page and validate name its item', async () => {
  const NAMINGS = { id: (item) => item?.id, index: (_, index) => index };
  const ID_LISTS = [
    [7, 8],
    [1, 0],
    [1, 2],
    ['a.b', 'a'],
    ['1', 'x'],
  ];
  const attempts = (id, index) => [
    [{ path: ['lines', index, 'count'], value: -5 }],
    [{ path: ['lines', { id }, 'count'], value: -5 }],
    [{ path: ['lines', { id }], value: { id: 'new', count: -5 } }],
    [{ path: ['lines', index], value: { count: -5 } }],
    [{ path: ['lines'], value: [{ id, count: -5 }] }],
    ...['new', 0, 1, null, {}].map((value) => [
      { path: ['lines', { id }, 'count'], value: -5 },
      { path: ['lines', index, 'id'], value },
    ]),
    [
      { path: ['lines', { id }, 'id'], value: 'new' },
      { path: ['lines', { id: 'new' }, 'count'], value: -5 },
    ],
  ];
  for (const [naming, nameOf] of Object.entries(NAMINGS)) {
    for (const ids of ID_LISTS) {
      const fault = (line, index) =>
        line.count < 0 ? [[`lines.${nameOf(line, index)}.count`, 'Negative.']] : [];
      const send = await start({
        init: () => ({ lines: ids.map((id) => ({ id, count: 0 })) }),
        writable: ['lines'],
        validate: ({ lines }) => Object.fromEntries(lines.flatMap(fault)),
      });
      for (const saves of ids.flatMap(attempts))
        assert.equal(
          (await send('$save', { saves })).error?.message,
          'Negative.',
          JSON.stringify([naming, ids, saves]),
        );
    }
  }
});

it("does not refuse a save for another item's message, though that item's id is this one's index", async () => {
  const send = await start({
    init: () => ({
      lines: [
        { id: 1, count: -1 },
        { id: 2, count: 0 },
      ],
    }),
    writable: ['lines.*.count'],
    validate: ({ lines }) =>
      Object.fromEntries(lines.map(({ id, count }) => [`lines.${id}.count`, count < 0 && 'No.'])),
  });
  const save = async (step, value) =>
    (await send('$save', { saves: [{ path: ['lines', step, 'count'], value }] })).error;
  assert.deepEqual([await save(1, 3), await save({ id: 2 }, 4)], [undefined, undefined]);
  assert.deepEqual((await save(0, -2)).data, { messages: { 'lines.1.count': 'No.' } });
  assert.match((await save({ id: '2' }, 1)).message, /leads nowhere/);
});

it('reads the ids of a list once for all the saves of a message', () => {
  let reads = 0;
  const rows = Array.from({ length: 1000 }, (_, id) => ({
    get id() {
      reads++;
      return id;
    },
  }));
  const saves = rows.map((_, id) => ({ path: ['rows', { id }, 'n'], value: id }));
  applySaves({ rows }, saves, ['rows']);
  assert.ok(reads < 20_000 && rows.every(({ id, n }) => id === n), `${reads} reads`);
});

it('takes constructor, prototype and __proto__ as plain keys of a model', () => {
  for (const key of ['constructor', 'prototype', '__proto__']) {
    const state = JSON.parse(`{ "words": { "${key}": 1 }, "n": 1 }`);
    assert.deepEqual(changesBetween({ words: {}, n: 1 }, state), [{ path: ['words', key], value: 1 }]);
    assert.deepEqual(changesBetween(state, { words: {}, n: 1 }), [{ op: 'remove', path: ['words', key] }]);
  }
});
