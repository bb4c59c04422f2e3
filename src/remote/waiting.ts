import { RemoteError } from './RemoteError.js';

/** The longest wait between two attempts, in milliseconds, before jitter. */
const LONGEST_PAUSE = 10_000;

/** A timer set for longer than this, about 25 days, fires at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

/** As `setTimeout`, but a very long delay, or Infinity, does not overflow. */
export function startTimer(callback: () => void, delay: number): ReturnType<typeof setTimeout> {
  return setTimeout(callback, Math.min(delay, LONGEST_TIMER));
}

/** Milliseconds to wait after that many failures in a row. The jitter keeps clients from returning together. */
export function backOff(failures: number, first: number): number {
  return Math.min(first * 2 ** (failures - 1), LONGEST_PAUSE) * (0.8 + Math.random() * 0.4);
}

/** Calls `callback` when `signal` aborts: at once if it has. The function returned stops listening. */
export function onAbort(signal: AbortSignal | undefined, callback: () => void): () => void {
  if (signal?.aborted) callback();
  signal?.addEventListener('abort', callback);
  return () => signal?.removeEventListener('abort', callback);
}

/**
 * Waits `delay` ms. The wait ends early when `signal` aborts, and also when the browser is back online, unless it is
 * `firm`.
 */
export async function pause(delay: number, signal: AbortSignal, firm?: boolean): Promise<void> {
  const done = new AbortController();
  await new Promise<void>((resolve) => {
    const timer = startTimer(resolve, delay);
    const stopListening = onAbort(signal, () => resolve());
    if (!firm) globalThis.addEventListener?.('online', () => resolve(), { signal: done.signal });
    done.signal.onabort = () => {
      clearTimeout(timer);
      stopListening();
    };
  });
  done.abort();
}

/** Runs `attempt`, and gives up on it after `timeout` ms with an error that allows that many `retries`. */
export function withTimeout<T>(
  timeout: number,
  retries: number,
  attempt: (signal: AbortSignal) => T | Promise<T>,
): Promise<T> {
  const controller = new AbortController();
  let timer: ReturnType<typeof setTimeout>;
  return new Promise<T>((resolve, reject) => {
    timer = startTimer(() => {
      reject(new RemoteError('timeout', `The backend did not answer within ${timeout} ms`, { retries }));
      controller.abort();
    }, timeout);
    Promise.resolve(attempt(controller.signal)).then(resolve, reject);
  }).finally(() => clearTimeout(timer));
}
