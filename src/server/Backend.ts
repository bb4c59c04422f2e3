import type { Members } from '../core/values.js';
import type { Frame, ProtocolRequest } from '../protocol/messages.js';
import { readBody } from '../protocol/readBody.js';
import { Desktops, type DesktopSettings } from './Desktops.js';
import { type Handlers, runMessages } from './handlers.js';
import { memoryStore } from './memoryStore.js';
import { corsHeaders, checkOrigin } from './origins.js';
import { parseRequest } from './parseRequest.js';
import { feedPushes, positionOf, type PushSink } from './pushChannel.js';
import { Refusal } from './Refusal.js';
import { Updates } from './Updates.js';

export interface BackendOptions<State = Members> extends Handlers<State>, Partial<DesktopSettings> {
  /** Makes the state of a new desktop. It must be JSON. @default () => ({}) */
  state?: (desktop: { desktop: string; user: string | undefined }) => State | Promise<State>;
  /** Who has signed in. Nobody is refused with 401, and another user than the desktop's first with 403. */
  user?: (request: Request) => string | null | undefined | Promise<string | null | undefined>;
  /** The origins, besides the server's own, whose pages may call. They get CORS headers. */
  origins?: readonly string[];
  /** Bytes in a request. @default 32 MiB */
  maxBytes?: number;
  /** Bytes in an upload, which is held in memory. @default maxBytes */
  maxUploadBytes?: number;
  /** Hears of errors that the client must not see. @default console.error */
  onError?: (error: unknown) => void;
}

/** What the backend needs of a WebSocket: the standard one, or that of the `ws` package. */
export interface Socket {
  send(data: string): void;
  close(): void;
  addEventListener(type: 'message', listener: (event: { data: unknown }) => void): void;
  addEventListener(type: 'close' | 'error', listener: () => void): void;
}

const NOT_CACHED = { 'Cache-Control': 'no-store', 'X-Content-Type-Options': 'nosniff' };

const jsonResponse = (json: string, status = 200, headers?: Record<string, string>): Response =>
  new Response(json, { status, headers: { 'Content-Type': 'application/json', ...NOT_CACHED, ...headers } });

function collect(build: (updates: Updates) => unknown): Updates['list_'] {
  const updates = new Updates();
  build(updates);
  return updates.list_;
}

/** Serves the protocol. Make one with `createBackend`. */
export class Backend<State = Members> {
  #options: BackendOptions<State>;
  #desktops: Desktops;
  #channels = new Set<AbortController>();

  constructor(options: BackendOptions<State>) {
    const { store = memoryStore(), expiry = 30 * 60_000, lease = 15_000, maxPushes = 1000 } = options;
    this.#options = options;
    this.#desktops = new Desktops({ store, expiry, lease, maxPushes });
  }

  /** Answers a request, an upload, or a GET for the event stream. It never throws, and needs no `this`. */
  readonly fetch = async (request: Request): Promise<Response> => {
    const response = await this.#route(request).catch((error: unknown) => {
      const { status, retryAfter, ...body } = this.#toFrame(error);
      const headers: Record<string, string> = retryAfter ? { 'Retry-After': `${retryAfter}` } : {};
      if (status === 405) headers.Allow = 'GET, POST, OPTIONS';
      return jsonResponse(JSON.stringify(body), status, headers);
    });
    for (const [name, value] of corsHeaders(request, this.#options.origins))
      response.headers.set(name, value);
    return response;
  };

  /** Serves an open WebSocket. `request` is the one that opened it. */
  connect(socket: Socket, request: Request): void {
    const send = (frame: Frame): void => socket.send(JSON.stringify(frame));
    const [sink, end] = this.#openChannel(send, () => socket.close());
    const admitted = this.#admitChannel(request);
    admitted
      .then((position) => this.#feed(position, request, sink))
      .catch((error: unknown) => sink.fail(error));

    const answer = async (data: unknown): Promise<void> => {
      const position = await admitted;
      if (typeof data !== 'string') throw new Refusal(400, 'A frame must be text');
      this.#checkSize('maxBytes', new Blob([data]).size);
      const parsed = parseRequest(data, 'seq');
      if (parsed.desktop !== position.desktop) throw new Refusal(400, 'This socket serves another desktop');
      const frame = await this.#identify(request)
        .then(async (user) => JSON.parse(await this.#answer(parsed, request, user)) as Frame)
        .catch((error: unknown) => this.#toFrame(error));
      if (!sink.signal.aborted) send({ seq: parsed.seq, ...frame });
    };
    socket.addEventListener(
      'message',
      ({ data }) => void answer(data).catch((error: unknown) => sink.fail(error)),
    );
    socket.addEventListener('close', end);
    socket.addEventListener('error', end);
  }

  /** Sends updates to a desktop, now or when it is next in touch. False if it is gone. */
  async push(desktop: string, build: (updates: Updates) => unknown): Promise<boolean> {
    return this.#desktops.push(desktop, collect(build));
  }

  /** Pushes to every desktop, or to those that `filter` picks. */
  async broadcast(
    build: (updates: Updates) => unknown,
    filter?: (recipient: { desktop: string; user: string | undefined }) => boolean,
  ): Promise<void> {
    const updates = collect(build);
    const pushTo = (desktop: string): Promise<boolean> =>
      this.#desktops.push(desktop, updates, filter && ((user) => !!filter({ desktop, user })));
    await Promise.all((await this.#desktops.settings.store.desktops()).map(pushTo));
  }

  /** Forgets a desktop, as at sign-out. Its page is told that it has expired. */
  expire(desktop: string): Promise<void> {
    return this.#desktops.drop(desktop);
  }

  /** Ends the open event streams and WebSockets, so that the server can stop. */
  close(): void {
    for (const channel of this.#channels) channel.abort();
  }

  async #route(request: Request): Promise<Response> {
    const { method, headers } = request;
    if (method === 'GET' && headers.get('Accept')?.includes('text/event-stream'))
      return this.#stream(request);
    checkOrigin(request, this.#options.origins);
    if (method === 'OPTIONS') return new Response(null, { status: 204 });
    if (method !== 'POST') throw new Refusal(405, 'POST a request, or GET text/event-stream');

    const user = await this.#identify(request);
    const type = headers.get('Content-Type') ?? '';
    const isUpload = /^multipart\/form-data/i.test(type);
    if (!isUpload && !/^application\/json\s*(;|$)/i.test(type))
      throw new Refusal(415, 'The Content-Type must be application/json');
    const body = await readBody(request, (bytes) =>
      this.#checkSize(isUpload ? 'maxUploadBytes' : 'maxBytes', bytes),
    ).catch((error: unknown) => {
      throw error instanceof Refusal ? error : new Refusal(408, 'The request was cut off');
    });
    if (!isUpload)
      return jsonResponse(await this.#answer(parseRequest(await body.text(), 'seq'), request, user));

    const form = await new Response(body, { headers: { 'Content-Type': type } })
      .formData()
      .catch(() => undefined);
    const json = form?.get('request');
    if (typeof json !== 'string') throw new Refusal(400, 'An upload must be a form with the field "request"');
    const files = form!.getAll('file').filter((file) => typeof file !== 'string');
    return jsonResponse(await this.#answer(parseRequest(json, 'upload'), request, user, files));
  }

  #answer(
    parsed: ProtocolRequest,
    request: Request,
    user: string | undefined,
    files: File[] = [],
  ): Promise<string> {
    const { desktop } = parsed;
    const options = this.#options;
    return this.#desktops.answer(parsed, user, async (messages, stored) => {
      try {
        const state = (
          stored ? JSON.parse(stored) : ((await options.state?.({ desktop, user })) ?? {})
        ) as State;
        const shared = { desktop, user, state, request, files };
        const outcome = await runMessages(options, messages, shared, (error) => this.#report(error));
        return { ...outcome, state: JSON.stringify(state) };
      } catch (cause) {
        this.#report(cause);
        const error = { message: "The server could not make or keep this page's state" };
        return { results: messages.map(() => ({ error })), updates: [], state: stored };
      }
    });
  }

  async #stream(request: Request): Promise<Response> {
    const position = await this.#admitChannel(request);
    const encoder = new TextEncoder();
    let isCancelled = false;
    let end: () => void;
    const body = new ReadableStream<Uint8Array>({
      start: (stream) => {
        let sink: PushSink;
        [sink, end] = this.#openChannel(
          (frame) => stream.enqueue(encoder.encode(`data: ${JSON.stringify(frame)}\n\n`)),
          () => isCancelled || stream.close(),
        );
        this.#feed(position, request, sink).catch((error: unknown) => sink.fail(error));
      },
      cancel() {
        isCancelled = true;
        end();
      },
    });
    const unbuffered = { 'Cache-Control': 'no-store, no-transform', 'X-Accel-Buffering': 'no' };
    return new Response(body, {
      headers: { 'Content-Type': 'text/event-stream', ...NOT_CACHED, ...unbuffered },
    });
  }

  async #admitChannel(request: Request): Promise<ProtocolRequest> {
    checkOrigin(request, this.#options.origins);
    const position = positionOf(request);
    await this.#desktops.touch(position, await this.#identify(request));
    return position;
  }

  #openChannel(send: PushSink['send'], close: () => unknown): [sink: PushSink, end: () => void] {
    const channel = new AbortController();
    const { signal } = channel;
    this.#channels.add(channel);
    signal.addEventListener('abort', () => {
      this.#channels.delete(channel);
      close();
    });
    const fail = (error: unknown): void => {
      if (!signal.aborted) send(this.#toFrame(error));
      channel.abort();
    };
    return [{ send, fail, signal }, () => channel.abort()];
  }

  #feed(position: ProtocolRequest, request: Request, sink: PushSink): Promise<void> {
    return feedPushes(this.#desktops, position, () => this.#identify(request), sink);
  }

  async #identify(request: Request): Promise<string | undefined> {
    if (!this.#options.user) return undefined;
    const user = await this.#options.user(request);
    if (user == null || user === '') throw new Refusal(401, 'Sign in first');
    if (typeof user !== 'string') throw new TypeError('The "user" hook must give a string');
    return user;
  }

  #checkSize(limit: 'maxBytes' | 'maxUploadBytes', bytes: number): void {
    const most = this.#options[limit] ?? this.#options.maxBytes ?? 32 * 1024 * 1024;
    if (bytes > most) throw new Refusal(413, `past the limit "${limit}" of ${most}`);
  }

  #toFrame(error: unknown): Frame {
    if (error instanceof Refusal && error.cause) this.#report(error.cause);
    if (error instanceof Refusal)
      return { status: error.status, retryAfter: error.retryAfter, error: { message: error.message } };
    this.#report(error);
    return { status: 500, error: { message: 'The server failed' } };
  }

  #report(error: unknown): void {
    try {
      (this.#options.onError ?? console.error)(error);
    } catch (second) {
      console.error(error, second);
    }
  }
}

export function createBackend<State = Members>(options: BackendOptions<State> = {}): Backend<State> {
  return new Backend(options);
}
