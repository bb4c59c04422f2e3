import { pastLimit, Refusal } from './Refusal.js';
import { bytesOfPushes, jsonBytes } from './sizes.js';
import type { DesktopRecord, Store } from './Store.js';

const SWEEP_INTERVAL = 10_000;
const SWEEP_INTERVAL_WHEN_FULL = 1000;
/** About what a record takes besides its state, replies and pushes. */
const RECORD_BYTES = 1000;
const LARGE_RECORD_BYTES = 65_536;

interface Entry {
  /** The record, or its JSON in UTF-8. */
  content: DesktopRecord | Uint8Array;
  expires: number;
  isEnded: boolean;
  bytes: number;
}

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
  const entries = new Map<string, Entry>();
  const watchers = new Map<string, Set<() => void>>();
  let usedBytes = 0;
  let liveDesktops = 0;
  let sweptAt = 0;

  const remove = (desktop: string): void => {
    const old = entries.get(desktop);
    if (!old) return;
    entries.delete(desktop);
    usedBytes -= old.bytes;
    if (!old.isEnded) liveDesktops--;
  };

  const add = (desktop: string, record: DesktopRecord, bytes: number): void => {
    usedBytes += bytes;
    if (!record.ended) liveDesktops++;
    // Requests that run at the same time can pass the budget together. Bytes are outside the heap, so it survives.
    const isExcess = usedBytes > maxBytes && bytes > LARGE_RECORD_BYTES;
    const content = isExcess ? new TextEncoder().encode(JSON.stringify(record)) : record;
    entries.set(desktop, { content, expires: record.expires, isEnded: Boolean(record.ended), bytes });
  };

  const sweep = (): void => {
    sweptAt = Date.now();
    for (const [desktop, { expires }] of entries) if (expires <= sweptAt) remove(desktop);
  };

  const read = (desktop: string): DesktopRecord | undefined => {
    const entry = entries.get(desktop);
    if (!entry || entry.expires <= Date.now()) return undefined;
    const { content } = entry;
    return content instanceof Uint8Array
      ? (JSON.parse(new TextDecoder().decode(content)) as DesktopRecord)
      : content;
  };

  const passedLimit = (addedDesktops: number, addedBytes: number): string | undefined => {
    if (addedDesktops && liveDesktops >= maxDesktops) return pastLimit('maxDesktops', maxDesktops);
    return usedBytes + addedBytes > maxBytes ? `The store is ${pastLimit('maxBytes', maxBytes)}` : undefined;
  };

  /** Sweeps as work comes, and not on a timer, which would have to be stopped. */
  const makeRoom = (addedDesktops: number, addedBytes: number): void => {
    const interval = passedLimit(addedDesktops, addedBytes) ? SWEEP_INTERVAL_WHEN_FULL : SWEEP_INTERVAL;
    if (Date.now() - sweptAt > interval) sweep();
    const limit = passedLimit(addedDesktops, addedBytes);
    if (limit) throw new Refusal(503, limit, 5);
  };

  const swap = (desktop: string, version: string | undefined, next: DesktopRecord | undefined): boolean => {
    const old = read(desktop);
    if (!old) remove(desktop);
    if (old?.version !== version) return false;
    const bytes = next ? sizeOf(next) : 0;
    if (next && isNewWork(old, next))
      makeRoom(!old || old.ended ? 1 : 0, bytes - (entries.get(desktop)?.bytes ?? 0));
    remove(desktop);
    if (next) add(desktop, next, bytes);
    for (const listener of [...(watchers.get(desktop) ?? [])]) listener();
    return true;
  };

  return {
    get: (desktop) => Promise.resolve(read(desktop)),
    swap: (desktop, version, next) => new Promise((resolve) => resolve(swap(desktop, version, next))),
    watch(desktop, listener) {
      watchers.set(desktop, (watchers.get(desktop) ?? new Set<() => void>()).add(listener));
      return Promise.resolve(() => {
        const listeners = watchers.get(desktop);
        if (listeners?.delete(listener) && !listeners.size) watchers.delete(desktop);
      });
    },
    desktops() {
      sweep();
      return Promise.resolve([...entries.keys()]);
    },
  };
}
