// Which widget takes a drop.
import { type Box, centerOf, type Offset } from '../dom/geometry.js';
import type { Widget } from '../widget/Widget.js';
import { allWidgets, compareNodes } from '../widget/widgetIndex.js';
import { closest, isAncestor } from '../widget/walk.js';
import { floatsAbove } from './floats.js';

/** Whether a `droppable` takes a `draggable`. A list of types never takes the untyped `true`. */
const acceptsType = (droppable: string, draggable: string): boolean =>
  droppable === 'true' ||
  (draggable !== 'true' && droppable.split(',').some((type) => type.trim() === draggable));

/** The topmost element at a point of the screen, other than the ghost and the overlay. */
export function elementAt([x, y]: Offset, origin: Element, ghost: Element): Element | undefined {
  const root = origin.getRootNode() as Document | ShadowRoot;
  const counts = (element: Element): boolean => !ghost.contains(element) && element.id !== 'zk_dd_overlay';
  // Hit tests skip the usual ghost, which is inert, so the slower `elementsFromPoint` is rarely needed.
  const topmost = root.elementFromPoint(x, y);
  return topmost && counts(topmost) ? topmost : root.elementsFromPoint(x, y).find(counts);
}

/** Every widget that the user could drop `dragged` on, in document order. */
export function dropTargetsOf(dragged: Widget): Widget[] {
  const modal = dragged.$n()?.closest(':modal');
  const isReachable = (element: Element | undefined): unknown =>
    element?.getClientRects().length && !element.closest('[inert]') && modal?.contains(element) !== false;
  return [...allWidgets()]
    .filter((widget) => widget._droppable && widget.getDrop_(dragged) === widget && isReachable(widget.$n()))
    .sort((a, b) => compareNodes(a.$n(), b.$n()));
}

/** What `getDrop_` does by default. A widget takes no drop through a window or popup that floats above it. */
export function findDrop(hovered: Widget, dragged: Widget): Widget | undefined {
  if (isAncestor(dragged, hovered)) return undefined;
  const target = closest(
    hovered,
    (widget) => widget._droppable && acceptsType(`${widget._droppable}`, `${dragged._draggable}`),
  );
  const element = hovered.$n();
  const base = target?.$n();
  return element && base && floatsAbove(element, base) ? undefined : target;
}

/** Added to a box's distance, so that a nested box ranks after those beside it, and one out of line ranks last. */
const NESTED_PENALTY = 1e4;
const OUT_OF_LINE_PENALTY = 1e5;

/** The index of the box that is next from `from` in a direction, or -1. */
export function nearestInDirection(from: Box, boxes: readonly Box[], [dx, dy]: Offset): number {
  const [fromX, fromY] = centerOf(from);
  const scores = boxes.map((box) => {
    const [x, y] = centerOf(box);
    const gapX = Math.abs(x - fromX) - (box.width + from.width) / 2;
    const gapY = Math.abs(y - fromY) - (box.height + from.height) / 2;
    const ahead = (x - fromX) * dx + (y - fromY) * dy;
    const aside = Math.abs(dx ? y - fromY : x - fromX);
    if (ahead < 1) return Infinity;
    const isNested = gapX < -1 && gapY < -1;
    const isOutOfLine = (dx ? gapY : gapX) >= 0;
    return ahead + aside + (isNested ? NESTED_PENALTY : 0) + (isOutOfLine ? OUT_OF_LINE_PENALTY : 0);
  });
  const best = scores.reduce((least, score) => Math.min(least, score), Infinity);
  return best < Infinity ? scores.indexOf(best) : -1;
}
