// Feeds one desktop's pushes to a WebSocket or an event stream.
//
// The record is the only buffer. The channel reads it whenever it changes, and sends what is new, but only while the
// client keeps up with reading.
import type { Frame } from '../protocol/messages.js';
import { Alarm } from './Alarm.js';
import { nextPushes } from './answers.js';
import { needsReceipt } from './pushBacklog.js';
import { type Fields, keptAlive } from './records.js';
import type { Services } from './Services.js';
import { checkUser, gone, type Position, visit } from './visits.js';

/** Bytes that may wait for a client to read them before it is sent no more, and the preferred size of a frame. */
export const BUFFER_BYTES = 1024 * 1024;
/** Milliseconds between looks at a client that is behind with reading. A standard WebSocket has no event for that. */
export const DRAIN_INTERVAL = 25;
const HEARTBEAT_INTERVAL = 20_000;
const FIRST_REMINDER = 1000;

/** Where the text for a client goes. */
export interface Outlet {
  write(text: string): void;
  /** True while more than `BUFFER_BYTES` wait for the client. */
  isCongested(): boolean;
}

export class PushChannel {
  #services: Services;
  #identify: () => Promise<string | undefined>;
  /** Its `pushed` is the last push that has been sent. */
  #position: Position;
  #alarm = new Alarm();
  #isStopped = false;
  #isBeatDue = false;
  /** The last push for which a receipt has been asked. */
  #askedThrough = 0;

  private constructor(services: Services, position: Position, identify: () => Promise<string | undefined>) {
    this.#services = services;
    this.#position = position;
    this.#identify = identify;
  }

  /** Makes or finds the desktop's record, or throws a `Refusal`. `identify` is asked again while the channel is open. */
  static async open(
    services: Services,
    position: Position,
    identify: () => Promise<string | undefined>,
  ): Promise<PushChannel> {
    const { expiry } = services.settings;
    const user = await identify();
    const { epoch } = await services.writes.change(position.desktop, 0, (found) => {
      const record = { ...keptAlive(visit(found, position, user, expiry), expiry), listened: Date.now() };
      return [record, record];
    });
    if (position.mount === undefined) return new PushChannel(services, position, identify);
    const pushed = (position.epoch ?? epoch) === epoch ? position.pushed : 0;
    return new PushChannel(services, { ...position, epoch, pushed }, identify);
  }

  readonly stop = (): void => {
    this.#isStopped = true;
    this.#alarm.ring();
  };

  /** Sends frames until the channel is stopped or should be opened anew. It throws what the client is to be told. */
  async feed(outlet: Outlet): Promise<void> {
    const { store, expiry } = this.#services.settings;
    const unwatch = await store.watch(this.#position.desktop, this.#alarm.ring);
    const heartbeat = setInterval(
      () => {
        this.#isBeatDue = true;
        this.#alarm.ring();
      },
      Math.min(HEARTBEAT_INTERVAL, expiry / 3),
    );
    try {
      await this.#sendFrames(outlet);
    } finally {
      clearInterval(heartbeat);
      unwatch();
    }
  }

  async #sendFrames(outlet: Outlet): Promise<void> {
    const recovers = this.#position.mount !== undefined;
    let isFirst = true;
    let isOverdue = false;
    let patience = FIRST_REMINDER;
    while (!this.#isStopped) {
      const isBeat = this.#isBeatDue;
      this.#isBeatDue = false;
      if (outlet.isCongested() && !isBeat) {
        await this.#alarm.wait(DRAIN_INTERVAL);
        continue;
      }
      const record = await this.#read(isBeat);
      if (!record) return;
      if (outlet.isCongested()) continue;

      const pushes = nextPushes(record, this.#position, BUFFER_BYTES);
      // The user may have signed out since the last frame.
      if (pushes.length && !isFirst && !isBeat) checkUser(record, await this.#identify());
      // With none left to send, the page has had the rest with a reply, and has confirmed them.
      const sent = pushes.at(-1)?.id ?? record.lastPush;
      this.#position = { ...this.#position, pushed: sent };
      const oldest = record.pushes[0]?.id ?? Infinity;
      const awaitsReceipt =
        oldest <= sent && (recovers ? needsReceipt(record, this.#services.settings) : record.blocked);
      // A page with no `mount` sends no receipts, but confirms its pushes when it opens the channel again.
      if (this.#isStopped || (!recovers && awaitsReceipt && isOverdue)) return;

      const frame: Frame = { epoch: this.#position.epoch, pushes: pushes.length ? pushes : undefined };
      if (recovers && awaitsReceipt && (oldest > this.#askedThrough || isOverdue)) {
        frame.confirm = true;
        this.#askedThrough = sent;
        patience = isOverdue ? patience * 2 : FIRST_REMINDER;
      }
      if (frame.pushes || frame.confirm || isFirst || isBeat) outlet.write(JSON.stringify(frame));
      isFirst = false;
      isOverdue = false;
      if (sent < record.lastPush) continue;
      // A receipt can get lost, so it is asked for again, each time later.
      const hasRung = await this.#alarm.wait(
        awaitsReceipt ? Math.min(patience, HEARTBEAT_INTERVAL / 2) : Infinity,
      );
      isOverdue = !hasRung;
    }
  }

  /** The record, which a heartbeat also keeps alive. Undefined if the page has to ask for a new epoch. */
  async #read(isBeat: boolean): Promise<Fields | undefined> {
    const { writes, settings } = this.#services;
    const { desktop, mount, epoch } = this.#position;
    const user = isBeat ? await this.#identify() : undefined;
    return writes.change(desktop, settings.storeTimeout, (found) => {
      const isLost = !found || found.lost || found.epoch !== epoch;
      const isEnded = found?.ended && !found.lost;
      if (mount !== undefined && isLost && !isEnded) return [found, undefined];
      if (!found || found.ended) throw gone(found?.ended);
      if (!isBeat) return [found, found];
      checkUser(found, user);
      const record = { ...keptAlive(found, settings.expiry), listened: Date.now() };
      return [record, record];
    });
  }
}
