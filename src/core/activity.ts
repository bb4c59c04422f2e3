// Counts the engine's unfinished work by kind, for `zk.whenIdle`, `zk.loading` and the like.
import { ZkError } from './errors.js';
import { guarded } from './report.js';

/** A kind of work. `queued` is a message that will be sent soon; `request` is one in flight, or its reply being applied. */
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
    const count = counts.get(kind) ?? 0;
    if (count > 1) counts.set(kind, count - 1);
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
 * Resolves once nothing is waiting to be sent, in flight, loading, mounting, drawing or animating, for two turns
 * of the event loop in a row. After `timeout` ms it rejects, and names what is still under way.
 */
export async function whenIdle(timeout = 30_000): Promise<void> {
  const deadline = performance.now() + timeout;
  let idleTurns = 0;
  while (idleTurns < 2) {
    if (isBusy() && performance.now() > deadline) {
      throw new ZkError(`Still busy after ${timeout} ms: ${[...counts.keys()].join(', ')}`);
    }
    await new Promise((resolve) => setTimeout(resolve));
    idleTurns = isBusy() ? 0 : idleTurns + 1;
  }
}
