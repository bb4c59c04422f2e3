// How far a page has come with its backend: the last reply and the last push that it has applied.
//
// Both count within an epoch, which is one life of the backend's record of the desktop. A restart begins a new one.
// Answers and frames of two epochs can cross on the way, so the counts are kept for each of the last few.
// "Recovery" in docs/protocol.md is the specification.
import { limits } from '../../core/limits.js';
import { randomId } from '../../core/randomId.js';
import type { ProtocolRequest, Reply } from '../../protocol/messages.js';
import { PushOrder } from './PushOrder.js';

const EPOCHS_KEPT = 4;
const DEFAULT_ROOM = 32 * 1024 * 1024;

export class Epoch {
  /** Undefined until the backend names it. One that knows nothing of recovery never does. */
  name?: string;
  /** The last `seq` whose reply was applied. */
  ack = 0;
  readonly pushes = new PushOrder();
  /** The backend has asked to be told when the pushes up to this one are applied. */
  confirmAt?: number;
  /** Whether the backend could rebuild the desktop, were it lost now. */
  isResumable = true;
  /** Rebuilding it would take every edit, also those of widgets that have left the page. */
  needsEdits = false;
  #unresumableSince = -Infinity;

  /** Notes whether an answer calls the desktop resumable. A yes does not count if a no has come since it was asked for. */
  noteResumable({ resumable, needsEdits }: Reply, askedAt: number): void {
    this.needsEdits = !!needsEdits;
    if (resumable && askedAt > this.#unresumableSince) this.isResumable = true;
    if (resumable) return;
    this.isResumable = false;
    this.#unresumableSince = performance.now();
  }
}

export class Position {
  current = new Epoch();
  /** The backend has answered with no epoch. */
  lacksRecovery = false;
  /** The backend has yet to rebuild what the page had in an earlier epoch. */
  isResuming = false;
  #hasHadReply = false;
  #epochs = new Map<string, Epoch>();
  readonly #mount = randomId(16);

  /** `mayRecover` is false for a transport whose backend is not known to speak the protocol. */
  constructor(
    readonly desktop: string,
    readonly mayRecover: boolean,
    readonly listens: boolean,
  ) {}

  /** The keys that every request and channel has. */
  keys(): Omit<ProtocolRequest, 'messages'> {
    const { name, pushes } = this.current;
    const keys: Omit<ProtocolRequest, 'messages'> = { v: 1, desktop: this.desktop };
    if (pushes.last) keys.pushed = pushes.last;
    if (!this.mayRecover) return keys;
    keys.mount = this.#mount;
    if (this.listens) keys.listens = true;
    if (name) keys.epoch = name;
    if (this.isResuming) keys.resumed = true;
    if (limits.messageBytes !== DEFAULT_ROOM) keys.room = Math.min(limits.messageBytes, 2 ** 31);
    return keys;
  }

  knows(name: string): boolean {
    return this.#epochs.has(name);
  }

  /** The epoch of an answer or a frame. The first name that is heard is that of the current one. */
  epochNamed(name: string | undefined): Epoch {
    if (!name) return this.current;
    const epoch = this.#epochs.get(name) ?? (this.current.name ? new Epoch() : this.current);
    epoch.name = name;
    this.#epochs.set(name, epoch);
    for (const [other, { name: otherName }] of this.#epochs) {
      if (this.#epochs.size > EPOCHS_KEPT && otherName !== this.current.name) this.#epochs.delete(other);
    }
    return epoch;
  }

  /** Notes that the backend has run something in the current epoch, and so has its state. */
  noteReply(): void {
    this.#hasHadReply = true;
    this.isResuming = false;
  }

  enter(epoch: Epoch): void {
    this.current = epoch;
    this.isResuming = this.#hasHadReply;
  }
}
