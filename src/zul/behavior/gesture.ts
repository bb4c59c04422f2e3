import { Draggable } from '../../drag/Draggable.js';
import { noteInUse } from '../../widget/rerender.js';
import type { Widget } from '../../widget/Widget.js';

/** One move or resize: a drag from press to release, or one press of an arrow key. */
export interface Gesture {
  /** Applies this distance on screen from where the gesture began. */
  moveBy(dx: number, dy: number): void;
  finish?(): void;
  /** Puts back the properties as they were. */
  cancel(): void;
}

/** Pixels for each press of an arrow. With Shift it is one. */
const KEY_STEP = 16;

/**
 * Lets the user move `handle` with the pointer or the arrow keys, until the widget is unbound. `begin` returns a
 * gesture, or undefined to refuse. It is also called for presses that never become a drag, so it must have no side
 * effects.
 */
export function offerGesture(
  widget: Widget,
  handle: HTMLElement,
  begin: (target: Element) => Gesture | undefined,
): void {
  let gesture: Gesture | undefined;
  const draggable = new Draggable(undefined, handle, {
    keyboard: false,
    touchDelay: 0,
    ignoredrag(_drag, _pointer, { domTarget = handle }) {
      gesture = begin(domTarget);
      return !gesture;
    },
    draw: ({ delta }, [x, y]) => gesture?.moveBy(x - delta[0], y - delta[1]),
    starteffect: () => noteInUse(widget, true),
    endeffect({ cancelled }) {
      noteInUse(widget, false);
      if (cancelled) gesture?.cancel();
      else gesture?.finish?.();
    },
  });
  widget.untilUnbind_(() => draggable.destroy());

  widget.domListen_(handle, 'onKeyDown', (event) => {
    const { key, shiftKey, altKey, ctrlKey, metaKey } = event.domEvent as KeyboardEvent;
    const along = (less: string, more: string): number =>
      (Number(key === `Arrow${more}`) - Number(key === `Arrow${less}`)) * (shiftKey ? 1 : KEY_STEP);
    const dx = along('Left', 'Right');
    const dy = along('Up', 'Down');
    if (!(dx || dy) || altKey || ctrlKey || metaKey) return;
    const keyGesture = begin(event.domTarget ?? handle);
    if (!keyGesture) return;
    keyGesture.moveBy(dx, dy);
    keyGesture.finish?.();
    event.stop();
  });
}

/** -1 where text runs from right to left, else 1. */
export const inlineSign = (element: Element): number =>
  getComputedStyle(element).direction === 'rtl' ? -1 : 1;
