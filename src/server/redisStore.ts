// Keeps each desktop in a Redis hash, with the fields `version` and `record`, at the prefix and the desktop's id.
//
// A page chooses its own id, so it can name any key below the prefix, and the application may have keys there too. A
// key is therefore taken for a desktop only if it holds exactly what this store writes. Any other is left alone.
import { isRecord } from '../core/values.js';
import { itemsOf, type RedisClient, type RedisCluster, toRedis } from './redis/clients.js';
import { Subscriptions } from './redis/Subscriptions.js';
import { Refusal } from './Refusal.js';
import type { DesktopRecord, Store } from './Store.js';

export type { RedisClient } from './redis/clients.js';

/** Sets `fields` to the version and the record, or to nothing if the key has another shape. */
const FIELDS = `
local kind = redis.call('TYPE', KEYS[1]).ok
local fields = {}
if kind == 'hash' and redis.call('HLEN', KEYS[1]) == 2 then
  fields = redis.call('HMGET', KEYS[1], 'version', 'record')
end`;

const READ = `${FIELDS}
return { kind, fields[1] or '', fields[2] or '' }`;

/**
 * Arguments: the expected version, the same as the record's JSON has it, the new version, the new record, the ms that
 * it lives, and the channel. PUBLISH comes first, so that nothing is written if it is not allowed. Whoever hears it
 * reads after the script has ended.
 */
const SWAP = `${FIELDS}
if ARGV[1] == '' then
  if kind ~= 'none' then return 0 end
elseif fields[1] ~= ARGV[1] or not string.find(fields[2] or '', ARGV[2], 1, true) then
  return 0
end
redis.call('PUBLISH', ARGV[6], '')
if ARGV[3] == '' then redis.call('DEL', KEYS[1]) else
  redis.call('HSET', KEYS[1], 'version', ARGV[3], 'record', ARGV[4])
  redis.call('PEXPIRE', KEYS[1], ARGV[5])
end
return 1`;

/** The ids that the client makes up. */
const RANDOM_ID = /^z_[0-9a-v]{26}$/;
const READS_AT_ONCE = 100;

/** `storePrefix` tells apart the records of two stores where one's prefix begins with the other's. */
type StoredRecord = DesktopRecord & { storePrefix?: string };

function isStoredRecord(value: unknown): value is StoredRecord {
  return (
    isRecord(value) &&
    [value.expires, value.seq, value.lastPush].every((member) => typeof member === 'number') &&
    [value.version, value.reply].every((member) => typeof member === 'string') &&
    [value.uploads, value.pushes].every((list) => Array.isArray(list) && list.every(isRecord))
  );
}

function parseRecord(json: string, version: string, prefix: string): DesktopRecord | undefined {
  let stored: unknown;
  try {
    stored = JSON.parse(json);
  } catch {
    return undefined;
  }
  if (!isStoredRecord(stored)) return undefined;
  const { storePrefix = prefix, ...record } = stored;
  return record.version === version && storePrefix === prefix ? record : undefined;
}

/** Refuses a write for an id that can have no record. Ending such a desktop succeeds, as it is refused anyway. */
function refuse(next: DesktopRecord | undefined, status: number, reason: string): true {
  if (next && !next.ended) throw new Refusal(status, `This desktop id cannot be used: ${reason}`);
  return true;
}

/**
 * Keeps desktops in Redis, through a connected client from `createClient` or `createCluster`. `close` ends the second
 * connection, which it opens to watch.
 */
export function redisStore(
  client: RedisClient | RedisCluster,
  { prefix = 'jqzk:' } = {},
): Store & { close(): Promise<void> } {
  const redis = toRedis(client);
  const subscriptions = new Subscriptions(() => redis.newSubscriber());

  /** A random id has the channel of its key's name. Any other id could name a channel of the application that way. */
  const channelOf = (desktop: string): string =>
    RANDOM_ID.test(desktop) ? prefix + desktop : `${prefix}jqzk-desktop:${desktop}`;

  const read = async (desktop: string): Promise<{ exists: boolean; record?: DesktopRecord }> => {
    // UTF-8 has no lone surrogates, so such an id would share its key with others.
    if (!desktop.isWellFormed()) return { exists: false };
    const [kind, version = '', json = ''] = itemsOf(await redis.run(READ, prefix + desktop)).map(String);
    return { exists: kind !== 'none', record: parseRecord(json, version, prefix) };
  };

  return {
    get: async (desktop) => (await read(desktop)).record,

    async swap(desktop, version, next) {
      if (version === undefined && !next) return !(await read(desktop)).record;
      if (!desktop.isWellFormed())
        return version === undefined && refuse(next, 400, 'it has a lone surrogate');
      const life = Math.min(Math.ceil((next?.expires ?? 0) - Date.now()), Number.MAX_SAFE_INTEGER);
      const swapped = await redis.run(
        SWAP,
        prefix + desktop,
        version ?? '',
        `"version":${JSON.stringify(version)}`,
        next?.version ?? '',
        JSON.stringify({ ...next, storePrefix: prefix }),
        `${Math.max(life, 1)}`,
        channelOf(desktop),
      );
      if (Number(swapped) === 1) return true;
      if (version !== undefined) return false;
      const { exists, record } = await read(desktop);
      return exists && !record ? refuse(next, 410, 'its key in the store holds something else') : false;
    },

    watch: (desktop, listener) => subscriptions.listen(channelOf(desktop), listener),

    async desktops() {
      const keys = await redis.scan(`${prefix.replace(/[*?[\]\\]/g, '\\$&')}*`);
      const ids = [...keys].map((key) => key.slice(prefix.length));
      const found: string[] = [];
      for (let start = 0; start < ids.length; start += READS_AT_ONCE) {
        const batch = ids.slice(start, start + READS_AT_ONCE);
        const reads = await Promise.all(batch.map(read));
        found.push(...batch.filter((_, index) => reads[index]?.record));
      }
      return found;
    },

    close: () => Promise.resolve(subscriptions.close()),
  };
}
