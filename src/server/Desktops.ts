// The rules of delivery, on top of a store: each request runs once, one at a time, and pushes keep their place.
import { randomId } from '../core/randomId.js';
import type { Message, ProtocolRequest, Push, Result, Update } from '../protocol/messages.js';
import { Refusal } from './Refusal.js';
import type { DesktopRecord, Store } from './Store.js';

export interface DesktopSettings {
  store: Store;
  /** Milliseconds without a request or an open push channel, after which a desktop is gone. */
  expiry: number;
  /** Milliseconds of silence after which a process that runs a request counts as dead. */
  lease: number;
  /** Unconfirmed pushes, past which a desktop is dropped. */
  maxPushes: number;
}

export interface Outcome {
  results: Result[];
  updates: Update[];
  state: string | undefined;
}

type Fields = Omit<DesktopRecord, 'version'>;
type Position = Pick<ProtocolRequest, 'desktop' | 'seq' | 'ack' | 'pushed'>;

export const gone = (): Refusal => new Refusal(410, 'This desktop has expired');

/** A store that is down may come back, so the client is told to try again. */
export function unavailable(cause: unknown): never {
  throw cause instanceof Refusal
    ? cause
    : Object.assign(new Refusal(503, 'The store is not available'), { cause });
}

const UPLOADS_KEPT = 100;

/** Ends the running request, and keeps what a repeat of it will need. */
function finished(record: Fields, results: Result[], updates: Update[]): Fields {
  const { seq, upload } = record.running!;
  const done = { ...record, running: undefined };
  if (seq) return { ...done, seq, reply: toReply(done, results, updates) };
  const uploads = [...done.uploads, { id: upload!, results }].slice(-UPLOADS_KEPT);
  // An upload has no place among the replies, so its updates take one among the pushes.
  return { ...(updates.length ? withPush(done, updates) : done), uploads };
}

function toReply({ pushes }: Fields, results: Result[], updates?: Update[]): string {
  return JSON.stringify({ results, updates, pushes: pushes.length ? pushes : undefined });
}

/** The reply to a request that has run, or undefined if it has not. */
function storedReply(record: Fields, { seq, upload }: ProtocolRequest): string | undefined {
  if (seq! < record.seq) throw new Refusal(409, `Request ${seq} comes after request ${record.seq}`);
  if (seq) return seq === record.seq ? record.reply : undefined;
  const stored = record.uploads.find(({ id }) => id === upload);
  return stored && toReply(record, stored.results);
}

function withPush(record: Fields, updates: Update[]): Fields {
  const push: Push = { id: record.lastPush + 1, after: record.seq, updates };
  return { ...record, lastPush: push.id, pushes: [...record.pushes, push] };
}

/** Nobody knows how far the handlers of a dead process came, so its request is failed and never run again. */
function withoutDeadRun(record: Fields): Fields {
  const { running } = record;
  if (!running || running.until > Date.now()) return record;
  const error = { message: 'The server stopped while it ran this, which may or may not have taken effect' };
  return finished(record, Array<Result>(running.count).fill({ error }), []);
}

export class Desktops {
  constructor(readonly settings: DesktopSettings) {}

  /** Answers a request with its reply as JSON: from `execute` the first time, and from the record after that. */
  async answer(
    request: ProtocolRequest,
    user: string | undefined,
    execute: (messages: Message[], state: string | undefined) => Promise<Outcome>,
  ): Promise<string> {
    const { desktop, seq, messages } = request;
    const token = randomId(16);
    const record = await this.#takeTurn(request, user, token);
    if (record.running?.token !== token) return storedReply(record, request)!;

    const isOurs = (current: Fields | undefined): current is Fields => current?.running?.token === token;
    const renew = (current: Fields | undefined): Fields | undefined =>
      isOurs(current) ? this.#leased(current, current.running!) : current;
    // If renewing fails, the lease runs out, and that is handled.
    const heartbeat = setInterval(
      () => void this.#change(desktop, renew).catch(() => {}),
      this.settings.lease / 3,
    );
    const missed = (seq && record.seq < seq - 1 && request.unanswered) || [];
    const outcome = await execute([...missed, ...messages], record.state).finally(() =>
      clearInterval(heartbeat),
    );

    const done = await this.#change(desktop, (current) => {
      if (!isOurs(current)) throw current ? new Refusal(503, 'The request took too long to store') : gone();
      const expires = Date.now() + this.settings.expiry;
      const results = outcome.results.slice(missed.length);
      return finished({ ...current, state: outcome.state, expires }, results, outcome.updates);
    });
    return storedReply(done, request)!;
  }

  /** Creates the desktop or keeps it alive, as a push channel does. */
  async touch(position: Position, user: string | undefined): Promise<void> {
    await this.#change(position.desktop, (current) => this.#visited(current, position, user));
  }

  /** False if the desktop is gone, or is dropped now for having too many unconfirmed pushes. */
  async push(
    desktop: string,
    updates: Update[],
    accepts?: (user: string | undefined) => boolean,
  ): Promise<boolean> {
    let isPushed = false;
    await this.#change(desktop, (current) => {
      if (!current || accepts?.(current.user) === false) return current;
      isPushed = current.pushes.length < this.settings.maxPushes;
      return isPushed ? withPush(current, updates) : undefined;
    });
    return isPushed;
  }

  async drop(desktop: string): Promise<void> {
    await this.#change(desktop, () => undefined);
  }

  /** Applies `change` to the record, again if another process has changed it meanwhile. */
  async #change<Next extends Fields | undefined>(
    desktop: string,
    change: (current: Fields | undefined) => Next,
  ): Promise<Next> {
    const { store } = this.settings;
    for (;;) {
      const current = await store.get(desktop).catch(unavailable);
      const next = change(current);
      if (
        next === current ||
        (await store
          .swap(desktop, current?.version, next && { ...next, version: randomId(16) })
          .catch(unavailable))
      )
        return next;
    }
  }

  #visited(
    current: Fields | undefined,
    { seq = 1, ack, pushed }: Position,
    user: string | undefined,
  ): Fields {
    // A client that has had a reply or a push knows a desktop that was here.
    if (!current && ((ack ?? seq - 1) > 0 || pushed)) throw gone();
    if (current && current.user !== user) throw new Refusal(403, 'This desktop belongs to another user');
    const record = current ?? { user, seq: 0, reply: '', uploads: [], lastPush: 0, pushes: [] };
    const pushes = record.pushes.filter(({ id }) => id > (pushed ?? 0));
    return { ...record, pushes, expires: Math.max(Date.now() + this.settings.expiry, current?.expires ?? 0) };
  }

  #leased(record: Fields, running: Omit<NonNullable<Fields['running']>, 'until'>): Fields {
    const { lease, expiry } = this.settings;
    const until = Date.now() + lease;
    return { ...record, running: { ...running, until }, expires: until + expiry };
  }

  /** Waits until the request may run, which the record then shows by `token`, or until it proves to have run. */
  async #takeTurn(request: ProtocolRequest, user: string | undefined, token: string): Promise<Fields> {
    const { desktop, seq, upload, messages } = request;
    const hasRun = (record: Fields): boolean => storedReply(record, request) !== undefined;
    let wake: (() => void) | undefined;
    let unwatch: (() => void) | undefined;
    try {
      for (;;) {
        const changed = new Promise<void>((resolve) => (wake = resolve));
        const record = await this.#change(desktop, (current) => {
          const next = withoutDeadRun(this.#visited(current, request, user));
          if (next.running) return current!;
          return hasRun(next) ? next : this.#leased(next, { token, seq, upload, count: messages.length });
        });
        if (hasRun(record) || record.running?.token === token) return record;
        if (unwatch) {
          const timer = setTimeout(wake!, record.running!.until - Date.now() + 1);
          await changed;
          clearTimeout(timer);
        } else unwatch = await this.settings.store.watch(desktop, () => wake!()).catch(unavailable);
      }
    } finally {
      unwatch?.();
    }
  }
}
