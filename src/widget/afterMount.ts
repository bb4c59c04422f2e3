import { beginActivity, isBusy, whenDone } from '../core/activity.js';
import { guarded } from '../core/report.js';

/**
 * Runs `callback` once the document is ready and nothing is mounting or loading. If that is so already, it runs
 * after `delay` ms, or at once for a negative delay.
 */
export function afterMount(callback: () => unknown, delay = 0): void {
  const run = (): void => whenDone(['mounting', 'loading'], () => guarded('zk.afterMount', callback));
  if (document.readyState === 'loading') {
    document.addEventListener('DOMContentLoaded', () => afterMount(callback, delay), { once: true });
  } else if (delay < 0 || isBusy('loading')) {
    run();
  } else {
    const end = beginActivity('rendering');
    setTimeout(() => {
      run();
      end();
    }, delay);
  }
}
