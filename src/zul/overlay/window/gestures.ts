// Moving and sizing a window, with the pointer or the arrow keys.
import { px, viewportBox } from '../../../dom/geometry.js';
import { Draggable } from '../../../drag/Draggable.js';
import { type Hold, reshape } from './reshape.js';
import type { Window } from './Window.js';

/** Pixels for each press of an arrow. */
const KEY_STEP = 16;

interface Gesture {
  /** Shapes the window for this distance from where the gesture began. */
  moveBy(dx: number, dy: number): void;
  /** Fires `onMove` and `onSize` for what has changed. */
  finish(): void;
  cancel(): void;
}

/** `edges` has the letters of the sides that are held, such as `se`. With none, the whole window is. */
function beginGesture(window: Window, edges: string): Gesture {
  const element = window.$n()!;
  const box = element.getBoundingClientRect();
  const floats = window.isFloating_();
  const { _left: left, _top: top, _width: width, _height: height, isPinned_: wasPinned } = window;
  // What to add to a place in the viewport to get a value for `left` and `top`.
  const style = getComputedStyle(element);
  const [originX, originY] = window.getOrigin_();
  const toLeft = parseFloat(style.left) + parseFloat(style.marginLeft) - originX - box.left;
  const toTop = parseFloat(style.top) + parseFloat(style.marginTop) - originY - box.top;
  const room = floats ? viewportBox() : { width: Infinity, height: Infinity };
  const holdOf = (start: string, end: string): Hold =>
    !edges ? 'both' : edges.includes(start) ? 'start' : edges.includes(end) ? 'end' : undefined;
  const rounded = (length: number): string => px(Math.round(length));

  return {
    moveBy(dx, dy) {
      const [x, newWidth] = reshape(
        [box.left, box.width],
        holdOf('w', 'e'),
        dx,
        window._minwidth,
        room.width,
      );
      const [y, newHeight] = reshape(
        [box.top, box.height],
        holdOf('n', 's'),
        dy,
        window._minheight,
        room.height,
      );
      if (/[we]/.test(edges)) window.setWidth(rounded(newWidth));
      if (/[ns]/.test(edges)) window.setHeight(rounded(newHeight));
      if (floats) window.pin_(rounded(x + toLeft), rounded(y + toTop), true);
    },
    finish() {
      if (window._left !== left || window._top !== top)
        window.fire('onMove', { left: window._left, top: window._top }, { repeatIgnore: true });
      if (window._width !== width || window._height !== height)
        window.fire('onSize', window.getBounds_(), { repeatIgnore: true });
    },
    cancel() {
      window.setWidth(width).setHeight(height).pin_(left, top, wasPinned);
    },
  };
}

/** What in a header is there to be used, not dragged. The button for moving by keyboard is both. */
export const CONTROLS =
  'a, button:not([data-edges]), input, select, textarea, label, [role^=menu], .z-floating';

/** Lets `handle` move the window, or size it by the edges that `data-edges` names. The function returned stops that. */
export function dragWindowBy(window: Window, handle: HTMLElement): () => void {
  let edges = '';
  let gesture: Gesture | undefined;
  const draggable = new Draggable(window, window.$n(), {
    handle,
    keyboard: false,
    fireOnMove: false,
    ignoredrag(_draggable, _pointer, { domTarget }) {
      edges = domTarget?.dataset.edges ?? '';
      return window._maximized || handle.contains(domTarget?.closest(CONTROLS) ?? null);
    },
    starteffect: () => (gesture = beginGesture(window, edges)),
    draw: ({ delta }, [x, y]) => gesture?.moveBy(x - delta[0], y - delta[1]),
    endeffect: ({ cancelled }) => (cancelled ? gesture?.cancel() : gesture?.finish()),
  });
  return () => draggable.destroy();
}

/** An arrow moves the window, and with Shift sizes it. True if the key was one that does. */
export function shapeWindowByKey(window: Window, { key, shiftKey, altKey }: KeyboardEvent): boolean {
  const dx = Number(key === 'ArrowRight') - Number(key === 'ArrowLeft');
  const dy = Number(key === 'ArrowDown') - Number(key === 'ArrowUp');
  const sizes = shiftKey || !window.isFloating_();
  if (!(dx || dy) || altKey || window._maximized || (sizes && !window._sizable)) return false;
  const side = getComputedStyle(window.$n()!).direction === 'rtl' ? 'w' : 'e';
  const gesture = beginGesture(window, !sizes ? '' : dx ? side : 's');
  gesture.moveBy(dx * KEY_STEP, dy * KEY_STEP);
  gesture.finish();
  return true;
}
