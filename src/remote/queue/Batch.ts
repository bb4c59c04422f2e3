// A greeting is an attempt with `hello`: the backend runs nothing, and only tells its epoch.
import type { Message, ProtocolRequest, Reply } from '../../protocol/messages.js';
import type { RemoteError } from '../RemoteError.js';
import { type Entry, isPlainEdit } from './Entry.js';
import type { Position } from './Position.js';

/** One sending of a request. */
export interface Attempt {
  request: ProtocolRequest;
  startedAt: number;
  answer: Promise<Reply | RemoteError>;
}

export interface Circumstances {
  /** The page is closing, so there will be no second round. */
  isClosing: boolean;
  /** The page is hidden, and may be closed with no warning. */
  isHidden: boolean;
  /** A push channel has broken, as it does when the backend restarts. */
  suspectsRestart: boolean;
}

/** The messages that go under one `seq`, and what is known of whether they have run. */
export class Batch {
  /** The first attempt, if a closing page made it ahead of its turn. */
  early?: Attempt;
  /** From a closing page: the messages of the request before, to run first if they never arrived. */
  unanswered?: Message[];
  /** Set once an attempt may have run: the epoch which that attempt named, or the empty text for none. */
  riskedIn?: string;
  /** An attempt may have run. This includes a greeting, which a backend with no recovery takes as a request. */
  isInDoubt = false;
  /** It goes to learn what the page has missed, even if it has no messages. */
  isCatchingUp = false;
  /** The messages that wait for it, if it has only owed ones. They cannot succeed if it fails. */
  dependents: Entry[] = [];

  constructor(
    readonly seq: number,
    readonly entries: Entry[],
  ) {}

  /** The request as of now. Only its position changes from one attempt to the next. */
  toRequest(position: Position, circumstances?: Circumstances): ProtocolRequest {
    const { seq, unanswered } = this;
    const { ack } = position.current;
    const request: ProtocolRequest = {
      ...position.keys(),
      seq,
      messages: this.entries.map(({ message }) => message),
    };
    if (ack !== seq - 1) request.ack = ack;
    if (unanswered && ack < seq - 1) request.unanswered = unanswered;
    if (!position.mayRecover || !circumstances) return request;
    if (this.#mustGreet(position, circumstances)) request.hello = true;
    if (circumstances.isClosing) request.closing = true;
    return request;
  }

  /** Notes an attempt whose outcome is not known. */
  noteDoubt({ hello, epoch }: Partial<ProtocolRequest>): void {
    if (!hello) this.riskedIn ??= epoch ?? '';
    if (!hello || !epoch) this.isInDoubt = true;
  }

  /** Notes an answer with `again`. Greetings are then known to have run nothing. `ranIn` is set if the batch has run. */
  noteGreeted(ranIn: string | undefined): void {
    this.riskedIn = ranIn ?? this.riskedIn;
    this.isInDoubt = this.riskedIn !== undefined;
  }

  /** Whether it may have run in a record that the backend no longer has, or that nobody can name. */
  mayHaveRunOutside(epoch: string | undefined): boolean {
    return this.riskedIn !== undefined && this.riskedIn !== epoch;
  }

  /** A command goes only to an epoch that is known. Otherwise a retry could run it again in a new record. */
  #mustGreet(
    { current, lacksRecovery }: Position,
    { isClosing, isHidden, suspectsRestart }: Circumstances,
  ): boolean {
    if (lacksRecovery || this.entries.every(isPlainEdit)) return false;
    if (this.mayHaveRunOutside(current.name)) return true;
    return !isClosing && !isHidden && (!current.name || suspectsRestart);
  }
}
