// Delivers one desktop's messages in order, one request at a time. It knows nothing of widgets or the DOM.
//
// Two rules hold through every failure. A command is never sent under a new `seq` unless it is known not to have
// run. And no command overtakes an edit: the edits of a failed request become "owed", and go back to the front.
// When the backend has lost the desktop, the edits that it once had are replayed before anything else.
// "Delivery" and "Recovery" in docs/protocol.md are the specification.
import { beginActivity } from '../../core/activity.js';
import { guarded } from '../../core/report.js';
import type { Frame, ProtocolRequest, Push, Reply } from '../../protocol/messages.js';
import { RemoteError, withOutcome } from '../RemoteError.js';
import type { Link, Transport } from '../Transport.js';
import { startTimer } from '../waiting.js';
import { type Attempt, Batch } from './Batch.js';
import { CatchUpTimer } from './CatchUpTimer.js';
import { type Entry, settle } from './Entry.js';
import { Inbox, type InboxDelegate } from './Inbox.js';
import { Outbox } from './Outbox.js';
import { type Epoch, Position } from './Position.js';
import { hasRestartedSince, MOST_IDLE_ROUNDS, restartError, wasCutOff } from './replies.js';
import { Sender, type SenderDelegate } from './Sender.js';

export interface QueueDelegate extends InboxDelegate, SenderDelegate {
  /** The last moment to add to the next request. False holds it back until the next `flush`. */
  maySend(entries: readonly Entry[]): boolean;
  sending(request: ProtocolRequest, entries: readonly Entry[]): void;
  /** A reply has come, and is about to be applied. */
  answered(request: ProtocolRequest, reply: Reply): void;
  /** A request is over, either way. */
  finished(): void;
  /** Pushes were applied, apart from a reply. */
  afterPushes(): void;
  /** The owed messages that give a backend which has lost the desktop what it had. Undefined if there is no way. */
  replay(needsEdits: boolean): Entry[] | undefined;
  /** Nothing more can be sent. It is called before the pending messages fail. */
  expired(error: RemoteError): void;
}

interface Waiter {
  /** It waits for the messages that were queued up to this time. */
  upTo: number;
  resolve: () => void;
  reject: (error: RemoteError) => void;
}

export class MessageQueue {
  readonly position: Position;
  readonly outbox = new Outbox();
  readonly inbox: Inbox;
  readonly sender: Sender;
  #seq = 0;
  /** Requests that have their `seq`. The first is in flight; there are more only after `leave`. */
  #batches: Batch[] = [];
  /** What is to leave once the request in flight is over: all that waits, or only what is owed. */
  #due?: 'all' | 'owed';
  /** The backend may have replies, pushes or an epoch that the page lacks. */
  #isBehind = false;
  #isRunning = false;
  #hasExpired = false;
  #idleRounds = 0;
  #waiters = new Set<Waiter>();
  #catchUpTimer = new CatchUpTimer(() => this.#start('owed'));
  #timer?: ReturnType<typeof setTimeout>;
  #deadline = Infinity;
  #endQueued?: () => void;
  #endRequest?: () => void;

  constructor(
    readonly transport: Transport,
    readonly link: Link,
    readonly delegate: QueueDelegate,
  ) {
    this.position = new Position(link.desktop, !!transport.detectsRepeats, !!transport.confirm_);
    this.inbox = new Inbox(this.position, this.outbox, transport, delegate);
    this.sender = new Sender(transport, link, this.position, delegate);
  }

  /** Every message that has no answer yet, oldest first. */
  get pending(): Entry[] {
    return [...this.#batches.flatMap(({ entries }) => entries), ...this.outbox.entries];
  }

  /** Queues a message, to leave within `delay` ms or, if that is negative, with the next request. */
  add(entry: Entry, delay: number): void {
    this.outbox.add(entry);
    if (delay >= 0) this.schedule(delay);
  }

  schedule(delay: number): void {
    const deadline = performance.now() + delay;
    if (deadline >= this.#deadline) return;
    clearTimeout(this.#timer);
    this.#deadline = deadline;
    this.#endQueued ??= beginActivity('queued');
    this.#timer = startTimer(() => this.flush(), delay);
  }

  /** Sends what waits: now, or after the request in flight. */
  flush(): void {
    this.#start('all');
  }

  /** Asks the backend for what the page lacks: now, or after a pause. */
  catchUp(isUrgent: boolean): void {
    if (!this.position.current.name || this.sender.isClosed) return;
    this.#isBehind = true;
    if (isUrgent) this.#start('owed');
    else this.#catchUpTimer.start();
  }

  /** Takes pushes in any order and any number of times. */
  receive(pushes: readonly Push[], { epoch: name, confirm }: Pick<Frame, 'epoch' | 'confirm'> = {}): void {
    const { position } = this;
    const isNews = !!name && !position.knows(name);
    const epoch = position.epochNamed(name);
    epoch.pushes.add(pushes);
    if (confirm) epoch.confirmAt = pushes.at(-1)?.id ?? 0;
    if (name && epoch === position.current) this.sender.suspectsRestart = false;
    // Only an answer to a request changes the epoch, as this frame may be older than the current one.
    if (isNews && epoch !== position.current) this.catchUp(true);
    this.#applyPushes();
    if (position.current.pushes.isWaiting && !this.#isRunning) this.catchUp(false);
  }

  /** The page is closing: sends all that has no answer at once, since no timer or reply will follow. */
  leave(): void {
    if (this.transport.detectsRepeats) this.#leaveInOne();
    else while (this.outbox.entries.length) this.#sendEarly(this.#seal(Infinity), true);
    // The page may yet come back from the browser's cache.
    this.flush();
  }

  /** Several requests could overtake each other, so all that waits goes in one, with the request in flight inside it. */
  #leaveInOne(): void {
    const [inFlight, sentAhead] = this.#batches;
    // The answer to the request in flight may yet show that an owed message has run.
    if (sentAhead || (inFlight && this.outbox.countOwed())) return;
    // An owed message may have run already, which only the missed replies can tell.
    const mayBeBehind = !this.pending.some(({ isOwed }) => isOwed);
    if (!this.outbox.entries.length)
      return inFlight?.noteDoubt(this.sender.attempt(inFlight, true, mayBeBehind).request);
    this.outbox.stopHalving();
    const batch = this.#seal(Infinity);
    batch.unanswered = inFlight?.entries.map(({ message }) => message);
    const { request } = this.#sendEarly(batch, mayBeBehind);
    inFlight?.noteDoubt(request);
  }

  #sendEarly(batch: Batch, mayBeBehind: boolean): Attempt {
    batch.early = this.sender.attempt(batch, true, mayBeBehind);
    return batch.early;
  }

  /** Sends what waits, and resolves when every message queued so far is over. It rejects if an edit is still owed. */
  whenCaughtUp(): Promise<void> {
    const upTo = this.pending.reduce((latest, { queuedAt }) => Math.max(latest, queuedAt), 0);
    if (!this.#hasWorkUpTo(upTo)) return Promise.resolve();
    return new Promise((resolve, reject) => {
      this.#waiters.add({ upTo, resolve, reject });
      this.flush();
    });
  }

  /** From now on each request gets one last attempt, and none counts as work that the page waits for. */
  close(): void {
    this.sender.close();
    this.#isBehind = false;
    this.#catchUpTimer.reset();
    this.#endRequest?.();
    this.#stopTimer();
  }

  /** Fails all that has no answer, and sends nothing more. */
  expire(error: RemoteError): void {
    this.#hasExpired = true;
    const sent = this.#batches.splice(0).flatMap(({ entries }) => entries);
    const unsent = this.outbox.remove(() => true);
    const refusal = withOutcome(error, 'refused');
    this.close();
    this.delegate.expired(error);
    for (const entry of sent) settle(entry, withOutcome(error, 'unknown'));
    for (const entry of unsent) settle(entry, refusal);
    this.#settleWaiters(() => true, refusal);
  }

  /** Gives up a desktop that the backend has lost, and cannot rebuild. */
  expireAsLost(reason: string): void {
    if (this.#hasExpired) return;
    this.expire(
      new RemoteError('expired', `The backend has lost this desktop, and ${reason}`, { status: 410 }),
    );
  }

  #start(due: 'all' | 'owed'): void {
    if (this.#due !== 'all') this.#due = due;
    if (!this.#isRunning) void this.#run();
  }

  #stopTimer(): void {
    const end = this.#endQueued;
    clearTimeout(this.#timer);
    this.#deadline = Infinity;
    this.#endQueued = undefined;
    end?.();
  }

  #seal(most: number): Batch {
    this.#seq++;
    const entries = this.outbox.take(Math.min(most, this.transport.maxMessages ?? Infinity));
    const batch = new Batch(this.#seq, entries);
    batch.isCatchingUp = this.#isBehind;
    this.#isBehind = false;
    this.#batches.push(batch);
    return batch;
  }

  #sealWhatIsDue(): Batch | undefined {
    const { outbox } = this;
    const due = this.#due;
    if (!due) return undefined;
    const sendsAll = due === 'all' && outbox.entries.length > 0 && this.delegate.maySend(outbox.entries);
    // A backend with no recovery does not say which message has made an update, so a command's update could be taken
    // for the answer to an edit that came after it.
    const mayShare = this.position.current.name !== undefined || this.transport.maxMessages === 1;
    const waiting = mayShare ? Infinity : outbox.countBeforeLateEdit();
    const most = sendsAll ? waiting : outbox.countOwed();
    const batch = most || this.#isBehind ? this.#seal(most) : undefined;
    if (sendsAll && batch?.entries.every(({ isOwed }) => isOwed)) batch.dependents = [...outbox.entries];

    this.#due = outbox.countOwed() ? 'owed' : undefined;
    if (sendsAll && outbox.entries.length) this.#due = 'all';
    if (due === 'all') this.#stopTimer();
    return batch;
  }

  async #run(): Promise<void> {
    const { sender } = this;
    this.#isRunning = true;
    if (!sender.isClosed) this.#endRequest = beginActivity('request');
    for (;;) {
      const batch = this.#batches[0] ?? this.#sealWhatIsDue();
      this.#settleWaiters(({ upTo }) => !this.#hasWorkUpTo(upTo));
      if (!batch) break;
      await this.#exchange(batch);
      this.inbox.finishedSeq = batch.seq;
      this.delegate.finished();
      this.#applyPushes();
    }
    if (sender.isClosed) this.#settleWaiters(() => true);
    else if (this.#isBehind || this.outbox.mayRetry()) this.#catchUpTimer.start();
    else this.#catchUpTimer.reset();
    this.#isRunning = false;
    this.#endRequest?.();
  }

  /** Sends a batch until it has a reply, has failed, or has gone back into the outbox. */
  async #exchange(batch: Batch): Promise<void> {
    const isWanted = (): boolean => this.#batches[0] === batch;
    this.delegate.sending(batch.toRequest(this.position), batch.entries);
    while (isWanted()) {
      const [attempt, answer] = await this.sender.deliver(batch, isWanted);
      if (!isWanted()) return;
      if (answer instanceof RemoteError) this.#takeFailure(batch, answer);
      else if (answer.again) this.#takeAgain(batch, attempt, answer);
      else this.#takeReply(batch, attempt, answer);
    }
  }

  #takeReply(batch: Batch, { request, startedAt }: Attempt, reply: Reply): void {
    const { position, inbox } = this;
    this.#batches.shift();
    this.#idleRounds = 0;
    position.lacksRecovery = !reply.epoch;
    // A request that named no epoch has run in whichever there was, which need not be the one that a frame has named.
    position.current = position.epochNamed(reply.epoch);
    position.current.pushes.add(reply.pushes ?? []);
    position.current.noteResumable(reply, startedAt);
    this.delegate.answered(request, reply);
    inbox.takeMissed(reply.missed ?? []);
    inbox.takeReply(batch.seq, batch.entries, reply);
    // What a closing page has sent ahead must now wait for the edits that the backend has lost.
    if (wasCutOff(reply) && reply.epoch) this.#recall();
  }

  /** Takes an answer with `again`: a new epoch, missed replies or pushes, which come before the batch's own reply. */
  #takeAgain(batch: Batch, { request, startedAt }: Attempt, answer: Reply): void {
    const { position } = this;
    const missed = answer.missed ?? [];
    const last = answer.last ?? 0;
    const epoch = position.epochNamed(answer.epoch);
    const progress = epoch.ack + epoch.pushes.last;
    position.lacksRecovery = false;
    epoch.pushes.add(answer.pushes ?? []);

    if (epoch !== position.current) {
      if (hasRestartedSince(startedAt, answer)) batch.noteDoubt(request);
      this.#resumeIn(epoch);
    } else {
      // With nothing missed, this is a second answer to an earlier greeting, and the request itself may be running.
      if (!request.hello && !missed.length) batch.noteDoubt(request);
      batch.noteGreeted(last >= batch.seq ? epoch.name : undefined);
      // Missed replies may show that its owed messages have run, or that edits are lost. It is then put together anew.
      const isOutdated =
        missed.some(wasCutOff) || (missed.length > 0 && batch.entries.some(({ isOwed }) => isOwed));
      if (last < batch.seq && (isOutdated || batch.mayHaveRunOutside(epoch.name))) this.#recall();
      if (missed.length) epoch.noteResumable(answer, startedAt);
      this.inbox.takeMissed(missed);
      this.#applyPushes();
    }

    this.#idleRounds = epoch.ack + epoch.pushes.last > progress ? 0 : this.#idleRounds + 1;
    if (this.#idleRounds > MOST_IDLE_ROUNDS)
      this.expireAsLost('keeps losing it, as several processes with no shared store would');
  }

  /** Returns the sealed batches to the outbox, but fails the commands that may have run in another epoch. */
  #recall(): void {
    const { inbox } = this;
    // The last one first, so that the first ends up at the front.
    for (const batch of this.#batches.splice(0).reverse()) {
      if (batch.early) batch.noteDoubt(batch.early.request);
      inbox.noteUnanswered(batch.seq, batch.entries);
      if (batch.mayHaveRunOutside(this.position.current.name))
        inbox.takeFailure(batch.entries, restartError(), { sparesEdits: true });
      else this.outbox.putBack(batch.entries);
      this.#sendAgain(batch);
    }
  }

  #sendAgain({ entries, dependents }: Batch): void {
    const isOnlyOwed = entries.every(({ isOwed }) => isOwed) && !dependents.length;
    this.#start(isOnlyOwed ? 'owed' : 'all');
  }

  #resumeIn(epoch: Epoch): void {
    const { position, outbox } = this;
    const { isResumable, needsEdits } = position.current;
    position.enter(epoch);
    this.#recall();
    const mayResume = isResumable && !this.sender.isClosed;
    const replay = mayResume && guarded('Resuming', () => this.delegate.replay(needsEdits));
    if (!replay) return this.expireAsLost('cannot rebuild its state');
    // A backend that has been asked nothing yet cannot say so itself, and may be lost again meanwhile.
    epoch.needsEdits = needsEdits;
    // Nobody can tell any more whether these have run.
    for (const entry of outbox.remove(({ isInDoubt }) => isInDoubt)) settle(entry, restartError());
    outbox.remove(({ message }) => message.replay);
    outbox.putBack(replay);
  }

  #takeFailure(batch: Batch, error: RemoteError): void {
    const { inbox, outbox } = this;
    const { entries } = batch;
    if (error.code === 'expired') return this.expire(error);
    this.#batches.shift();
    this.#idleRounds = 0;
    this.#isBehind ||= batch.isCatchingUp;
    if (error.status === 413 && entries.length > 1 && !batch.isInDoubt && !this.#batches.length) {
      outbox.halve(entries);
      return this.#sendAgain(batch);
    }
    if (error.status === 413 && entries[0]?.message.replay) return this.#shortenReplay(batch);

    const refusal = withOutcome(error, 'refused');
    const dependents = new Set(error.outcome === 'failed' ? [] : batch.dependents);
    const blocked = outbox.remove((entry) => dependents.has(entry));
    const { name } = this.position.current;
    inbox.noteUnanswered(batch.seq, entries);
    inbox.takeFailure(blocked, refusal);
    inbox.takeFailure(entries, error, { willLearnOutcome: !!name && !batch.mayHaveRunOutside(name) });
    if (batch.isInDoubt) this.catchUp(false);

    // What is owed waits for the timer or for the next message, and does not try again at once.
    const isAllOwed = outbox.countOwed() === outbox.entries.length;
    if (isAllOwed) this.#stopTimer();
    if (isAllOwed || this.#due === 'owed') this.#due = undefined;
    const isStuck = ({ upTo }: Waiter): boolean =>
      batch.isCatchingUp || outbox.entries.some((entry) => entry.isOwed && isQueuedBy(entry, upTo));
    this.#settleWaiters(isStuck, refusal);
    if (this.#waiters.size) this.flush();
  }

  /** A view may be able to start again without the page's copy of its state. Nothing else can be left out. */
  #shortenReplay(batch: Batch): void {
    const withCopy = batch.entries.filter(({ message }) => message.copy);
    if (!withCopy.length) return this.expireAsLost('finds its edits too large to take again');
    for (const entry of withCopy) entry.message = { ...entry.message, copy: undefined };
    this.outbox.putBack(batch.entries);
    this.#sendAgain(batch);
  }

  #applyPushes(): void {
    const { position, transport } = this;
    if (this.inbox.applyPushes()) this.delegate.afterPushes();
    const { current } = position;
    if (current.confirmAt === undefined || current.pushes.last < current.confirmAt) return;
    current.confirmAt = undefined;
    transport.confirm_?.({ ...position.keys(), receipt: true, messages: [] }, this.link);
  }

  #hasWorkUpTo(upTo: number): boolean {
    const isCatchingUp = this.#isBehind || this.#batches.some((batch) => batch.isCatchingUp);
    return isCatchingUp || this.pending.some((entry) => isQueuedBy(entry, upTo));
  }

  #settleWaiters(isOver: (waiter: Waiter) => boolean, error?: RemoteError): void {
    for (const waiter of [...this.#waiters].filter(isOver)) {
      this.#waiters.delete(waiter);
      if (error) waiter.reject(error);
      else waiter.resolve();
    }
  }
}

function isQueuedBy({ queuedAt, replacesFrom }: Entry, time: number): boolean {
  return (replacesFrom ?? queuedAt) <= time;
}
