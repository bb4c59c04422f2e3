import type { DesktopRecord, Store } from './Store.js';

/** What the store needs of a client of the `redis` package. */
export interface RedisClient {
  sendCommand(args: string[]): Promise<unknown>;
  duplicate(): RedisSubscriber;
}

export interface RedisSubscriber {
  on(event: 'error' | 'ready', listener: () => void): unknown;
  connect(): Promise<unknown>;
  subscribe(channel: string, listener: () => void): Promise<unknown>;
  unsubscribe(channel: string, listener: () => void): Promise<unknown>;
  destroy(): void;
}

/** Arguments: the expected version, the new version, the new record, and the ms that it lives. */
const SWAP = `
if (redis.call('HGET', KEYS[1], 'version') or '') ~= ARGV[1] then return 0 end
if ARGV[2] == '' then redis.call('DEL', KEYS[1]) else
  redis.call('HSET', KEYS[1], 'version', ARGV[2], 'record', ARGV[3])
  redis.call('PEXPIRE', KEYS[1], ARGV[4])
end
redis.call('PUBLISH', KEYS[1], '')
return 1`;

/** Keeps desktops in Redis, through a connected client. `close` ends the second connection, which it opens to watch. */
export function redisStore(
  client: RedisClient,
  { prefix = 'jqzk:' } = {},
): Store & { close(): Promise<void> } {
  const listeners = new Set<() => void>();
  let subscriber: RedisSubscriber | undefined;
  let connecting: Promise<unknown> | undefined;

  const connectSubscriber = async (): Promise<RedisSubscriber> => {
    if (!subscriber) {
      subscriber = client.duplicate();
      // It reconnects by itself, and the application's own client reports the same errors.
      subscriber.on('error', () => {});
      // Changes made while it was away were not heard.
      subscriber.on('ready', () => listeners.forEach((listener) => listener()));
      connecting = subscriber.connect();
    }
    const own = subscriber;
    await connecting;
    return own;
  };

  return {
    async get(desktop) {
      const json = (await client.sendCommand(['HGET', prefix + desktop, 'record'])) as string | null;
      return json ? (JSON.parse(json) as DesktopRecord) : undefined;
    },

    async swap(desktop, version, next) {
      const life = `${Math.max(Math.ceil((next?.expires ?? 0) - Date.now()), 1)}`;
      const args = [version ?? '', next?.version ?? '', JSON.stringify(next ?? null), life];
      return (await client.sendCommand(['EVAL', SWAP, '1', prefix + desktop, ...args])) === 1;
    },

    async watch(desktop, listener) {
      const connected = await connectSubscriber();
      await connected.subscribe(prefix + desktop, listener);
      listeners.add(listener);
      return () => {
        if (listeners.delete(listener)) connected.unsubscribe(prefix + desktop, listener).catch(() => {});
      };
    },

    async desktops() {
      const pattern = `${prefix.replace(/[*?[\]\\]/g, '\\$&')}*`;
      const found = new Set<string>();
      let cursor = '0';
      do {
        const page = (await client.sendCommand(['SCAN', cursor, 'MATCH', pattern, 'COUNT', '1000'])) as [
          string,
          string[],
        ];
        for (const key of page[1]) found.add(key.slice(prefix.length));
        cursor = page[0];
      } while (cursor !== '0');
      return [...found];
    },

    async close() {
      await connecting?.catch(() => {});
      listeners.clear();
      subscriber?.destroy();
      subscriber = connecting = undefined;
    },
  };
}
