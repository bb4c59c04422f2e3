// Applies replies and pushes in the order in which the backend made them, and gives each message its outcome.
import type { MissedReply, Push, Reply } from '../../protocol/messages.js';
import type { RemoteError } from '../RemoteError.js';
import type { Transport } from '../Transport.js';
import { type Entry, isAction, isPlainEdit, settle, toOwed } from './Entry.js';
import type { Outbox } from './Outbox.js';
import type { Position } from './Position.js';
import { errorIn, wasCutOff } from './replies.js';

export interface InboxDelegate {
  applyPush(push: Push): void;
  /** Applies the updates of a reply to these messages. `giveResults` then settles them. */
  applyReply(entries: readonly Entry[], reply: Reply, giveResults: () => void): void;
  /** Reports a failure, before the messages' settlers hear of it. */
  failed(entries: readonly Entry[], error: RemoteError): void;
}

interface FailureOptions {
  /** The backend will say whether the messages have run, before it runs any later one. */
  willLearnOutcome?: boolean;
  /** Plain edits go back as they are, and nobody hears that they have failed. */
  sparesEdits?: boolean;
}

/** In a long run of failures, a request is forgotten after this many more, unless it had an edit. */
const REQUESTS_KEPT = 100;

export class Inbox {
  /** The last `seq` that is over, with a reply or without. */
  finishedSeq = 0;
  /** The messages of the requests that ended with no reply, in case one comes after all. */
  #unanswered = new Map<number, readonly Entry[]>();

  constructor(
    readonly position: Position,
    readonly outbox: Outbox,
    readonly transport: Transport,
    readonly delegate: InboxDelegate,
  ) {}

  /** Applies the pushes whose turn has come. True if there were any. */
  applyPushes(): boolean {
    const { name, ack, pushes } = this.position.current;
    const before = pushes.last;
    // A backend with recovery sends a missed reply later, and the pushes made after it wait for that.
    for (const push of pushes.take(name ? ack : this.finishedSeq)) this.delegate.applyPush(push);
    return pushes.last > before;
  }

  noteUnanswered(seq: number, entries: readonly Entry[]): void {
    this.#unanswered.set(seq, entries);
    const old = seq - REQUESTS_KEPT;
    if (!this.#unanswered.get(old)?.some(({ edit }) => edit)) this.#unanswered.delete(old);
  }

  /** Applies the replies that the page has missed. */
  takeMissed(missed: readonly MissedReply[]): void {
    for (const { seq, ...reply } of missed) {
      if (seq <= this.position.current.ack) continue;
      const entries = this.#unanswered.get(seq) ?? [];
      // They have run, so what was queued again in their place must not leave.
      const queuedAgain = new Set(entries.map((entry) => entry.successor ?? entry));
      this.outbox.remove((entry) => queuedAgain.has(entry));
      this.takeReply(seq, entries, reply);
    }
  }

  /** Applies the reply to a request, or with no `seq` to an upload. */
  takeReply(seq: number | undefined, entries: readonly Entry[], reply: Reply): void {
    this.applyPushes();
    if (seq) {
      this.position.current.ack = seq;
      for (const earlier of this.#unanswered.keys()) if (earlier <= seq) this.#unanswered.delete(earlier);
      // What has failed before has now either run or never will.
      if (!this.#unanswered.size) for (const entry of this.outbox.entries) entry.isInDoubt = false;
    }
    const errors = entries.map(({ message }, index) => errorIn(reply.results?.[index], message));
    // A backend that stopped half-way has kept no state.
    if (!wasCutOff(reply)) this.position.noteReply();
    const owed = this.#oweLostEdits(entries, errors);

    this.delegate.applyReply(entries, reply, () => {
      for (const [index, entry] of entries.entries()) {
        const error = errors[index];
        const listeners = [entry, entry.successor]
          .filter((one) => !!one)
          .filter((one) => !owed.includes(one));
        if (error && listeners.length) this.delegate.failed(listeners, error);
        for (const listener of listeners) settle(listener, error, reply.results?.[index]?.value);
      }
    });
  }

  /** Fails messages that have no reply, and puts their edits back at the front of the outbox. */
  takeFailure(entries: readonly Entry[], error: RemoteError, options: FailureOptions = {}): void {
    const goingAgain: Entry[] = [];
    const failed: Entry[] = [];
    for (const entry of entries) {
      const next = options.sparesEdits && isPlainEdit(entry) ? entry : this.#owe(entry, error, options);
      if (next) goingAgain.push(next);
      if (next !== entry) failed.push(entry);
    }
    this.outbox.putBack(goingAgain);

    // The failure of an owed message was reported the first time, but the backend's verdict on it is news.
    const news = failed.filter(({ isOwed }) => !isOwed || error.outcome === 'failed');
    if (news.length) this.delegate.failed(news, error);
    for (const entry of failed) {
      settle(entry, error);
      entry.isAwaited = false;
      const isSentAgain = entry.successor && !entry.edit?.alone;
      if (entry.onLateResult && !isSentAgain) entry.settlers.push(entry.onLateResult);
    }
  }

  /** The entry that is to bring a failed message's edit to the backend, if there is one and that is safe. */
  #owe(
    entry: Entry,
    { outcome, status }: RemoteError,
    { willLearnOutcome }: FailureOptions,
  ): Entry | undefined {
    const { edit, message } = entry;
    if (!edit || outcome === 'failed') return undefined;
    const isInDoubt =
      outcome === 'unknown' && (edit.runsOnce || this.transport.mayRepeat_?.(message) === false);
    if (isInDoubt && !willLearnOutcome) return undefined;
    // An edit that the backend itself cannot take must not block the page for good, once its widget has gone.
    const isHopeless = entry.isOwed && !message.replay && [400, 413, 500].includes(status);
    if (isHopeless && !edit.isShown() && !this.outbox.entries.some(isAction)) return undefined;
    const owed = toOwed(entry, edit);
    owed.isInDoubt ||= isInDoubt;
    owed.isTooLarge = status === 413;
    return owed;
  }

  /** Queues again the edits that the backend got, and lost through a fault of its own. */
  #oweLostEdits(entries: readonly Entry[], errors: readonly (RemoteError | undefined)[]): Entry[] {
    const owed = entries.flatMap((entry, index) => {
      const { edit } = entry;
      const error = errors[index];
      if (!error || !edit || edit.runsOnce) return [];
      // A handler that throws gets one more try, unless a later message has already gone on without the edit.
      const isOvertaken = (): boolean =>
        entries.slice(index + 1).some((later) => isAction(later) || later.edit?.key === edit.key);
      const isLost = error.outcome === 'unknown' || (error.isInternal_ && !entry.isOwed && !isOvertaken());
      return isLost ? [entry.successor ?? toOwed(entry, edit)] : [];
    });
    if (owed.length) this.outbox.putBack(owed);
    return owed;
  }
}
