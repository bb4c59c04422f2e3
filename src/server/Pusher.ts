// Puts pushes into the desktops' records, in the order of the calls.
//
// A record holds a limited backlog of unconfirmed pushes. When it is full, further pushes wait in this process, in the
// desktop's outbox, for as long as the page is listening and keeps confirming. Any other page is dropped.
import type { Update } from '../protocol/messages.js';
import { Alarm } from './Alarm.js';
import { ended, EXPIRED, type Fields, withPushes } from './records.js';
import { pastLimit } from './Refusal.js';
import { PUSH_OVERDRAFT } from './runs.js';
import type { Services } from './Services.js';
import type { DesktopSettings } from './settings.js';
import { bytesOfPushes, contentRoom, DEFAULT_ROOM, ITEM_BYTES, jsonBytes } from './sizes.js';

/** Milliseconds since its last open channel for which a page counts as listening, and for which a push waits for it. */
const LISTENING_TIME = 75_000;
/** How many times `maxKeptBytes` may wait in an outbox, and what a push takes there besides its content. */
const OUTBOX_FACTOR = 4;
const WAITING_BYTES = 512;

/** True if a push is stored, false if its desktop is gone or not meant, or else what its caller is to throw. */
type Verdict = boolean | { error: unknown };

interface Waiting {
  updates: Update[];
  accepts?: (user: string | undefined) => boolean;
  settle(verdict: Verdict): void;
  /** Called if the push has to wait for its page. */
  onBlocked?(): void;
}

interface Outbox {
  pushes: Waiting[];
  bytes: number;
  isBlocked: boolean;
  /** When the page last confirmed a push, and the oldest that it has not confirmed. */
  progress: { time: number; oldest?: number };
  alarm: Alarm;
}

interface Placement {
  /** For the first pushes of the outbox. */
  verdicts: Verdict[];
  /** Set if the next push has to wait: the oldest unconfirmed push, and when the page stops counting as listening. */
  blocked?: { oldest?: number; until: number };
  /** Set if pushes are given up: what to tell `onError`. */
  complaint?: string;
}

class PushTooLarge extends RangeError {}

const weightOf = ({ updates }: Waiting): number => jsonBytes(updates) + WAITING_BYTES;

function sizeError(updates: Update[], room: number, maxKeptBytes: number): PushTooLarge | undefined {
  const bytes = jsonBytes(updates);
  if (bytes > contentRoom(room))
    return new PushTooLarge(`A push of ${bytes} bytes is ${pastLimit('room', room)}`);
  if (bytes + ITEM_BYTES <= maxKeptBytes) return undefined;
  return new PushTooLarge(`A push of ${bytes} bytes is ${pastLimit('maxKeptBytes', maxKeptBytes)}`);
}

/** True if the page should confirm its pushes now, so that later ones need not wait. */
export function needsReceipt(record: Fields, { maxPushes, maxKeptBytes }: DesktopSettings): boolean {
  const { blocked = false, pushes } = record;
  return blocked || pushes.length * 2 >= maxPushes || bytesOfPushes(pushes) * 2 >= maxKeptBytes;
}

export class Pusher {
  #services: Services;
  #outboxes = new Map<string, Outbox>();
  /** Set while a broadcast lists the desktops. Later calls wait for it, to keep their order. */
  #listing?: Promise<unknown>;

  constructor(services: Services) {
    this.#services = services;
  }

  async push(desktop: string, updates: Update[]): Promise<boolean> {
    const verdict = await new Promise<Verdict>((settle) => {
      const add = (): void => this.#add(desktop, { updates, settle });
      if (this.#listing) void this.#inOrder(add);
      else add();
    });
    if (typeof verdict !== 'boolean') throw verdict.error;
    return verdict;
  }

  /** Ends when each push is stored or waits for its page, so that one slow page holds up no other. */
  async broadcast(
    updates: Update[],
    filter?: (recipient: { desktop: string; user: string | undefined }) => boolean,
  ): Promise<void> {
    const { settings, report } = this.#services;
    const tooLarge = sizeError(updates, DEFAULT_ROOM, settings.maxKeptBytes);
    if (tooLarge) throw tooLarge;

    const errors: unknown[] = [];
    const pushTo = (desktop: string): Promise<void> =>
      new Promise((resolve) => {
        let isAwaited = true;
        const onBlocked = (): void => {
          isAwaited = false;
          resolve();
        };
        const settle = (verdict: Verdict): void => {
          resolve();
          if (typeof verdict === 'boolean') return;
          // A page chooses its own room, which must not make a broadcast fail.
          if (isAwaited && !(verdict.error instanceof PushTooLarge)) errors.push(verdict.error);
          else report(verdict.error);
        };
        const accepts = filter && ((user: string | undefined): boolean => filter({ desktop, user }));
        this.#add(desktop, { updates, accepts, settle, onBlocked });
      });

    const desktops = settings.store.desktops();
    // A failure is thrown below, once earlier calls have had their turn.
    desktops.catch(() => {});
    await Promise.all(await this.#inOrder(async () => (await desktops).map(pushTo)));
    if (errors.length) throw errors[0];
  }

  /** Waits for the pushes so far to be stored. Without `waitsForRoom`, it ends when one has to wait for its page. */
  async caughtUp(desktop: string, waitsForRoom: boolean): Promise<void> {
    if (this.#listing) await this.#listing;
    if (!this.#outboxes.has(desktop)) return;
    await new Promise<void>((resolve) => {
      const settle = (): void => resolve();
      // A push that is meant for nobody marks the place in the outbox.
      this.#add(desktop, {
        updates: [],
        accepts: () => false,
        settle,
        onBlocked: waitsForRoom ? undefined : settle,
      });
    });
  }

  #inOrder<Value>(step: () => Value | Promise<Value>): Promise<Value> {
    const before = this.#listing;
    const result = this.#services.shutdown.after(async () => {
      await before;
      return step();
    });
    const forget = (): void => {
      if (this.#listing === listing) this.#listing = undefined;
    };
    const listing = result.then(forget, forget);
    this.#listing = listing;
    return result;
  }

  #add(desktop: string, push: Waiting): void {
    const outbox = this.#outboxes.get(desktop) ?? {
      pushes: [],
      bytes: 0,
      isBlocked: false,
      progress: { time: Date.now() },
      alarm: new Alarm(),
    };
    outbox.pushes.push(push);
    outbox.bytes += weightOf(push);
    if (outbox.isBlocked) push.onBlocked?.();
    if (this.#isOverfull(outbox)) outbox.alarm.ring();
    if (this.#outboxes.has(desktop)) return;
    this.#outboxes.set(desktop, outbox);
    void this.#services.shutdown.after(() => this.#drain(desktop, outbox));
  }

  #isOverfull({ bytes }: Outbox): boolean {
    const { maxKeptBytes } = this.#services.settings;
    return bytes > Math.max(maxKeptBytes, 2 * DEFAULT_ROOM) * OUTBOX_FACTOR;
  }

  async #drain(desktop: string, outbox: Outbox): Promise<void> {
    const { writes, settings, shutdown, report } = this.#services;
    const settle = (verdicts: Verdict[]): void =>
      outbox.pushes.splice(0, verdicts.length).forEach((push, index) => {
        outbox.bytes -= weightOf(push);
        push.settle(verdicts[index] ?? false);
      });
    const unlisten = shutdown.listen(outbox.alarm.ring);
    let unwatch;
    while (outbox.pushes.length) {
      try {
        const { verdicts, blocked, complaint } = await writes.change(desktop, settings.lease, (record) =>
          this.#place(record, outbox),
        );
        if (complaint) report(new Error(`Gave up the pushes to the desktop ${desktop}. ${complaint}`));
        settle(verdicts);
        if (!blocked) continue;

        if (!outbox.isBlocked) for (const push of outbox.pushes) push.onBlocked?.();
        outbox.isBlocked = true;
        if (blocked.oldest !== outbox.progress.oldest)
          outbox.progress = { time: Date.now(), oldest: blocked.oldest };
        const deadline = Math.min(blocked.until, outbox.progress.time + LISTENING_TIME);
        if (unwatch) await outbox.alarm.wait(deadline - Date.now() + 1);
        else unwatch = await this.#watch(desktop, outbox.alarm);
      } catch (error) {
        settle(outbox.pushes.map(() => ({ error })));
      }
    }
    this.#outboxes.delete(desktop);
    unlisten();
    unwatch?.();
  }

  /** Undefined, after a pause, if the store cannot watch now. The pushes then go on by polling. */
  async #watch(desktop: string, alarm: Alarm): Promise<(() => void) | undefined> {
    try {
      return await this.#services.settings.store.watch(desktop, alarm.ring);
    } catch {
      await alarm.wait(1000);
      return undefined;
    }
  }

  /** Moves as many pushes into the record as it has room for. */
  #place(record: Fields | undefined, outbox: Outbox): [Fields | undefined, Placement] {
    const refuseAll = (): Verdict[] => outbox.pushes.map(() => false);
    if (!record || record.ended) return [record, { verdicts: refuseAll() }];

    const { settings, shutdown } = this.#services;
    const until = (record.listened ?? -Infinity) + LISTENING_TIME;
    const isListening = until > Date.now();
    const { verdicts, taken, limit } = this.#select(record, outbox, isListening);
    const next = taken.length ? withPushes(record, taken) : record;
    if (!limit) return [next, { verdicts }];

    const oldest = next.pushes[0]?.id;
    const { progress } = outbox;
    const isStuck = oldest === progress.oldest && Date.now() - progress.time >= LISTENING_TIME;
    if (!isListening || isStuck || this.#isOverfull(outbox)) {
      const complaint = `${EXPIRED}: its unconfirmed pushes are ${limit}`;
      return [ended(record, complaint, settings.expiry), { verdicts: refuseAll(), complaint }];
    }
    if (!shutdown.hasBegun)
      return [next.blocked ? next : { ...next, blocked: true }, { verdicts, blocked: { oldest, until } }];
    const complaint = `The server is stopping, and the unconfirmed pushes are ${limit}`;
    return [next, { verdicts: verdicts.concat(refuseAll().slice(verdicts.length)), complaint }];
  }

  /** Judges the first pushes of the outbox, up to one that is past a `limit` of the backlog. */
  #select(
    record: Fields,
    outbox: Outbox,
    isListening: boolean,
  ): { verdicts: Verdict[]; taken: Update[][]; limit?: string } {
    const { settings, shutdown } = this.#services;
    const { maxPushes, maxKeptBytes } = settings;
    const room = record.room ?? DEFAULT_ROOM;
    // A page with no `mount` confirms nothing during its own request, and takes its whole backlog with the reply.
    const cannotConfirm = shutdown.hasBegun || (!record.mount && record.running);
    const mostPushes = isListening && cannotConfirm ? maxPushes * PUSH_OVERDRAFT : maxPushes;
    const mostForReply = isListening && !record.mount ? room / 2 : Infinity;

    const verdicts: Verdict[] = [];
    const taken: Update[][] = [];
    let bytes = bytesOfPushes(record.pushes);
    for (const push of outbox.pushes) {
      const verdict = this.#judge(push, record.user, room);
      if (verdict === true) {
        const count = record.pushes.length + taken.length;
        bytes += jsonBytes(push.updates) + ITEM_BYTES;
        if (count >= mostPushes) return { verdicts, taken, limit: pastLimit('maxPushes', maxPushes) };
        if (bytes > maxKeptBytes) return { verdicts, taken, limit: pastLimit('maxKeptBytes', maxKeptBytes) };
        if (count && bytes > mostForReply) return { verdicts, taken, limit: pastLimit('room', room) };
        taken.push(push.updates);
      }
      verdicts.push(verdict);
    }
    return { verdicts, taken };
  }

  #judge({ updates, accepts }: Waiting, user: string | undefined, room: number): Verdict {
    try {
      if (accepts && !accepts(user)) return false;
    } catch (error) {
      return { error };
    }
    const error = sizeError(updates, room, this.#services.settings.maxKeptBytes);
    return error ? { error } : true;
  }
}
