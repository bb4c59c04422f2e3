import type { Frame, ProtocolRequest, Reply } from '../../protocol/messages.js';
import type { RemoteError } from '../RemoteError.js';
import type { Link, Transport } from '../Transport.js';
import { withTimeout } from '../waiting.js';
import { type HttpOptions, httpTransport, pinUrl } from './http.js';
import { type Carrier, PushChannel, throwIfRefused } from './PushChannel.js';

/** `headers` and `credentials` are for what goes by HTTP: a browser puts no headers on a WebSocket. */
export interface WebSocketOptions extends HttpOptions {
  /** Subprotocols. A function is asked for each connection, so it can give a fresh token. */
  protocols?: string[] | (() => string[]);
  /** Where uploads go, and the last request of a closing page whose socket is down. @default the same URL, by HTTP */
  httpUrl?: string | URL;
}

interface Waiter {
  request: ProtocolRequest;
  resolve(frame: Frame): void;
  reject(error: RemoteError): void;
}

/** One desktop's socket. */
class SocketCarrier implements Carrier {
  readonly channel: PushChannel;
  #socket?: WebSocket;
  #waiters = new Set<Waiter>();

  constructor(
    url: string,
    link: Link,
    readonly options: WebSocketOptions,
  ) {
    this.channel = new PushChannel(url, link, this);
    void this.channel.start();
  }

  get isOpen(): boolean {
    return this.#socket?.readyState === WebSocket.OPEN;
  }

  connect(url: string, signal: AbortSignal, take: (text: string) => void, end: () => void): void {
    const { protocols } = this.options;
    const socket = new WebSocket(
      url.replace(/^http/, 'ws'),
      typeof protocols === 'function' ? protocols() : protocols,
    );
    this.#socket = socket;
    socket.onopen = () => this.#waiters.forEach(({ request }) => socket.send(JSON.stringify(request)));
    socket.onmessage = ({ data }) => take(data as string);
    socket.onclose = () => end();
    signal.onabort = () => socket.close();
  }

  onReply(frame: Frame): void {
    for (const waiter of this.#waiters) if (waiter.request.seq === frame.seq) waiter.resolve(frame);
  }

  onEnd(error: RemoteError): void {
    for (const waiter of this.#waiters) waiter.reject(error);
  }

  async exchange(request: ProtocolRequest, timedOut: AbortSignal): Promise<Reply> {
    let waiter: Waiter;
    const frame = await new Promise<Frame>((resolve, reject) => {
      this.#waiters.add((waiter = { request, resolve, reject }));
      if (this.isOpen) this.#socket!.send(JSON.stringify(request));
      void this.channel.start();
      timedOut.onabort = () => {
        this.#waiters.delete(waiter);
        // A socket can be dead and look open.
        this.channel.drop?.();
      };
    }).finally(() => this.#waiters.delete(waiter));
    throwIfRefused(this.channel.url, frame);
    return frame;
  }
}

/** Requests, replies and pushes on one WebSocket for each desktop. The URL may be relative. */
export function webSocketTransport(url: string | URL, options: WebSocketOptions = {}): Transport {
  const http = httpTransport(options.httpUrl ?? `${url}`.replace(/^ws(s?:)/i, 'http$1'), options);
  const socketUrl = pinUrl(url);
  const carriers = new WeakMap<Link, SocketCarrier>();
  return {
    ...http,
    open: (link) => void carriers.set(link, new SocketCarrier(socketUrl, link, options)),
    send(request, context) {
      const carrier = carriers.get(context.link)!;
      // The page may be gone before a socket opens. The backend runs whichever copy comes first.
      if (context.leaving && !carrier.isOpen) http.send(request, context).catch(() => {});
      return withTimeout(context.link.timeout, Infinity, (timedOut) => carrier.exchange(request, timedOut));
    },
  };
}
