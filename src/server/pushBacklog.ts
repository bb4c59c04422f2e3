// Decides which pushes a desktop's record takes now, and whether the rest wait or the desktop is dropped.
import type { Update } from '../protocol/messages.js';
import { ended, EXPIRED, type Fields, withPushes } from './records.js';
import { pastLimit } from './Refusal.js';
import type { DesktopSettings } from './settings.js';
import { bytesOfPushes, contentRoom, DEFAULT_ROOM, ITEM_BYTES, jsonBytes } from './sizes.js';

/** Milliseconds since its last open channel for which a page counts as listening, and for which a push waits for it. */
export const LISTENING_TIME = 75_000;
/** How many times `maxPushes` a record may hold while its page cannot confirm any. */
export const PUSH_OVERDRAFT = 10;

/** True if a push is stored, false if its desktop is gone or not meant, or else what its caller is to throw. */
export type Verdict = boolean | { error: unknown };

export interface NewPush {
  updates: Update[];
  accepts?: (user: string | undefined) => boolean;
}

/** The pushes that wait for one desktop. */
export interface Offer {
  pushes: readonly NewPush[];
  /** When the page last confirmed a push, and the oldest that it had not confirmed then. */
  progress: { time: number; oldest?: number };
  /** More waits than this process can keep. */
  isOverfull: boolean;
  /** The backend is closing, so nothing can wait. */
  isLast: boolean;
}

export interface Placement {
  /** For the first pushes of the offer. */
  verdicts: Verdict[];
  /** Set if the next push has to wait: the oldest unconfirmed push, and when the page stops counting as listening. */
  blocked?: { oldest?: number; until: number };
  /** Set if pushes are given up: what to tell `onError`. */
  complaint?: string;
}

export class PushTooLarge extends RangeError {}

export function sizeError(updates: Update[], room: number, maxKeptBytes: number): PushTooLarge | undefined {
  const bytes = jsonBytes(updates);
  if (bytes > contentRoom(room))
    return new PushTooLarge(`A push of ${bytes} bytes is ${pastLimit('room', room)}`);
  if (bytes + ITEM_BYTES <= maxKeptBytes) return undefined;
  return new PushTooLarge(`A push of ${bytes} bytes is ${pastLimit('maxKeptBytes', maxKeptBytes)}`);
}

/** True if the page should confirm its pushes now, so that later ones need not wait. */
export function needsReceipt(record: Fields, { maxPushes, maxKeptBytes }: DesktopSettings): boolean {
  const { blocked = false, pushes } = record;
  return blocked || pushes.length * 2 >= maxPushes || bytesOfPushes(pushes) * 2 >= maxKeptBytes;
}

function judge({ updates, accepts }: NewPush, record: Fields, maxKeptBytes: number): Verdict {
  try {
    if (accepts && !accepts(record.user)) return false;
  } catch (error) {
    return { error };
  }
  const error = sizeError(updates, record.room ?? DEFAULT_ROOM, maxKeptBytes);
  return error ? { error } : true;
}

/** Judges the first pushes of an offer, up to one that is past a `limit` of the backlog. */
function select(
  record: Fields,
  offer: Offer,
  isListening: boolean,
  { maxPushes, maxKeptBytes }: DesktopSettings,
): { verdicts: Verdict[]; taken: Update[][]; limit?: string } {
  // A page with no `mount` confirms nothing during its own request, and takes its whole backlog with the reply.
  const cannotConfirm = offer.isLast || (!record.mount && record.running);
  const mostPushes = isListening && cannotConfirm ? maxPushes * PUSH_OVERDRAFT : maxPushes;
  const mostForReply = isListening && !record.mount ? DEFAULT_ROOM / 2 : Infinity;

  const verdicts: Verdict[] = [];
  const taken: Update[][] = [];
  let bytes = bytesOfPushes(record.pushes);
  for (const push of offer.pushes) {
    const verdict = judge(push, record, maxKeptBytes);
    if (verdict === true) {
      const count = record.pushes.length + taken.length;
      bytes += jsonBytes(push.updates) + ITEM_BYTES;
      if (count >= mostPushes) return { verdicts, taken, limit: pastLimit('maxPushes', maxPushes) };
      if (bytes > maxKeptBytes) return { verdicts, taken, limit: pastLimit('maxKeptBytes', maxKeptBytes) };
      if (count && bytes > mostForReply) return { verdicts, taken, limit: pastLimit('room', DEFAULT_ROOM) };
      taken.push(push.updates);
    }
    verdicts.push(verdict);
  }
  return { verdicts, taken };
}

/** Gives the record with as many of the pushes as it has room for. */
export function place(
  record: Fields | undefined,
  offer: Offer,
  settings: DesktopSettings,
): [Fields | undefined, Placement] {
  const refuseRest = (verdicts: Verdict[]): Verdict[] =>
    offer.pushes.map((_, index) => verdicts[index] ?? false);
  if (!record || record.ended) return [record, { verdicts: refuseRest([]) }];

  const until = (record.listened ?? -Infinity) + LISTENING_TIME;
  const isListening = until > Date.now();
  const { verdicts, taken, limit } = select(record, offer, isListening, settings);
  const next = taken.length ? withPushes(record, taken) : record;
  if (!limit) return [next, { verdicts }];

  const oldest = next.pushes[0]?.id;
  const isStuck = oldest === offer.progress.oldest && Date.now() - offer.progress.time >= LISTENING_TIME;
  if (!isListening || isStuck || offer.isOverfull) {
    const complaint = `${EXPIRED}: its unconfirmed pushes are ${limit}`;
    return [ended(record, complaint, settings.expiry), { verdicts: refuseRest([]), complaint }];
  }
  if (offer.isLast) {
    const complaint = `The server is stopping, and the unconfirmed pushes are ${limit}`;
    return [next, { verdicts: refuseRest(verdicts), complaint }];
  }
  return [next.blocked ? next : { ...next, blocked: true }, { verdicts, blocked: { oldest, until } }];
}
