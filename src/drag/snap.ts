import type { Offset } from '../dom/geometry.js';

/** The step along each axis. */
export const stepsOf = (snap: number | Offset): Offset => (typeof snap === 'number' ? [snap, snap] : snap);

/** Rounds the distance from `start` to whole steps, half up. A step of 0 leaves that axis free. */
export function snapToSteps(position: Offset, start: Offset, snap: number | Offset): Offset {
  return stepsOf(snap).map((step, axis) => {
    const distance = position[axis]! - start[axis]!;
    // The hair keeps a half that floating point has made 0.4999… from rounding down.
    return start[axis]! + (step ? Math.round(distance / step + 1e-6) * step : distance);
  }) as Offset;
}
