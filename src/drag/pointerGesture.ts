// Dragging by mouse, pen or finger.
import { isEditor } from '../dom/fields.js';
import type { Offset } from '../dom/geometry.js';
import { scrollbarSizes } from '../dom/sizes.js';
import type { Draggable } from './Draggable.js';
import { DragSession, swallow } from './DragSession.js';

const TOUCH_DELAY = 250;
/** Pixels that a resting finger may drift. */
const TOUCH_SLOP = 8;

const pointOf = (event: PointerEvent): Offset => [event.clientX, event.clientY];
const prevent = (event: Event): void => event.preventDefault();

function isOnScrollbar(target: HTMLElement, { offsetX, offsetY }: PointerEvent): boolean {
  const [width, height] = scrollbarSizes(target);
  return (
    (width > 0 && (offsetX < 0 || offsetX >= target.clientWidth)) ||
    (height > 0 && offsetY >= target.clientHeight)
  );
}

/** Swallows the click that ends this press, whether the release is now or still to come. */
function swallowClick(view: Window, isReleased: boolean): void {
  const controller = new AbortController();
  const options = { signal: controller.signal, capture: true };
  const stop = (): void => controller.abort();
  const stopSoon = (): unknown => setTimeout(stop);
  // A click from the keyboard or a script has no count.
  view.addEventListener('click', (event) => event.detail && swallow(event), options);
  view.addEventListener('touchend', (event) => event.cancelable && prevent(event), options);
  view.addEventListener('pointerdown', stop, options);
  for (const type of ['pointerup', 'pointercancel']) view.addEventListener(type, stopSoon, options);
  if (isReleased) stopSoon();
}

/** Follows a press on the handle, which may become a drag. */
export function followPress(drag: Draggable, press: PointerEvent): void {
  const { handle, opts } = drag;
  const target = press.composedPath()[0] as HTMLElement;
  if (DragSession.current || press.button || !press.isPrimary) return;
  if ((target !== handle && isEditor(target)) || isOnScrollbar(target, press)) return;
  const session = new DragSession(drag, pointOf(press), true);
  if (!session.admit(press)) return;
  const { signal, view } = session;

  const takesTouchAtOnce = handle !== drag.node || getComputedStyle(handle).touchAction === 'none';
  const hold = press.pointerType === 'touch' ? (opts.touchDelay ?? (takesTouchAtOnce ? 0 : TOUCH_DELAY)) : 0;
  let hasStarted = false;
  let isReleased = false;

  // Capture keeps the events coming over iframes. A made-up event has no pointer to capture.
  const capture = (element: Element): unknown =>
    press.isTrusted && element.isConnected && element.setPointerCapture(press.pointerId);
  const start = (event: PointerEvent): void => {
    hasStarted = true;
    view.getSelection()?.removeAllRanges();
    capture(handle);
    session.start(event);
  };
  const onPointer = (
    type: 'pointermove' | 'pointerup' | 'pointercancel',
    react: (event: PointerEvent) => void,
  ) =>
    session.listen(type, (event) => {
      if (event.pointerId !== press.pointerId) return;
      isReleased = type !== 'pointermove' || !(event.buttons & 1);
      react(event);
    });

  capture(target);
  const timer = hold ? setTimeout(start, Math.max(hold, opts.delay), press) : undefined;
  signal.addEventListener('abort', () => {
    clearTimeout(timer);
    if (hasStarted) swallowClick(view, isReleased);
  });

  onPointer('pointermove', (event) => {
    // The release went unseen, so the user has not chosen this place.
    if (isReleased) return session.cancel(event);
    if (!hasStarted) {
      const travel = Math.max(
        Math.abs(event.clientX - press.clientX),
        Math.abs(event.clientY - press.clientY),
      );
      if (hold) return travel > TOUCH_SLOP ? session.cancel() : undefined;
      if (travel <= opts.initSensitivity || event.timeStamp - press.timeStamp < opts.delay) return;
      start(event);
    }
    session.move(pointOf(event), event);
  });
  onPointer('pointerup', (event) => session.end(event));
  onPointer('pointercancel', (event) => session.cancel(event));
  session.listen('keydown', (event) => {
    if (event.key !== 'Escape' || !hasStarted) return;
    swallow(event);
    session.cancel(event);
  });
  for (const type of ['dragstart', 'selectstart'] as const) session.listen(type, prevent);
  session.listen('contextmenu', (event) => (hasStarted || hold ? swallow(event) : session.cancel()));
  // Touches go to the element first touched, even once it has left the page.
  target.addEventListener(
    'touchmove',
    (event) => (hasStarted || !hold) && event.cancelable && prevent(event),
    {
      signal,
      passive: false,
    },
  );
}
