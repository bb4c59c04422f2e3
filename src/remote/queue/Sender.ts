// Sends one request until it has an answer, or its retries are used up.
import type { Reply } from '../../protocol/messages.js';
import { RemoteError, toRemoteError, withOutcome } from '../RemoteError.js';
import type { Link, Transport } from '../Transport.js';
import { pause } from '../waiting.js';
import type { Attempt, Batch } from './Batch.js';
import type { Position } from './Position.js';
import { toReply } from './replies.js';

export interface SenderDelegate {
  /** Whether the page is hidden, and so may close at any moment. */
  isHidden(): boolean;
  /** Milliseconds to wait before the next attempt, or undefined to give up. The failed one took `took` ms. */
  delayAfter(error: RemoteError, failures: number, took: number): number | undefined;
}

export class Sender {
  /** A push channel has broken since the last answer. */
  suspectsRestart = false;
  #closing = new AbortController();

  constructor(
    readonly transport: Transport,
    readonly link: Link,
    readonly position: Position,
    readonly delegate: SenderDelegate,
  ) {}

  get isClosed(): boolean {
    return this.#closing.signal.aborted;
  }

  /** From now on each request gets one last attempt. */
  close(): void {
    this.#closing.abort();
  }

  /**
   * Sends a batch once. `isLast` says that the page will not be there for another attempt. With `mayBeBehind`, the
   * backend is told to run it at once, and not first to hand over the replies that the page has missed.
   */
  attempt(batch: Batch, isLast: boolean, mayBeBehind = isLast): Attempt {
    const { link, suspectsRestart } = this;
    const isHidden = isLast || this.delegate.isHidden();
    const isClosing = mayBeBehind && !batch.entries.some(({ isOwed }) => isOwed);
    const request = batch.toRequest(this.position, { isClosing, isHidden, suspectsRestart });
    const options = batch.entries.map((entry) => entry.options);
    const send = async (): Promise<Reply> =>
      toReply(await this.transport.send(request, { link, options, leaving: isHidden }));
    const startedAt = performance.now();
    const answer = send().catch((cause) => toRemoteError(cause, 'transport', 'The transport failed'));
    return { request, startedAt, answer };
  }

  /** Gives the last attempt with its answer. An error's `outcome` holds for all the attempts together. */
  async deliver(batch: Batch, isWanted: () => boolean): Promise<[Attempt, Reply | RemoteError]> {
    for (let failures = 1; ; failures++) {
      const isLast = this.isClosed;
      const attempt = batch.early ?? this.attempt(batch, isLast);
      batch.early = undefined;
      const answer = await attempt.answer;
      if (!(answer instanceof RemoteError)) {
        this.suspectsRestart = false;
        return [attempt, answer];
      }

      if (answer.outcome === 'unknown') batch.noteDoubt(attempt.request);
      const canSplit = answer.status === 413 && batch.entries.length > 1;
      const took = performance.now() - attempt.startedAt;
      const mayRetry = !isLast && !canSplit && isWanted();
      const delay = mayRetry ? this.delegate.delayAfter(answer, failures, took) : undefined;
      if (delay !== undefined) await pause(delay, this.#closing.signal, answer.retryAfter > 0);
      if (delay !== undefined && isWanted()) continue;
      const certain = answer.outcome === 'failed' ? 'failed' : 'refused';
      return [attempt, withOutcome(answer, batch.isInDoubt ? 'unknown' : certain)];
    }
  }
}
