// The changes that a desktop's record goes through. Each function gives a new record, and may be called again.
import type { Result, Update } from '../protocol/messages.js';
import { jsonBytes, joinPushes } from './sizes.js';
import type { DesktopRecord } from './Store.js';

/** A record, without the version that it gets when it is written. */
export type Fields = Omit<DesktopRecord, 'version'>;
export type Run = Omit<NonNullable<Fields['running']>, 'until'>;

/** What a marker keeps of a record, which is also enough to tell whether another record is older. */
export type Summary = Pick<
  Fields,
  'mount' | 'epoch' | 'generation' | 'revision' | 'seq' | 'lastPush' | 'expires' | 'ended' | 'lost'
>;

export const EXPIRED = 'This desktop has expired';
export const GONE_BACK = `${EXPIRED}: the store has gone back`;

const UPLOADS_KEPT = 100;
const FORGOTTEN: Result[] = [{ error: { message: 'This upload has run, and its result is no longer kept' } }];

const nextRevision = ({ revision = 0 }: Summary): number => revision + 1;

/** It has each member that a request sets, as objects of one shape are much quicker to copy. */
export function newRecord(user: string | undefined, expiry: number): DesktopRecord {
  return {
    version: '',
    expires: Date.now() + expiry,
    user,
    seq: 0,
    reply: '',
    uploads: [],
    lastPush: 0,
    pushes: [],
    state: undefined,
    running: undefined,
    mount: undefined,
    epoch: undefined,
    room: undefined,
    earlier: undefined,
    revision: undefined,
    writers: undefined,
    resume: undefined,
    unreplayable: undefined,
  };
}

export function summaryOf(record: Summary): Summary {
  const { mount, epoch, generation, revision, seq, lastPush, expires, ended, lost } = record;
  return { mount, epoch, generation, revision, seq, lastPush, expires, ended, lost };
}

/** No request has the empty user, so a process that does not know `ended` refuses them all too. */
export function markerOf(record: Summary): Fields {
  return { ...summaryOf(record), user: '', reply: '', uploads: [], pushes: [] };
}

/** The marker of a desktop that is gone for good. */
export function ended(record: Summary | undefined, reason: string, expiry: number): Fields {
  const last = record ?? newRecord(undefined, expiry);
  const expires = Date.now() + expiry;
  return markerOf({ ...last, ended: reason, lost: undefined, revision: nextRevision(last), expires });
}

/** The marker of a desktop whose record can no longer be trusted. */
export function lost(record: Summary): Fields {
  return markerOf({ ...record, ended: GONE_BACK, lost: true, revision: nextRevision(record) });
}

export function keptAlive(record: Fields, expiry: number): Fields {
  return { ...record, expires: Math.max(Date.now() + expiry, record.expires) };
}

/** The place in `pushes` of the first push after `id`. The ids have no gaps. */
export function indexAfter({ pushes, lastPush }: Fields, id: number): number {
  return Math.max(pushes.length - (lastPush - id), 0);
}

export function withoutPushesThrough(record: Fields, pushed: number): Fields {
  const count = indexAfter(record, pushed);
  return count ? { ...record, pushes: record.pushes.slice(count), blocked: undefined } : record;
}

export function withoutRepliesThrough(record: Fields, ack: number): Fields {
  if (ack >= record.seq && record.reply) return { ...record, reply: '', earlier: undefined };
  if (!record.earlier?.some(({ seq }) => seq <= ack)) return record;
  return { ...record, earlier: record.earlier.filter(({ seq }) => seq > ack) };
}

/** The replies that the page has not confirmed, oldest first. */
export function keptReplies({ earlier = [], seq, reply }: Fields): NonNullable<Fields['earlier']> {
  return reply ? [...earlier, { seq, reply }] : earlier;
}

export function withPushes(record: Fields, contents: Update[][]): Fields {
  const added = contents.map((updates, index) => ({
    id: record.lastPush + index + 1,
    after: record.seq,
    updates,
  }));
  return {
    ...record,
    lastPush: record.lastPush + added.length,
    pushes: joinPushes(record.pushes, added),
    revision: nextRevision(record),
  };
}

export function leased(record: Fields, run: Run, lease: number, expiry: number): Fields {
  const until = Date.now() + lease;
  const revision = record.running ? record.revision : nextRevision(record);
  return { ...record, running: Object.assign({}, run, { until }), expires: until + expiry, revision };
}

export function withoutRun(record: Fields): Fields {
  return { ...record, running: undefined, revision: nextRevision(record) };
}

/** With `keepsEarlier`, an unconfirmed reply stays beside the new one. */
export function withReply(record: Fields, seq: number, reply: string, keepsEarlier: boolean): Fields {
  const earlier = keepsEarlier ? keptReplies(record) : [];
  return { ...record, seq, reply, earlier: earlier.length ? earlier : undefined };
}

/** Past `mostBytes`, older uploads keep only the fact that they have run. */
export function withUpload(record: Fields, id: number, results: Result[], mostBytes: number): Fields {
  let bytes = jsonBytes(results);
  const older = record.uploads
    .slice(1 - UPLOADS_KEPT)
    .reverse()
    .map((upload) => {
      bytes += jsonBytes(upload.results);
      return bytes > mostBytes ? { id: upload.id, results: FORGOTTEN } : upload;
    });
  return { ...record, uploads: [...older.reverse(), { id, results }] };
}
