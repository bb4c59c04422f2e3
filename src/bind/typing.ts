// Holds back a binding's new value while the user is typing in its field.
import { beginActivity } from '../core/activity.js';
import type { Desktop } from '../widget/Desktop.js';
import { userInput, watchUserInput } from '../widget/userChanges.js';
import type { Widget } from '../widget/Widget.js';

interface Waiter {
  resume(): void;
}

const watched = new WeakSet<Desktop>();
const waiting = new Set<Waiter>();

/** True if the user is typing in the widget. The waiter is then resumed when that edit has ended. */
export function waitsForTyping(widget: Widget, waiter: Waiter): boolean {
  if (widget !== userInput.typing) return false;
  waiting.add(waiter);
  return true;
}

function resumeWaiters(): void {
  if (!waiting.size) return;
  const waiters = [...waiting];
  waiting.clear();
  const end = beginActivity('rendering');
  // Wait a task, so that the widget first handles the key or blur that ended the edit, and saves its text.
  setTimeout(() => {
    for (const waiter of waiters) waiter.resume();
    end();
  });
}

export function watchTyping(desktop: Desktop): void {
  if (watched.has(desktop)) return;
  watched.add(desktop);
  desktop.untilUnbind_(watchUserInput({ onTypingEnd: resumeWaiters }));
  desktop.untilUnbind_(() => watched.delete(desktop));
}
