import type { Widget } from '../../widget/Widget.js';

/**
 * Tells the desktop that the user has changed what `event` stands for, without firing it. A reply that repeats the
 * earlier values then leaves them alone, also in the middle of a drag.
 */
export function noteGesture(widget: Widget | undefined, event: string): void {
  widget?.indexedIn_?.channel?.noteFired?.(widget, event);
}
