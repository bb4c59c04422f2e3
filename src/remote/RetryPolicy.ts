import { guarded } from '../core/report.js';
import { overridable } from './failures.js';
import type { RemoteError } from './RemoteError.js';
import { backOff } from './waiting.js';

export interface RetryOptions {
  /** Milliseconds before the first retry. Each later wait is twice as long, up to 10 s. @default 200 */
  retryDelay?: number;
  /** Milliseconds after which a request is given up. Time that the browser is offline does not count. @default 600000 */
  retryFor?: number;
}

/** Decides whether and when a request that has failed is sent again. */
export class RetryPolicy {
  #failingSince = 0;
  #triesLeft?: number;

  constructor(readonly options: RetryOptions) {}

  /** Milliseconds to wait, or undefined to give up. `failures` counts from 1 for each request. */
  delayAfter(error: RemoteError, failures: number): number | undefined {
    const { retryDelay = 200, retryFor = 600_000 } = this.options;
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
