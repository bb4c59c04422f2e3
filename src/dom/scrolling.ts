import { lineage, type Offset, screenBox, viewportBox } from './geometry.js';
import { boxesOverlap } from './placements.js';

/** The ancestors whose scrolling moves an element, innermost first. */
function scrollAncestorsOf(element: HTMLElement): HTMLElement[] {
  let inner = element;
  return lineage(element).filter((ancestor, depth) => {
    const { position } = getComputedStyle(inner);
    const block = inner.offsetParent;
    // A fixed or absolute element does not scroll with the ancestors between it and its containing block.
    const escapes = position === 'fixed' || (position === 'absolute' && block);
    if (!depth || (escapes && ancestor !== block)) return false;
    inner = ancestor;
    return true;
  });
}

/** How far scrolling has moved an element, with or without the scrolling of the page itself. */
export function scrolledBy(element: HTMLElement, withPage = true): Offset {
  return scrollAncestorsOf(element)
    .filter((ancestor) => withPage || ancestor !== element.ownerDocument.scrollingElement)
    .reduce<Offset>(([x, y], { scrollLeft, scrollTop }) => [x + scrollLeft, y + scrollTop], [0, 0]);
}

/** Whether some of an element shows in its nearest scroller or, if `recursive`, in them all and the window. */
export function isScrolledIntoView(element: HTMLElement, recursive?: boolean): boolean {
  const page = element.ownerDocument;
  const frames = scrollAncestorsOf(element)
    .filter((ancestor) => !ancestor.contains(page.body) && getComputedStyle(ancestor).overflow !== 'visible')
    .map(screenBox);
  const box = screenBox(element);
  return [...frames, viewportBox(page)]
    .slice(0, recursive ? undefined : 1)
    .every((frame) => boxesOverlap(box, frame));
}

/** Scrolls as little as will show an element, and nothing outside `outermost`. */
export function scrollIntoView(element: Element, outermost?: Element | null): void {
  const kept = lineage(outermost)
    .slice(1)
    .map((node) => [node, node.scrollLeft, node.scrollTop] as const);
  element.scrollIntoView({ block: 'nearest', inline: 'nearest', behavior: 'instant' });
  for (const [node, left, top] of kept) node.scrollTo({ left, top, behavior: 'instant' });
}

/** Whether the element has a scrollbar for that dimension, even one that takes no room. */
export function hasScrollbar(element: Element, dimension: 'Width' | 'Height'): boolean {
  const overflow = getComputedStyle(element)[dimension === 'Width' ? 'overflowX' : 'overflowY'];
  const isAutomatic =
    overflow === 'auto' || (overflow === 'visible' && element === element.ownerDocument.scrollingElement);
  return (
    overflow === 'scroll' || (isAutomatic && element[`scroll${dimension}`] > element[`client${dimension}`])
  );
}
