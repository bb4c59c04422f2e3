import { warnOnce } from '../../core/report.js';
import type { Frame, ProtocolRequest, Reply } from '../../protocol/messages.js';
import { RemoteError, withOutcome } from '../RemoteError.js';
import type { Link, Transport } from '../Transport.js';
import { onAbort, withTimeout } from '../waiting.js';
import { networkError, statusError, throwIfRefused } from './answers.js';
import { eventStreamTransport, tryStream } from './eventStream.js';
import { type HttpOptions, pinUrl } from './http.js';
import { type Carrier, PushChannel } from './PushChannel.js';

/** `headers` and `credentials` are for what goes by HTTP: a browser puts no headers on a WebSocket. */
export interface WebSocketOptions extends HttpOptions {
  /** Subprotocols. A function is asked for each connection, so it can give a fresh token. */
  protocols?: string[] | (() => string[]);
  /** Where uploads go, and all else if no socket can be opened. @default the same URL, by HTTP */
  httpUrl?: string | URL;
}

/** Milliseconds for a socket to open, since a proxy may leave the upgrade unanswered. */
const OPEN_TIMEOUT = 4000;
const MESSAGE_TOO_BIG = 1009;

interface Waiter {
  request: ProtocolRequest;
  isSent: boolean;
  resolve(frame: Frame): void;
  reject(error: RemoteError): void;
}

/** Tries the event stream in place of the socket. It gives the error, or undefined if the stream works. */
type Probe = () => Promise<RemoteError | undefined>;

/** One desktop's socket. */
class SocketCarrier implements Carrier {
  readonly channel: PushChannel;
  #socket?: WebSocket;
  #waiters = new Set<Waiter>();
  #hasFailedToOpen = false;
  #stopped = new AbortController();

  constructor(
    url: string,
    link: Link,
    readonly options: WebSocketOptions,
    readonly probe: Probe,
    readonly fallBack: () => void,
  ) {
    onAbort(link.signal, () => this.#stopped.abort());
    this.channel = new PushChannel(url, link, this, this.#stopped.signal);
    void this.channel.run();
  }

  get isOpen(): boolean {
    return this.#socket?.readyState === WebSocket.OPEN;
  }

  /**
   * A browser does not tell why a socket has failed to open. If HTTP answers after one such failure, and the next
   * socket fails too, then the backend is up and the upgrade is at fault.
   */
  connect(
    url: string,
    signal: AbortSignal,
    take: (text: string) => void,
    end: (cause?: unknown) => void,
  ): void {
    if (!this.#hasFailedToOpen) return this.#open(url, signal, take, end, end);
    const openAfterProbe = (answer: RemoteError | undefined): void => {
      if (signal.aborted) return;
      if (answer?.retries) end();
      else this.#open(url, signal, take, end, () => end(this.#diagnose(answer)));
    };
    this.probe().then(openAfterProbe).catch(end);
  }

  #open(
    url: string,
    signal: AbortSignal,
    take: (text: string) => void,
    end: (cause?: unknown) => void,
    failToOpen: () => void,
  ): void {
    const { protocols } = this.options;
    const socket = new WebSocket(
      url.replace(/^http/, 'ws'),
      typeof protocols === 'function' ? protocols() : protocols,
    );
    const timer = setTimeout(failToOpen, OPEN_TIMEOUT);
    this.#socket = socket;
    this.#hasFailedToOpen = true;
    socket.onmessage = ({ data }) => take(data as string);
    socket.onclose = () => failToOpen();
    socket.onopen = () => {
      clearTimeout(timer);
      this.#hasFailedToOpen = false;
      socket.onclose = ({ code }) =>
        end(
          code === MESSAGE_TOO_BIG ? statusError(this.channel.url, 413, 'The message is too big') : undefined,
        );
      for (const waiter of this.#waiters) this.#transmit(waiter);
    };
    signal.onabort = () => {
      clearTimeout(timer);
      socket.onclose = null;
      socket.close();
    };
  }

  /** Goes over to HTTP if that works, and else gives the reason why nothing does. */
  #diagnose(answer: RemoteError | undefined): RemoteError | undefined {
    const fault = `${this.channel.url} answers HTTP but does not accept a WebSocket; a proxy must pass on "Upgrade"`;
    if (answer && [302, 401, 403, 410].includes(answer.status)) return answer;
    if (answer) return new RemoteError('status', fault, { status: answer.status, outcome: 'refused' });
    warnOnce(`${fault}. Using HTTP and an event stream.`);
    this.#stopped.abort();
    this.fallBack();
    this.onEnd(networkError(this.channel.url), false);
    return undefined;
  }

  onReply(frame: Frame): void {
    for (const waiter of this.#waiters) if (waiter.request.seq === frame.seq) waiter.resolve(frame);
  }

  onEnd(error: RemoteError, hadFrames: boolean): void {
    for (const waiter of this.#waiters) {
      if (!waiter.isSent) waiter.reject(withOutcome(error, 'refused'));
      // A socket that is refused later in its life may have run the request. Sending it again will tell.
      else if (hadFrames && error.status && error.status !== 413)
        waiter.reject(networkError(this.channel.url));
      else waiter.reject(error);
    }
  }

  /** False if the socket is not open. */
  sendNow(request: ProtocolRequest): boolean {
    if (this.isOpen) this.#socket?.send(JSON.stringify(request));
    return this.isOpen;
  }

  #transmit(waiter: Waiter): void {
    waiter.isSent = this.sendNow(waiter.request);
  }

  /** `isOnItsWay` says that a copy has left by another way. */
  async exchange(request: ProtocolRequest, timeout: number, isOnItsWay: boolean): Promise<Reply> {
    const waiter: Waiter = { request, isSent: false, resolve() {}, reject() {} };
    const answer = new Promise<Frame>((resolve, reject) => Object.assign(waiter, { resolve, reject }));
    this.#waiters.add(waiter);
    this.#transmit(waiter);
    this.channel.wake();
    try {
      const frame = await withTimeout(timeout, Infinity, () => answer);
      // A socket keeps the cookies that it was opened with, so signing in again takes a new one.
      if (frame.status === 401 || frame.status === 403) this.channel.rest();
      throwIfRefused(this.channel.url, frame);
      return frame;
    } catch (cause) {
      const error = cause as RemoteError;
      this.#waiters.delete(waiter);
      // A socket can be dead and look open.
      if (error.code === 'timeout') this.channel.drop();
      if (isOnItsWay) throw withOutcome(error, 'unknown');
      throw waiter.isSent ? error : withOutcome(error, 'refused');
    } finally {
      this.#waiters.delete(waiter);
    }
  }
}

/** Requests, replies and pushes on one WebSocket for each desktop. The URL may be relative. */
export function webSocketTransport(url: string | URL, options: WebSocketOptions = {}): Transport {
  const httpUrl = pinUrl(options.httpUrl ?? `${url}`.replace(/^ws(s?:)/i, 'http$1'));
  const http = eventStreamTransport(httpUrl, options);
  const socketUrl = pinUrl(url);
  /** A desktop that has gone over to HTTP has none. */
  const carriers = new WeakMap<Link, SocketCarrier>();
  return {
    ...http,
    open(link) {
      const fallBack = (): void => {
        carriers.delete(link);
        http.open?.(link);
      };
      carriers.set(
        link,
        new SocketCarrier(socketUrl, link, options, () => tryStream(httpUrl, link, options), fallBack),
      );
    },
    send(request, context) {
      const { link, leaving } = context;
      const carrier = carriers.get(link);
      if (!carrier) return http.send(request, context);
      // The page may be gone before a socket opens. The backend runs whichever copy comes first.
      const alsoByHttp = leaving && !carrier.isOpen;
      if (alsoByHttp) http.send(request, context).catch(() => {});
      return carrier.exchange(request, link.timeout, alsoByHttp);
    },
    confirm_(receipt, link) {
      const carrier = carriers.get(link);
      // A socket that is down will bring `pushed` when it opens.
      if (carrier) carrier.sendNow(receipt);
      else http.confirm_?.(receipt, link);
    },
    canSendAtOnce_: (link) => !!carriers.get(link)?.isOpen || http.canSendAtOnce_?.(link) !== false,
  };
}
