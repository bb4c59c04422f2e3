// Adapters for node:http, Express and the `ws` package. They import only types, so that the rest runs anywhere.
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Backend, Socket } from './Backend.js';

/** With what Express and its body parsers add. */
type NodeRequest = IncomingMessage & { originalUrl?: string; body?: unknown };

const sources = new WeakMap<Request, IncomingMessage>();

/** The node:http or Express request behind one that an adapter made, with whatever middleware has put on it. */
export function nodeRequestOf(request: Request): IncomingMessage | undefined {
  return sources.get(request);
}

function bodyOf(incoming: NodeRequest): BodyInit {
  const { body } = incoming;
  if (incoming.readableEnded)
    return typeof body === 'string' || body instanceof Uint8Array ? (body as BodyInit) : JSON.stringify(body);
  // Destroying a request that is too large would take the connection, and the refusal with it.
  const chunks = incoming.iterator({ destroyOnReturn: false });
  const source: UnderlyingDefaultSource<Uint8Array> = {
    async pull(stream) {
      const chunk = await chunks.next();
      if (chunk.done) stream.close();
      else stream.enqueue(chunk.value as Uint8Array);
    },
    async cancel() {
      await chunks.return?.();
      incoming.resume();
    },
  };
  return new ReadableStream(source, { highWaterMark: 0 });
}

function toRequest(incoming: NodeRequest): Request {
  const headers = new Headers();
  for (const [name, value] of Object.entries(incoming.headers)) {
    if (!name.startsWith(':')) for (const one of [value ?? []].flat()) headers.append(name, one);
  }
  const host = incoming.headers.host ?? String(incoming.headers[':authority'] ?? 'localhost');
  const scheme = 'encrypted' in incoming.socket ? 'https' : 'http';
  const path = (incoming.originalUrl ?? incoming.url ?? '').replace(/^\/?/, '/');
  const { method } = incoming;
  const body = method === 'POST' ? bodyOf(incoming) : undefined;
  const request = new Request(`${scheme}://${host}${path}`, {
    method,
    headers,
    body,
    duplex: 'half',
  } as RequestInit);
  sources.set(request, incoming);
  return request;
}

async function writeResponse({ status, headers, body }: Response, outgoing: ServerResponse): Promise<void> {
  const reader = body?.getReader();
  const stop = (): void => void reader?.cancel().catch(() => {});
  if (outgoing.destroyed) return stop();
  outgoing.once('close', stop).writeHead(status, Object.fromEntries(headers));
  for (let chunk; (chunk = (await reader?.read())?.value);) outgoing.write(chunk);
  outgoing.end();
}

/** A listener for `http.createServer`, or a route handler for Express, with or without a body parser before it. */
export function toNodeListener(
  backend: Pick<Backend, 'fetch'>,
): (incoming: IncomingMessage, outgoing: ServerResponse) => Promise<void> {
  return async (incoming, outgoing) => {
    let request;
    try {
      request = toRequest(incoming);
    } catch {
      return void outgoing.writeHead(400).end('Malformed method, host or headers');
    }
    await writeResponse(await backend.fetch(request), outgoing);
  };
}

/** A listener for the `connection` event of a `WebSocketServer` of the `ws` package. */
export function toSocketListener(
  backend: Pick<Backend, 'connect'>,
): (socket: Socket, incoming: IncomingMessage) => void {
  return (socket, incoming) => {
    try {
      backend.connect(socket, toRequest(incoming));
    } catch {
      socket.close();
    }
  };
}
