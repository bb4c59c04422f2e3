/** The Damerau-Levenshtein distance: an insertion, a deletion, a change or a swap of neighbours counts as one edit. */
function editDistance(from: string, to: string): number {
  // table[i][j] is the distance between the first i characters of `from` and the first j of `to`.
  const table = [Array.from({ length: to.length + 1 }, (_, index) => index)];
  const distance = (i: number, j: number): number => table[i]?.[j] ?? Infinity;
  for (let i = 0; i < from.length; i++) {
    const row = [i + 1];
    table.push(row);
    for (let j = 0; j < to.length; j++) {
      const isSwap = from[i] === to[j - 1] && from[i - 1] === to[j];
      const byInsertion = distance(i + 1, j) + 1;
      const byDeletion = distance(i, j + 1) + 1;
      const byChange = distance(i, j) + (from[i] === to[j] ? 0 : 1);
      const bySwap = isSwap ? distance(i - 1, j - 1) + 1 : Infinity;
      row.push(Math.min(byInsertion, byDeletion, byChange, bySwap));
    }
  }
  return distance(from.length, to.length);
}

/** The end of an error message, `; did you mean "x"?`, if a known word is close to `word`. Else the empty text. */
export function suggest(word: string, known: Iterable<string>): string {
  let best = '';
  let least = word.length < 5 ? 2 : 3;
  for (const candidate of known) {
    if (Math.abs(candidate.length - word.length) >= least) continue;
    const distance = editDistance(word.toLowerCase(), candidate.toLowerCase());
    if (distance >= least) continue;
    best = candidate;
    least = distance;
  }
  return best && `; did you mean "${best}"?`;
}
