import { messageOf, ZkError } from '../core/errors.js';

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

export interface RemoteErrorDetails {
  status?: number;
  /** How often the same request may be sent again: Infinity for a failure that passes. */
  retries?: number;
  /** Milliseconds that the backend asked to be left alone. */
  retryAfter?: number;
  /** What the backend sent with the error. */
  data?: unknown;
  cause?: unknown;
}

/** A failure on the way to the backend, in it, or on the way back. */
export class RemoteError extends ZkError implements RemoteErrorDetails {
  override name = 'RemoteError';
  /** The HTTP status, or 0. */
  status = 0;
  retries = 0;
  retryAfter = 0;
  data?: unknown;

  constructor(
    readonly code: RemoteErrorCode,
    message: string,
    details?: RemoteErrorDetails,
  ) {
    super(message);
    Object.assign(this, details);
  }
}

export function toRemoteError(cause: unknown, code: RemoteErrorCode, place: string): RemoteError {
  return cause instanceof RemoteError
    ? cause
    : new RemoteError(code, `${place}: ${messageOf(cause)}`, { cause });
}
