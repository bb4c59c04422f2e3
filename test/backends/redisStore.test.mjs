import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, before, beforeEach, describe, it } from 'node:test';
import { createBackend, probeViewModel, redisStore } from 'jqzk/server';
import { createClient, RESP_TYPES } from 'redis';
import { until } from './processes.mjs';
import { connect, expectHeard, post, recordOf, startRedis, watch } from './redisServers.mjs';

const SAMPLE = JSON.parse(readFileSync(new URL('record-v1.json', import.meta.url), 'utf8'));
const NO_RECONNECT = { socket: { reconnectStrategy: false } };
const MAPPING = { [RESP_TYPES.BLOB_STRING]: Buffer, [RESP_TYPES.NUMBER]: String, [RESP_TYPES.MAP]: Map };
const title = (ui) => ui.update('title', { title: 'News' });

async function open(t, { url }, options, prefix = 'shop:') {
  const client = await connect(createClient({ url, ...options }));
  const store = redisStore(client, { prefix });
  t.after(async () => {
    await store.close();
    if (client.isOpen) client.destroy();
  });
  return store;
}

describe('the Redis store', () => {
  let redis;
  before(async () => (redis = await startRedis()));
  beforeEach(() => redis.send('FLUSHALL'));
  after(() => redis.stop());

  const like = JSON.stringify(recordOf('3'));
  const OTHERS = {
    'customer:42': ['HSET', 'name', 'Ada'],
    'customer:43': ['HSET', 'version', '3', 'name', 'Ada'],
    'customer:44': ['HSET', 'record', like],
    'customer:45': ['HSET', 'version', '3', 'record', '{"best":12}'],
    'customer:46': ['HSET', 'version', '3', 'record', like, 'name', 'Ada'],
    'customer:47': ['HSET', 'version', '4', 'record', like],
    cut: ['HSET', 'version', '3', 'record', like.slice(0, 9)],
    null: ['HSET', 'version', '3', 'record', 'null'],
    odd: ['HSET', 'version', '5', 'record', JSON.stringify(recordOf('5', { pushes: [null] }))],
    visits: ['SET', '7'],
    queue: ['RPUSH', 'a'],
    tags: ['SADD', 'a'],
  };
  const CLIENTS = {
    'a plain client': {},
    RESP2: { RESP: 2 },
    'RESP3 and a type mapping': { RESP: 3, commandOptions: { typeMapping: MAPPING } },
    'a keyPrefix': { keyPrefix: 'app:' },
  };

  for (const [name, options] of Object.entries(CLIENTS)) {
    it(`leaves the application's keys alone, with ${name}`, async (t) => {
      const store = await open(t, redis, options);
      const errors = [];
      const backend = createBackend({ store, onError: (error) => errors.push(error) });
      const ids = Object.keys(OTHERS);
      const digests = () => Promise.all(ids.map((id) => redis.send('DUMP', `shop:${id}`)));
      for (const [id, [command, ...args]] of Object.entries(OTHERS))
        await redis.send(command, `shop:${id}`, ...args);
      const untouched = await digests();

      for (const desktop of ids) {
        for (const keys of [{}, { mount: 'm', hello: true }, { mount: 'm', epoch: 'e', seq: 2 }]) {
          const { status, error } = await post(backend, { desktop, ...keys });
          assert.equal(status, 410, desktop);
          if (!keys.epoch) assert.match(error.message, /its key in the store holds something else/);
        }
        assert.equal(await store.get(desktop), undefined);
        assert.equal(await store.swap(desktop, '3', undefined), false);
        assert.equal(await backend.push(desktop, title), false);
        await backend.expire(desktop);
      }
      assert.equal((await post(backend, { desktop: 'ours' })).status, 200);
      const watcher = await watch(store, 'ours');
      await backend.broadcast(title);
      await until(() => watcher.calls);

      assert.equal((await store.get('ours')).pushes.length, 1);
      assert.deepEqual(await store.desktops(), ['ours']);
      assert.deepEqual((await redis.send('HKEYS', 'shop:ours')).sort(), ['record', 'version']);
      assert.deepEqual(await digests(), untouched);
      for (const id of ids) assert.equal(await redis.send('PTTL', `shop:${id}`), -1);
      assert.deepEqual(errors, []);
    });
  }

  it('leaves alone the desktops of a store whose prefix begins with its own', async (t) => {
    const [shop, admin] = [await open(t, redis), await open(t, redis, {}, 'shop:admin:')];
    await admin.swap('d', undefined, recordOf('1'));
    assert.deepEqual([await shop.desktops(), await admin.desktops()], [[], ['d']]);
    assert.equal((await post(createBackend({ store: shop }), { desktop: 'admin:d' })).status, 410);
  });

  it('takes glob characters as text, and keeps lone surrogates from sharing a key', async (t) => {
    const store = await open(t, redis, {}, 's[a-z]*\\:');
    await (await open(t, redis, {}, 'sa:')).swap('other', undefined, recordOf('1'));
    const backend = createBackend({ store });
    const ids = ['*', '?', '[a', '\\', '\ufffd'];
    for (const desktop of ids) assert.equal((await post(backend, { desktop })).status, 200);
    assert.equal((await post(backend, { desktop: '\ud800' })).status, 400);
    assert.equal(await backend.push('\udc00', title), false);
    await backend.expire('\ud800');
    assert.deepEqual((await store.desktops()).sort(), ids.sort());
  });

  it("neither hears nor publishes on the application's channels", async (t) => {
    const store = await open(t, redis);
    const application = await connect(createClient({ url: redis.url }));
    t.after(() => application.destroy());
    const heard = [];
    await application.subscribe('shop:orders', (message) => heard.push(message));
    await expectHeard(store, 'orders', await watch(store, 'orders'));
    assert.equal(await redis.send('PUBLISH', 'shop:orders', 'own'), 1);
    await until(() => heard.length);
    assert.deepEqual(heard, ['own']);
  });

  it("shares the channel of a page's random id with version 0.1.0", async (t) => {
    const watcher = await watch(await open(t, redis), SAMPLE.key.slice('shop:'.length));
    assert.equal(await redis.send('PUBLISH', SAMPLE.key, ''), 1);
    await until(() => watcher.calls);
  });

  it('writes nothing for a user without channel rights, and names the cause', async (t) => {
    await redis.send('ACL', 'SETUSER', 'mute', 'on', 'nopass', '~*', '+@all', 'resetchannels');
    const store = await open(t, redis, { username: 'mute', password: 'any' });
    await assert.rejects(store.swap('d', undefined, recordOf('1')), /channel|publish/i);
    assert.equal(await redis.send('DBSIZE'), 0);
    await assert.rejects(watch(store, 'd'), ({ cause }) => /NOPERM/.test(cause.message));
  });

  it('keeps each watch apart, and leaves no subscription behind', async (t) => {
    const store = await open(t, redis);
    const watcher = { calls: 0 };
    const listener = () => watcher.calls++;
    for (let round = 0; round < 20; round++) {
      const first = store.watch('d', listener).then((stop) => stop());
      const stop = await store.watch('d', listener);
      await first;
      await expectHeard(store, 'd', watcher);
      stop();
    }
    assert.equal(watcher.calls, 20);
    await until(async () => !(await redis.send('PUBSUB', 'CHANNELS')).length);
  });

  for (const [name, options] of Object.entries({ reconnects: {}, 'does not reconnect': NO_RECONNECT })) {
    it(`replaces a subscriber that is cut, and tells its listeners, where the client ${name}`, async (t) => {
      const store = await open(t, redis, options);
      const old = await watch(store, 'old');
      for (const round of [1, 2]) {
        const { calls } = old;
        assert.equal(await redis.send('CLIENT', 'KILL', 'TYPE', 'pubsub'), 1);
        await expectHeard(store, `new${round}`, await watch(store, `new${round}`));
        await until(() => old.calls > calls);
        await expectHeard(store, 'old', old);
      }
    });
  }

  it('tries again after a first connection that fails', async (t) => {
    const store = await open(t, redis, NO_RECONNECT);
    await redis.send('CONFIG', 'SET', 'maxclients', 1);
    const watching = watch(store, 'd');
    await until(async () => /rejected_connections:[1-9]/.test(await redis.send('INFO', 'stats')));
    await redis.send('CONFIG', 'SET', 'maxclients', 100);
    await expectHeard(store, 'd', await watching);
  });

  describe('opens a record of version 0.1.0 whole', () => {
    const desktop = SAMPLE.key.slice('shop:'.length);
    const { pushes } = JSON.parse(SAMPLE.fields.record);
    const messages = [
      { kind: 'command', name: 'cart', data: {} },
      { kind: 'command', name: 'add', viewModel: 'probe', uuid: 'u1', data: {} },
    ];

    for (const [name, keys] of Object.entries({ 'without mount': {}, 'with mount': { mount: 'm' } })) {
      it(`for requests ${name}`, async (t) => {
        const record = SAMPLE.fields.record.replace(/"expires":\d+/, `"expires":${Date.now() + 600_000}`);
        await redis.send('HSET', SAMPLE.key, 'version', SAMPLE.fields.version, 'record', record);
        await redis.send('PEXPIRE', SAMPLE.key, 600_000);
        const store = await open(t, redis);
        assert.deepEqual(await store.get(desktop), JSON.parse(record));
        assert.deepEqual(await store.desktops(), [desktop]);

        let user = 'bo';
        const commands = { cart: (_, { state }) => state };
        const backend = createBackend({
          store,
          user: () => user,
          commands,
          viewModels: { probe: probeViewModel },
        });
        const send = (request) => post(backend, { desktop, ...keys, messages, ...request });
        assert.equal((await send({ seq: 2 })).status, 403);
        user = 'ada';

        const kept = await send({ seq: 2 });
        assert.deepEqual([kept.results, kept.updates], [SAMPLE.lastReply.results, SAMPLE.lastReply.updates]);

        const body = new FormData();
        body.set(
          'request',
          JSON.stringify({ v: 1, desktop, ...keys, upload: 1, ack: 1, messages: [messages[0]] }),
        );
        const upload = await backend.fetch(new Request('http://127.0.0.1/', { method: 'POST', body }));
        assert.deepEqual((await upload.json()).results, [{ value: 5 }]);

        const next = await send({ seq: 3, pushed: 1, epoch: kept.epoch });
        assert.deepEqual(next.pushes, pushes.slice(1));
        assert.deepEqual(next.results[0].value.cart, ['tea', 'milk']);
        assert.equal(next.results[1].value, 'Zoë 😀');
        assert.deepEqual(next.updates[0].changes, [{ path: ['count'], value: 2 }]);
      });
    }
  });
});

describe('the Redis store, when Redis', { concurrency: true }, () => {
  const startOwn = async (t, options) => {
    const redis = await startRedis(options);
    t.after(redis.stop);
    return redis;
  };
  const TROUBLES = { 'is down': (redis) => redis.stop(), 'is frozen': (redis) => redis.signal('SIGSTOP') };

  for (const [name, trouble] of Object.entries(TROUBLES)) {
    for (const hasSubscriber of [false, true]) {
      it(`${name}, closes at once and ends a watch that waits ${hasSubscriber ? 'on' : 'for'} a subscriber`, async (t) => {
        const redis = await startOwn(t);
        const store = await open(t, redis);
        if (hasSubscriber) await watch(store, 'first');
        await trouble(redis);
        const waiting = assert.rejects(watch(store, 'd'), ({ cause }) => /closed/.test(cause.message));
        await new Promise(setImmediate);
        const nextTurn = new Promise((resolve) => setImmediate(resolve, 'later'));
        assert.equal(await Promise.race([store.close(), nextTurn]), undefined);
        await waiting;
      });
    }

    it(`${name}, ends in 503`, async (t) => {
      const redis = await startOwn(t);
      const store = await open(t, redis);
      await trouble(redis);
      const [answer] = await Promise.all([
        post(createBackend({ store, onError() {} }), { desktop: 'd' }),
        assert.rejects(watch(store, 'd'), /Cannot subscribe/),
      ]);
      assert.equal(answer.status, 503);
    });
  }

  it('restarts, goes on watching', async (t) => {
    const redis = await startOwn(t);
    const store = await open(t, redis);
    const watcher = await watch(store, 'd');
    await redis.stop();
    await startOwn(t, { port: redis.port });
    await until(() => watcher.calls);
    await expectHeard(store, 'd', watcher);
  });
});
