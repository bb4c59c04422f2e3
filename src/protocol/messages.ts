// The protocol's messages, version 1. docs/protocol.md is the specification.
import { describe, ZkError } from '../core/errors.js';
import { isRecord, type Members } from '../core/values.js';
import type { Spec } from './spec.js';
import type { Change } from './state.js';

export interface Message {
  kind: 'event' | 'command' | 'globalCommand';
  name: string;
  /** Of the event's widget, or of the command's Binder root. A desktop's events have none. */
  uuid?: string;
  id?: string;
  data?: unknown;
  /** The name of the backend's view model that a command is for. `uuid` tells its instances apart. */
  viewModel?: string;
  /** Values to write to that view model's state before the command. */
  saves?: Change[];
  /** The backend has had this edit or `$init` before, in an epoch that it has lost. */
  replay?: boolean;
  /** With a replayed `$init`: the page's copy of the view's state. */
  copy?: Members;
}

/** The events that only bring the backend a field's value, and so can be replayed. */
export const EDIT_EVENTS: readonly string[] = ['onChange', 'onCheck', 'onSelect', 'onScroll'];

export interface ProtocolRequest {
  v: 1;
  desktop: string;
  /** Counts from 1. */
  seq?: number;
  /** In place of `seq` for an upload, which travels beside the queue. It has its own count from 1. */
  upload?: number;
  /** The last `seq` that got a reply, where that is not `seq` - 1. */
  ack?: number;
  /** The last push that the client has applied. */
  pushed?: number;
  /** When a page closes: the messages of `seq` - 1, to run first if they never arrived. */
  unanswered?: Message[];
  messages: Message[];
  /** Tells apart two pages that have one desktop id, and says that the client knows the rules of recovery. */
  mount?: string;
  /** The life of the desktop's record that `ack` and `pushed` count in. */
  epoch?: string;
  /** Run nothing, and answer with the epoch. */
  hello?: boolean;
  /** The page may not live to send this again, so it runs though the page is behind. */
  closing?: boolean;
  /** The page had an earlier epoch, whose state the backend must rebuild. */
  resumed?: boolean;
  /** Bytes in the largest answer that the client takes, where that is not 32 MiB. */
  room?: number;
  /** The page has a push channel, or is opening one. */
  listens?: boolean;
  /** In place of `seq`: the request only brings `pushed`. */
  receipt?: boolean;
}

export interface Result {
  value?: unknown;
  /** How many of the reply's updates this message has made. They follow those of the messages before it. */
  updateCount?: number;
  error?: {
    message: string;
    data?: unknown;
    /** The message is for the developer, and not for the user. */
    internal?: boolean;
    /** The backend stopped while it ran the message, which may or may not have taken effect. */
    unknown?: boolean;
  };
}

/** The keys of each built-in op. A `target` is a uuid or a widget selector. */
export interface UpdateOps {
  set: { target: string; props: Members };
  append: { target: string; widgets: Spec[] };
  insertBefore: { target: string; widgets: Spec[] };
  insertAfter: { target: string; widgets: Spec[] };
  replace: { target: string; widget: Spec };
  remove: { target: string };
  notify: { target: string; name: string; data?: unknown };
  focus: { target: string };
  invoke: { target: string; method: string; args?: unknown[] };
  busy: { target?: string; message?: string };
  clearBusy: { target?: string };
  bookmark: { bookmark: string; replace?: boolean };
  history: { url?: string; state?: unknown; title?: string; replace?: boolean };
  title: { title: string };
  alert: { message: string; title?: string };
  redirect: { url: string; window?: string; replace?: boolean };
  download: { url: string; filename?: string };
  log: { message: string };
  state: { viewModel: string; uuid?: string; changes: Change[] };
}

/** A built-in op, or one that the application has registered. */
export interface Update extends Members {
  op: string;
}

/** Updates that the backend sends unasked. */
export interface Push {
  /** Counts from 1 for each desktop. */
  id: number;
  /** The last `seq` that the backend had answered when it made this push. */
  after: number;
  updates: Update[];
}

export interface Reply {
  results?: (Result | null)[];
  updates?: Update[];
  /** Applied before `updates`. */
  pushes?: Push[];
  /** Names this life of the desktop's record. It changes when the backend loses the record. */
  epoch?: string;
  /** This is not the reply: the client takes in the other keys, and sends the request again. */
  again?: boolean;
  /** With `again`: the last `seq` that has run in this epoch. */
  last?: number;
  /** With `again`: milliseconds since this backend started. */
  uptime?: number;
  /** The replies to requests after `ack` and before this one, oldest first. */
  missed?: MissedReply[];
  /** Whether the backend could rebuild the desktop as it is now, were the record lost. */
  resumable?: boolean;
  /** The state is made of edits, so rebuilding it also takes those of widgets that have left the page. */
  needsEdits?: boolean;
}

export interface MissedReply extends Pick<Reply, 'results' | 'updates'> {
  seq: number;
}

/** What a WebSocket or an event stream carries to the client: a reply to `seq`, pushes, a refusal, or nothing. */
export interface Frame extends Reply {
  seq?: number;
  /** As in HTTP; 200 if absent. */
  status?: number;
  /** Seconds, as in the header Retry-After. */
  retryAfter?: number;
  error?: { message: string };
  /** Asks for a receipt as soon as these pushes are applied. */
  confirm?: boolean;
}

export function expectThat(holds: unknown, place: string, expected: string, value: unknown): asserts holds {
  if (!holds) throw new ZkError(`${place} must be ${expected}, not ${describe(value)}`);
}

/** Checks the shape of a reply. Each update is checked as it is applied. A null member counts as absent. */
export function checkReply(reply: unknown): asserts reply is Reply {
  expectThat(isRecord(reply), 'a reply', 'an object', reply);
  const listAt = (key: string): unknown[] => {
    const list = reply[key] ?? [];
    expectThat(Array.isArray(list), `"${key}"`, 'an array', list);
    return list;
  };
  listAt('updates');
  listAt('results').forEach((result, index) =>
    expectThat(isRecord(result ?? {}), `results[${index}]`, 'an object', result),
  );
  // Without an epoch, the other keys of recovery are an application's own, and mean nothing here.
  if (typeof reply.epoch === 'string') listAt('missed').forEach(checkReply);
  listAt('pushes').forEach((push, index) => {
    const isPush = isRecord(push) && Number.isInteger(push.id) && Array.isArray(push.updates);
    expectThat(isPush, `pushes[${index}]`, '{ id, after, updates }', push);
  });
}
