// Redis servers and clusters on the loopback interface, and what the tests of the store ask of them.
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createClient } from 'redis';
import { listen } from '../support/remote/listen.mjs';
import { start, until } from './processes.mjs';

const SLOTS = 16384;

async function freePort() {
  const { url, close } = await listen(createServer());
  await close();
  return new URL(url).port;
}

export const connect = (client) => client.on('error', () => {}).connect();

/** `send` runs a command there, over a connection of the test's own. */
export async function startRedis({ port: wanted, isClustered, tries = 3 } = {}) {
  const [port, busPort] = [wanted ?? (await freePort()), await freePort()];
  const folder = mkdtempSync(join(tmpdir(), 'jqzk-'));
  const args = ['--bind', '127.0.0.1', '--port', port, '--save', '', '--dir', folder];
  if (isClustered)
    args.push('--cluster-enabled', 'yes', '--cluster-port', busPort, '--repl-diskless-sync-delay', '0');
  let server;
  try {
    server = await start('redis-server', args, /ready to accept connections/i);
  } catch (error) {
    rmSync(folder, { recursive: true });
    // Another program may have taken a port meanwhile.
    if (tries === 1) throw error;
    return startRedis({ port: wanted, isClustered, tries: tries - 1 });
  }
  const url = `redis://127.0.0.1:${port}`;
  const admin = await connect(createClient({ url }));
  const send = (...words) => admin.sendCommand(words.map(String));
  const stop = async () => {
    if (admin.isOpen) admin.destroy();
    await server.stop();
    rmSync(folder, { recursive: true, force: true });
  };
  const id = isClustered && (await send('CLUSTER', 'MYID'));
  return { url, port, busPort, id, send, stop, signal: server.signal };
}

/** Introduces each node to the others, and waits until all of them serve. */
export async function meet(nodes) {
  for (const [index, node] of nodes.entries())
    for (const { port, busPort } of nodes.slice(index + 1))
      await node.send('CLUSTER', 'MEET', '127.0.0.1', port, busPort);
  for (const node of nodes) {
    await until(async () => {
      const known = await node.send('CLUSTER', 'NODES');
      const info = await node.send('CLUSTER', 'INFO');
      return nodes.every(({ id }) => known.includes(id)) && info.includes('cluster_state:ok');
    });
  }
}

/** Makes a cluster of fresh nodes, each the master of an equal share of the slots. */
export async function formCluster(nodes) {
  const firstSlot = (index) => Math.floor((SLOTS * index) / nodes.length);
  for (const [index, node] of nodes.entries()) {
    await node.send('CLUSTER', 'SET-CONFIG-EPOCH', index + 1);
    await node.send('CLUSTER', 'ADDSLOTSRANGE', firstSlot(index), firstSlot(index + 1) - 1);
  }
  await meet(nodes);
}

export function recordOf(version, more) {
  const expires = Date.now() + 600_000;
  return { version, expires, seq: 0, reply: '', uploads: [], lastPush: 0, pushes: [], ...more };
}

/** Gives the status and the keys of a backend's answer to a request. */
export async function post(backend, request) {
  const body = JSON.stringify({ v: 1, seq: 1, messages: [], ...request });
  const headers = { 'Content-Type': 'application/json' };
  const response = await backend.fetch(new Request('http://127.0.0.1/', { method: 'POST', body, headers }));
  return { status: response.status, ...(await response.json()) };
}

/** Watches a desktop, and counts the calls. */
export async function watch(store, desktop) {
  const watcher = { calls: 0 };
  watcher.stop = await store.watch(desktop, () => watcher.calls++);
  return watcher;
}

/** Changes a desktop, or makes it, and waits until the watcher has heard of that. */
export async function expectHeard(store, desktop, watcher) {
  const { calls } = watcher;
  const { version } = (await store.get(desktop)) ?? {};
  if (!(await store.swap(desktop, version, recordOf(crypto.randomUUID()))))
    throw new Error('The swap failed');
  await until(() => watcher.calls > calls);
}
