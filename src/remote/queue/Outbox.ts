import { checkLimit, limits } from '../../core/limits.js';
import { type Entry, isAction } from './Entry.js';

/** Room for the keys around the messages. */
export const ENVELOPE_BYTES = 512;

/** The messages that wait to be sent, oldest first. Owed ones are at the front. */
export class Outbox {
  entries: Entry[] = [];
  /** Bytes in a request, while the backend has refused a larger one. */
  #mostBytes = Infinity;

  add(entry: Entry): void {
    const replaced = this.#replacedBy(entry);
    checkLimit('queuedMessages', this.entries.length - replaced.size + 1);
    for (const old of replaced) {
      this.withdraw(old);
      entry.settlers.unshift(...old.settlers.splice(0));
      entry.replacesFrom = Math.min(entry.replacesFrom ?? Infinity, old.replacesFrom ?? old.queuedAt);
    }
    if (entry.options.sendAhead) this.entries.splice(this.countOwed(), 0, entry);
    else this.entries.push(entry);
  }

  /** Takes a message back, unless it has left. */
  withdraw(entry: Entry): void {
    const index = this.entries.lastIndexOf(entry);
    if (index >= 0) this.entries.splice(index, 1);
  }

  /** Returns messages to the front. Only owed ones that are older still stay ahead of them. */
  putBack(entries: readonly Entry[]): void {
    const waiting = this.entries;
    const queuedAt = entries[0]?.queuedAt ?? 0;
    let older = 0;
    for (const entry of waiting) {
      if (!entry.isOwed || entry.queuedAt >= queuedAt) break;
      older++;
    }
    this.entries = [...waiting.slice(0, older), ...entries, ...waiting.slice(older)];
  }

  /** Takes out the messages that match. */
  remove(matches: (entry: Entry) => unknown): Entry[] {
    const removed = this.entries.filter(matches);
    this.entries = this.entries.filter((entry) => !matches(entry));
    return removed;
  }

  countOwed(): number {
    const firstOther = this.entries.findIndex((entry) => !entry.isOwed);
    return firstOther < 0 ? this.entries.length : firstOther;
  }

  /** Whether something is owed that another try could deliver. */
  mayRetry(): boolean {
    const [first] = this.entries;
    return !!first?.isOwed && !first.isTooLarge;
  }

  /** How many messages come before the first edit that follows a command. */
  countBeforeLateEdit(): number {
    let hasCommand = false;
    for (const [index, entry] of this.entries.entries()) {
      if (hasCommand && entry.edit && !entry.message.viewModel) return index;
      hasCommand ||= isAction(entry);
    }
    return this.entries.length;
  }

  /** Takes the messages for one request: as many as fit, up to `most`. A replay shares no request with others. */
  take(most: number): Entry[] {
    const mostBytes = Math.min(this.#mostBytes, limits.messageBytes - ENVELOPE_BYTES);
    const isReplay = this.entries[0]?.message.replay;
    let count = 0;
    let bytes = 0;
    for (const entry of this.entries) {
      bytes += entry.bytes + 1;
      const fits = count === 0 || bytes <= mostBytes;
      if (count === most || !fits || entry.message.replay !== isReplay) break;
      count++;
    }
    // Once all has left, the next burst may try a full request again.
    if (count === this.entries.length) this.stopHalving();
    return this.entries.splice(0, count);
  }

  /** Puts back a request that was too large, to leave in parts of half its size. */
  halve(entries: readonly Entry[]): void {
    this.#mostBytes = entries.reduce((sum, { bytes }) => sum + bytes + 1, 0) / 2;
    this.putBack(entries);
  }

  stopHalving(): void {
    this.#mostBytes = Infinity;
  }

  /** Whether what waits is known not to fit in one request. */
  get needsSeveralRequests(): boolean {
    return this.#mostBytes < Infinity || this.entries.some(({ message }) => message.replay);
  }

  #replacedBy({ options, message, edit }: Entry): Set<Entry> {
    const { entries } = this;
    const isSame = ({ message: other, isOwed }: Entry): boolean =>
      !isOwed && other.name === message.name && other.uuid === message.uuid && other.kind === message.kind;
    const replaced = new Set<Entry>();
    if (options.duplicateIgnore || options.repeatIgnore) {
      const candidates = options.duplicateIgnore ? entries : entries.slice(-1);
      for (const other of candidates.filter(isSame)) replaced.add(other);
    }
    if (!edit || !entries[0]?.isOwed) return replaced;

    // An owed edit gives way to a newer one, unless a command between the two still needs it.
    const lastCommand = entries.findLastIndex((other) => !other.isOwed && isAction(other));
    for (const other of entries.slice(lastCommand + 1)) {
      const mayGo = other.isOwed && !other.message.replay && (!isAction(other) || other.isTooLarge);
      if (mayGo && other.edit?.key === edit.key) replaced.add(other);
    }
    return replaced;
  }
}
