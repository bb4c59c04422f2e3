import type { Offset } from '../dom/geometry.js';

/** The step along each axis. */
export const stepsOf = (snap: number | Offset): Offset => (typeof snap === 'number' ? [snap, snap] : snap);

/** Rounds the distance from `start` to whole steps, half up. A step of 0 leaves that axis free. */
export function snapToSteps(position: Offset, start: Offset, snap: number | Offset): Offset {
  const steps = stepsOf(snap);
  const snapAxis = (axis: 0 | 1): number => {
    const step = steps[axis];
    const distance = position[axis] - start[axis];
    // Floating point can turn a half into 0.4999…, and the 1e-6 keeps that from rounding down.
    return start[axis] + (step ? Math.round(distance / step + 1e-6) * step : distance);
  };
  return [snapAxis(0), snapAxis(1)];
}
