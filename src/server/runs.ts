// What a record must allow before a request runs, and what it keeps afterwards.
import type { Result, Update } from '../protocol/messages.js';
import { pastRoom, type ReplyParts, toReply } from './answers.js';
import type { ParsedRequest } from './parseRequest.js';
import { PUSH_OVERDRAFT } from './pushBacklog.js';
import {
  EXPIRED,
  type Fields,
  keptReplies,
  type Run,
  withoutRun,
  withPushes,
  withReply,
  withUpload,
} from './records.js';
import { pastLimit, Refusal } from './Refusal.js';
import type { DesktopSettings } from './settings.js';
import { byteLength, bytesOfPushes, contentRoom, ERROR_BYTES } from './sizes.js';
import { MODEL_BYTES_PER_REQUEST } from './viewModels.js';

/** What a request's handlers have made. */
export interface Outcome {
  reply: ReplyParts;
  /** The reply to the messages of the request before, if those ran too. */
  unanswered?: ReplyParts;
  /** The members of the record that the run has changed. */
  kept: Pick<Fields, 'state' | 'resume' | 'unreplayable'>;
}

const MOST_KEPT_REPLIES = 1000;

export function runOf(record: Fields, request: ParsedRequest, token: string): Run {
  const { seq, upload, messages } = request;
  const isSkipping = seq !== undefined && record.seq < seq - 1;
  const unanswered = isSkipping ? request.unanswered?.length : undefined;
  return { token, seq, upload, count: messages.length, unanswered };
}

/** Throws if a request is more than one run should take on. The client then sends less, or later. */
export function checkWorkload(record: Fields, request: ParsedRequest, settings: DesktopSettings): void {
  const { mount, room, upload, messages, unanswered = [] } = request;
  const isFlooded =
    record.pushes.length > (settings.maxPushes + 1) * PUSH_OVERDRAFT ||
    bytesOfPushes(record.pushes) > settings.maxKeptBytes;
  if (upload && isFlooded) throw new Refusal(429, 'This page has too many unconfirmed pushes');
  if (mount === undefined) return;

  if (Math.max(messages.length, unanswered.length) * ERROR_BYTES > contentRoom(room))
    throw new Refusal(413, `The results could be ${pastLimit('room', room)}`);
  // Each message for a view model copies the model.
  const copies = messages.filter(({ viewModel }) => viewModel != null).length;
  if (copies > 1 && copies * (record.state?.length ?? 0) > MODEL_BYTES_PER_REQUEST / 4)
    throw new Refusal(413, 'Too many messages for view models of this size');
}

/** Why the desktop must be dropped, if it keeps more for its page than it may. `reply` is about to be added. */
export function overflowOf(
  record: Fields,
  { mount, room }: ParsedRequest,
  { maxKeptBytes }: DesktopSettings,
  reply?: ReplyParts,
): string | undefined {
  if (mount === undefined) {
    // Such a page takes all its pushes with one reply.
    if (!record.pushes.length) return undefined;
    const own = reply ? byteLength(toReply(reply)) : 0;
    return own <= room && own + bytesOfPushes(record.pushes) > room ? pastRoom(room) : undefined;
  }
  if (reply) return undefined;
  const replies = keptReplies(record);
  if (replies.length >= MOST_KEPT_REPLIES)
    return `${EXPIRED}: past the limit of ${MOST_KEPT_REPLIES} kept replies`;
  const bytes = replies.reduce((sum, kept) => sum + byteLength(kept.reply), 0);
  return bytes > maxKeptBytes
    ? `${EXPIRED}: its replies are ${pastLimit('maxKeptBytes', maxKeptBytes)}`
    : undefined;
}

const joinArrays = (first: string, second: string): string =>
  `[${[first, second].flatMap((json) => (json === '[]' ? [] : json.slice(1, -1))).join()}]`;

/** Ends a run, and keeps what a repeat of its request will need. */
export function finished(
  record: Fields,
  { seq, upload = 0 }: Run,
  { reply, unanswered, kept }: Outcome,
  recovers: boolean,
  { maxKeptBytes }: DesktopSettings,
): Fields {
  const done = { ...withoutRun(record), ...kept };
  if (seq === undefined) {
    // An upload has no place among the replies, so its updates take one among the pushes.
    const updates = JSON.parse(reply.updates) as Update[];
    const pushed = updates.length ? withPushes(done, [updates]) : done;
    return withUpload(pushed, upload, JSON.parse(reply.results) as Result[], maxKeptBytes);
  }
  if (recovers) {
    const before = unanswered ? withReply(done, seq - 1, toReply(unanswered), true) : done;
    return withReply(before, seq, toReply(reply), true);
  }
  const updates = unanswered ? joinArrays(unanswered.updates, reply.updates) : reply.updates;
  return withReply(done, seq, toReply({ results: reply.results, updates }, done.pushes), false);
}

/** The outcome of a run in which every message has the same error, and nothing is kept. */
export function failedOutcome(record: Fields, run: Run, error: Result['error']): Outcome {
  const failed = (count: number): ReplyParts => ({
    results: JSON.stringify(Array<Result>(count).fill({ error })),
    updates: '[]',
  });
  const { unreplayable } = record;
  const isCurrent = unreplayable?.seq === record.seq;
  return {
    reply: failed(run.count),
    unanswered: run.unanswered === undefined ? undefined : failed(run.unanswered),
    kept: isCurrent ? { unreplayable: { ...unreplayable, seq: run.seq ?? record.seq } } : {},
  };
}

/** Nobody knows how far the handlers of a dead process came, so its request is failed and never run again. */
export function withoutDeadRun(
  record: Fields,
  run: Run,
  recovers: boolean,
  settings: DesktopSettings,
): Fields {
  const message = 'The server stopped while it ran this, which may or may not have taken effect';
  const error = recovers ? { message, unknown: true } : { message };
  const cutOff = run.seq ?? record.cutOff;
  return finished({ ...record, cutOff }, run, failedOutcome(record, run, error), recovers, settings);
}
