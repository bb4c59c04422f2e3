import { type Box, type Offset, screenBox, viewportBox } from '../dom/geometry.js';
import { saveStyles } from '../dom/styles.js';
import { lineageInFloat } from './floats.js';
import type { SettledOptions } from './options.js';

/** Pixels that the pointer must have moved towards an edge before that edge scrolls. A hand wavers by less. */
const APPROACH = 5;

/** How deep the pointer is in an edge zone, in pixels along one axis: negative at the start, and 0 in neither zone. */
export function edgeDepth(at: number, start: number, size: number, sensitivity: number): number {
  const zone = Math.min(sensitivity, size / 3);
  return Math.min(0, at - start - zone) + Math.max(0, at - start - size + zone);
}

const canScroll = (element: Element): boolean => /auto|scroll/.test(getComputedStyle(element).overflow);

export const pageScrollerOf = (page: Document): Element => page.scrollingElement ?? page.documentElement;

/** Whether the user cannot scroll it across, and down. The page takes its overflow from the root, or else the body. */
function lockedAxes(scroller: Element): boolean[] {
  const page = scroller.ownerDocument;
  const sources = scroller === pageScrollerOf(page) ? [page.documentElement, page.body] : [scroller];
  const style = sources
    .map((source) => getComputedStyle(source))
    .find(({ overflow }) => overflow !== 'visible');
  return [style?.overflowX, style?.overflowY].map((overflow) => overflow === 'hidden' || overflow === 'clip');
}

/** The scrollers around `element`, but for those beneath a window or popup, innermost first, and then the page. */
export const scrollersAround = (element: Element, scrolls = canScroll): Element[] => [
  ...lineageInFloat(element).filter(scrolls),
  pageScrollerOf(element.ownerDocument),
];

/** Scrolls elements while the pointer is near their edges. It caches their layout, so that a frame reads none. */
export class AutoScroller {
  private readonly boxes = new Map<Element, Box>();
  private readonly ranges = new Map<Element, Offset>();
  private readonly isScrollable = new Map<Element, boolean>();
  /** The fraction of a pixel left over on each axis. It is carried to the next frame, since a browser would drop it. */
  private remainder: Offset = [0, 0];
  /** The least and the greatest coordinates that the pointer has had. */
  private readonly least: Offset;
  private readonly most: Offset;
  /** For each scroller whose snapping is turned off, the function that turns it on again. */
  private readonly snapRestores = new Map<Element, () => void>();

  constructor(
    private scrollers: Element[],
    private readonly options: SettledOptions,
    start: Offset,
  ) {
    this.least = [...start];
    this.most = [...start];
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
    const known = this.ranges.get(scroller);
    if (known) return known;
    // A scroller that the `scroll` option names is scrolled even if it has no scrollbar.
    const [locksX, locksY] = this.options.scroll === true ? lockedAxes(scroller) : [];
    const range: Offset = [
      locksX ? 0 : scroller.scrollWidth - scroller.clientWidth,
      locksY ? 0 : scroller.scrollHeight - scroller.clientHeight,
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

  /** Snapping would undo each small step, so it is off until the drag ends. */
  private suspendSnapping(scroller: HTMLElement): void {
    if (this.snapRestores.has(scroller) || getComputedStyle(scroller).scrollSnapType === 'none') return;
    this.snapRestores.set(scroller, saveStyles(scroller, 'scroll-snap-type'));
    scroller.style.setProperty('scroll-snap-type', 'none', 'important');
  }

  /** Leaves the scrollers' styles as they were found. */
  stop(): void {
    for (const restore of this.snapRestores.values()) restore();
  }

  /** Scrolls for `elapsed` ms, on each axis the innermost scroller that can. */
  advance(pointer: Offset, elapsed: number): void {
    const { scrollSensitivity, scrollSpeed } = this.options;
    for (const [axis, side, key] of [
      [0, 'left', 'scrollLeft'],
      [1, 'top', 'scrollTop'],
    ] as const) {
      const at = pointer[axis];
      this.least[axis] = Math.min(this.least[axis], at);
      this.most[axis] = Math.max(this.most[axis], at);
      for (const scroller of this.scrollers) {
        const box = this.boxOf(scroller);
        const range = this.rangeOf(scroller)[axis];
        const depth = edgeDepth(at, box[side], axis ? box.height : box.width, scrollSensitivity);
        const approach = depth > 0 ? at - this.least[axis] : this.most[axis] - at;
        if (!depth || !range || approach < APPROACH) continue;
        this.suspendSnapping(scroller as HTMLElement);
        const wanted = this.remainder[axis] + (depth * scrollSpeed * elapsed) / 1000;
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
