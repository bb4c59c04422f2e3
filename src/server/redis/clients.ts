// What the store needs of the `redis` package, and one way to use a single server or a cluster.

/** What the store needs of a client from `createClient`. */
export interface RedisClient {
  sendCommand(args: string[]): Promise<unknown>;
  duplicate(): RedisSubscriber;
}

export interface RedisSubscriber {
  on(event: 'error' | 'ready', listener: () => void): unknown;
  connect(): Promise<unknown>;
  subscribe(channel: string, listener: () => void): Promise<unknown>;
  unsubscribe(channel: string, listener: () => void): Promise<unknown>;
  ping?(): Promise<unknown>;
  destroy(): void;
}

/** What the store needs of a client from `createCluster`. */
export interface RedisCluster {
  readonly masters: readonly { readonly id: string }[];
  nodeClient(node: { readonly id: string }): RedisClient | Promise<RedisClient>;
  sendCommand(key: string, isReadonly: boolean, args: string[]): Promise<unknown>;
  duplicate(options: { minimizeConnections: boolean }): RedisCluster;
  on(event: 'error', listener: () => void): unknown;
  connect(): Promise<unknown>;
  destroy(): void;
}

export interface Redis {
  /** Runs a Lua script on the master that has `key`. */
  run(script: string, key: string, ...args: string[]): Promise<unknown>;
  /** Every key that matches a glob pattern. */
  scan(pattern: string): Promise<Set<string>>;
  /** Makes a client that is not connected yet. In a cluster, each is for the next master. */
  newSubscriber(): Promise<RedisSubscriber>;
}

/** Ms for each step of a scan, so that a frozen node cannot keep the scan and its connections for ever. */
const SCAN_STEP_TIME = 10_000;

export function toRedis(client: RedisClient | RedisCluster): Redis {
  return 'masters' in client ? overCluster(client) : overServer(client);
}

/** Fails if `work` takes longer than `ms`. The timer alone does not keep the process alive. */
export function answeredIn<Value>(ms: number, work: Promise<Value>): Promise<Value> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`Redis has not answered in ${ms} ms`)), ms).unref();
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** The items of an array reply. They are strings or buffers, as the client's type mapping says. */
export function itemsOf(reply: unknown): unknown[] {
  return Array.isArray(reply) ? reply : [];
}

/** Ends a client, which throws if it has ended already. */
export function destroy(client: { destroy(): void }): void {
  try {
    client.destroy();
  } catch {
    // There is nothing left to end.
  }
}

function overServer(client: RedisClient): Redis {
  return {
    run: (script, key, ...args) => client.sendCommand(['EVAL', script, '1', key, ...args]),
    scan: async (pattern) => new Set(await scanNode(client, pattern)),
    newSubscriber: () => Promise.resolve(client.duplicate()),
  };
}

function overCluster(cluster: RedisCluster): Redis {
  let turn = 0;
  return {
    run: (script, key, ...args) => cluster.sendCommand(key, false, ['EVAL', script, '1', key, ...args]),

    async scan(pattern) {
      // One pass can miss a key that moves between two masters meanwhile. The other pass then sees it.
      const first = await scanCluster(cluster, pattern);
      const second = await scanCluster(cluster, pattern);
      return new Set([...first, ...second]);
    },

    // A cluster hands each published message to all of its nodes, so any node will do, wherever the keys are.
    async newSubscriber() {
      const master = cluster.masters[turn++ % cluster.masters.length];
      if (!master) throw new Error('The Redis cluster is not connected');
      return (await cluster.nodeClient(master)).duplicate();
    },
  };
}

async function scanNode(node: RedisClient, pattern: string): Promise<string[]> {
  const pages: string[][] = [];
  let cursor = '0';
  do {
    const page = node.sendCommand(['SCAN', cursor, 'MATCH', pattern, 'COUNT', '1000']);
    const [next, keys] = itemsOf(await answeredIn(SCAN_STEP_TIME, page));
    pages.push(itemsOf(keys).map(String));
    cursor = String(next);
  } while (cursor !== '0');
  return pages.flat();
}

/** A client learns of a new master only when it is redirected there, so a second client stands in until then. */
async function scanCluster(cluster: RedisCluster, pattern: string): Promise<string[]> {
  if (await knowsItsMasters(cluster)) return scanMasters(cluster, pattern);
  const fresh = cluster.duplicate({ minimizeConnections: true });
  // A failure also rejects the call that meets it.
  fresh.on('error', () => {});
  try {
    await answeredIn(SCAN_STEP_TIME, fresh.connect());
    return await scanMasters(fresh, pattern);
  } finally {
    destroy(fresh);
  }
}

/** `masters` lists a node once for each range of slots in some versions of the package. */
function mastersOf(cluster: RedisCluster): RedisCluster['masters'] {
  return [...new Set(cluster.masters)];
}

async function scanMasters(cluster: RedisCluster, pattern: string): Promise<string[]> {
  const scans = mastersOf(cluster).map(async (master) => scanNode(await cluster.nodeClient(master), pattern));
  return (await Promise.all(scans)).flat();
}

async function knowsItsMasters(cluster: RedisCluster): Promise<boolean> {
  const known = mastersOf(cluster);
  const answers = known.map(async (master) =>
    (await cluster.nodeClient(master)).sendCommand(['CLUSTER', 'SLOTS']),
  );
  // A range of slots is [first, last, [host, port, id], ...replicas].
  const ranges = itemsOf(await answeredIn(SCAN_STEP_TIME, Promise.any(answers)));
  const ids = new Set(ranges.map((range) => String(itemsOf(itemsOf(range)[2])[2])));
  return ids.size === known.length && known.every(({ id }) => ids.has(String(id)));
}
