// Knows the field in which the user has begun an edit and not finished it.
import { beginActivity } from '../core/activity.js';
import type { Desktop } from '../widget/Desktop.js';
import type { Widget } from '../widget/Widget.js';
import { widgetOfNode } from '../widget/widgetIndex.js';

const watched = new WeakSet<Desktop>();
let edited: Widget | undefined;
let waiting = new Set<{ resume(): void }>();

/** True if the user is typing in the widget. The waiter then hears when that has ended. */
export function waitsForTyping(widget: Widget, waiter: { resume(): void }): boolean {
  if (widget === edited) waiting.add(waiter);
  return widget === edited;
}

/** Ends the edit, and gives the widget that it was in. */
export function endTyping(): Widget | undefined {
  const [widget, waiters] = [edited, waiting];
  edited = undefined;
  if (!waiters.size) return widget;
  waiting = new Set();
  const end = beginActivity('rendering');
  // The widget has yet to hear of the key or the blur, and to save its text.
  setTimeout(() => {
    for (const waiter of waiters) waiter.resume();
    end();
  });
  return widget;
}

export function watchTyping(desktop: Desktop): void {
  if (watched.has(desktop)) return;
  watched.add(desktop);
  const listener = (event: Event): void => {
    const field = event.composedPath()[0] as Element;
    const { type, key, isComposing } = event as KeyboardEvent;
    if (type === 'keydown' && (key !== 'Enter' || isComposing || field.localName !== 'input')) return;
    const widget = widgetOfNode(field);
    if (widget?.indexedIn_ !== desktop) return;
    // A widget that enters a value for the user announces it with an event that is not trusted, and commits at once.
    if (type === 'input' && (event.isTrusted || event instanceof InputEvent)) edited = widget;
    else if (widget === edited) endTyping();
  };
  const controller = new AbortController();
  for (const type of ['input', 'change', 'focusout', 'keydown'])
    addEventListener(type, listener, { capture: true, signal: controller.signal });
  desktop.untilUnbind_(() => {
    controller.abort();
    watched.delete(desktop);
    if ((edited?.indexedIn_ ?? desktop) === desktop) endTyping();
  });
}
