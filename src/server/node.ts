// Adapters for node:http, Express and the `ws` package. They import only types from Node, so that the rest runs anywhere.
import type { IncomingMessage, ServerResponse } from 'node:http';
import { callMethod } from '../core/values.js';
import { Alarm } from './Alarm.js';
import { type Backend, directServers } from './Backend.js';
import { NodeExchange, toRequest } from './NodeExchange.js';
import type { Socket } from './serveSocket.js';

const MOST_UNANSWERED_PINGS = 1000;

async function writeResponse({ status, headers, body }: Response, outgoing: ServerResponse): Promise<void> {
  const reader = body?.getReader();
  const writable = new Alarm();
  const stop = (): void => {
    reader?.cancel().catch(() => {});
    writable.ring();
  };
  if (outgoing.destroyed) return stop();
  outgoing.once('close', stop).on('drain', writable.ring).writeHead(status, Object.fromEntries(headers));
  for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
    if (!outgoing.write(chunk.value)) await writable.wait(Infinity);
  }
  outgoing.end();
}

/** Gives the function that serves a request. It throws if the request is malformed. */
function prepare(
  backend: Pick<Backend, 'fetch'>,
  incoming: IncomingMessage,
  outgoing: ServerResponse,
): () => Promise<void> {
  const serveDirectly = directServers.get(backend.fetch);
  if (serveDirectly) {
    const exchange = new NodeExchange(incoming, outgoing);
    return () => serveDirectly(exchange);
  }
  const gone = new AbortController();
  const request = toRequest(incoming, { signal: gone.signal });
  outgoing.once('close', () => {
    if (!outgoing.writableEnded) gone.abort();
  });
  return async () => writeResponse(await backend.fetch(request), outgoing);
}

/** A listener for `http.createServer`, or a route handler for Express, with or without a body parser before it. */
export function toNodeListener(
  backend: Pick<Backend, 'fetch'>,
): (incoming: IncomingMessage, outgoing: ServerResponse) => Promise<void> {
  return async (incoming, outgoing) => {
    let serve;
    try {
      serve = prepare(backend, incoming, outgoing);
    } catch {
      return void outgoing.writeHead(400).end('Malformed method, host or headers');
    }
    await serve();
  };
}

/** `ws` answers each ping by itself, so a client that sends pings and reads nothing would fill the memory. */
function limitPings(socket: Socket): void {
  let unanswered = 0;
  callMethod(socket, 'on', 'ping', () => {
    unanswered = socket.bufferedAmount ? unanswered + 1 : 0;
    if (unanswered > MOST_UNANSWERED_PINGS) socket.terminate?.();
  });
}

/** A listener for the `connection` event of a `WebSocketServer` of the `ws` package. */
export function toSocketListener(
  backend: Pick<Backend, 'connect'>,
): (socket: Socket, incoming: IncomingMessage) => void {
  return (socket, incoming) => {
    // An error with no listener ends the process, and a socket that is being closed can still have one.
    socket.addEventListener('error', () => {});
    limitPings(socket);
    try {
      backend.connect(socket, toRequest(incoming));
    } catch {
      socket.close();
    }
  };
}
