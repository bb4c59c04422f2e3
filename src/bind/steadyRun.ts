/**
 * Marks a longest run of numbers that rise, skipping negative ones. Given the old position of each item in a new
 * order, those are the most that can stay where they are.
 */
export function steadyRun(positions: readonly number[]): boolean[] {
  /** For each length, the index at which the run with the lowest last number ends. */
  const ends: number[] = [];
  const previous: (number | undefined)[] = [];
  positions.forEach((position, index) => {
    if (position < 0) return;
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (positions[ends[middle]!]! < position) low = middle + 1;
      else high = middle;
    }
    previous[index] = low ? ends[low - 1] : undefined;
    ends[low] = index;
  });
  const stays = positions.map(() => false);
  for (let index = ends.at(-1); index !== undefined; index = previous[index]) stays[index] = true;
  return stays;
}
