// Moving and sizing a window, with the pointer or the arrow keys.
import { px } from '../../../dom/geometry.js';
import { Draggable } from '../../../drag/Draggable.js';
import { requireNode } from '../../base/requireNode.js';
import { noteGesture } from '../../behavior/noteGesture.js';
import { measureWindow } from './position.js';
import { type Hold, reshape } from './reshape.js';
import type { Window } from './Window.js';

/** Pixels for each press of an arrow. */
const KEY_STEP = 16;

interface Gesture {
  /** Moves or resizes the window by this distance, in its own CSS pixels, from where the gesture began. */
  moveBy(dx: number, dy: number): void;
  /** Fires `onMove` and `onSize` for what has changed. */
  finish(): void;
  cancel(): void;
}

/** `edges` has the compass letters of the sides that are dragged, such as `se`. With none, the whole window moves. */
function beginGesture(window: Window, edges: string): Gesture {
  const element = requireNode(window);
  const { box, origin, viewport } = measureWindow(window);
  const floats = window.isFloating_();
  const { _left: left, _top: top, _width: width, _height: height, isPinned_: wasPinned } = window;
  // What to add to a place in the viewport to get a value for `left` and `top`.
  const style = getComputedStyle(element);
  const toLeft = parseFloat(style.left) + parseFloat(style.marginLeft) - origin.left - box.left;
  const toTop = parseFloat(style.top) + parseFloat(style.marginTop) - origin.top - box.top;
  const room = floats ? viewport : { width: Infinity, height: Infinity };
  const holdOf = (start: string, end: string): Hold => {
    if (!edges) return 'both';
    if (edges.includes(start)) return 'start';
    return edges.includes(end) ? 'end' : undefined;
  };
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
      if (floats) noteGesture(window, 'onMove');
      if (edges) noteGesture(window, 'onSize');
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

/** Elements in a header on which a press starts no drag. The move button, which has `data-edges`, does start one. */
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
    starteffect() {
      gesture = beginGesture(window, edges);
    },
    draw: ({ delta }, [x, y]) => gesture?.moveBy(x - delta[0], y - delta[1]),
    endeffect: ({ cancelled }) => (cancelled ? gesture?.cancel() : gesture?.finish()),
  });
  return () => draggable.destroy();
}

/** An arrow moves the window, and with Shift sizes it. Returns whether the key was handled. */
export function shapeWindowByKey(window: Window, { key, shiftKey, altKey }: KeyboardEvent): boolean {
  const dx = Number(key === 'ArrowRight') - Number(key === 'ArrowLeft');
  const dy = Number(key === 'ArrowDown') - Number(key === 'ArrowUp');
  const sizes = shiftKey || !window.isFloating_();
  if (!(dx || dy) || altKey || window._maximized || (sizes && !window._sizable)) return false;
  const side = getComputedStyle(requireNode(window)).direction === 'rtl' ? 'w' : 'e';
  const edge = dx ? side : 's';
  const gesture = beginGesture(window, sizes ? edge : '');
  gesture.moveBy(dx * KEY_STEP, dy * KEY_STEP);
  gesture.finish();
  return true;
}
