// The arithmetic of placing one box at another.
import type { Box, Offset } from './geometry.js';

// A placement is a side for each axis, `[x, y]`. A side is BEFORE or AFTER the anchor, or else over it: 0 aligns their
// starts, 0.5 their middles and 1 their ends. So `1 - side` is always the opposite side.
const BEFORE = -1;
const AFTER = 2;

const PLACEMENTS = {
  before_start: [0, BEFORE],
  before_center: [0.5, BEFORE],
  before_end: [1, BEFORE],
  after_start: [0, AFTER],
  after_center: [0.5, AFTER],
  after_end: [1, AFTER],
  start_before: [BEFORE, 0],
  start_center: [BEFORE, 0.5],
  start_after: [BEFORE, 1],
  end_before: [AFTER, 0],
  end_center: [AFTER, 0.5],
  end_after: [AFTER, 1],
  top_left: [0, 0],
  top_center: [0.5, 0],
  top_right: [1, 0],
  middle_left: [0, 0.5],
  middle_center: [0.5, 0.5],
  middle_right: [1, 0.5],
  bottom_left: [0, 1],
  bottom_center: [0.5, 1],
  bottom_right: [1, 1],
  overlap: [0, 0],
  overlap_end: [1, 0],
  overlap_before: [0, 1],
  overlap_after: [1, 1],
  at_pointer: [0, AFTER],
  after_pointer: [0, AFTER],
} satisfies Record<string, Offset>;

/** One of ZK's keywords. Any other word is `overlap`. */
export type Placement = keyof typeof PLACEMENTS | (string & {});

export interface PlacementOptions {
  /** Let the element reach outside the viewport. */
  overflow?: boolean;
  /** Move an element that would cover the anchor to the anchor's side. */
  dodgeRef?: boolean;
  /** Take the opposite side of the anchor if the element does not fit, and there is more room there. */
  flip?: boolean;
  /** Pixels between the anchor and an element outside it. */
  gap?: number;
  /** Swap left and right, as a right-to-left page wants. */
  mirror?: boolean;
}

export const boxesOverlap = (a: Box, b: Box, tolerance = 0): boolean =>
  Math.min(a.left + a.width, b.left + b.width) - Math.max(a.left, b.left) > tolerance &&
  Math.min(a.top + a.height, b.top + b.height) - Math.max(a.top, b.top) > tolerance;

/** Where a box goes, within a viewport at 0,0, and the keyword that describes it after mirroring and flipping. */
export function placeBox(
  { width, height }: Box,
  anchor: Box,
  viewport: Box,
  where: Placement,
  { overflow, dodgeRef, flip, gap = 0, mirror }: PlacementOptions,
): { left: number; top: number; where: Placement } {
  /**
   * The coordinate on one axis, and the side used. `start` and `extent` are the anchor's, and `limit` the
   * viewport's size.
   */
  const along = (side: number, start: number, extent: number, size: number, limit: number, flips = flip) => {
    const roomBefore = start - gap;
    const roomAfter = limit - start - extent - gap;
    const isOutside = side === BEFORE || side === AFTER;
    const room = side === BEFORE ? roomBefore : roomAfter;
    if (flips && isOutside && room < size && room < Math.max(roomBefore, roomAfter)) side = 1 - side;
    let at = start + side * (extent - size);
    if (side === BEFORE) at = roomBefore - size;
    if (side === AFTER) at = limit - roomAfter;
    return [overflow ? at : Math.max(0, Math.min(at, limit - size)), side] as const;
  };
  const alongX = (side: number, flips?: boolean) =>
    along(side, anchor.left, anchor.width, width, viewport.width, flips);

  const table: Record<string, Offset> = PLACEMENTS;
  const [wantedX, wantedY] = (Object.hasOwn(table, where) && table[where]) || PLACEMENTS.overlap;
  const [top, sideY] = along(wantedY, anchor.top, anchor.height, height, viewport.height);
  let [left, sideX] = alongX(mirror ? 1 - wantedX : wantedX);
  // Half a pixel, so that rounding does not make boxes that touch overlap.
  if (dodgeRef && boxesOverlap({ left, top, width, height }, anchor, 0.5))
    [left, sideX] = alongX(mirror ? BEFORE : AFTER, true);
  const used = Object.entries(table).find(([, [x, y]]) => x === sideX && y === sideY)?.[0];
  return { left, top, where: used ?? (sideX === AFTER ? 'end_center' : 'start_center') };
}
