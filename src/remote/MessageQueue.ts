// Delivers one desktop's messages in order, one request at a time. It knows nothing of widgets or the DOM.
import { beginActivity } from '../core/activity.js';
import { checkLimit, limits } from '../core/limits.js';
import type { EventOptions } from '../core/ZkEvent.js';
import { checkReply, type Message, type ProtocolRequest, type Reply } from '../protocol/messages.js';
import { RemoteError, toRemoteError } from './RemoteError.js';
import type { Link, Transport } from './Transport.js';
import { pause } from './waiting.js';

export interface Entry {
  message: Message;
  bytes: number;
  options: EventOptions;
  /** When it was queued, on the clock of `drafts.ts`. */
  queuedAt: number;
  /** Part of an IME composition, so it waits for the end of that. */
  isComposed?: boolean;
  /** A caller waits for it, and will hear of a failure. */
  isAwaited?: boolean;
  /** Each is called once. */
  settlers: ((error?: RemoteError, value?: unknown) => void)[];
}

export interface Batch {
  request: ProtocolRequest;
  entries: Entry[];
  /** The first attempt, if that was made ahead of its turn. */
  attempt?: Promise<Reply>;
}

export interface QueueDelegate {
  /** The last moment to add to the next request. False holds it back until the next `flush`. */
  maySend(entries: readonly Entry[]): boolean;
  sending(batch: Batch): void;
  /** Whether the page may close at any moment. */
  isLeaving(): boolean;
  /** Milliseconds to wait before the next attempt, or undefined to give up. */
  delayAfter(error: RemoteError, failures: number): number | undefined;
  answered(batch: Batch, reply: Reply): void;
  failed(entries: Entry[], error: RemoteError): void;
  /** A request is over, either way. */
  finished(): void;
}

/** Room for the keys around the messages. */
const ENVELOPE_BYTES = 512;

export function checkMessageSize(bytes: number): void {
  checkLimit('messageBytes', bytes + ENVELOPE_BYTES);
}

export function settle(entry: Entry, error?: RemoteError, value?: unknown): void {
  for (const settler of entry.settlers.splice(0)) settler(error, value);
}

export function toReply(answer: unknown): Reply {
  try {
    checkReply((answer ??= {}));
    return answer;
  } catch (cause) {
    throw toRemoteError(cause, 'reply', 'The reply is malformed');
  }
}

export class MessageQueue {
  /** The last `seq` that got a reply. */
  ack = 0;
  /** The last `seq` that is over, with a reply or without. */
  finishedSeq = 0;
  #seq = 0;
  #waiting: Entry[] = [];
  /** Requests that have their `seq`. The first is in flight; there are more only after `leave`. */
  #batches: Batch[] = [];
  #isDue = false;
  #isRunning = false;
  #timer?: ReturnType<typeof setTimeout>;
  #deadline = Infinity;
  #endQueued?: () => void;
  #endRequest?: () => void;
  #closing = new AbortController();

  constructor(
    readonly transport: Transport,
    readonly link: Link,
    readonly delegate: QueueDelegate,
  ) {}

  /** Every message that has no answer yet, oldest first. */
  get pending(): Entry[] {
    return [...this.#batches.flatMap(({ entries }) => entries), ...this.#waiting];
  }

  /** Queues a message, to leave within `delay` ms or, if that is negative, with the next request. */
  add(entry: Entry, delay: number): void {
    const { options, message } = entry;
    const waiting = this.#waiting;
    const isSame = ({ message: other }: Entry): boolean =>
      other.name === message.name && other.uuid === message.uuid && other.kind === message.kind;
    const superseded = options.duplicateIgnore
      ? waiting.filter(isSame)
      : options.repeatIgnore
        ? waiting.slice(-1).filter(isSame)
        : [];
    checkLimit('queuedMessages', waiting.length - superseded.length + 1);
    for (const old of superseded) {
      this.withdraw(old);
      entry.settlers.unshift(...old.settlers);
    }
    if (options.sendAhead) waiting.unshift(entry);
    else waiting.push(entry);
    if (delay >= 0) this.schedule(delay);
  }

  /** Takes a message back, unless it has left. */
  withdraw(entry: Entry): void {
    const index = this.#waiting.lastIndexOf(entry);
    if (index >= 0) this.#waiting.splice(index, 1);
  }

  schedule(delay: number): void {
    const deadline = performance.now() + delay;
    if (deadline >= this.#deadline) return;
    clearTimeout(this.#timer);
    this.#deadline = deadline;
    this.#endQueued ??= beginActivity('queued');
    this.#timer = setTimeout(() => this.flush(), delay);
  }

  /** Sends what waits: now, or after the request in flight. */
  flush(): void {
    this.#isDue = true;
    if (!this.#isRunning) void this.#run();
  }

  /** The page is closing: sends all that has no answer at once, since no timer or reply will follow. */
  leave(): void {
    const inFlight = this.transport.detectsRepeats ? this.#batches.at(-1) : undefined;
    if (inFlight && !this.#waiting.length) this.#send(inFlight, true).catch(() => {});
    for (let previous = inFlight; this.#waiting.length; previous = undefined) {
      const batch = this.#seal();
      if (previous) batch.request.unanswered = previous.request.messages;
      (batch.attempt = this.#send(batch, true)).catch(() => {});
    }
    // The page may yet come back from the browser's cache.
    this.flush();
  }

  /** Sends what waits, and resolves when every message queued so far is over. */
  async whenAnswered(): Promise<void> {
    const last = this.pending.at(-1);
    if (!last) return;
    await new Promise((resolve) => {
      last.settlers.push(resolve);
      this.flush();
    });
  }

  /** From now on each request gets one last attempt, and none counts as work that the page waits for. */
  close(): void {
    this.#closing.abort();
    this.#endRequest?.();
    this.#stopTimer();
  }

  /** Sends nothing more, and gives the messages that have no answer. */
  abandon(): Entry[] {
    const { pending } = this;
    this.#waiting = [];
    this.#batches = [];
    this.close();
    return pending;
  }

  #stopTimer(): void {
    const end = this.#endQueued;
    clearTimeout(this.#timer);
    this.#deadline = Infinity;
    this.#endQueued = undefined;
    end?.();
  }

  #seal(): Batch {
    const waiting = this.#waiting;
    const most = Math.min(waiting.length, this.transport.maxMessages ?? Infinity);
    let count = 1;
    for (let bytes = ENVELOPE_BYTES + waiting[0]!.bytes; count < most; count++) {
      if ((bytes += waiting[count]!.bytes + 1) > limits.messageBytes) break;
    }
    const entries = waiting.splice(0, count);
    const { desktop, pushed } = this.link;
    const messages = entries.map(({ message }) => message);
    const request: ProtocolRequest = { v: 1, desktop, seq: this.#seq + 1, messages };
    if (this.ack !== this.#seq++) request.ack = this.ack;
    if (pushed) request.pushed = pushed;
    const batch = { request, entries };
    this.#batches.push(batch);
    return batch;
  }

  async #run(): Promise<void> {
    this.#isRunning = true;
    if (!this.#closing.signal.aborted) this.#endRequest = beginActivity('request');
    for (;;) {
      let batch = this.#batches[0];
      if (!batch && this.#isDue) {
        if (this.#waiting.length && this.delegate.maySend(this.#waiting)) batch = this.#seal();
        this.#isDue = !!batch && this.#waiting.length > 0;
        this.#stopTimer();
      }
      if (!batch) break;
      this.delegate.sending(batch);
      const outcome = await this.#deliver(batch);
      if (this.#batches.shift()) {
        if (outcome instanceof RemoteError) this.delegate.failed(batch.entries, outcome);
        else {
          this.ack = batch.request.seq!;
          this.delegate.answered(batch, outcome);
        }
      }
      this.finishedSeq = batch.request.seq!;
      this.delegate.finished();
    }
    this.#isRunning = false;
    this.#endRequest?.();
  }

  async #send({ request, entries }: Batch, leaving: boolean): Promise<Reply> {
    const options = entries.map((entry) => entry.options);
    return toReply(await this.transport.send(request, { link: this.link, options, leaving }));
  }

  async #deliver(batch: Batch): Promise<Reply | RemoteError> {
    const { signal } = this.#closing;
    for (let failures = 1; ; failures++) {
      const isLastAttempt = signal.aborted;
      try {
        const early = failures === 1 ? batch.attempt : undefined;
        return await (early ?? this.#send(batch, isLastAttempt || this.delegate.isLeaving()));
      } catch (cause) {
        const error = toRemoteError(cause, 'transport', 'The transport failed');
        const delay = isLastAttempt ? undefined : this.delegate.delayAfter(error, failures);
        if (delay !== undefined) await pause(delay, signal, error.retryAfter > 0);
        if (delay === undefined || this.#batches[0] !== batch) return error;
      }
    }
  }
}
