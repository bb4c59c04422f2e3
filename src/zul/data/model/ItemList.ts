import { beginActivity } from '../../../core/activity.js';
import { describe, ZkError } from '../../../core/errors.js';
import { isRecord } from '../../../core/values.js';

/** Gives `{ total, items }`, or a promise of it. */
export type FetchRange = (start: number, count: number) => unknown;

/** Requests are widened to multiples of this. */
const BLOCK = 100;
/** The greatest length of an array. */
const MAX_TOTAL = 2 ** 32 - 1;

function readReply(reply: unknown, start: number): { total: number; items: unknown[] } {
  const { total, items } = isRecord(reply) ? reply : ({} as Record<string, unknown>);
  if (!Array.isArray(items)) throw new ZkError(`expected { total, items }, not ${describe(reply)}`);
  if (typeof total !== 'number' || !Number.isInteger(total) || total < 0 || total > MAX_TOTAL)
    throw new ZkError(`"total" must be the number of rows, not ${describe(total)}`);
  if (start < total && items[0] === undefined)
    throw new ZkError(`got no items from row ${start} of ${total}`);
  return { total, items: items.slice(0, Math.max(total - start, 0)) };
}

/** A list that is either held whole, or fetched in ranges with one request under way at a time. */
export class ItemList {
  /** As long as the whole list, with holes where nothing is loaded. */
  items: unknown[] = [];
  /** The items are out of date, as after a new query. They stay on show until the next reply replaces them. */
  isStale = false;
  /** Nothing more is asked for until this is cleared. */
  hasFailed = false;
  private fetch?: FetchRange;
  /** A token for the request that is under way. A reply to any other request is ignored. */
  private request?: object;

  /** `settled` is called when the current request ends, with the error if it failed. */
  constructor(private readonly settled: (error?: unknown) => void) {}

  /** Starts again with other items, or another way to fetch them. */
  reset(source: unknown[] | FetchRange): void {
    this.fetch = Array.isArray(source) ? undefined : source;
    if (Array.isArray(source)) this.items = source;
    this.isStale = !!this.fetch;
    this.hasFailed = false;
    this.request = undefined;
  }

  /** True if the range is loaded. If not, it is asked for, unless a request is under way: ask again after that. */
  want(start: number, end: number): boolean {
    if (!this.fetch) return true;
    const isMissing = (index: number): boolean => this.isStale || this.items[index] === undefined;
    end = this.isStale ? Math.max(end, start + 1) : Math.min(end, this.items.length);
    // Trim the loaded rows off both ends of the range.
    while (start < end && !isMissing(start)) start++;
    while (start < end && !isMissing(end - 1)) end--;
    if (start >= end) return true;
    // Widen what is left to whole blocks, as far as rows are missing.
    while (start % BLOCK && isMissing(start - 1)) start--;
    while (end % BLOCK && isMissing(end)) end++;
    if (!this.request && !this.hasFailed) void this.load(this.fetch, start, end - start);
    return false;
  }

  private async load(fetch: FetchRange, start: number, count: number): Promise<void> {
    const request = {};
    this.request = request;
    const end = beginActivity('rendering');
    let failure;
    try {
      // The promise turns a synchronous throw into a rejection, so that `settled` is never called from within `want`.
      const reply = await new Promise((resolve) => resolve(fetch(start, count)));
      if (request === this.request) this.store(reply, start);
    } catch (error) {
      failure = error ?? new ZkError('no reason was given');
    }
    if (request === this.request) {
      this.request = undefined;
      this.hasFailed = !!failure;
      this.settled(failure);
    }
    end();
  }

  private store(reply: unknown, start: number): void {
    const { total, items } = readReply(reply, start);
    // A changed total means that rows have shifted, so those loaded before cannot be trusted.
    const hasShifted = !this.isStale && total !== this.items.length;
    if (this.isStale) this.items = [];
    this.isStale = hasShifted;
    this.items.length = total;
    items.forEach((item, offset) => (this.items[start + offset] = item));
  }
}
