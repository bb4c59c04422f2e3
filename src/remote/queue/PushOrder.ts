import type { Push } from '../../protocol/messages.js';

/** Puts pushes in order, among themselves and against replies, and drops those that come again. */
export class PushOrder {
  /** The last push that was handed on. */
  last = 0;
  #held = new Map<number, Push>();

  /** Whether the next push is here, and only waits for a reply. */
  get isWaiting(): boolean {
    return this.#held.has(this.last + 1);
  }

  add(pushes: readonly Push[]): void {
    for (const push of pushes) if (push.id > this.last) this.#held.set(push.id, push);
  }

  /** Yields the pushes whose turn has come, now that the replies up to `seq` are applied. */
  *take(seq: number): Generator<Push> {
    for (;;) {
      const next = this.#held.get(this.last + 1);
      if (!next || next.after > seq) return;
      this.#held.delete(next.id);
      this.last = next.id;
      yield next;
    }
  }
}
