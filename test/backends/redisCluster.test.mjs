// The tests share one cluster, which the later ones reshape.
import assert from 'node:assert/strict';
import { createServer } from 'node:http';
import { after, before, describe, it } from 'node:test';
import { createBackend, probe, probeViewModel, redisStore, toNodeListener } from 'jqzk/server';
import { createCluster, RESP_TYPES } from 'redis';
import { checkConformance } from '../../dist/esm/server/conformance/checkConformance.js';
import { listen } from '../support/remote/listen.mjs';
import { until } from './processes.mjs';
import { connect, expectHeard, formCluster, meet, post, startRedis, watch } from './redisServers.mjs';

const IDS = ['{}', '{a}', '{a}b', 'x{}{a}', '}{', '{{é}}', '{😀', '*', ...'abcdefghijkl'];

describe('the Redis store on a cluster', () => {
  let nodes = [];
  let masters, spare, replica;
  before(async () => {
    nodes = await Promise.all([1, 2, 3, 4, 5].map(() => startRedis({ isClustered: true })));
    masters = nodes.slice(0, 3);
    [spare, replica] = nodes.slice(3);
    await formCluster(masters);
  });
  after(() => Promise.all(nodes.map(({ stop }) => stop())));

  async function open(t, prefix, options) {
    const cluster = await connect(
      createCluster({ rootNodes: masters.map(({ url }) => ({ url })), ...options }),
    );
    const store = redisStore(cluster, { prefix });
    t.after(async () => {
      await store.close();
      cluster.destroy();
    });
    return store;
  }
  async function holderOf(pattern) {
    for (const node of masters) if ((await node.send('KEYS', pattern)).length) return node;
  }
  async function subscribedNode() {
    for (const node of masters) if ((await node.send('PUBSUB', 'CHANNELS')).length) return node;
  }

  it('conforms', async (t) => {
    const store = await open(t, 'check:');
    const backend = createBackend({
      store,
      commands: { probe },
      viewModels: { probe: probeViewModel },
      onError() {},
    });
    const { url, close } = await listen(createServer(toNodeListener(backend)));
    t.after(close);
    for await (const { name, outcome, reason } of checkConformance(url))
      assert.equal(outcome, 'pass', `${name}: ${reason}`);
  });

  it('lists, watches and broadcasts over all masters, past keys that are not its own', async (t) => {
    const typeMapping = { [RESP_TYPES.BLOB_STRING]: Buffer, [RESP_TYPES.NUMBER]: String };
    const writer = await open(t, 'all:', { keyPrefix: 'app:', commandOptions: { typeMapping } });
    const reader = await open(t, 'all:', { RESP: 2, minimizeConnections: true });
    const backend = createBackend({ store: writer });
    for (const desktop of IDS) assert.equal((await post(backend, { desktop })).status, 200);
    for (const node of masters) {
      const [key] = await node.send('KEYS', 'all:?');
      await node.send('RPUSH', `all:{${key}}`, "the application's");
    }
    const watchers = await Promise.all(IDS.map((desktop) => watch(reader, desktop)));
    await backend.broadcast((ui) => ui.update('title', { title: 'News' }));
    await until(() => watchers.every(({ calls }) => calls));
    assert.deepEqual((await reader.desktops()).sort(), [...IDS].sort());
    for (const desktop of IDS) assert.equal((await reader.get(desktop)).pushes.length, 1);
  });

  it('moves its subscriber away from a node that is frozen', async (t) => {
    await until(async () => !(await subscribedNode()));
    const store = await open(t, 'frozen:');
    const watcher = await watch(store, 'd');
    const frozen = await subscribedNode();
    frozen.signal('SIGSTOP');
    await until(() => watcher.calls).finally(() => frozen.signal('SIGCONT'));
    await expectHeard(store, 'd', watcher);
  });

  it('follows a desktop while its slot moves to a new master', async (t) => {
    const [store, idle] = [await open(t, 'moving:'), await open(t, 'moving:')];
    const watcher = await watch(idle, 'd');
    await expectHeard(store, 'd', watcher);
    const source = await holderOf('moving:d');
    const slot = await source.send('CLUSTER', 'KEYSLOT', 'moving:d');
    await meet([...masters, spare]);

    await spare.send('CLUSTER', 'SETSLOT', slot, 'IMPORTING', source.id);
    await source.send('CLUSTER', 'SETSLOT', slot, 'MIGRATING', spare.id);
    const keys = await source.send('CLUSTER', 'GETKEYSINSLOT', slot, 100);
    await source.send('MIGRATE', '127.0.0.1', spare.port, '', 0, 10_000, 'KEYS', ...keys);
    for (const node of [spare, ...masters]) await node.send('CLUSTER', 'SETSLOT', slot, 'NODE', spare.id);
    masters.push(spare);

    // Nothing has redirected this client yet, so it does not know the new master.
    assert.deepEqual(await idle.desktops(), ['d']);
    await expectHeard(store, 'd', watcher);
  });

  it('goes on after the master that it listens to has died, and a replica has taken over', async (t) => {
    await until(async () => !(await subscribedNode()));
    const store = await open(t, 'all:', { topologyRefreshOnReconnectionAttemptStrategy: 50 });
    const watchers = await Promise.all(IDS.map((desktop) => watch(store, desktop)));
    const doomed = await subscribedNode();
    await meet([...masters, replica]);
    await replica.send('CLUSTER', 'REPLICATE', doomed.id);
    await until(async () => /master_link_status:up/.test(await replica.send('INFO', 'replication')));

    await doomed.stop();
    await replica.send('CLUSTER', 'FAILOVER', 'TAKEOVER');
    await until(() => watchers.every(({ calls }) => calls));
    await until(() => Promise.all(IDS.map((desktop) => store.get(desktop))).catch(() => false));
    assert.deepEqual((await store.desktops()).sort(), [...IDS].sort());
    for (const [index, desktop] of IDS.entries()) await expectHeard(store, desktop, watchers[index]);
  });
});
