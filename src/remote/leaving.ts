// Sends what is queued when the page closes, and asks the user first if that could fail.
import { beforeUnload } from '../dom/navigation.js';
import type { MessageQueue } from './queue/MessageQueue.js';
import { ENVELOPE_BYTES } from './queue/Outbox.js';
import { keepaliveRoom } from './transports/keepalive.js';
import { onAbort } from './waiting.js';

/** The queues of all the page's desktops, which share the browser's allowance for a closing page. */
const queues = new Set<MessageQueue>();

function bytesIn({ pending }: MessageQueue): number {
  return pending.reduce((sum, { bytes }) => sum + bytes, pending.length ? ENVELOPE_BYTES : 0);
}

function couldLoseWork(queue: MessageQueue, isOffline: boolean): boolean {
  const { transport, link, pending } = queue;
  if (pending.length > (transport.maxMessages ?? Infinity)) return true;
  // The user was told when an owed edit failed, and may now be on the way to a sign-in page.
  if (pending.every(({ options, isOwed }) => options.ignorable || isOwed)) return false;
  const pageBytes = [...queues].reduce((sum, other) => sum + bytesIn(other), 0);
  return (
    isOffline ||
    queue.outbox.needsSeveralRequests ||
    pageBytes > keepaliveRoom() ||
    transport.canSendAtOnce_?.(link) === false
  );
}

/** Looks after a queue until `signal` aborts. `risks` tells of what the queue does not know. */
export function guardLeaving(
  queue: MessageQueue,
  signal: AbortSignal,
  risks: () => { isOffline: boolean; isUploading: boolean },
): void {
  const guard = (): string | undefined => {
    const { isOffline, isUploading } = risks();
    return isUploading || couldLoseWork(queue, isOffline) ? 'unsent' : undefined;
  };
  const flushIfHidden = (): void => {
    if (document.hidden) queue.flush();
  };
  queues.add(queue);
  beforeUnload(guard);
  onAbort(signal, () => {
    queues.delete(queue);
    beforeUnload(guard, { remove: true });
  });
  addEventListener('pagehide', () => queue.leave(), { signal });
  // A phone may end a hidden page with no further event.
  document.addEventListener('visibilitychange', flushIfHidden, { signal });
}
