import { pastLimit, Refusal } from './Refusal.js';
import { bytesOfPushes, jsonBytes } from './sizes.js';
import type { DesktopRecord, Store } from './Store.js';

const SWEEP_INTERVAL = 10_000;
const SWEEP_INTERVAL_WHEN_FULL = 1000;
/** About what a record takes besides its state, replies and pushes. */
const RECORD_BYTES = 1000;

/** A quarter of the heap, as text can take two bytes for each character, and requests need room too. */
function defaultBudget(): number {
  const v8 = typeof process === 'object' ? process.getBuiltinModule?.('node:v8') : undefined;
  const heap = v8?.getHeapStatistics().heap_size_limit || 2 ** 30;
  return Math.floor(heap / 4);
}

function sizeOf({ state = '', reply, earlier = [], uploads, pushes }: DesktopRecord): number {
  let texts = state.length + reply.length;
  for (const kept of earlier) texts += kept.reply.length;
  let objects = bytesOfPushes(pushes);
  for (const { results } of uploads) objects += jsonBytes(results);
  // Objects take more memory than their JSON does.
  return RECORD_BYTES + texts + 2 * objects;
}

/** True for a change that starts something. What only ends or confirms work is never refused. */
function isNewWork(old: DesktopRecord | undefined, next: DesktopRecord): boolean {
  if (next.ended) return false;
  if (!old || old.ended) return true;
  if (old.running && old.running.token !== next.running?.token) return false;
  return next.lastPush > old.lastPush || (!old.running && next.running !== undefined);
}

/**
 * Keeps desktops in this process. Past `maxDesktops` a new one is refused with 503, and past `maxBytes` so is every
 * request and push. No desktop is evicted, and a request that has run is always kept.
 */
export function memoryStore({ maxDesktops = 100_000, maxBytes = defaultBudget() } = {}): Store {
  const entries = new Map<string, { record: DesktopRecord; bytes: number }>();
  const watchers = new Map<string, Set<() => void>>();
  let usedBytes = 0;
  let liveDesktops = 0;
  let sweptAt = 0;

  const put = (desktop: string, record?: DesktopRecord, bytes = 0): void => {
    const old = entries.get(desktop);
    usedBytes += bytes - (old?.bytes ?? 0);
    if (old && !old.record.ended) liveDesktops--;
    if (record && !record.ended) liveDesktops++;
    if (record) entries.set(desktop, { record, bytes });
    else entries.delete(desktop);
  };

  const unexpired = (desktop: string): DesktopRecord | undefined => {
    const record = entries.get(desktop)?.record;
    if (!record || record.expires > Date.now()) return record;
    put(desktop);
    return undefined;
  };

  const passedLimit = (addedDesktops: number, addedBytes: number): string | undefined => {
    if (addedDesktops && liveDesktops >= maxDesktops) return pastLimit('maxDesktops', maxDesktops);
    return usedBytes + addedBytes > maxBytes ? `The store is ${pastLimit('maxBytes', maxBytes)}` : undefined;
  };

  /** Sweeps as work comes, and not on a timer, which would have to be stopped. */
  const makeRoom = (addedDesktops: number, addedBytes: number): void => {
    const interval = passedLimit(addedDesktops, addedBytes) ? SWEEP_INTERVAL_WHEN_FULL : SWEEP_INTERVAL;
    if (Date.now() - sweptAt > interval) {
      sweptAt = Date.now();
      for (const desktop of entries.keys()) unexpired(desktop);
    }
    const limit = passedLimit(addedDesktops, addedBytes);
    if (limit) throw new Refusal(503, limit, 5);
  };

  const swap = (desktop: string, version: string | undefined, next: DesktopRecord | undefined): boolean => {
    const old = unexpired(desktop);
    if (old?.version !== version) return false;
    const bytes = next ? sizeOf(next) : 0;
    if (next && isNewWork(old, next))
      makeRoom(!old || old.ended ? 1 : 0, bytes - (entries.get(desktop)?.bytes ?? 0));
    put(desktop, next, bytes);
    for (const listener of [...(watchers.get(desktop) ?? [])]) listener();
    return true;
  };

  return {
    get: (desktop) => Promise.resolve(unexpired(desktop)),
    swap: (desktop, version, next) => new Promise((resolve) => resolve(swap(desktop, version, next))),
    watch(desktop, listener) {
      watchers.set(desktop, (watchers.get(desktop) ?? new Set<() => void>()).add(listener));
      return Promise.resolve(() => {
        const listeners = watchers.get(desktop);
        if (listeners?.delete(listener) && !listeners.size) watchers.delete(desktop);
      });
    },
    desktops: () => Promise.resolve([...entries.keys()].filter((desktop) => unexpired(desktop))),
  };
}
