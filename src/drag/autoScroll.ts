import { type Box, lineage, type Offset, screenBox, viewportBox } from '../dom/geometry.js';

/** How deep the pointer is in an edge zone, in pixels along one axis: negative at the start, and 0 in neither zone. */
export function edgeDepth(at: number, start: number, size: number, sensitivity: number): number {
  const zone = Math.min(sensitivity, size / 3);
  return Math.min(0, at - start - zone) + Math.max(0, at - start - size + zone);
}

const canScroll = (element: Element): boolean => /auto|scroll/.test(getComputedStyle(element).overflow);

export const pageScrollerOf = (page: Document): Element => page.scrollingElement ?? page.documentElement;

/** The elements around `element` that the user can scroll, innermost first, and then the page. */
export const scrollersAround = (element: Element, scrolls = canScroll): Element[] => [
  ...lineage(element).filter(scrolls),
  pageScrollerOf(element.ownerDocument),
];

/** Scrolls elements while the pointer is near their edges. It caches their layout, so that a frame reads none. */
export class AutoScroller {
  private readonly boxes = new Map<Element, Box>();
  private readonly ranges = new Map<Element, Offset>();
  private readonly isScrollable = new Map<Element, boolean>();
  /** The fraction of a pixel left over on each axis. It is carried to the next frame, since a browser would drop it. */
  private remainder: Offset = [0, 0];

  constructor(
    private scrollers: Element[],
    private readonly sensitivity: number,
    private readonly speed: number,
  ) {
    for (const scroller of scrollers) {
      this.rangeOf(scroller);
      this.boxOf(scroller);
    }
  }

  /** Switches to the scrollers around another element. The style of each ancestor is read once in a drag. */
  follow(element: Element): void {
    this.scrollers = scrollersAround(element, (node) => {
      const scrolls = this.isScrollable.get(node) ?? canScroll(node);
      this.isScrollable.set(node, scrolls);
      return scrolls;
    });
  }

  /** Call it when the scrollers may have moved on screen. */
  forgetBoxes(): void {
    this.boxes.clear();
  }

  /** How far it can scroll. This is read only once, or a node dragged past the end would extend the range for ever. */
  private rangeOf(scroller: Element): Offset {
    const range = this.ranges.get(scroller) ?? [
      scroller.scrollWidth - scroller.clientWidth,
      scroller.scrollHeight - scroller.clientHeight,
    ];
    this.ranges.set(scroller, range);
    return range;
  }

  private boxOf(scroller: Element): Box {
    const known = this.boxes.get(scroller);
    if (known) return known;
    const { ownerDocument: page } = scroller;
    const box = scroller === pageScrollerOf(page) ? viewportBox(page) : screenBox(scroller);
    this.boxes.set(scroller, box);
    return box;
  }

  /** Scrolls for `elapsed` ms, on each axis the innermost scroller that can. */
  advance([x, y]: Offset, elapsed: number): void {
    for (const [axis, side, key] of [
      [0, 'left', 'scrollLeft'],
      [1, 'top', 'scrollTop'],
    ] as const) {
      for (const scroller of this.scrollers) {
        const box = this.boxOf(scroller);
        const range = this.rangeOf(scroller)[axis];
        const depth = edgeDepth(axis ? y : x, box[side], axis ? box.height : box.width, this.sensitivity);
        if (!depth || !range) continue;
        const wanted = this.remainder[axis] + (depth * this.speed * elapsed) / 1000;
        this.remainder[axis] = wanted % 1;
        const from = scroller[key];
        // In right-to-left text, the scroll position is negative.
        const to = Math.max(-range, Math.min(range, from + Math.trunc(wanted)));
        scroller.scrollTo({ [side]: to, behavior: 'instant' });
        if (scroller[key] !== from || Math.abs(wanted) < 1) break;
      }
    }
  }
}
