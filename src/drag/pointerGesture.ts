// Dragging by mouse, pen or finger.
import { isEditor } from '../dom/fields.js';
import { activeElement } from '../dom/focus.js';
import type { Offset } from '../dom/geometry.js';
import { scrollbarSizes } from '../dom/sizes.js';
import type { Draggable } from './Draggable.js';
import { DragSession, consumeEvent } from './DragSession.js';
import { floatsAbove } from './floats.js';

/** Milliseconds that a finger must rest before it drags, so that a swipe still scrolls the page. */
const TOUCH_DELAY = 250;
/** Pixels that a resting finger may drift. */
const TOUCH_SLOP = 8;

const pointOf = (event: PointerEvent): Offset => [event.clientX, event.clientY];
const prevent = (event: Event): void => event.preventDefault();

function preventIfCancelable(event: Event): void {
  if (event.cancelable) event.preventDefault();
}

function isOnScrollbar(target: HTMLElement, { offsetX, offsetY }: PointerEvent): boolean {
  const [width, height] = scrollbarSizes(target);
  return (
    (width > 0 && (offsetX < 0 || offsetX >= target.clientWidth)) ||
    (height > 0 && offsetY >= target.clientHeight)
  );
}

/** Suppresses the click that ends this press, whether the release is now or still to come. */
function suppressClick(view: Window, isReleased: boolean): void {
  const controller = new AbortController();
  const options = { signal: controller.signal, capture: true };
  const stop = (): void => controller.abort();
  const stopSoon = (): unknown => setTimeout(stop);
  const onClick = (event: MouseEvent): void => {
    // A click from the keyboard or a script has a `detail` of 0, and is let through.
    if (event.detail) consumeEvent(event);
  };
  view.addEventListener('click', onClick, options);
  view.addEventListener('touchend', preventIfCancelable, options);
  view.addEventListener('pointerdown', stop, options);
  for (const type of ['pointerup', 'pointercancel']) view.addEventListener(type, stopSoon, options);
  if (isReleased) stopSoon();
}

/** Ends the typing in a field, so that its change comes before the drop. A mouse does that by its press, but a finger does not. */
function leaveField(pressed: Element): void {
  const focused = activeElement();
  if (focused && isEditor(focused) && !focused.contains(pressed)) focused.blur();
}

/** Follows a press on the handle, which may become a drag. */
export function followPress(drag: Draggable, press: PointerEvent): void {
  const { handle, opts } = drag;
  const target = press.composedPath()[0] as HTMLElement;
  if (DragSession.current || press.button || !press.isPrimary || floatsAbove(target, handle)) return;
  if ((target !== handle && isEditor(target)) || isOnScrollbar(target, press)) return;
  const session = new DragSession(drag, pointOf(press), true);
  if (!session.admit(press)) return;
  const { signal, view } = session;

  const takesTouchAtOnce = handle !== drag.node || getComputedStyle(handle).touchAction === 'none';
  const touchDelay = opts.touchDelay ?? (takesTouchAtOnce ? 0 : TOUCH_DELAY);
  /** Milliseconds that this press must rest before it becomes a drag. */
  const hold = press.pointerType === 'touch' ? touchDelay : 0;
  let hasStarted = false;
  let isReleased = false;

  // Capture keeps the events coming over iframes. A synthetic event has no pointer to capture.
  const capture = (element: Element): void => {
    if (press.isTrusted && element.isConnected) element.setPointerCapture(press.pointerId);
  };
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
    if (hasStarted) suppressClick(view, isReleased);
  });

  onPointer('pointermove', (event) => {
    // The button is up but no `pointerup` came, so the user did not choose to drop here.
    if (isReleased) return session.cancel(event);
    if (!hasStarted) {
      const travel = Math.max(
        Math.abs(event.clientX - press.clientX),
        Math.abs(event.clientY - press.clientY),
      );
      if (hold) {
        // A finger that moves before the delay is over means to scroll.
        if (travel > TOUCH_SLOP) session.cancel();
        return;
      }
      if (travel <= opts.initSensitivity || event.timeStamp - press.timeStamp < opts.delay) return;
      start(event);
    }
    session.move(pointOf(event), event);
  });
  onPointer('pointerup', (event) => {
    // This waits for the release, since a phone's keyboard would shift the page under the finger as it closes.
    if (hasStarted && press.pointerType !== 'mouse') leaveField(target);
    session.end(event);
  });
  onPointer('pointercancel', (event) => session.cancel(event));
  session.listen('keydown', (event) => {
    if (event.key !== 'Escape' || !hasStarted) return;
    consumeEvent(event);
    session.cancel(event);
  });
  for (const type of ['dragstart', 'selectstart'] as const) session.listen(type, prevent);
  session.listen('contextmenu', (event) => {
    if (hasStarted || hold) consumeEvent(event);
    else session.cancel();
  });
  const keepFromScrolling = (event: Event): void => {
    if (hasStarted || !hold) preventIfCancelable(event);
  };
  // Touch events go to the element first touched, even once it has left the page, so the window may not get them.
  target.addEventListener('touchmove', keepFromScrolling, { signal, passive: false });
}
