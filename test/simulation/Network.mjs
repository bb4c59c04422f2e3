// Stands for `fetch`, `XMLHttpRequest` and `WebSocket`, carries their traffic to a backend, and harms it when told to.
import { directServers } from '../../src/server/Backend.ts';
import { sleep } from './environment.mjs';

/** These reach no backend. Any other status takes the place of the backend's answer. */
const ANSWERED_BY_PROXY = [401, 409, 413, 503];
const LATE = 3000;
const encoder = new TextEncoder();
const broken = () => new TypeError('Failed to fetch');
const latency = () => sleep(1 + Math.floor(Math.random() * 5));

/** A closing page's first request names no epoch, so a copy of it that outlives a restart would run again. */
function mayComeLate({ isUpload, body }) {
  const { closing, epoch } = isUpload ? { closing: true } : JSON.parse(body);
  return !closing || !!epoch;
}

/** A queue of chunks that ends well or badly, with the reader of a ReadableStream. */
class Pipe {
  #items = [];
  #wake;

  put(item) {
    this.#items.push(item);
    this.#wake?.();
  }

  async read() {
    while (!this.#items.length) await new Promise((resolve) => (this.#wake = resolve));
    const item = this.#items.shift();
    if (item instanceof Error) throw item;
    return { value: item, done: item === undefined };
  }

  async cancel() {}
}

function toResponse(status, headers, pipe) {
  const decoded = { getReader: () => pipe };
  const reader = {
    read: () => pipe.read().then(({ value, done }) => ({ done, value: value && encoder.encode(value) })),
    cancel: () => pipe.cancel(),
  };
  const body = { getReader: () => reader, pipeThrough: () => decoded };
  return { status, ok: status < 300, headers: { get: (name) => headers[name] ?? null }, body };
}

function textResponse(status, text) {
  const pipe = new Pipe();
  if (text) pipe.put(text);
  pipe.put(undefined);
  return toResponse(status, {}, pipe);
}

export class Network {
  /** Undefined while it is down. */
  backend;
  /** What is to happen to the next requests, one fault for each. */
  faults = [];
  /** The function that breaks each open connection, and whether that is a push channel. */
  #connections = new Map();

  cut(onlyChannels) {
    for (const [cut, isChannel] of [...this.#connections]) if (isChannel || !onlyChannels) cut();
  }

  /** Has the backend serve one HTTP request. */
  #serve({ method, url, headers, body, signal }) {
    return new Promise((resolve, reject) => {
      if (!this.backend) return reject(broken());
      const gone = new AbortController();
      const pipe = new Pipe();
      const cut = () => {
        this.#connections.delete(cut);
        reject(broken());
        pipe.put(broken());
        gone.abort();
      };
      const end = () => {
        this.#connections.delete(cut);
        pipe.put(undefined);
      };
      const begin = (status, given) => resolve(toResponse(status, given, pipe));
      this.#connections.set(cut, method === 'GET');
      if (signal?.aborted) cut();
      signal?.addEventListener('abort', cut);
      directServers.get(this.backend.fetch)({
        method,
        url,
        header: (name) => headers.get(name) ?? undefined,
        request: () => ({}),
        read: async (take) => take(encoder.encode(body)),
        signal: () => gone.signal,
        respond(status, given, text) {
          begin(status, given);
          if (text) pipe.put(text);
          end();
        },
        begin(given) {
          begin(200, given);
          return { write: (text) => pipe.put(text), isCongested: () => false, end };
        },
      });
    });
  }

  async #fetch(request) {
    const fault = request.method === 'POST' ? this.faults.shift() : undefined;
    const serveCopy = () => this.#serve({ ...request, signal: undefined }).catch(() => {});
    await latency();
    // A browser never repeats an upload late, and the protocol does not cover that.
    if (fault === 'late' && !request.isUpload) sleep(LATE).then(serveCopy);
    if (fault === 'drop' || fault === 'late') throw broken();
    if (ANSWERED_BY_PROXY.includes(fault)) return textResponse(fault, '{"error":{"message":"Refused"}}');
    if (fault === 'repeat') serveCopy();
    const response = await this.#serve(request);
    if (fault === 'repeat' && response.ok && mayComeLate(request)) sleep(LATE).then(serveCopy);
    await latency();
    if (fault === 'lose') throw broken();
    if (fault === 'cut') return textResponse(200, '{"results":[');
    return typeof fault === 'number' ? textResponse(fault, '<h1>Error</h1>') : response;
  }

  /** Joins a page's socket to the backend. Frames keep their order in each direction. */
  async #connect(socket, url) {
    const listeners = {};
    const lanes = { up: Promise.resolve(), down: Promise.resolve() };
    const carry = (lane, deliver) =>
      (lanes[lane] = lanes[lane].then(latency).then(() => socket.readyState === 1 && deliver()));
    const cut = (code = 1006) => {
      if (socket.readyState === 3) return;
      this.#connections.delete(cut);
      socket.readyState = 3;
      listeners.close?.();
      socket.onclose?.({ code });
    };
    const toPage = (data) => carry('down', () => socket.onmessage({ data }));
    let fault;
    socket.close = () => (socket.readyState === 1 ? carry('up', cut) : cut());
    socket.send = (data) => {
      const { seq } = JSON.parse(data);
      const own = seq && this.faults.shift();
      if (seq) fault = own;
      if (own === 'drop' || own === 'late') carry('up', cut);
      else if (own === 413) carry('up', () => cut(1009));
      else if (ANSWERED_BY_PROXY.includes(own)) toPage(JSON.stringify({ seq, status: own, error: {} }));
      else carry('up', () => listeners.message({ data }));
      if (own === 'repeat') carry('up', () => listeners.message({ data }));
    };

    await latency();
    if (!this.backend || socket.readyState === 3) return cut();
    this.#connections.set(cut, true);
    socket.readyState = 1;
    const serverSide = {
      addEventListener: (type, listener) => (listeners[type] = listener),
      close: () => carry('down', () => cut(1000)),
      send(data) {
        const { seq } = JSON.parse(data);
        if (seq && (fault === 'lose' || fault === 'cut')) carry('down', cut);
        else toPage(seq && fault === 500 ? JSON.stringify({ seq, status: 500 }) : data);
      },
    };
    this.backend.connect(serverSide, {
      url: url.replace('ws', 'http'),
      method: 'GET',
      headers: new Headers(),
    });
    socket.onopen();
  }

  /** The globals that lead here. */
  globals() {
    const send = (request) => this.#fetch(request);
    const connect = (socket, url) => this.#connect(socket, url);
    return {
      fetch: send,
      Request: class {
        constructor(url, init) {
          Object.assign(this, { method: 'GET', url }, init);
        }
      },
      TextDecoderStream: class {},
      WebSocket: class {
        static OPEN = 1;
        readyState = 0;
        constructor(url) {
          connect(this, url);
        }
      },
      XMLHttpRequest: class {
        upload = {};
        status = 0;
        responseText = '';
        open(method, url) {
          Object.assign(this, { method, url });
        }
        setRequestHeader() {}
        getResponseHeader = () => null;
        abort() {}
        async send(form) {
          const part = (name, text) => `--b\r\nContent-Disposition: form-data; ${name}\r\n\r\n${text}\r\n`;
          const body = `${part('name="request"', form.get('request'))}${part('name="file"; filename="a"', 'abc')}--b--`;
          const headers = new Headers({ 'Content-Type': 'multipart/form-data; boundary=b' });
          try {
            const response = await send({ method: 'POST', url: this.url, headers, body, isUpload: true });
            const reader = response.body.pipeThrough().getReader();
            for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read())
              this.responseText += chunk.value;
            this.status = response.status;
          } catch {
            // A status of 0 tells of the failure.
          }
          this.onloadend();
        }
      },
    };
  }
}
