// What a WebSocket and an event stream share: they reconnect, notice silence, and hand on pushes.
import { checkLimit } from '../../core/limits.js';
import type { Frame } from '../../protocol/messages.js';
import { toReply } from '../MessageQueue.js';
import { type RemoteError, toRemoteError } from '../RemoteError.js';
import type { Link } from '../Transport.js';
import { backOff, onAbort, pause } from '../waiting.js';
import { networkError, statusError } from './answers.js';

/** A backend sends something at least every 20 s, so a longer silence is a dead connection. */
const LONGEST_SILENCE = 50_000;

export interface Carrier {
  /** Opens a connection that lasts until `signal` aborts. It calls `end` if that fails or is closed. */
  connect(
    url: string,
    signal: AbortSignal,
    take: (text: string) => void,
    end: (cause?: unknown) => void,
  ): void;
  onReply?(frame: Frame): void;
  onEnd?(error: RemoteError): void;
}

export class PushChannel {
  /** Ends the present connection, which is then opened anew. */
  drop?: (cause?: unknown) => void;
  #isRunning = false;
  #failures = 0;
  #lastRefusal?: string;

  constructor(
    readonly url: string,
    readonly link: Link,
    readonly carrier: Carrier,
  ) {}

  /** Keeps a connection open until the desktop goes or the backend refuses it. After that it may start again. */
  async start(): Promise<void> {
    const { link } = this;
    if (this.#isRunning) return;
    this.#isRunning = true;
    while (!link.signal.aborted) {
      const error = await this.#connectOnce();
      if (link.signal.aborted) break;
      const isRefused = !error.retries;
      // One broken connection is not worth a notice, nor is the same refusal twice.
      if (isRefused ? error.message !== this.#lastRefusal : this.#failures > 0) link.notify(error);
      this.carrier.onEnd?.(error);
      if (isRefused) {
        this.#lastRefusal = error.message;
        break;
      }
      const delay = Math.max(error.retryAfter, backOff(++this.#failures, link.retryDelay));
      await pause(delay, link.signal, error.retryAfter > 0);
    }
    this.#isRunning = false;
  }

  #connectOnce(): Promise<RemoteError> {
    const { url, link } = this;
    const connection = new AbortController();
    return new Promise((resolve) => {
      let silence = setTimeout(() => end(), link.timeout);
      const end = (cause: unknown = networkError(url)): void => {
        clearTimeout(silence);
        stopListening();
        connection.abort();
        resolve(toRemoteError(cause, 'reply', url));
      };
      const stopListening = onAbort(link.signal, () => end());
      const take = (text: string): void => {
        if (connection.signal.aborted) return;
        clearTimeout(silence);
        silence = setTimeout(() => end(), LONGEST_SILENCE);
        try {
          this.#take(text);
        } catch (cause) {
          end(cause);
        }
      };
      this.drop = end;
      try {
        const target = new URL(url, document.baseURI);
        for (const key of ['desktop', 'ack', 'pushed'] as const) target.searchParams.set(key, `${link[key]}`);
        this.carrier.connect(target.href, connection.signal, take, end);
      } catch (cause) {
        end(cause);
      }
    });
  }

  #take(text: string): void {
    checkLimit('messageBytes', text.length);
    const frame: Frame = toReply(JSON.parse(text));
    if (!frame.seq) throwIfRefused(this.url, frame);
    this.#failures = 0;
    this.#lastRefusal = undefined;
    this.link.notify();
    if (frame.seq) this.carrier.onReply?.(frame);
    else this.link.receive(frame.pushes ?? []);
  }
}

export function throwIfRefused(url: string, frame: Frame): void {
  if (frame.status! >= 300) throw statusError(url, frame.status!, frame, frame.retryAfter);
}
