// The protocol over a WebSocket: a push channel that also carries the page's requests and receipts.
import { sleep } from './Alarm.js';
import { joinObjects } from './answers.js';
import type { Endpoint } from './Endpoint.js';
import { checkOrigin } from './origins.js';
import { type ParsedRequest, parsePosition, parseRequest } from './parseRequest.js';
import { BUFFER_BYTES, DRAIN_INTERVAL, type Outlet, PushChannel } from './PushChannel.js';
import { Refusal } from './Refusal.js';
import type { Peer } from './Shutdown.js';
import { byteLength } from './sizes.js';
import type { Position } from './visits.js';

/** What the backend needs of a WebSocket: the standard one, or that of the `ws` package. */
export interface Socket {
  send(data: string): void;
  close(): void;
  addEventListener(type: 'message', listener: (event: { data: unknown }) => void): void;
  addEventListener(type: 'close' | 'error', listener: () => void): void;
  /** Bytes that the client has yet to read. Without it, nothing slows the backend down for a slow client. */
  readonly bufferedAmount?: number;
  /** Cuts the connection of a client that does not answer `close`. */
  terminate?(): void;
}

/** Frames that have been received and not yet answered. A page has a few at most. */
const MOST_PENDING = 256;

/** The `seq` of a request that cannot be read, if that stands before any nested value. */
function seqIn(text: string): number | undefined {
  const digits = /^\{[^[{]*?"seq":(\d{1,15})[,}]/.exec(text.slice(0, 2000))?.[1];
  return digits === undefined ? undefined : Number(digits);
}

class SocketSession<State> implements Outlet {
  #endpoint: Endpoint<State>;
  #socket: Socket;
  #source: { request(): Request };
  #closed = new AbortController();
  #peer: Peer;
  #channel?: PushChannel;
  #isEnded = false;
  /** Undefined if the socket is refused. */
  #admitted: Promise<Position | undefined>;
  /** Ends when the requests so far have been answered. They are taken one at a time. */
  #answered: Promise<void> = Promise.resolve();
  #pending = { frames: 0, length: 0 };

  constructor(endpoint: Endpoint<State>, socket: Socket, request: Request) {
    this.#endpoint = endpoint;
    this.#socket = socket;
    this.#source = { request: () => request };
    this.#peer = { signal: () => this.#closed.signal, destroy: socket.terminate?.bind(socket) };
    socket.addEventListener('error', () => this.#end());
    socket.addEventListener('close', () => {
      this.#closed.abort();
      this.#end();
    });
    socket.addEventListener('message', ({ data }) => void this.#receive(data));
    this.#admitted = this.#admit(request);
  }

  async serve(): Promise<void> {
    const { shutdown } = this.#endpoint.services;
    const unlisten = shutdown.listen(() => this.#channel?.stop());
    try {
      await this.#admitted;
      if (!this.#isEnded && !shutdown.hasBegun) await this.#channel?.feed(this);
    } catch (error) {
      this.#fail(error);
    }
    unlisten();
    if (shutdown.hasBegun) await this.#answered;
    this.#end();
    await shutdown.flush(this.#peer);
  }

  write(text: string): void {
    try {
      if (!this.#isEnded) this.#socket.send(text);
    } catch {
      // Some sockets throw once they are closing.
      this.#end();
    }
  }

  isCongested(): boolean {
    return (this.#socket.bufferedAmount ?? 0) > BUFFER_BYTES;
  }

  #end(): void {
    if (this.#isEnded) return;
    this.#isEnded = true;
    this.#channel?.stop();
    try {
      this.#socket.close();
    } catch {
      // It is closed already.
    }
  }

  #fail(error: unknown): void {
    if (!this.#isEnded) this.write(JSON.stringify(this.#endpoint.refusalOf(error)));
    this.#end();
  }

  #refuseRequest(seq: number | undefined, error: unknown): void {
    this.write(JSON.stringify({ seq, ...this.#endpoint.refusalOf(error) }));
  }

  async #admit({ url, headers }: Request): Promise<Position | undefined> {
    const endpoint = this.#endpoint;
    try {
      checkOrigin({ url, header: (name) => headers.get(name) ?? undefined }, endpoint.options.origins);
      endpoint.checkOpen();
      const position = parsePosition(url);
      this.#channel = await PushChannel.open(endpoint.services, position, () =>
        endpoint.identify(this.#source),
      );
      return position;
    } catch (error) {
      this.#fail(error);
      return undefined;
    }
  }

  async #receive(data: unknown): Promise<void> {
    if (this.#isEnded) return;
    const pending = this.#pending;
    const length = typeof data === 'string' ? data.length : 0;
    const isFlood =
      pending.frames >= MOST_PENDING || pending.length > 2 * this.#endpoint.mostBytes('maxBytes');
    if (isFlood) return this.#fail(new Refusal(429, 'Too many frames wait for an answer', 1));
    pending.frames++;
    pending.length += length;
    try {
      const position = await this.#admitted;
      const request = position && (await this.#parse(data, position));
      if (request?.receipt)
        await this.#endpoint.takeReceipt(request, await this.#endpoint.identify(this.#source));
      else if (request) {
        const before = this.#answered;
        this.#answered = this.#endpoint.services.shutdown.after(() =>
          before.then(() => this.#answer(request)),
        );
        await this.#answered;
      }
    } catch (error) {
      this.#fail(error);
    }
    pending.frames--;
    pending.length -= length;
  }

  /** Undefined for a request that has been refused by itself, so that the socket can stay open. */
  async #parse(data: unknown, { desktop, mount }: Position): Promise<ParsedRequest | undefined> {
    if (typeof data !== 'string') throw new Refusal(400, 'A frame must be text');
    let request;
    try {
      this.#endpoint.checkSize('maxBytes', byteLength(data));
      request = parseRequest(data, 'seq', this.#endpoint.services.settings.maxMessages);
    } catch (error) {
      const seq = mount === undefined ? undefined : seqIn(data);
      if (seq === undefined) throw error;
      await this.#drained();
      this.#refuseRequest(seq, error);
      return undefined;
    }
    if (request.desktop !== desktop) throw new Refusal(400, 'This socket serves another desktop');
    return request;
  }

  async #drained(): Promise<void> {
    const { shutdown } = this.#endpoint.services;
    while (this.isCongested() && !this.#isEnded && !shutdown.hasBegun) await sleep(DRAIN_INTERVAL);
  }

  /** A request still runs if the socket has closed since it came, as that of a closing page must. */
  async #answer(request: ParsedRequest): Promise<void> {
    try {
      await this.#drained();
      const user = await this.#endpoint.identify(this.#source);
      const json = await this.#endpoint.answer(request, { ...this.#source, user, files: [] }, this.#peer);
      this.write(joinObjects(`{"seq":${request.seq}}`, json));
    } catch (error) {
      this.#refuseRequest(request.seq, error);
    }
  }
}

/** Serves an open WebSocket until it ends. `request` is the one that opened it. */
export function serveSocket<State>(
  endpoint: Endpoint<State>,
  socket: Socket,
  request: Request,
): Promise<void> {
  const session = new SocketSession(endpoint, socket, request);
  return endpoint.services.shutdown.after(() => session.serve());
}
