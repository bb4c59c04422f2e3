import { Draggable } from '../../drag/Draggable.js';
import type { Widget } from '../../widget/Widget.js';

/** One act of moving or sizing. */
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
 * Lets the user work `handle` with the pointer or the arrow keys, until the widget is unbound. `begin` starts a
 * gesture, or gives nothing to refuse one. It is also asked at each press, so it must change nothing itself.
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
    ignoredrag: (_drag, _pointer, { domTarget }) => !(gesture = begin(domTarget!)),
    draw: ({ delta }, [x, y]) => gesture!.moveBy(x - delta[0], y - delta[1]),
    endeffect: ({ cancelled }) => (cancelled ? gesture!.cancel() : gesture!.finish?.()),
  });
  widget.untilUnbind_(() => draggable.destroy());

  widget.domListen_(handle, 'onKeyDown', (event) => {
    const { key, shiftKey, altKey, ctrlKey, metaKey } = event.domEvent as KeyboardEvent;
    const along = (less: string, more: string): number =>
      (Number(key === `Arrow${more}`) - Number(key === `Arrow${less}`)) * (shiftKey ? 1 : KEY_STEP);
    const [dx, dy] = [along('Left', 'Right'), along('Up', 'Down')];
    const stroke = (dx || dy) && !(altKey || ctrlKey || metaKey) && begin(event.domTarget!);
    if (!stroke) return;
    stroke.moveBy(dx, dy);
    stroke.finish?.();
    event.stop();
  });
}

/** -1 where text runs from right to left, else 1. */
export const inlineSign = (element: Element): number =>
  getComputedStyle(element).direction === 'rtl' ? -1 : 1;
