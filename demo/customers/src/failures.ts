import { RemoteError } from 'jqzk';
import { showNotification } from 'jqzk/zul/messages';
import { text } from './language.js';

export function showFailure(error: unknown): void {
  console.error(error);
  showNotification(error instanceof RemoteError ? error.userMessage : text('error.failed'), {
    type: 'error',
  });
}

/** Makes a listener that tells the user if `task` fails, and ignores clicks while it runs. */
export function action(task: () => Promise<void>): () => Promise<void> {
  let isRunning = false;
  return async () => {
    if (isRunning) return;
    isRunning = true;
    await task().catch(showFailure);
    isRunning = false;
  };
}
