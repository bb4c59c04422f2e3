import { showError } from '../dom/notices.js';
import { showFailure } from '../remote/failures.js';
import { RemoteError } from '../remote/RemoteError.js';
import { type Place, placed } from '../zuml/ZumlError.js';
import { ValidationError } from './ValidationMessages.js';

/**
 * Shows why a binding's save or command has failed. For a backend's failure, the place in the markup goes only to the
 * log.
 */
export function showFailureAt(place: Place, error: unknown): void {
  // The fields show these messages already.
  if (error instanceof ValidationError) return;
  if (!(error instanceof RemoteError)) showError(placed(place, error));
  else if (error.code !== 'closed') showFailure(error, placed(place, error));
}
