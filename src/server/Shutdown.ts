import { Alarm } from './Alarm.js';
import { Refusal } from './Refusal.js';

/** Milliseconds that a client gets to read the last bytes of a channel, and that it gets once the backend closes. */
const READ_TIME = 75_000;
const LAST_READ_TIME = 3000;

/** The connection to a client. */
export interface Peer {
  /** Aborts when the client has gone, or has been sent all. */
  signal(): AbortSignal;
  /** Cuts the connection, where the platform allows that. */
  destroy?(): void;
}

export const stopping = (): Refusal => new Refusal(503, 'The server is stopping');

/** Knows the work that is under way, so that the backend can close when that is done. */
export class Shutdown {
  #closed?: Promise<void>;
  #onIdle?: () => void;
  #tasks = 0;
  #listeners = new Set<() => void>();

  get hasBegun(): boolean {
    return this.#closed !== undefined;
  }

  begin(): Promise<void> {
    if (this.#closed) return this.#closed;
    this.#closed = new Promise((resolve) => (this.#onIdle = resolve));
    for (const listener of [...this.#listeners]) listener();
    if (!this.#tasks) this.#onIdle?.();
    return this.#closed;
  }

  /** Calls `listener` when the shutdown begins. Gives a function that stops that. */
  listen(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  /** Holds up the shutdown until `task` has ended. */
  async after<Value>(task: () => Promise<Value>): Promise<Value> {
    this.#tasks++;
    try {
      return await task();
    } finally {
      this.#tasks--;
      if (!this.#tasks) this.#onIdle?.();
    }
  }

  /** Waits until a client has read all that it was sent, and cuts off one that does not. */
  async flush(peer: Peer): Promise<void> {
    if (!peer.destroy) return;
    const signal = peer.signal();
    if (signal.aborted) return;
    const alarm = new Alarm();
    signal.addEventListener('abort', alarm.ring);
    const unlisten = this.listen(alarm.ring);
    if (!this.hasBegun) await alarm.wait(READ_TIME);
    unlisten();
    if (this.hasBegun && !signal.aborted) await alarm.wait(LAST_READ_TIME);
    if (!signal.aborted) peer.destroy();
  }
}
