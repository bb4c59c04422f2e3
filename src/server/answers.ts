// Writes the JSON of answers from a desktop's record. Replies are kept as text, so answers are joined as text too.
import type { Push, Reply } from '../protocol/messages.js';
import type { ParsedRequest } from './parseRequest.js';
import { EXPIRED, type Fields, indexAfter, keptReplies } from './records.js';
import { pastLimit, Refusal } from './Refusal.js';
import { byteLength, ENVELOPE_BYTES, ITEM_BYTES, jsonBytes } from './sizes.js';
import { gone, type Position } from './visits.js';

/** The results and updates of one request, each as a JSON array. */
export interface ReplyParts {
  results: string;
  updates: string;
}

/** What every answer to a page with a `mount` may tell, besides the record's content. */
export interface Status {
  uptime(): number;
  /** The keys that say whether, and from what, the desktop could be rebuilt. */
  resumption(record: Fields): Pick<Reply, 'resumable' | 'needsEdits'>;
}

interface Backlog {
  pushes: Push[];
  /** As JSON. */
  missed: string[];
  /** Whether all that belongs before the request's own reply is there. */
  isComplete: boolean;
}

export const pastRoom = (room: number): string =>
  `${EXPIRED}: what it has to get is ${pastLimit('room', room)}`;

const tooLarge = (room: number): Refusal => gone(pastRoom(room));

/** Joins the members of JSON objects, none of which is empty. */
export const joinObjects = (first: string, second: string): string =>
  `${first.slice(0, -1)},${second.slice(1)}`;

export function toReply({ results, updates }: ReplyParts, pushes: Push[] = []): string {
  const rest = pushes.length ? `,"pushes":${JSON.stringify(pushes)}` : '';
  return `{"results":${results},"updates":${updates}${rest}}`;
}

/** A reply that was kept for a page with no `mount` includes the pushes of its time. */
function withoutPushes(reply: string): string {
  if (!reply.includes('"pushes":')) return reply;
  const { results, updates } = JSON.parse(reply) as Reply;
  return JSON.stringify({ results, updates });
}

/** The oldest pushes and missed replies that fit in `space` bytes, in the order in which they were made. */
function backlogOf(record: Fields, { ack, pushed }: Position, seq: number, space: number): Backlog {
  const backlog: Backlog = { pushes: [], missed: [], isComplete: false };
  let index = indexAfter(record, pushed);
  const takePushesBefore = (limit: number): boolean => {
    for (let push = record.pushes[index]; push && push.after < limit; push = record.pushes[index]) {
      space -= jsonBytes(push.updates) + ITEM_BYTES;
      if (space < 0) return false;
      backlog.pushes.push(push);
      index++;
    }
    return true;
  };

  for (const kept of keptReplies(record)) {
    if (kept.seq <= ack || kept.seq >= seq) continue;
    if (!takePushesBefore(kept.seq)) return backlog;
    const reply = withoutPushes(kept.reply);
    space -= byteLength(reply) + ITEM_BYTES;
    if (space < 0) return backlog;
    backlog.missed.push(joinObjects(`{"seq":${kept.seq}}`, reply));
  }
  backlog.isComplete = takePushesBefore(seq);
  if (backlog.isComplete) takePushesBefore(Infinity);
  return backlog;
}

/** The oldest pushes after `pushed` that fit in `space` bytes. */
function pushesWithin(record: Fields, position: Position, space: number): Push[] {
  return backlogOf(record, position, 0, space).pushes;
}

/** The pushes for a channel's next frame: up to about `preferred` bytes, but at least one if there is any. */
export function nextPushes(record: Fields, position: Position, preferred: number): Push[] {
  const first = record.pushes[indexAfter(record, position.pushed)];
  if (!first) return [];
  const least = jsonBytes(first.updates) + ITEM_BYTES;
  const space = position.room - ENVELOPE_BYTES;
  if (least > space) throw tooLarge(position.room);
  return pushesWithin(record, position, Math.max(least, Math.min(preferred, space)));
}

function withBacklog(head: Reply, { pushes, missed }: Omit<Backlog, 'isComplete'>): string {
  const json = JSON.stringify(pushes.length ? { ...head, pushes } : head);
  return missed.length ? joinObjects(json, `{"missed":[${missed.join()}]}`) : json;
}

function againHead(record: Fields, status: Status): Reply {
  return { epoch: record.epoch, again: true, last: record.seq, uptime: status.uptime() };
}

/** Tells the page the epoch, and to send its request again. */
function answerAgain(record: Fields, status: Status): string {
  return JSON.stringify(againHead(record, status));
}

/** Gives the page the oldest of what it has missed before request `seq`, and tells it to send that again. */
function answerBehind(record: Fields, position: Position, seq: number, status: Status): string {
  const backlog = backlogOf(record, position, seq, position.room - ENVELOPE_BYTES);
  if (!backlog.isComplete && !backlog.pushes.length && !backlog.missed.length) throw tooLarge(position.room);
  const resumption = backlog.missed.length ? status.resumption(record) : undefined;
  return withBacklog({ ...againHead(record, status), ...resumption }, backlog);
}

/** The answer to a request that has run, or undefined if no reply to it is kept. */
function answerKept(record: Fields, position: Position, seq: number, status: Status): string | undefined {
  if (position.mount === undefined) return seq === record.seq && record.reply ? record.reply : undefined;
  const kept = keptReplies(record).find((one) => one.seq === seq);
  if (!kept) return undefined;
  const reply = withoutPushes(kept.reply);
  const space = position.room - ENVELOPE_BYTES - byteLength(reply);
  if (space < 0) throw tooLarge(position.room);
  const backlog = backlogOf(record, position, seq, space);
  if (!backlog.isComplete) return answerBehind(record, position, seq, status);
  return joinObjects(withBacklog({ epoch: record.epoch, ...status.resumption(record) }, backlog), reply);
}

/** The answer to an upload that has run, or undefined if it has not. */
function answerUpload(record: Fields, position: Position, id: number, status: Status): string | undefined {
  const results = record.uploads.find((upload) => upload.id === id)?.results;
  if (!results) return undefined;
  if (position.mount === undefined) return withBacklog({ results }, { pushes: record.pushes, missed: [] });
  const pushes = pushesWithin(record, position, position.room - ENVELOPE_BYTES - jsonBytes(results));
  const head = { epoch: record.epoch, ...status.resumption(record), results };
  return withBacklog(head, { pushes, missed: [] });
}

/** The answer to a request or an upload that has run. */
export function answerIfRun(record: Fields, request: ParsedRequest, status: Status): string | undefined {
  const { seq, upload = 0 } = request;
  return seq === undefined
    ? answerUpload(record, request, upload, status)
    : answerKept(record, request, seq, status);
}

/** The rows of the protocol's tables that run nothing. Undefined if the request has to run, or to wait. */
export function answerWithoutRunning(
  record: Fields,
  request: ParsedRequest,
  status: Status,
): string | undefined {
  const { mount, epoch, seq, ack, hello, closing } = request;
  if (epoch !== undefined && epoch !== record.epoch) return answerAgain(record, status);
  const kept = answerIfRun(record, request, status);
  if (kept !== undefined) return kept;
  if (seq !== undefined && seq <= record.seq)
    throw new Refusal(409, `Request ${seq} comes after request ${record.seq}`);
  if (mount === undefined) return undefined;
  // The page needs what it has missed before it can confirm later pushes, for which the running request may be waiting.
  if (record.running && seq !== undefined && ack < record.seq && !closing)
    return answerBehind(record, request, seq, status);
  if (record.running) return undefined;
  if (hello) return answerAgain(record, status);
  // The edits of a request that was cut off are lost, so not even a closing page may go on without knowing that.
  const mayBeBehind = closing && ack >= (record.cutOff ?? 0);
  const isBehind = seq !== undefined && ack < record.seq && !mayBeBehind;
  return isBehind ? answerBehind(record, request, seq, status) : undefined;
}
