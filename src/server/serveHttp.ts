// The protocol over HTTP: requests, receipts, uploads and the event stream.
import { FormBody, TextBody } from './bodies.js';
import type { Endpoint } from './Endpoint.js';
import type { BodyOutlet, Exchange, HeaderValues } from './Exchange.js';
import { checkOrigin, corsHeaders } from './origins.js';
import { type ParsedRequest, parsePosition, parseRequest } from './parseRequest.js';
import { PushChannel } from './PushChannel.js';
import { Refusal } from './Refusal.js';

/** Milliseconds after which an event stream ends. The page opens another, for which middleware runs again. */
const STREAM_LIFE = 60_000;

const JSON_HEADERS = {
  'Content-Type': 'application/json',
  'Cache-Control': 'no-store',
  'X-Content-Type-Options': 'nosniff',
};
const STREAM_HEADERS = {
  'Content-Type': 'text/event-stream',
  'Cache-Control': 'no-store, no-transform',
  'X-Content-Type-Options': 'nosniff',
  'X-Accel-Buffering': 'no',
};

/** Serves one exchange. */
class HttpCall<State> {
  #endpoint: Endpoint<State>;
  #exchange: Exchange;

  constructor(endpoint: Endpoint<State>, exchange: Exchange) {
    this.#endpoint = endpoint;
    this.#exchange = exchange;
  }

  async serve(): Promise<void> {
    const endpoint = this.#endpoint;
    const exchange = this.#exchange;
    const { method } = exchange;
    try {
      checkOrigin(exchange, endpoint.options.origins);
      if (method === 'OPTIONS') return exchange.respond(204, this.#headers({}));
      endpoint.checkOpen();
      if (method === 'GET' && exchange.header('accept')?.includes('text/event-stream'))
        return await endpoint.services.shutdown.after(() => this.#stream());
      if (method !== 'POST') throw new Refusal(405, 'POST a request, or GET text/event-stream');

      const user = await endpoint.identify(exchange);
      const [request, files] = await this.#readRequest();
      if (!request.receipt)
        return await endpoint.services.shutdown.after(() => this.#answer(request, user, files));
      await endpoint.takeReceipt(request, user);
      exchange.respond(204, this.#headers({}));
    } catch (error) {
      this.#refuse(error);
    }
  }

  #headers(own: HeaderValues): HeaderValues {
    const { options, services } = this.#endpoint;
    const headers: HeaderValues = Object.assign({}, own, corsHeaders(this.#exchange, options.origins));
    // A connection that is kept alive would keep the server from stopping.
    if (services.shutdown.hasBegun) headers.Connection = 'close';
    return headers;
  }

  #refuse(cause: unknown): void {
    const { status, retryAfter, error } = this.#endpoint.refusalOf(cause);
    const headers = this.#headers(JSON_HEADERS);
    if (retryAfter) headers['Retry-After'] = `${retryAfter}`;
    if (status === 405) headers.Allow = 'GET, POST, OPTIONS';
    // A hook may have made the refusal, with a status that no response can have.
    const isValid = Number.isInteger(status) && status >= 300 && status <= 599 && status !== 304;
    this.#exchange.respond(isValid ? status : 500, headers, JSON.stringify({ error }));
  }

  async #readRequest(): Promise<[ParsedRequest, File[]]> {
    const { maxMessages } = this.#endpoint.services.settings;
    const type = this.#exchange.header('content-type') ?? '';
    if (/^application\/json\s*(;|$)/i.test(type)) {
      const body = new TextBody();
      await this.#readInto(body, 'maxBytes');
      return [parseRequest(body.text(), 'seq', maxMessages), []];
    }
    if (!/^multipart\/form-data/i.test(type))
      throw new Refusal(415, 'The Content-Type must be application/json');
    const form = new FormBody(type);
    await this.#readInto(form, 'maxUploadBytes');
    const { json, files } = await form.finish();
    return [parseRequest(json, 'upload', maxMessages), files];
  }

  async #readInto(body: TextBody | FormBody, limit: 'maxBytes' | 'maxUploadBytes'): Promise<void> {
    this.#endpoint.checkSize(limit, Number(this.#exchange.header('content-length')));
    let bytes = 0;
    try {
      await this.#exchange.read((chunk) => {
        bytes += chunk.length;
        this.#endpoint.checkSize(limit, bytes);
        body.add(chunk);
      });
    } catch (error) {
      throw error instanceof Refusal ? error : new Refusal(408, 'The request was cut off');
    }
  }

  async #answer(request: ParsedRequest, user: string | undefined, files: File[]): Promise<void> {
    const endpoint = this.#endpoint;
    const exchange = this.#exchange;
    let outlet: BodyOutlet | undefined;
    // A browser repeats a POST by itself if a reused connection breaks before any answer, but not after the headers.
    const sendHeaders = (): void => {
      outlet = exchange.begin(this.#headers(JSON_HEADERS));
      // Some servers hold the headers back until the first byte of the body.
      outlet.write(' ');
    };
    try {
      const sender = { user, files, request: () => exchange.request() };
      const json = await endpoint.answer(request, sender, exchange, request.mount ? sendHeaders : undefined);
      if (outlet) outlet.write(json);
      else exchange.respond(200, this.#headers(JSON_HEADERS), json);
    } catch (error) {
      if (outlet) outlet.write(JSON.stringify(endpoint.refusalOf(error)));
      else this.#refuse(error);
    }
    outlet?.end();
    const { shutdown } = endpoint.services;
    if (shutdown.hasBegun) await shutdown.flush(exchange);
  }

  async #stream(): Promise<void> {
    const endpoint = this.#endpoint;
    const exchange = this.#exchange;
    const { shutdown } = endpoint.services;
    const position = parsePosition(exchange.url);
    const channel = await PushChannel.open(endpoint.services, position, () => endpoint.identify(exchange));
    endpoint.checkOpen();

    const outlet = exchange.begin(this.#headers(STREAM_HEADERS));
    const write = (frame: string): void => outlet.write(`data: ${frame}\n\n`);
    const signal = exchange.signal();
    signal.addEventListener('abort', channel.stop);
    const unlisten = shutdown.listen(channel.stop);
    const life = setTimeout(channel.stop, STREAM_LIFE);
    try {
      if (!signal.aborted) await channel.feed({ write, isCongested: () => outlet.isCongested() });
    } catch (error) {
      write(JSON.stringify(endpoint.refusalOf(error)));
    }
    clearTimeout(life);
    unlisten();
    outlet.end();
    await shutdown.flush(exchange);
  }
}

/** Answers an exchange, and ends when its response has. */
export function serveHttp<State>(endpoint: Endpoint<State>, exchange: Exchange): Promise<void> {
  return new HttpCall(endpoint, exchange).serve();
}
