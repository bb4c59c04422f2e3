// What becomes of a failure: who hears of it, and what the user sees.
import { guarded, report } from '../core/report.js';
import { go } from '../dom/navigation.js';
import { showError } from '../dom/notices.js';
import type { RemoteError } from './RemoteError.js';

/** True keeps the error from being shown. */
export type ErrorListener = (error: RemoteError, status: number) => unknown;

export const errorListeners = new Set<ErrorListener>();
export const errorPages = new Map<number, string>();

/** The members of `zAu` that an application may replace. */
export const overridable = {
  /**
   * Replaces the retry policy. It gets the number that it returned before, less one, or undefined at the
   * first failure, and the request is sent again while it returns more than 0.
   */
  ajaxErrorHandler: undefined as
    ((error: RemoteError, status: number, text: string, triesLeft: number | undefined) => number) | undefined,
  /** Shows an error that no listener has taken. */
  showError(error: unknown, detail?: string): void {
    showError(detail ? `${String(error)}: ${detail}` : error);
  },
  /** Gives the URL for an HTTP request. */
  beforeSend: (url: string, _message: unknown, _desktop: unknown): string => url,
};

/** Tells the listeners. If none takes the error, it is shown, only logged, or left to the caller who awaits it. */
export function announce(error: RemoteError, otherwise?: 'show' | 'log'): void {
  const answers = [...errorListeners].map((listener) =>
    guarded('A listener of zAu.onError', () => listener(error, error.status)),
  );
  if (answers.includes(true)) return;
  const page = errorPages.get(error.status);
  guarded('Showing an error', () => {
    if (page !== undefined) go(page);
    else if (otherwise === 'show') overridable.showError(error);
    else if (otherwise) report(error);
  });
}
