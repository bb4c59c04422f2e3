/** Edits that turn one word into the other, where swapping two neighbours is one. */
function editDistance(from: string, to: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let i = 0; i < from.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < to.length; j++) {
      const swapped = i && j && from[i] === to[j - 1] && from[i - 1] === to[j] ? older[j - 1]! + 1 : Infinity;
      row.push(
        Math.min(row[j]! + 1, previous[j + 1]! + 1, previous[j]! + Number(from[i] !== to[j]), swapped),
      );
    }
    [older, previous] = [previous, row];
  }
  return previous[to.length]!;
}

/** `; did you mean "x"?` for the known word that a misspelt one is close to, else nothing. */
export function suggest(word: string, known: Iterable<string>): string {
  let best = '';
  let least = word.length < 5 ? 2 : 3;
  for (const candidate of known) {
    if (Math.abs(candidate.length - word.length) >= least) continue;
    const distance = editDistance(word.toLowerCase(), candidate.toLowerCase());
    if (distance < least) [best, least] = [candidate, distance];
  }
  return best && `; did you mean "${best}"?`;
}
