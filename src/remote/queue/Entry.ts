import { guarded } from '../../core/report.js';
import type { EventOptions } from '../../core/ZkEvent.js';
import type { Message } from '../../protocol/messages.js';
import type { RemoteError } from '../RemoteError.js';

/** Hears the outcome of a message. */
export type Settler = (error?: RemoteError, value?: unknown) => void;

/** A change that the page shows. Until the backend has it, no later command may run. */
export interface Edit {
  /** Edits with the same key set the same thing, so the later one is enough. */
  key: string;
  /** Its handler need not bear a repeat, as with a command, so it is sent again only if it has not run. */
  runsOnce?: boolean;
  /** What to send again, where the edit is only a part of its message. */
  alone?: Message;
  /** False once the page no longer shows it. */
  isShown(): boolean;
  /** Called when the edit is queued again after a failure. It gives the function that hears the final outcome. */
  onOwed?(): Settler;
}

/** A message in the queue. */
export interface Entry {
  message: Message;
  bytes: number;
  options: EventOptions;
  /** When it was queued, on the counter of `PendingEdits`. */
  queuedAt: number;
  /** When the oldest message that it has replaced was queued. */
  replacesFrom?: number;
  /** Part of an IME composition, so it waits for the end of that. */
  isComposed?: boolean;
  /** A caller waits for it, and will hear of a failure. */
  isAwaited?: boolean;
  /** Each is called once. */
  settlers: Settler[];
  /** Hears the real outcome, if that comes after a failure was reported. */
  onLateResult?: Settler;
  edit?: Edit;
  /** The queue itself sends it again. It stays queued through failures, which nobody hears of. */
  isOwed?: boolean;
  /** An owed message that may have run already. The backend's next answer will tell. */
  isInDoubt?: boolean;
  /** An owed message that the backend has refused for its size. */
  isTooLarge?: boolean;
  /** The owed entry that took over its edit when it failed. */
  successor?: Entry;
}

export function settle(entry: Entry, error?: RemoteError, value?: unknown): void {
  for (const settler of entry.settlers.splice(0))
    guarded(`Settling ${entry.message.name}`, () => settler(error, value));
}

/** Whether a message is only an edit, which does no harm if it runs twice. */
export function isPlainEdit({ edit }: Entry): boolean {
  return !!edit && !edit.runsOnce && !edit.alone;
}

/** Whether a message may act on the edits before it, and is not just one more of them. */
export function isAction(entry: Entry): boolean {
  return !entry.edit || (entry.message.kind !== 'event' && !isPlainEdit(entry));
}

/** The entry that brings a failed message's edit to the backend later. */
export function toOwed(entry: Entry, edit: Edit): Entry {
  if (entry.isOwed) return entry;
  const { message, bytes, options, queuedAt, replacesFrom } = entry;
  const settler = edit.onOwed?.() ?? entry.onLateResult;
  entry.successor = {
    message: edit.alone ?? message,
    bytes,
    options,
    queuedAt,
    replacesFrom,
    // Whoever asks for the final outcome also reports it.
    isAwaited: !!edit.onOwed,
    settlers: settler ? [settler] : [],
    edit: { ...edit, alone: undefined },
    isOwed: true,
  };
  return entry.successor;
}
