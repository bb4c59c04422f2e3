// Small clients and faulty stores for the tests of jqzk/server. Every answer is checked against the schema.
import assert from 'node:assert/strict';
import { createServer } from 'node:http';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { createBackend, memoryStore } from '../../src/server.ts';
import { listen } from './remote/listen.mjs';
import { schemaFault } from './remote/schema.mjs';

export const ADDRESS = 'http://127.0.0.1/api';

export const command = (name, data = {}, more) => ({ kind: 'command', name, data, ...more });
export const title = (text) => (ui) => ui.update('title', { title: `${text}` });
export const titlesOf = (pushes = []) => pushes.map(({ updates }) => updates[0].title);

export const toInit = (body, headers) => ({
  method: 'POST',
  body: typeof body === 'string' ? body : JSON.stringify({ v: 1, desktop: 'd', messages: [], ...body }),
  headers: { 'Content-Type': 'application/json', ...headers },
});

/** The keys of an answer, with the status from its body or else from HTTP. */
export async function readAnswer(response) {
  const text = await response.text();
  const body = text ? JSON.parse(text) : {};
  if (text.length < 100_000) assert.equal(schemaFault('frame', body), undefined);
  const answer = { status: response.status, ...body };
  return Object.defineProperty(answer, 'bytes', { value: Buffer.byteLength(text) });
}

export async function post(backend, body, headers) {
  return readAnswer(await backend.fetch(new Request(ADDRESS, toInit(body, headers))));
}

export async function upload(backend, body, ...files) {
  const form = new FormData();
  form.append('request', JSON.stringify({ v: 1, desktop: 'd', upload: 1, ack: 0, ...body }));
  for (const file of files) form.append('file', file);
  return readAnswer(await backend.fetch(new Request(ADDRESS, { method: 'POST', body: form })));
}

/** A backend that keeps the messages of its errors in `errors`, and closes with the test. */
export function startBackend(t, options) {
  const errors = [];
  const backend = createBackend({ onError: (error) => errors.push(error.message), ...options });
  t.after(() => void backend.close());
  return Object.assign(backend, { errors });
}

export async function serve(t, listener) {
  const server = createServer(listener);
  const { url, close } = await listen(server);
  t.after(close);
  return { url, server };
}

/** A promise with the method `open`. */
export function gate() {
  let open;
  const opened = new Promise((resolve) => (open = resolve));
  return Object.assign(opened, { open });
}

export async function until(condition) {
  while (!(await condition())) await nextTurn();
}

export async function* framesOf(response) {
  let text = '';
  for await (const chunk of response.body.pipeThrough(new TextDecoderStream())) {
    const events = (text + chunk).split('\n\n');
    text = events.pop();
    for (const event of events) yield JSON.parse(event.slice('data: '.length));
  }
}

export function openStream(backend, query, headers) {
  const given = Object.entries({ desktop: 'd', ...query }).filter(([, value]) => value !== undefined);
  const url = `${ADDRESS}?${new URLSearchParams(given)}`;
  return backend.fetch(new Request(url, { headers: { Accept: 'text/event-stream', ...headers } }));
}

/** Keeps a page's counts. `keys` go with each request, and hold its `mount` unless that is given as undefined. */
export class Page {
  seq = 0;
  ack = 0;
  pushed = 0;
  /** The pushes so far, each once. */
  pushes = [];

  constructor(backend, keys, headers) {
    this.backend = backend;
    this.keys = { mount: 'm', ...keys };
    this.headers = headers;
  }

  get position() {
    return { ...this.keys, epoch: this.epoch, ack: this.ack, pushed: this.pushed };
  }

  /** Sends a request, and takes no note of its answer. */
  post(body) {
    return post(this.backend, { ...this.position, ...body }, this.headers);
  }

  /** Sends the next request, and takes in its answer. */
  async send(messages = [], more) {
    const seq = more?.seq ?? ++this.seq;
    const answer = await this.post({ seq, messages, ...more });
    this.take(answer);
    if (answer.results) this.ack = seq;
    return answer;
  }

  take({ epoch = this.epoch, pushes = [], missed = [] }) {
    if (this.epoch && epoch !== this.epoch) Object.assign(this, { ack: 0, pushed: 0 });
    this.epoch = epoch;
    for (const push of pushes.filter(({ id }) => id > this.pushed)) {
      assert.equal(push.id, ++this.pushed);
      this.pushes.push(push);
    }
    this.ack = missed.at(-1)?.seq ?? this.ack;
  }

  async open() {
    return framesOf(await openStream(this.backend, this.position, this.headers));
  }

  /** Reads an event stream from now on, sends the receipts that it asks for, and opens it again when it ends. */
  async listen() {
    const readAll = async (frames) => {
      for await (const frame of frames) {
        this.take(frame);
        if (frame.confirm) await this.post({ receipt: true });
      }
      const response = await openStream(this.backend, this.position, this.headers);
      if (response.ok) await readAll(framesOf(response));
    };
    void readAll(await this.open());
  }
}

/** A memory store that counts its writes, can fail, and can go back. */
export function faultyStore(options) {
  const inner = memoryStore(options);
  const store = {
    ...inner,
    writes: 0,
    /** For the next swaps, each a function that gets the real swap. */
    faults: [],
    swap(...args) {
      store.writes++;
      const swap = () => inner.swap(...args);
      return store.faults.length ? store.faults.shift()(swap) : swap();
    },
    async restore(record, desktop = 'd') {
      await inner.swap(desktop, (await inner.get(desktop))?.version, record);
    },
  };
  return store;
}
