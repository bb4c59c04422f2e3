// What a WebSocket and an event stream share: they reconnect, notice silence, follow the life of the page, and
// hand on pushes.
import { checkLimit } from '../../core/limits.js';
import type { Frame } from '../../protocol/messages.js';
import { toReply } from '../queue/replies.js';
import { RemoteError, toRemoteError } from '../RemoteError.js';
import type { Link } from '../Transport.js';
import { backOff, onAbort, pause, startTimer } from '../waiting.js';
import { networkError, throwIfRefused } from './answers.js';

/** A backend sends something at least every 20 s, so a longer silence is a dead connection. */
const LONGEST_SILENCE = 50_000;
/** A channel that was refused tries again this often, as the user may have signed in, or a deployment ended. */
const REFUSED_INTERVAL = 30_000;
const POLL_INTERVAL = 2000;

export interface Carrier {
  /** Opens a connection that lasts until `signal` aborts. It calls `end` if that fails or is closed. */
  connect(
    url: string,
    signal: AbortSignal,
    take: (text: string) => void,
    end: (cause?: unknown) => void,
  ): void;
  /** True while the connection must be given up after each frame, and opened again a little later. */
  mustPoll?(): boolean;
  onReply?(frame: Frame): void;
  /** The connection has ended. `hadFrames` is false if the backend never accepted it. */
  onEnd?(error: RemoteError, hadFrames: boolean): void;
}

export class PushChannel {
  /** Ends the present connection. */
  #end?: (cause?: unknown) => void;
  /** Set when the connection was ended on purpose: milliseconds until the next. */
  #restFor?: number;
  /** Aborts to cut short the wait between two connections. */
  #resting?: AbortController;
  /** The present wait is no back-off, so a request may cut it short. */
  #mayWake = false;
  #isPageCached = false;
  #hadFrames = false;
  #failures = 0;
  #lastRefusal?: string;

  /** It keeps a connection open from now until `signal` aborts. */
  constructor(
    readonly url: string,
    readonly link: Link,
    readonly carrier: Carrier,
    readonly signal: AbortSignal = link.signal,
  ) {}

  async run(): Promise<void> {
    const { signal } = this;
    this.#followPage();
    while (!signal.aborted) {
      const epoch = this.link.position_?.().epoch;
      const error = await this.#connectOnce();
      if (signal.aborted) return;
      // The backend may resume a page whose URL names its epoch, which it has learnt in the meantime.
      if (error.code === 'expired' && epoch !== this.link.position_?.().epoch) this.#restFor = 0;
      const delay = this.#restFor ?? this.#afterFailure(error);
      this.#mayWake = this.#restFor !== undefined || this.#lastRefusal !== undefined;
      this.#restFor = undefined;
      this.#resting = new AbortController();
      const stopListening = onAbort(signal, () => this.#resting?.abort());
      this.carrier.onEnd?.(error, this.#hadFrames);
      await pause(this.#isPageCached ? Infinity : delay, this.#resting.signal, error.retryAfter > 0);
      stopListening();
    }
  }

  /** Ends the present connection as broken, so that it is opened anew. */
  drop(): void {
    this.#end?.();
  }

  /** Ends the present connection, until that many milliseconds have passed or `wake` is called. */
  rest(delay = REFUSED_INTERVAL): void {
    if (!this.#end) return;
    this.#restFor = delay;
    this.#end();
  }

  /** Opens a channel that rests or was refused. It may be welcome now, as after signing in again. */
  wake(): void {
    if (this.#mayWake && !this.#isPageCached) this.#resting?.abort();
  }

  /** A page in the browser's back/forward cache would keep its connection, and a browser has only six for a host. */
  #followPage(): void {
    const onHide = ({ persisted }: PageTransitionEvent): void => {
      this.#isPageCached = persisted;
      if (persisted) this.rest(0);
    };
    const onShow = ({ persisted }: PageTransitionEvent): void => {
      this.#isPageCached = false;
      if (persisted) this.#resting?.abort();
    };
    addEventListener('pagehide', onHide, { signal: this.signal });
    addEventListener('pageshow', onShow, { signal: this.signal });
  }

  /** Tells the desktop what it must know of a failure, and gives the milliseconds until the next connection. */
  #afterFailure(error: RemoteError): number {
    const { link } = this;
    const { status, message, retryAfter } = error;
    // A message was too large. That fails the request, and says nothing of the channel.
    if (status === 413) {
      this.#failures++;
      return backOff(this.#failures, link.retryDelay);
    }
    if (error.retries || status >= 500 || error.code === 'transport') {
      // One broken connection is not worth a notice.
      if (this.#failures > 0)
        link.notify(new RemoteError(error.code, message, { ...error, retries: Infinity }));
      link.suspectRestart_?.();
      this.#failures++;
      this.#lastRefusal = undefined;
      return Math.max(retryAfter, backOff(this.#failures, link.retryDelay));
    }
    if (message === this.#lastRefusal) link.notify();
    else link.notify(error);
    this.#lastRefusal = message;
    return REFUSED_INTERVAL;
  }

  #connectOnce(): Promise<RemoteError> {
    const { url, link } = this;
    const connection = new AbortController();
    this.#hadFrames = false;
    return new Promise((resolve) => {
      let silence = startTimer(() => end(), link.timeout);
      const end = (cause: unknown = networkError(url)): void => {
        if (connection.signal.aborted) return;
        this.#end = undefined;
        clearTimeout(silence);
        stopListening();
        connection.abort();
        resolve(toRemoteError(cause, 'reply', url));
      };
      const stopListening = onAbort(this.signal, () => end());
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
      this.#end = end;
      try {
        this.carrier.connect(channelUrl(url, link), connection.signal, take, end);
      } catch (cause) {
        end(cause);
      }
    });
  }

  #take(text: string): void {
    checkLimit('messageBytes', text.length);
    const frame: Frame = toReply(JSON.parse(text));
    if (!frame.seq) throwIfRefused(this.url, frame);
    this.#hadFrames = true;
    this.#failures = 0;
    this.#lastRefusal = undefined;
    this.link.notify();
    const { pushed } = this.link;
    if (frame.seq) this.carrier.onReply?.(frame);
    else this.link.receive(frame.pushes ?? [], frame);
    if (this.carrier.mustPoll?.()) this.rest(this.link.pushed > pushed ? 0 : POLL_INTERVAL);
  }
}

/** The URL with the desktop, and how far it has come, in its query. */
export function channelUrl(url: string, link: Link): string {
  const target = new URL(url, document.baseURI);
  const { desktop, ack, pushed } = link;
  const { mount, epoch, room } = link.position_?.() ?? {};
  for (const [key, value] of Object.entries({ desktop, ack, pushed, mount, epoch, room }))
    if (value !== undefined) target.searchParams.set(key, `${value}`);
  return target.href;
}
