// Puts pushes into the desktops' records, in the order of the calls.
//
// A record holds a limited backlog of unconfirmed pushes. When it is full, further pushes wait in this process, in the
// desktop's outbox, for as long as the page is listening and keeps confirming. Any other page is dropped.
import type { Update } from '../protocol/messages.js';
import { Alarm } from './Alarm.js';
import {
  LISTENING_TIME,
  type NewPush,
  type Offer,
  place,
  type Placement,
  PushTooLarge,
  sizeError,
  type Verdict,
} from './pushBacklog.js';
import { Semaphore } from './Semaphore.js';
import type { Services } from './Services.js';
import { DEFAULT_ROOM, jsonBytes } from './sizes.js';

/** How many times `maxKeptBytes` may wait in an outbox, and what a push takes there besides its content. */
const OUTBOX_FACTOR = 4;
const WAITING_BYTES = 512;
/** Desktops that are written at once. A broadcast to more would make the store's calls time out in its queue. */
const MOST_AT_ONCE = 500;

interface Waiting extends NewPush {
  settle(verdict: Verdict): void;
  /** Called if the push has to wait for its page. */
  onBlocked?(): void;
}

interface Outbox {
  pushes: Waiting[];
  bytes: number;
  isBlocked: boolean;
  progress: Offer['progress'];
  alarm: Alarm;
}

const weightOf = ({ updates }: Waiting): number => jsonBytes(updates) + WAITING_BYTES;

export class Pusher {
  #services: Services;
  #outboxes = new Map<string, Outbox>();
  #writers = new Semaphore(MOST_AT_ONCE);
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
    const { shutdown, report } = this.#services;
    const settle = (verdicts: Verdict[]): void =>
      outbox.pushes.splice(0, verdicts.length).forEach((push, index) => {
        outbox.bytes -= weightOf(push);
        push.settle(verdicts[index] ?? false);
      });
    const unlisten = shutdown.listen(outbox.alarm.ring);
    let unwatch;
    while (outbox.pushes.length) {
      try {
        const { verdicts, blocked, complaint } = await this.#place(desktop, outbox);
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

  #place(desktop: string, outbox: Outbox): Promise<Placement> {
    const { writes, settings, shutdown } = this.#services;
    const { pushes, progress } = outbox;
    const deadline = Date.now() + settings.lease;
    return this.#writers.run(() =>
      writes.change(desktop, deadline - Date.now(), (record) => {
        const offer = { pushes, progress, isOverfull: this.#isOverfull(outbox), isLast: shutdown.hasBegun };
        return place(record, offer, settings);
      }),
    );
  }
}
