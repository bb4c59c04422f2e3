// An exchange on node:http. Making a Request costs more than the rest of a small request, so that is done on demand.
import type { IncomingMessage, ServerResponse } from 'node:http';
import { messageOf } from '../core/errors.js';
import { type BodyOutlet, type Exchange, type HeaderValues, readStream } from './Exchange.js';
import { BUFFER_BYTES } from './PushChannel.js';
import { Refusal } from './Refusal.js';
import { byteLength } from './sizes.js';

/** With what Express and its body parsers add. */
type NodeRequest = IncomingMessage & { originalUrl?: string; body?: unknown };

const sources = new WeakMap<Request, IncomingMessage>();

/** The node:http or Express request behind one that an adapter made, with whatever middleware has put on it. */
export function nodeRequestOf(request: Request): IncomingMessage | undefined {
  return sources.get(request);
}

let lastValidHost = 'localhost';

/** Throws if the host is malformed. */
function urlOf(incoming: NodeRequest): string {
  const host = incoming.headers.host ?? String(incoming.headers[':authority'] ?? 'localhost');
  if (host !== lastValidHost) {
    if (!host || /[@/\\?#]/.test(host) || !URL.canParse(`http://${host}/`))
      throw new TypeError('Malformed host');
    lastValidHost = host;
  }
  const scheme = 'encrypted' in incoming.socket ? 'https' : 'http';
  const path = incoming.originalUrl ?? incoming.url ?? '';
  return `${scheme}://${host}${path.startsWith('/') ? '' : '/'}${path}`;
}

/** The body that middleware has read. */
function parsedBodyOf({ body }: NodeRequest): Uint8Array {
  if (body instanceof Uint8Array) return body;
  try {
    return new TextEncoder().encode(typeof body === 'string' ? body : JSON.stringify(body));
  } catch (cause) {
    throw new Refusal(400, `Malformed request: ${messageOf(cause)}`);
  }
}

/** A stream that reads nothing until it is itself read. */
function bodyOf(incoming: NodeRequest): ReadableStream<Uint8Array> {
  let chunks: AsyncIterator<Uint8Array, unknown> | undefined;
  const source: UnderlyingDefaultSource<Uint8Array> = {
    async pull(stream) {
      if (!chunks && incoming.readableEnded) {
        stream.enqueue(parsedBodyOf(incoming));
        return stream.close();
      }
      // Destroying a request that is too large would take the connection, and the refusal with it.
      chunks ??= incoming.iterator({ destroyOnReturn: false });
      const chunk = await chunks.next();
      if (chunk.done) stream.close();
      else stream.enqueue(chunk.value);
    },
    async cancel() {
      await chunks?.return?.();
      incoming.resume();
    },
  };
  return new ReadableStream(source, { highWaterMark: 0 });
}

/** Throws if the method, the host or a header is malformed. */
export function toRequest(incoming: NodeRequest, init: RequestInit = {}, url = urlOf(incoming)): Request {
  const headers: [string, string][] = [];
  for (const [name, value = []] of Object.entries(incoming.headers)) {
    if (name.startsWith(':')) continue;
    for (const one of typeof value === 'string' ? [value] : value) headers.push([name, one]);
  }
  const { method } = incoming;
  const hasBody = method === 'POST' && init.body === undefined;
  const body = hasBody ? bodyOf(incoming) : init.body;
  const request = new Request(url, { ...init, method, headers, body, duplex: 'half' } as RequestInit);
  sources.set(request, incoming);
  return request;
}

/** Node keeps a chunk until the client has read it. As bytes, a large one waits outside the heap. */
const toChunk = (text: string): string | Uint8Array =>
  text.length > 65_536 ? new TextEncoder().encode(text) : text;

export class NodeExchange implements Exchange {
  readonly method: string;
  readonly url: string;
  #incoming: NodeRequest;
  #outgoing: ServerResponse;
  #request?: Request;
  /** The body that `#request` was made with. */
  #body: ReadableStream<Uint8Array> | null = null;
  #isRead = false;
  #closed?: AbortController;

  /** Throws if the host is malformed. */
  constructor(incoming: NodeRequest, outgoing: ServerResponse) {
    this.method = incoming.method ?? 'GET';
    this.url = urlOf(incoming);
    this.#incoming = incoming;
    this.#outgoing = outgoing;
  }

  header(name: string): string | undefined {
    return this.#incoming.headers[name]?.toString();
  }

  request(): Request {
    if (this.#request) return this.#request;
    if (this.method === 'POST' && !this.#isRead) this.#body = bodyOf(this.#incoming);
    this.#request = toRequest(this.#incoming, { body: this.#body }, this.url);
    return this.#request;
  }

  read(take: (chunk: Uint8Array) => void): Promise<void> {
    const incoming = this.#incoming;
    const request = this.#request;
    this.#isRead = true;
    // A hook that has cloned the request has begun to read through the stream.
    if (request && (request.body !== this.#body || request.bodyUsed)) return readStream(request.body, take);

    return new Promise((resolve, reject) => {
      if (incoming.readableEnded) return resolve(take(parsedBodyOf(incoming)));
      if (incoming.destroyed) return reject(new Error('The client has gone'));
      const onData = (chunk: Uint8Array | string): void => {
        try {
          take(typeof chunk === 'string' ? new TextEncoder().encode(chunk) : chunk);
        } catch (error) {
          // The rest flows on unread, so that the connection lives to carry the refusal.
          incoming.off('data', onData);
          reject(error instanceof Error ? error : new Error(messageOf(error)));
        }
      };
      incoming.on('data', onData).on('end', resolve).on('error', reject).on('close', reject).resume();
    });
  }

  respond(status: number, headers: HeaderValues, body?: string): void {
    if (body !== undefined) headers['Content-Length'] = `${byteLength(body)}`;
    if (this.#writeHead(status, headers)) this.#outgoing.end(toChunk(body ?? ''));
  }

  begin(headers: HeaderValues): BodyOutlet {
    const outgoing = this.#outgoing;
    const isOurs = this.#writeHead(200, headers);
    const isOpen = (): boolean => isOurs && !outgoing.writableEnded && !outgoing.destroyed;
    return {
      write(text) {
        if (isOpen()) outgoing.write(toChunk(text));
      },
      isCongested: () => outgoing.writableLength > BUFFER_BYTES,
      end() {
        if (isOpen()) outgoing.end();
      },
    };
  }

  signal(): AbortSignal {
    if (this.#closed) return this.#closed.signal;
    const closed = new AbortController();
    this.#closed = closed;
    if (this.#outgoing.destroyed) closed.abort();
    else this.#outgoing.once('close', () => closed.abort());
    return closed.signal;
  }

  destroy(): void {
    this.#outgoing.destroy();
  }

  /** False if the client has gone, or middleware has answered it. */
  #writeHead(status: number, headers: HeaderValues): boolean {
    const outgoing = this.#outgoing;
    if (outgoing.destroyed || outgoing.headersSent) return false;
    if (this.#incoming.httpVersionMajor > 1) delete headers.Connection;
    outgoing.writeHead(status, headers);
    return true;
  }
}
