import { guarded } from '../../core/report.js';
import { overridable } from '../failures.js';
import type { RemoteError } from '../RemoteError.js';
import { backOff } from '../waiting.js';

/** An attempt with no timeout of its own counts for at most this many milliseconds. */
const LONGEST_ATTEMPT = 60_000;

/** Decides whether and when a request that has failed is sent again. */
export class RetryPolicy {
  /**
   * Milliseconds spent on this request since it first failed. They are added up from the waits and the attempts, and
   * not read off a clock, so that the time for which the device sleeps does not count.
   */
  #spent = 0;
  #triesLeft = 0;

  constructor(
    readonly retryDelay: number,
    readonly retryFor: number,
    readonly timeout: number,
  ) {}

  /** Milliseconds to wait, or undefined to give up. `failures` counts from 1 for each request. */
  delayAfter(error: RemoteError, failures: number, took: number): number | undefined {
    const { ajaxErrorHandler } = overridable;
    // An attempt that has outlasted its own timeout by far was asleep.
    const hasSlept = took > Math.min(this.timeout, LONGEST_ATTEMPT) * 2 && error.code !== 'timeout';
    if (failures === 1 || globalThis.navigator?.onLine === false) this.#spent = 0;
    else if (!hasSlept) this.#spent += Math.min(took, this.timeout);

    let retries = failures <= error.retries && this.#spent + error.retryAfter < this.retryFor;
    if (ajaxErrorHandler && error.code !== 'expired') {
      const triesLeft = failures === 1 ? undefined : this.#triesLeft - 1;
      const ask = (): number => ajaxErrorHandler(error, error.status, error.message, triesLeft);
      this.#triesLeft = guarded('zAu.ajaxErrorHandler', ask) ?? 0;
      retries = this.#triesLeft > 0;
    }
    if (!retries) return undefined;
    const delay = Math.max(error.retryAfter, backOff(failures, this.retryDelay));
    // Browsers take 4 ms for the shortest of timers in a chain.
    this.#spent += Math.max(delay, 4);
    return delay;
  }
}
