import { type Box, lineage, type Offset, screenBox, viewportBox } from '../dom/geometry.js';

/** Pixels from the edge zone that the pointer is in along one axis: negative at the start, 0 outside both. */
export function edgeDepth(at: number, start: number, size: number, sensitivity: number): number {
  const zone = Math.min(sensitivity, size / 3);
  return Math.min(0, at - start - zone) + Math.max(0, at - start - size + zone);
}

const canScroll = (element: Element): boolean => /auto|scroll/.test(getComputedStyle(element).overflow);

/** The elements around `element` that the user can scroll, innermost first, and then the page. */
export const scrollersAround = (element: Element, scrolls = canScroll): Element[] => [
  ...lineage(element).filter(scrolls),
  element.ownerDocument.scrollingElement!,
];

/** Scrolls elements while the pointer is near their edges. It reads layout only for one that it has not met. */
export class AutoScroller {
  private readonly boxes = new Map<Element, Box>();
  private readonly ranges = new Map<Element, Offset>();
  private readonly scrolls = new Map<Element, boolean>();
  /** Fractions of a pixel, which a browser would drop. */
  private owed: Offset = [0, 0];

  constructor(
    private scrollers: Element[],
    private readonly sensitivity: number,
    private readonly speed: number,
  ) {
    for (const scroller of scrollers) this.boxOf(scroller);
  }

  /** Takes the scrollers around another element. The style of each ancestor is read once in a drag. */
  follow(element: Element): void {
    this.scrollers = scrollersAround(element, (node) => {
      if (!this.scrolls.has(node)) this.scrolls.set(node, canScroll(node));
      return this.scrolls.get(node)!;
    });
  }

  /** The scrollers may have moved. */
  forgetBoxes(): void {
    this.boxes.clear();
  }

  private boxOf(scroller: Element): Box {
    const { ownerDocument: page } = scroller;
    if (!this.ranges.has(scroller)) {
      // Noted once, or else a node that is dragged past the end would lengthen the way for ever.
      const { scrollWidth, clientWidth, scrollHeight, clientHeight } = scroller;
      this.ranges.set(scroller, [scrollWidth - clientWidth, scrollHeight - clientHeight]);
    }
    if (!this.boxes.has(scroller))
      this.boxes.set(scroller, scroller === page.scrollingElement ? viewportBox(page) : screenBox(scroller));
    return this.boxes.get(scroller)!;
  }

  /** Scrolls for `elapsed` ms, on each axis the innermost scroller that can. */
  advance([x, y]: Offset, elapsed: number): void {
    for (const [axis, side, key] of [
      [0, 'left', 'scrollLeft'],
      [1, 'top', 'scrollTop'],
    ] as const) {
      for (const scroller of this.scrollers) {
        const box = this.boxOf(scroller);
        const range = this.ranges.get(scroller)![axis];
        const depth = edgeDepth(axis ? y : x, box[side], axis ? box.height : box.width, this.sensitivity);
        if (!depth || !range) continue;
        const wanted = this.owed[axis] + (depth * this.speed * elapsed) / 1000;
        this.owed[axis] = wanted % 1;
        const from = scroller[key];
        // Right to left, the scroll position is negative.
        const to = Math.max(-range, Math.min(range, from + Math.trunc(wanted)));
        scroller.scrollTo({ [side]: to, behavior: 'instant' });
        if (scroller[key] !== from || Math.abs(wanted) < 1) break;
      }
    }
  }
}
