// A store can go back, as when a replica takes over or a key is evicted. A page's `ack` shows that only if the page got
// the reply that was lost. So each process also remembers how far it has seen each desktop come.
import { type Fields, lost, markerOf, type Summary, summaryOf } from './records.js';

const MOST_RECENT = 50_000;

const differ = (one: string | undefined, other: string | undefined): boolean =>
  one !== undefined && other !== undefined && one !== other;

function isBehind(record: Fields | undefined, seen: Summary): boolean {
  if (!record) return Boolean(seen.revision);
  if ((record.ended && !record.lost) || differ(record.mount, seen.mount)) return false;
  const generations = (record.generation ?? 0) - (seen.generation ?? 0);
  if (generations) return generations < 0;
  if (differ(record.epoch, seen.epoch)) return false;
  if (record.lost) return Boolean(seen.ended && !seen.lost);
  return (
    (record.revision ?? 0) < (seen.revision ?? 0) || record.seq < seen.seq || record.lastPush < seen.lastPush
  );
}

export class RollbackGuard {
  /** When `recent` is full it becomes `older`, which bounds the memory at no cost for each entry. */
  #recent = new Map<string, Summary>();
  #older = new Map<string, Summary>();

  note(desktop: string, record: Fields): void {
    this.#recent.set(desktop, summaryOf(record));
    if (this.#recent.size < MOST_RECENT) return;
    this.#older = this.#recent;
    this.#recent = new Map();
  }

  /** Gives `stored`, or a marker in its place if this process has seen a later record. */
  review(desktop: string, stored: Fields | undefined): Fields | undefined {
    const seen = this.#recent.get(desktop) ?? this.#older.get(desktop);
    if (!seen || seen.expires <= Date.now() || !isBehind(stored, seen)) return stored;
    return seen.ended ? markerOf(seen) : lost(seen);
  }
}
