/**
 * Marks the members of a longest increasing subsequence, leaving out negative numbers. Given the old position of each
 * item in its new order, the marked items are the most that need not move. It takes O(n log n), by patience sorting.
 */
export function longestIncreasingSubsequence(positions: readonly number[]): boolean[] {
  /** `ends[n]` is the index of the lowest number that ends an increasing subsequence of n + 1 numbers. */
  const ends: number[] = [];
  /** The numbers at those indexes, which are in ascending order. */
  const endValues: number[] = [];
  /** For each index, the index before it in its subsequence. */
  const previous: (number | undefined)[] = [];
  positions.forEach((position, index) => {
    if (position < 0) return;
    let low = 0;
    let high = ends.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((endValues[middle] ?? Infinity) < position) low = middle + 1;
      else high = middle;
    }
    previous[index] = low ? ends[low - 1] : undefined;
    ends[low] = index;
    endValues[low] = position;
  });
  const stays = positions.map(() => false);
  for (let index = ends.at(-1); index !== undefined; index = previous[index]) stays[index] = true;
  return stays;
}
