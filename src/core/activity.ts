import { ZkError } from './errors.js';
import { guarded } from './report.js';

/** Work under way. `queued` messages are due to leave; `request` ones are in flight or being applied. */
export type Activity = 'loading' | 'mounting' | 'rendering' | 'sizing' | 'animating' | 'queued' | 'request';

const counts = new Map<Activity, number>();
const waiters = new Set<{ kinds: Activity[]; callback: () => void }>();

/** True while work of any of these kinds is under way; with none named, of any kind. */
export function isBusy(...kinds: Activity[]): boolean {
  return kinds.length ? kinds.some((kind) => counts.has(kind)) : counts.size > 0;
}

/** Notes that work has begun. The function returned ends it, and is safe to call twice. */
export function beginActivity(kind: Activity): () => void {
  let ended = false;
  counts.set(kind, (counts.get(kind) ?? 0) + 1);
  return () => {
    if (ended) return;
    ended = true;
    const left = counts.get(kind)! - 1;
    if (left) counts.set(kind, left);
    else counts.delete(kind);
    for (const waiter of waiters) {
      if (isBusy(...waiter.kinds)) continue;
      waiters.delete(waiter);
      guarded(`A callback that waited for ${kind}`, waiter.callback);
    }
  };
}

/** Runs `callback` once none of these kinds is under way: at once, if that is so now. */
export function whenDone(kinds: Activity[], callback: () => void): void {
  if (isBusy(...kinds)) waiters.add({ kinds, callback });
  else callback();
}

/**
 * Settles once nothing is queued to leave, in flight, loading, mounting, drawing or animating, and that has
 * stayed so for a task. After `timeout` ms it rejects, and names what is still under way.
 */
export async function whenIdle(timeout = 30_000): Promise<void> {
  const deadline = performance.now() + timeout;
  for (let calmChecks = 0; calmChecks < 2; calmChecks = isBusy() ? 0 : calmChecks + 1) {
    if (isBusy() && performance.now() > deadline) {
      throw new ZkError(`Still busy after ${timeout} ms: ${[...counts.keys()].join(', ')}`);
    }
    await new Promise((resolve) => setTimeout(resolve));
  }
}
