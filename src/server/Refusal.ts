/** Ends a request with an HTTP status, before any of its messages has run. The `user` hook may throw it. */
export class Refusal extends Error {
  override name = 'Refusal';

  constructor(
    readonly status: number,
    message: string,
    /** Seconds, for 429 and 503. */
    readonly retryAfter?: number,
  ) {
    super(message);
  }
}

/** Fails one message with a text, and any JSON, that the client may see. Other errors stay on the server. */
export class CommandError extends Error {
  override name = 'CommandError';

  constructor(
    message: string,
    readonly data?: unknown,
  ) {
    super(message);
  }
}
