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

/** Fails one message with a text that the client may log, but that is meant for the developer. */
export class UsageError extends CommandError {}

export const pastLimit = (name: string, most: number): string => `past the limit "${name}" of ${most}`;

/** A name from the client, cut short for a message. */
export const quote = (name: string): string => JSON.stringify(name.slice(0, 100));
