/** What the engine throws for bad input. The message names the place and the cause. */
export class ZkError extends Error {
  override name = 'ZkError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A short rendering of any value, for a message. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value)) return 'an array';
  return value && typeof value === 'object' ? 'an object' : String(value);
}

/** Runs `action`, and puts `place` before the message of whatever it throws. */
export function at<T>(place: string, action: () => T): T {
  try {
    return action();
  } catch (cause) {
    throw new ZkError(`${place}: ${messageOf(cause)}`, { cause });
  }
}
