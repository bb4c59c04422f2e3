import { BUFFER_BYTES, type Outlet } from './PushChannel.js';
import type { Peer } from './Shutdown.js';

export type HeaderValues = Record<string, string>;

export interface BodyOutlet extends Outlet {
  end(): void;
}

/** One HTTP request and its response, on the Fetch API or on node:http. */
export interface Exchange extends Peer {
  readonly method: string;
  readonly url: string;
  /** `name` is in lower case. */
  header(name: string): string | undefined;
  /** Always the same object, which is made only when it is first asked for. */
  request(): Request;
  /** Hands each chunk of the body to `take`. Reading stops if that throws. */
  read(take: (chunk: Uint8Array) => void): Promise<void>;
  respond(status: number, headers: HeaderValues, body?: string): void;
  /** Sends the status 200 and the headers now, and the body as it comes. */
  begin(headers: HeaderValues): BodyOutlet;
}

export async function readStream(body: Request['body'], take: (chunk: Uint8Array) => void): Promise<void> {
  if (!body) return;
  const reader = body.getReader();
  try {
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) take(chunk.value);
  } catch (error) {
    reader.cancel().catch(() => {});
    throw error;
  }
}

/** An exchange that hands its `Response` to `deliver`. */
export function fetchExchange(request: Request, deliver: (response: Response) => void): Exchange {
  const gone = new AbortController();
  const abort = (): void => gone.abort();
  return {
    method: request.method,
    url: request.url,
    header: (name) => request.headers.get(name) ?? undefined,
    request: () => request,
    read: (take) => readStream(request.body, take),
    respond: (status, headers, body) => deliver(new Response(body, { status, headers })),
    signal() {
      if (request.signal.aborted) abort();
      else request.signal.addEventListener('abort', abort);
      return gone.signal;
    },
    begin(headers) {
      const encoder = new TextEncoder();
      /** Undefined once the reader has cancelled. */
      let stream: ReadableStreamDefaultController<Uint8Array> | undefined;
      const source: UnderlyingDefaultSource<Uint8Array> = {
        start(controller) {
          stream = controller;
        },
        cancel() {
          stream = undefined;
          abort();
        },
      };
      const body = new ReadableStream(source, { highWaterMark: BUFFER_BYTES, size: (chunk) => chunk.length });
      deliver(new Response(body, { headers }));
      return {
        write: (text) => stream?.enqueue(encoder.encode(text)),
        isCongested: () => (stream?.desiredSize ?? 1) <= 0,
        end: () => stream?.close(),
      };
    },
  };
}
