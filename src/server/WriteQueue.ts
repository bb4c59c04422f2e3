// All that a process does to one desktop's record goes through one queue, in the order of the calls. The changes that
// wait are applied together, and written with one swap.
//
// A swap that fails or times out may still have taken effect, or take effect later. So each record lists the last
// version that each process wrote. The next read shows whether the swap landed, and its changes are not made twice.
import { randomId } from '../core/randomId.js';
import { sleep } from './Alarm.js';
import type { Fields } from './records.js';
import type { Refusal } from './Refusal.js';
import { RollbackGuard } from './RollbackGuard.js';
import type { Store } from './Store.js';
import { unavailable } from './timedStore.js';

/** Gives the next record, or the same one, and a value for the caller. It may be called more than once. */
export type RecordChange<Value> = (record: Fields | undefined) => [next: Fields | undefined, value: Value];

interface Entry {
  /** Gives the next record, and the function that tells the caller once that is stored. */
  apply(record: Fields | undefined): [next: Fields | undefined, settle: () => void];
  reject(error: unknown): void;
  /** Until when a failure of the store is tried again. */
  deadline: number;
}

type Settlers = Map<Entry, () => void>;

interface Queue {
  entries: Set<Entry>;
  /** The swaps whose outcome is not known, by the version that they write. */
  doubts: Map<string, Settlers>;
  /** How many entries to write one by one, to find out which of them the store refuses. */
  singles: number;
}

const WRITERS_KEPT = 16;
const MOST_CONFLICTS = 100;
const LONGEST_PAUSE = 1000;

function settle(queue: Queue, settlers: Settlers): void {
  queue.doubts.clear();
  for (const [entry, tell] of settlers) if (queue.entries.delete(entry)) tell();
}

export class WriteQueue {
  #store: Store;
  #report: (error: unknown) => void;
  #queues = new Map<string, Queue>();
  #guard = new RollbackGuard();
  #writer = `${randomId(12)}.`;
  #tokens = 0;

  constructor(store: Store, report: (error: unknown) => void) {
    this.#store = store;
    this.#report = report;
  }

  /** Text that no other call, in any process, gives. */
  newToken(): string {
    return this.#writer + (++this.#tokens).toString(36);
  }

  /** Applies a change, and gives its value once it is stored. A store that fails is tried for `patience` ms. */
  change<Value>(desktop: string, patience: number, change: RecordChange<Value>): Promise<Value> {
    return new Promise((resolve, reject) => {
      const fail: Entry['reject'] = reject;
      const apply: Entry['apply'] = (record) => {
        try {
          const [next, value] = change(record);
          return [next, () => resolve(value)];
        } catch (error) {
          return [record, () => fail(error)];
        }
      };
      const entry = { apply, reject: fail, deadline: patience ? Date.now() + patience : -Infinity };
      const queue = this.#queues.get(desktop);
      if (queue) queue.entries.add(entry);
      else void this.#drain(desktop, { entries: new Set([entry]), doubts: new Map(), singles: 0 });
    });
  }

  async #drain(desktop: string, queue: Queue): Promise<void> {
    this.#queues.set(desktop, queue);
    let failures = 0;
    let conflicts = 0;
    while (queue.entries.size) {
      try {
        if (await this.#write(desktop, queue)) {
          failures = 0;
          conflicts = 0;
        } else if (++conflicts > MOST_CONFLICTS)
          throw new Error('The record changes faster than it is written');
      } catch (cause) {
        this.#giveUpOverdue(queue, unavailable(cause), failures === 0);
        if (failures && queue.entries.size) await sleep(Math.min(10 * 2 ** failures, LONGEST_PAUSE));
        failures++;
      }
    }
    this.#queues.delete(desktop);
  }

  #giveUpOverdue(queue: Queue, failure: Refusal, isFirst: boolean): void {
    const overdue = [...queue.entries].filter(({ deadline }) => deadline <= Date.now());
    for (const entry of overdue) {
      queue.entries.delete(entry);
      entry.reject(failure);
    }
    // No caller hears of a failure that the next attempt mends.
    if (isFirst && !overdue.length) this.#report(failure.cause ?? failure);
  }

  /** One read, and one swap if anything has changed. False if another process wrote in between. */
  async #write(desktop: string, queue: Queue): Promise<boolean> {
    const stored = await this.#store.get(desktop);
    let record = this.#guard.review(desktop, stored);
    for (const [version, settlers] of queue.doubts)
      if (stored?.writers?.includes(version)) settle(queue, settlers);

    const settlers: Settlers = new Map();
    for (const entry of queue.entries) {
      const [next, tell] = entry.apply(record);
      record = next;
      settlers.set(entry, tell);
      if (queue.singles) break;
    }

    // After a swap in doubt, even an unchanged record is written, so that the old swap can no longer land.
    if (record && (record !== stored || queue.doubts.size)) {
      const version = this.newToken();
      const others = stored?.writers?.filter((other) => !other.startsWith(this.#writer)) ?? [];
      const writers = [...others.slice(1 - WRITERS_KEPT), version];
      try {
        if (!(await this.#store.swap(desktop, stored?.version, { ...record, version, writers })))
          return false;
      } catch (cause) {
        const failure = unavailable(cause);
        if (!('cause' in failure)) return this.#refuse(queue, settlers, failure);
        queue.doubts.set(version, settlers);
        throw failure;
      }
    }
    if (record) this.#guard.note(desktop, record);
    queue.singles = Math.max(queue.singles - 1, 0);
    settle(queue, settlers);
    return true;
  }

  /** The store's own refusal, as when it is full, has written nothing. It must fail only the change that causes it. */
  #refuse(queue: Queue, settlers: Settlers, refusal: Refusal): true {
    if (settlers.size > 1) {
      queue.singles = settlers.size;
      return true;
    }
    for (const entry of settlers.keys()) {
      queue.entries.delete(entry);
      entry.reject(refusal);
    }
    queue.singles = Math.max(queue.singles - 1, 0);
    return true;
  }
}
