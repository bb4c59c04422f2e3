import { autoUpdate } from '@floating-ui/dom';
import { state } from '../core/state.js';
import { type Box, moveTo, px, restingBox, screenBox, viewportBox, whileShown } from './geometry.js';
import { placeBox, type Placement, type PlacementOptions } from './placements.js';

/** An element, or a rectangle or a point in document coordinates. */
export type Anchor = Element | { left: number; top: number; width?: number; height?: number };

export interface PositionOptions extends PlacementOptions {
  /** Keep the element at the anchor through scrolls, resizes and layout shifts. */
  follow?: boolean;
  /** Called after each placing, with the keyword in effect after mirroring and flipping. */
  onPlace?: (where: Placement) => void;
}

const POINTER_HEIGHT = 20;
/** For each element that follows its anchor, the function that stops it. */
const followers = new WeakMap<Element, () => void>();
/** Elements whose width changed with `left`, and that were given a right margin to keep the width as it was. */
const compensated = new WeakSet<Element>();

export function stopFollowing(element: Element): void {
  followers.get(element)?.();
}

/** Moves an element to where `locate` wants a box of its size. */
function place<At extends { left: number; top: number }>(element: HTMLElement, locate: (box: Box) => At): At {
  const { style } = element;
  if (/static|sticky/.test(getComputedStyle(element).position)) style.position = 'absolute';
  // An element with no width is only as wide as the room to its right, so it is measured from the far left.
  style.left = '0';
  style.right = 'auto';
  style.bottom = 'auto';
  if (!style.top.endsWith('px')) style.top = '0';
  if (compensated.delete(element)) style.marginRight = '';
  return whileShown(element, () => {
    const { offsetWidth } = element;
    for (let pass = 0; ; pass++) {
      // A move can make a scrollbar appear, which shifts the anchor, so measure again after each.
      const box = restingBox(element);
      const at = locate(box);
      if (pass > 2 || Math.hypot(at.left - box.left, at.top - box.top) < 0.1) return at;
      moveTo(element, at.left, at.top);
      if (element.offsetWidth === offsetWidth) continue;
      style.marginRight = px(-parseFloat(style.left));
      compensated.add(element);
    }
  });
}

/**
 * Places an element at an anchor, by default the body, by setting its `left` and `top`.
 * The function returned ends `follow`, as does placing the element again or removing it.
 */
export function position(
  element: HTMLElement,
  anchor?: Anchor | null,
  where?: Placement | null,
  options: PositionOptions = {},
): () => void {
  stopFollowing(element);
  const [left, top] = state.currentPointer;
  const target = /^(at|after)_pointer$/.test(where ?? '')
    ? { left, top, height: where === 'at_pointer' ? 0 : POINTER_HEIGHT }
    : (anchor ?? element.ownerDocument.body);
  const measure = (): DOMRect =>
    'nodeType' in target
      ? screenBox(target)
      : new DOMRect(target.left - scrollX, target.top - scrollY, target.width, target.height);
  const update = (): void => {
    const viewport = (): Box => viewportBox(element.ownerDocument);
    const placed = place(element, (box) => placeBox(box, measure(), viewport(), where ?? '', options));
    options.onPlace?.(placed.where);
  };

  update();
  if (!options.follow) return () => {};
  const stop = (): void => {
    if (followers.get(element) !== stop) return;
    followers.delete(element);
    stopUpdates();
  };
  const reference = 'nodeType' in target ? target : { getBoundingClientRect: measure };
  const stopUpdates = autoUpdate(reference, element, () => {
    if (followers.get(element) !== stop) return;
    if (!element.isConnected) stop();
    else if (element.getClientRects().length && (!('nodeType' in target) || target.getClientRects().length))
      update();
  });
  followers.set(element, stop);
  return stop;
}

/** Places an element in the viewport by the words `left`, `right`, `top`, `bottom` and `center`. */
export function center(element: HTMLElement, flags = 'center'): void {
  stopFollowing(element);
  const before = whileShown(element, () => restingBox(element));
  const along = (start: string, end: string, room: number, current: number): number => {
    if (flags.includes(start)) return 0;
    if (flags.includes(end)) return Math.max(0, room);
    return flags.includes('center') ? Math.max(0, room / 2) : current;
  };
  place(element, ({ width, height }) => {
    const viewport = viewportBox(element.ownerDocument);
    return {
      left: along('left', 'right', viewport.width - width, before.left),
      top: along('top', 'bottom', viewport.height - height, before.top),
    };
  });
}
