// The rules of delivery and recovery, on top of a store: each request runs once, and one at a time.
//
// A request takes the desktop's turn by writing a lease into the record, runs its handlers, and then writes its reply
// in place of the lease. Any process can so tell whether a repeat has run, is running, or was cut off by a crash.
import { Alarm, timerDelay } from './Alarm.js';
import { answerIfRun, answerWithoutRunning, type Status } from './answers.js';
import type { ParsedRequest } from './parseRequest.js';
import type { Pusher } from './Pusher.js';
import {
  ended,
  type Fields,
  keptAlive,
  leased,
  type Run,
  withoutRepliesThrough,
  withoutRun,
} from './records.js';
import { Refusal } from './Refusal.js';
import { checkWorkload, finished, type Outcome, overflowOf, runOf, withoutDeadRun } from './runs.js';
import type { Services } from './Services.js';
import { type Peer, stopping } from './Shutdown.js';
import { gone, visit } from './visits.js';

/** Runs a request's handlers. It may throw a `Refusal`, but only before any has run. */
export type Execute = (record: Fields, run: Run) => Promise<Outcome>;

type Turn =
  | { kind: 'answer'; json: string; epoch?: string }
  | { kind: 'drop'; reason: string }
  | { kind: 'run'; record: Fields; run: Run }
  | { kind: 'wait'; running: NonNullable<Fields['running']> };

const MOST_WAITING = 100;
const MOST_UNUSED_LEASES = 10_000;
/** Milliseconds for which a failing store is tried before a request is refused. */
const ADMISSION_PATIENCE = 200;

function inDoubt(cause?: unknown): Refusal {
  return Object.assign(new Refusal(504, 'The request has run, but its reply is not available'), { cause });
}

const isRunOf = (run: Run, { seq, upload }: ParsedRequest): boolean =>
  run.seq === seq && run.upload === upload;

/** A closing page cannot send its request again, so that must run though the page has gone. */
function mayBeClosing({ mount, closing, unanswered }: ParsedRequest, running: Run): boolean {
  // A page with no `mount` does not say so. It can wait only behind its own last request, or an upload.
  return mount === undefined ? unanswered !== undefined || running.upload !== undefined : closing;
}

export class Desktops {
  #services: Services;
  #pusher: Pusher;
  #status: Status;
  /** The tokens of the runs in this process, which are alive whatever their leases say. */
  #running = new Set<string>();
  /** The tokens of leases that may be in the store, but under which nothing has run. */
  #unused = new Set<string>();
  /** How many requests wait for each desktop's turn. */
  #waiting = new Map<string, number>();

  constructor(services: Services, pusher: Pusher, status: Status) {
    this.#services = services;
    this.#pusher = pusher;
    this.#status = status;
  }

  /** Answers a request with JSON: from `execute` the first time, and from the record after that. */
  async answer(
    request: ParsedRequest,
    user: string | undefined,
    peer: Peer,
    execute: Execute,
  ): Promise<string> {
    let turn = await this.#askForTurn(request, user);
    if (turn.kind === 'wait') {
      // A copy of the request may be running now, or may get its turn first.
      let isRepeat = isRunOf(turn.running, request);
      const noteRun = (run: Run): void => {
        isRepeat ||= isRunOf(run, request);
      };
      turn = await this.#waitForTurn(request, user, peer, noteRun).catch((error: unknown) => {
        // These statuses would say that the request has not run.
        const isTryLater = error instanceof Refusal && [429, 503].includes(error.status);
        throw isRepeat && isTryLater ? inDoubt(error.cause) : error;
      });
      // So would the news of another epoch, to a page that does not know that its request came twice.
      if (isRepeat && turn.kind === 'answer' && turn.epoch !== (request.epoch ?? turn.epoch)) throw inDoubt();
    }
    if (turn.kind === 'answer') return turn.json;
    if (turn.kind === 'drop') throw this.#dropped(request, turn.reason);
    return this.#run(request, turn.record, turn.run, execute);
  }

  #dropped({ desktop }: ParsedRequest, reason: string): Refusal {
    this.#services.report(new Error(`Dropped the desktop ${desktop}. ${reason}`));
    return gone(reason);
  }

  async #askForTurn(request: ParsedRequest, user: string | undefined): Promise<Turn> {
    const token = this.#services.writes.newToken();
    const patience = request.mount === undefined ? 0 : ADMISSION_PATIENCE;
    try {
      return await this.#services.writes.change(request.desktop, patience, (found) =>
        this.#admit(found, request, user, token),
      );
    } catch (error) {
      if (!(error instanceof Refusal) || error.status !== 503) throw error;
      // With a cause, the store has failed, and may have the lease all the same. With none, it is full.
      if (error.cause) this.#noteUnused(token);
      else await this.#confirmOnly(request, user);
      throw error;
    }
  }

  /** Drops what a request confirms, though it cannot run. That is how a full store gets room again. */
  #confirmOnly(request: ParsedRequest, user: string | undefined): Promise<void> {
    const { writes, settings } = this.#services;
    return writes.change(request.desktop, 0, (found) => {
      const record = found && visit(found, request, user, settings.expiry);
      const keepsOneReply = record && request.mount === undefined;
      return [keepsOneReply ? withoutRepliesThrough(record, request.ack) : record, undefined];
    });
  }

  #noteUnused(token: string): void {
    if (this.#unused.size >= MOST_UNUSED_LEASES) this.#unused.clear();
    this.#unused.add(token);
  }

  #admit(
    found: Fields | undefined,
    request: ParsedRequest,
    user: string | undefined,
    token: string,
  ): [Fields, Turn] {
    const { settings } = this.#services;
    const { lease, expiry } = settings;
    let record = this.#withoutStaleLease(visit(found, request, user, expiry), request);
    // The page's channel may open only after the first pushes are made.
    if (request.listens && !record.running) record = { ...record, listened: Date.now() };
    const json = answerWithoutRunning(record, request, this.#status);
    if (json !== undefined)
      return [
        record.running ? record : keptAlive(record, expiry),
        { kind: 'answer', json, epoch: record.epoch },
      ];
    if (record.running) return [record, { kind: 'wait', running: record.running }];

    const reason = overflowOf(record, request, settings);
    if (reason) return [ended(record, reason, expiry), { kind: 'drop', reason }];
    checkWorkload(record, request, settings);
    const run = runOf(record, request, token);
    const resuming: Fields = request.resumed && !record.resume ? { ...record, resume: 'due' } : record;
    const next = leased(resuming, run, lease, expiry);
    return [next, { kind: 'run', record: next, run }];
  }

  #withoutStaleLease(record: Fields, { mount }: ParsedRequest): Fields {
    const { running } = record;
    if (!running || this.#running.has(running.token)) return record;
    if (this.#unused.has(running.token)) return withoutRun(record);
    if (running.until > Date.now()) return record;
    return withoutDeadRun(record, running, mount !== undefined, this.#services.settings);
  }

  async #waitForTurn(
    request: ParsedRequest,
    user: string | undefined,
    peer: Peer,
    noteRun: (run: Run) => void,
  ): Promise<Exclude<Turn, { kind: 'wait' }>> {
    const { settings, shutdown } = this.#services;
    const { desktop } = request;
    const others = this.#waiting.get(desktop) ?? 0;
    if (others >= MOST_WAITING)
      throw new Refusal(429, `past the limit of ${MOST_WAITING} requests that wait for one desktop`, 1);
    this.#waiting.set(desktop, others + 1);

    const alarm = new Alarm();
    const signal = peer.signal();
    signal.addEventListener('abort', alarm.ring);
    const unlisten = shutdown.listen(alarm.ring);
    let unwatch;
    try {
      unwatch = await settings.store.watch(desktop, alarm.ring);
      for (;;) {
        const turn = await this.#askForTurn(request, user);
        if (turn.kind !== 'wait') return turn;
        const { running } = turn;
        noteRun(running);
        const isRunningHere = this.#running.has(running.token);
        const mayGiveUp = !mayBeClosing(request, running);
        // The shutdown waits for this run anyway, so a repeat of it can have the reply.
        const isServedAnyway = isRunningHere && isRunOf(running, request);
        if (mayGiveUp && shutdown.hasBegun && !isServedAnyway) throw stopping();
        if (!mayGiveUp || !signal.aborted)
          await alarm.wait(isRunningHere ? settings.lease : running.until - Date.now() + 1);
        if (mayGiveUp && signal.aborted) throw new Refusal(408, 'The client has gone');
      }
    } finally {
      unwatch?.();
      unlisten();
      signal.removeEventListener('abort', alarm.ring);
      const left = (this.#waiting.get(desktop) ?? 1) - 1;
      if (left) this.#waiting.set(desktop, left);
      else this.#waiting.delete(desktop);
    }
  }

  async #run(request: ParsedRequest, record: Fields, run: Run, execute: Execute): Promise<string> {
    const { lease, expiry } = this.#services.settings;
    const renew = (): void => {
      // If renewing fails, the lease runs out, and that is handled.
      this.#changeIfOurs(request, run, 0, (ours) => leased(ours, run, lease, expiry)).catch(() => {});
    };
    const heartbeat = setInterval(renew, timerDelay(lease / 3));
    this.#running.add(run.token);
    try {
      let outcome;
      try {
        outcome = await execute(record, run);
      } catch (error) {
        await this.#cancel(request, run, error);
        throw error;
      }
      // Pushes that a handler has not awaited come before its reply too. A page with no `mount` cannot make room now.
      await this.#pusher.caughtUp(request.desktop, request.mount !== undefined);
      return await this.#finish(request, run, outcome);
    } finally {
      clearInterval(heartbeat);
      this.#running.delete(run.token);
    }
  }

  /** Gives the record as it then is, and whether it still had this run's lease. */
  #changeIfOurs(
    { desktop }: ParsedRequest,
    { token }: Run,
    patience: number,
    change: (ours: Fields) => Fields,
  ): Promise<{ record: Fields | undefined; wasOurs: boolean }> {
    return this.#services.writes.change(desktop, patience, (found) => {
      const wasOurs = found?.running?.token === token;
      const record = wasOurs ? change(found) : found;
      return [record, { record, wasOurs }];
    });
  }

  /** Gives back a turn in which no handler has run. */
  async #cancel(request: ParsedRequest, run: Run, error: unknown): Promise<void> {
    const { lease, expiry } = this.#services.settings;
    const reason = error instanceof Refusal && error.status === 410 ? error.message : undefined;
    this.#noteUnused(run.token);
    await this.#changeIfOurs(request, run, lease, (ours) =>
      reason === undefined ? withoutRun(ours) : ended(ours, reason, expiry),
    );
  }

  async #finish(request: ParsedRequest, run: Run, outcome: Outcome): Promise<string> {
    const { settings } = this.#services;
    const { lease, expiry } = settings;
    const recovers = request.mount !== undefined;
    const { record, wasOurs } = await this.#changeIfOurs(request, run, lease, (ours) => {
      const reason = overflowOf(ours, request, settings, outcome.reply);
      if (reason) return ended(ours, reason, expiry);
      return finished({ ...ours, expires: Date.now() + expiry }, run, outcome, recovers, settings);
    }).catch((error: unknown) => {
      throw inDoubt(error instanceof Refusal ? (error.cause ?? error) : error);
    });

    if (wasOurs && record?.ended) throw this.#dropped(request, record.ended);
    if (!recovers && (!record || record.ended)) throw gone(record?.ended);
    try {
      const json = record && wasOurs ? answerIfRun(record, request, this.#status) : undefined;
      if (json !== undefined) return json;
    } catch (cause) {
      // A refusal would say that nothing has run.
      throw inDoubt(cause);
    }
    throw inDoubt();
  }
}
