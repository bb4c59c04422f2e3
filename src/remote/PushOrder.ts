import type { Push } from '../protocol/messages.js';

/** Puts pushes in order, among themselves and against replies, and drops those that come again. */
export class PushOrder {
  /** The last push that was handed on. */
  last = 0;
  #held = new Map<number, Push>();

  /** Adds pushes, and yields those whose turn has come now that the requests up to `finishedSeq` are over. */
  *take(pushes: readonly Push[], finishedSeq: number): Generator<Push> {
    for (const push of pushes) if (push.id > this.last) this.#held.set(push.id, push);
    for (let next; (next = this.#held.get(this.last + 1)) && !(next.after > finishedSeq);) {
      this.#held.delete(++this.last);
      yield next;
    }
  }
}
