// Reads what a transport has given.
import { isRecord } from '../../core/values.js';
import { checkReply, type Message, type Reply, type Result } from '../../protocol/messages.js';
import { RemoteError, toRemoteError } from '../RemoteError.js';

export function toReply(answer: unknown): Reply {
  const reply = answer ?? {};
  try {
    checkReply(reply);
    // A backend that knows nothing of recovery may use these names for keys of its own.
    if (typeof reply.epoch === 'string' || !(reply.epoch ?? reply.again ?? reply.missed)) return reply;
    return { ...reply, epoch: undefined, again: undefined, missed: undefined };
  } catch (cause) {
    throw toRemoteError(cause, 'reply', 'The reply is malformed');
  }
}

/** The error in a message's result, if it has one. */
export function errorIn(result: Result | null | undefined, { name }: Message): RemoteError | undefined {
  const failure: unknown = result?.error;
  if (!failure) return undefined;
  const details: Record<string, unknown> = isRecord(failure) ? failure : { message: failure };
  const { message, data } = details;
  const hasText = typeof message === 'string';
  return new RemoteError('command', hasText ? message : `${name} failed`, {
    data,
    outcome: details.unknown ? 'unknown' : 'failed',
    isInternal_: !hasText || !!details.internal,
  });
}

/** Whether the backend stopped while it ran the request, and so has kept nothing of it. */
export function wasCutOff({ results }: Reply): boolean {
  return !!results?.some((result) => result?.error?.unknown);
}

/** Allows for the way back of an answer, in milliseconds. */
const LATENCY = 100;

/**
 * Whether the backend that answered has started since the request left. The one before it may then have run the
 * request, since a browser sends a request again by itself when its connection breaks.
 */
export function hasRestartedSince(startedAt: number, { uptime = Infinity }: Reply): boolean {
  return uptime + LATENCY < performance.now() - startedAt;
}

export function restartError(): RemoteError {
  return new RemoteError('network', 'The backend lost this desktop while the request was on its way');
}

/** After this many answers in a row that only ask for the request again, it is given up. */
export const MOST_IDLE_ROUNDS = 8;
