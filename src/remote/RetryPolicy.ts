import { guarded } from '../core/report.js';
import { overridable } from './failures.js';
import type { RemoteError } from './RemoteError.js';
import { backOff } from './waiting.js';

/** Decides whether and when a request that has failed is sent again. */
export class RetryPolicy {
  #failingSince = 0;
  #triesLeft?: number;

  constructor(
    readonly retryDelay: number,
    readonly retryFor: number,
  ) {}

  /** Milliseconds to wait, or undefined to give up. `failures` counts from 1 for each request. */
  delayAfter(error: RemoteError, failures: number): number | undefined {
    const { retryDelay, retryFor } = this;
    const { ajaxErrorHandler } = overridable;
    const now = Date.now();
    if (failures === 1 || !navigator.onLine) this.#failingSince = now;
    let retries = failures <= error.retries && now + error.retryAfter - this.#failingSince < retryFor;
    if (ajaxErrorHandler && error.code !== 'expired') {
      const triesLeft = failures === 1 ? undefined : this.#triesLeft! - 1;
      this.#triesLeft = guarded('zAu.ajaxErrorHandler', () =>
        ajaxErrorHandler(error, error.status, error.message, triesLeft),
      );
      retries = this.#triesLeft! > 0;
    }
    return retries ? Math.max(error.retryAfter, backOff(failures, retryDelay)) : undefined;
  }
}
