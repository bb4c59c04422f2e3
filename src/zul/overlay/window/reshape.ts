// The arithmetic of moving and sizing a window.

/** The start of a box along one axis, and its size. */
export type Span = readonly [start: number, size: number];

/** What is being dragged along one axis: an edge, the whole box, or nothing. */
export type Hold = 'start' | 'end' | 'both' | undefined;

export const clamp = (value: number, least: number, most: number): number =>
  Math.max(least, Math.min(value, most));

/** The span after a drag of `distance`. It does not shrink below `minSize`, and stays between 0 and `limit`. */
export function reshape(
  [start, size]: Span,
  hold: Hold,
  distance: number,
  minSize: number,
  limit: number,
): Span {
  const end = start + size;
  const least = Math.min(minSize, size);
  if (hold === 'both') return [clamp(start + distance, 0, limit - size), size];
  if (hold === 'end') return [start, clamp(size + distance, least, limit - start)];
  const moved = hold ? clamp(start + distance, 0, end - least) : start;
  return [moved, end - moved];
}
