// Measures and watches the element at which something floats.
import { type Box, centerOf, lineage, screenBox } from '../../dom/geometry.js';
import { isScrolledIntoView } from '../../dom/scrolling.js';

/** `[x, y]` in the document. */
export type Point = readonly [x: number, y: number];

/** Gives a box in document coordinates, from where the anchor is now. */
export type Locator = (anchor: Element) => Box;

/** Locates a point that keeps its distance from the anchor's corner. */
export function pointWithin(anchor: Element, [x, y]: Point): Locator {
  const start = screenBox(anchor);
  const dx = x - scrollX - start.left;
  const dy = y - scrollY - start.top;
  return (current) => {
    const { left, top } = screenBox(current);
    return { left: left + scrollX + dx, top: top + scrollY + dy, width: 0, height: 0 };
  };
}

/** Locates the line of a wrapped inline element that is nearest to a point. Undefined if it does not wrap. */
export function lineNearest(anchor: Element, [, y]: Point): Locator | undefined {
  const lines = [...anchor.getClientRects()];
  if (new Set(lines.map(({ top }) => top)).size < 2) return undefined;
  const distances = lines.map((line) => Math.abs(centerOf(line)[1] + scrollY - y));
  const index = distances.indexOf(Math.min(...distances));
  return (current) => {
    const { left, top, width, height } = current.getClientRects()[index] ?? screenBox(current);
    return { left: left + scrollX, top: top + scrollY, width, height };
  };
}

/** Whether the middle of the anchor lies under something sticky, such as the head of a grid. */
function isUnderStickyPart(anchor: Element): boolean {
  const root = anchor.getRootNode() as Partial<Document>;
  const topmost = root.elementFromPoint?.(...centerOf(screenBox(anchor)));
  if (topmost?.closest(':popover-open')) return false;
  return lineage(topmost).some(
    (node) => !node.contains(anchor) && getComputedStyle(node).position === 'sticky',
  );
}

interface AnchorListener {
  /** A scroll or a resize may have moved the anchor. */
  moved(): void;
  /** The anchor was in sight, and has been scrolled out of it. */
  lost(): void;
}

/** Watches an anchor through scrolls. The function returned stops that. */
export function watchAnchor(anchor: Element, listener: AnchorListener): () => void {
  const controller = new AbortController();
  const options = { signal: controller.signal, capture: true };
  let isInView = isScrolledIntoView(anchor as HTMLElement, true);
  let wasSeen = isInView && !isUnderStickyPart(anchor);
  let hasScrolled = false;
  const check = (): void => {
    if (isInView && !isUnderStickyPart(anchor)) wasSeen = true;
    else if (wasSeen && hasScrolled) listener.lost();
  };
  const observer = new IntersectionObserver((entries) => {
    for (const entry of entries) isInView = entry.isIntersecting;
    check();
  });
  const ancestors = new Set<EventTarget | null>([document, ...lineage(anchor).slice(1)]);
  const onScroll = ({ target }: Event): void => {
    if (!ancestors.has(target)) return;
    hasScrolled = true;
    listener.moved();
    check();
  };

  observer.observe(anchor);
  // A scroll event inside a shadow root does not reach the document.
  for (const root of [document, anchor.getRootNode()]) root.addEventListener('scroll', onScroll, options);
  addEventListener('resize', () => listener.moved(), options);
  return () => {
    observer.disconnect();
    controller.abort();
  };
}
