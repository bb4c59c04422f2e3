/**
 * The selected rows, as a map from key to item. Without a model, the item widget is both. "Select all" on a fetched
 * model cannot list rows that are not loaded, so it lists the exceptions instead.
 */
export class Selection {
  readonly chosen = new Map<unknown, unknown>();
  /** If set, every row is selected but those with these keys. */
  except?: Set<unknown>;

  has(key: unknown): boolean {
    return this.except ? !this.except.has(key) : this.chosen.has(key);
  }

  set(key: unknown, value: unknown, selected = true): void {
    if (this.except && selected) this.except.delete(key);
    else if (this.except) this.except.add(key);
    else if (selected) this.chosen.set(key, value);
    else this.chosen.delete(key);
  }

  /** How many of `total` rows are selected. */
  count(total: number): number {
    return this.except ? total - this.except.size : this.chosen.size;
  }
}
