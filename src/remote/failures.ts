// What becomes of a failure: who hears of it, and what the user sees.
import { guarded, report } from '../core/report.js';
import { go } from '../dom/navigation.js';
import { showError } from '../dom/notices.js';
import { RemoteError } from './RemoteError.js';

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
  /** Shows an error that no listener has taken. Of a `RemoteError`, the user sees only `userMessage`. */
  showError(error: unknown, detail?: string): void {
    if (error instanceof RemoteError && !detail) showError(error.userMessage, true);
    else showError(detail ? `${String(error)}: ${detail}` : error);
  },
  /** Gives the URL for an HTTP request. */
  beforeSend: (url: string, _message: unknown, _desktop: unknown): string => url,
};

/** Shows a failure to the user and logs its detail, unless that is done or a listener has taken it. */
export function showFailure(error: RemoteError, detail: unknown = error): void {
  if (error.isShown_) return;
  error.isShown_ = true;
  report(detail);
  guarded('Showing an error', () => overridable.showError(error));
}

/** Tells the listeners. If none takes the error, it is shown, only logged, or left to the caller who awaits it. */
export function reportFailure(error: RemoteError, otherwise?: 'show' | 'log'): void {
  const answers = [...errorListeners].map((listener) =>
    guarded('A listener of zAu.onError', () => listener(error, error.status)),
  );
  const page = errorPages.get(error.status);
  const isTaken = answers.includes(true);
  if (!isTaken && page !== undefined) guarded('Showing an error', () => go(page));
  else if (!isTaken && otherwise === 'log') report(error);
  if (isTaken || page !== undefined || otherwise === 'log') error.isShown_ = true;
  if (otherwise === 'show') showFailure(error);
}
