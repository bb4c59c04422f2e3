import { messageOf, ZkError } from '../core/errors.js';
import { translate } from '../core/messages.js';

export type RemoteErrorCode =
  /** The backend could not be reached, or its reply was cut off. */
  | 'network'
  | 'timeout'
  /** The answer had an error status, or was a redirect. */
  | 'status'
  /** The answer was not a reply of the protocol. */
  | 'reply'
  /** The backend no longer knows the desktop. */
  | 'expired'
  /** The desktop was unmounted, or never had a transport. */
  | 'closed'
  /** The backend ran the message, and answered with an error. */
  | 'command'
  | 'update'
  /** A transport or a hook threw. */
  | 'transport';

/** What became of a message that did not succeed. */
export type Outcome =
  /** It has not run, and is safe to post again. */
  | 'refused'
  /** The backend took it, and answered with an error. */
  | 'failed'
  /** It may have run. */
  | 'unknown';

export interface RemoteErrorDetails {
  status?: number;
  /** How often the same request may be sent again: Infinity for a failure that passes. */
  retries?: number;
  /** Milliseconds that the backend asked to be left alone. */
  retryAfter?: number;
  /** What the backend sent with the error. */
  data?: unknown;
  cause?: unknown;
  /** @default 'failed' for the codes `command` and `update`, and else 'unknown' */
  outcome?: Outcome;
  /** @internal The backend's message is for the developer. */
  isInternal_?: boolean;
}

/** A failure on the way to the backend, in it, or on the way back. Its `message` is for the developer. */
export class RemoteError extends ZkError implements RemoteErrorDetails {
  override name = 'RemoteError';
  /** The HTTP status, or 0. */
  status = 0;
  retries = 0;
  retryAfter = 0;
  data?: unknown;
  outcome: Outcome;
  /** @internal */
  isInternal_?: boolean;
  /** @internal The user has been told, or a listener has taken it. */
  isShown_?: boolean;

  constructor(
    readonly code: RemoteErrorCode,
    message: string,
    details?: RemoteErrorDetails,
  ) {
    super(message);
    this.outcome = code === 'command' || code === 'update' ? 'failed' : 'unknown';
    Object.assign(this, details);
  }

  /** What to tell the user: the text of a `CommandError`, or else a plain sentence that `zk.messages` translates. */
  get userMessage(): string {
    const { code, status, outcome } = this;
    if (code === 'command' && outcome === 'failed' && !this.isInternal_) return this.message;
    if (code === 'expired') return translate('This page has expired.');
    if (code === 'update') return translate('The page may be out of date. Reload it.');
    if (outcome === 'unknown')
      return translate('This may not have been carried out. Check before you try again.');
    if (status === 401 || status === 302) return translate('Sign in, and then try again.');
    if (status === 403) return translate('You are not allowed to do this.');
    if (status === 413) return translate('This is too large to send.');
    return translate('Something went wrong. Try again.');
  }
}

export function toRemoteError(cause: unknown, code: RemoteErrorCode, place: string): RemoteError {
  return cause instanceof RemoteError
    ? cause
    : new RemoteError(code, `${place}: ${messageOf(cause)}`, { cause });
}

/** The same failure, for messages that it has left with another outcome. */
export function withOutcome(error: RemoteError, outcome: Outcome): RemoteError {
  if (error.outcome === outcome) return error;
  return new RemoteError(error.code, error.message, { ...error, outcome });
}
