// Finds or makes the record for a request or a channel: the first rows of the protocol's tables of Delivery and Recovery.
import { generationOf, isOfAnotherUser, newEpoch } from './epochs.js';
import {
  EXPIRED,
  type Fields,
  GONE_BACK,
  lost,
  newRecord,
  withoutPushesThrough,
  withoutRepliesThrough,
} from './records.js';
import { Refusal } from './Refusal.js';

/** Who a page is, and how far it has come. */
export interface Position {
  desktop: string;
  ack: number;
  pushed: number;
  room: number;
  /** Absent if the page does not know the rules of recovery. */
  mount?: string;
  epoch?: string;
}

export const gone = (reason = EXPIRED): Refusal => new Refusal(410, reason);

const notYours = (): Refusal => new Refusal(403, 'This desktop belongs to another user');

export function checkUser(record: Fields, user: string | undefined): void {
  if (record.user !== user) throw notYours();
}

function checkMount(record: Fields, { mount }: Position): void {
  if (record.ended && !record.lost) throw gone(record.ended);
  if (!record.ended && (record.mount ?? mount) !== mount) throw gone('Another page has this desktop');
}

/** True if the page has had a reply or a push that the record does not know. */
const isAhead = ({ ack, pushed }: Position, record: Fields): boolean =>
  ack > record.seq || pushed > record.lastPush;

function openWithoutEpoch(
  found: Fields | undefined,
  position: Position,
  user: string | undefined,
  expiry: number,
): Fields {
  if (found && !found.ended) {
    checkUser(found, user);
    if (isAhead(position, found)) throw gone(GONE_BACK);
    return found;
  }
  const record = newRecord(user, expiry);
  if (isAhead(position, record) || found?.lost || found?.mount) throw gone(found?.ended);
  // A page with no `mount` cannot be told from a later one with its id, which may start afresh.
  return found ? { ...record, generation: (found.generation ?? 0) + 1 } : record;
}

function hasGoneBack(record: Fields, position: Position, epoch: string): boolean {
  if (record.epoch === epoch) return isAhead(position, record);
  const generation = generationOf(epoch);
  if (generation === undefined) return false;
  return !record.epoch || generation > (record.generation ?? 0);
}

function openWithEpoch(
  found: Fields | undefined,
  position: Position,
  epoch: string,
  user: string | undefined,
  expiry: number,
): Fields {
  if (found && !found.ended) checkUser(found, user);
  if (found?.epoch !== epoch && isOfAnotherUser(epoch, user)) throw notYours();
  if (found && !found.ended && !hasGoneBack(found, position, epoch)) return found;
  if (isOfAnotherUser(found?.epoch, user)) throw notYours();
  const generation = Math.max(found?.generation ?? 0, generationOf(epoch) ?? 0) + 1;
  return { ...newRecord(user, expiry), generation };
}

/** The record for a page, without what the page confirms. It is `found` itself if nothing has changed. */
export function visit(
  found: Fields | undefined,
  position: Position,
  user: string | undefined,
  expiry: number,
): Fields {
  const { mount, epoch, room, ack, pushed } = position;
  if (mount === undefined)
    return withoutPushesThrough(openWithoutEpoch(found, position, user, expiry), pushed);

  if (found) checkMount(found, position);
  let record =
    epoch === undefined
      ? openWithoutEpoch(found, position, user, expiry)
      : openWithEpoch(found, position, epoch, user, expiry);
  // A request with no epoch may be a late copy from an earlier one, so it confirms nothing once the record has one.
  if (record.epoch === epoch) record = withoutRepliesThrough(withoutPushesThrough(record, pushed), ack);
  if (!record.epoch) return { ...record, mount, room, epoch: newEpoch(record.generation ?? 0, user) };
  return record.room === room || record.running ? record : { ...record, room };
}

/** A receipt only confirms pushes. It makes no record. */
export function withReceipt(
  found: Fields | undefined,
  position: Position,
  user: string | undefined,
): Fields | undefined {
  if (!found) return found;
  checkMount(found, position);
  if (found.ended) return found;
  checkUser(found, user);
  if (!found.epoch || found.epoch !== position.epoch) return found;
  return isAhead(position, found) ? lost(found) : withoutPushesThrough(found, position.pushed);
}
