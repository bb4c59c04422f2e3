/**
 * Which rows are selected, as values by their keys. "All" is kept as a list of exceptions, since the rows of a
 * fetched model are not known.
 */
export class Selection {
  readonly chosen = new Map<unknown, unknown>();
  /** If set, every row is selected but those with these keys. */
  except?: Set<unknown>;

  has(key: unknown): boolean {
    return this.except ? !this.except.has(key) : this.chosen.has(key);
  }

  set(key: unknown, value: unknown, selected = true): void {
    if (this.except) this.except[selected ? 'delete' : 'add'](key);
    else if (selected) this.chosen.set(key, value);
    else this.chosen.delete(key);
  }

  /** How many of `total` rows are selected. */
  count(total: number): number {
    return this.except ? total - this.except.size : this.chosen.size;
  }
}
