// Writes the values that a page saves into a model.
import type { Members } from '../core/values.js';
import { applyChange, type Change, fieldName, idOf, memberAt, type Step } from '../protocol/state.js';
import { quote, UsageError } from './Refusal.js';

/** The way to a saved value, by keys and indexes. Saves insert and remove nothing, so it holds after later ones. */
export type Place = { key: string | number; hadId: boolean }[];

/** Finds items by `id` without a search for each save, which would take quadratic time. */
class ItemIndex {
  #lists = new Map<unknown[], Map<unknown, number>>();

  find(list: unknown[], id: string | number): number | undefined {
    let indexes = this.#lists.get(list);
    if (!indexes) {
      indexes = new Map(list.map((item, index) => [idOf(item), index] as const).reverse());
      this.#lists.set(list, indexes);
    }
    const index = indexes.get(id);
    return index !== undefined && idOf(list[index]) === id ? index : undefined;
  }

  /** Takes note of an item that a save may have given another `id`. */
  update(list: unknown[], index: number): void {
    const id = idOf(list[index]);
    if (id === undefined || !this.#lists.has(list)) return;
    this.#lists.get(list)?.set(id, Math.min(this.find(list, id) ?? index, index));
  }
}

function applySave(model: Members, { path, value }: Change, items: ItemIndex): Place {
  const place: Place = [];
  const passed: [list: unknown[], index: number][] = [];
  let holder: unknown = model;
  for (const step of path) {
    const list = Array.isArray(holder) ? holder : [];
    const key = typeof step === 'object' ? items.find(list, step.id) : step;
    if (key === undefined) throw new Error('no such item');
    holder = memberAt(holder, key);
    place.push({ key, hadId: idOf(holder) !== undefined });
    if (typeof key === 'number') passed.push([list, key]);
  }
  applyChange(model, { path: place.map(({ key }) => key), value });
  for (const [list, index] of passed) items.update(list, index);
  return place;
}

const covers = (pattern: string[], path: Step[]): boolean =>
  pattern.length <= path.length && pattern.every((step, index) => step === '*' || step === path[index]);

/** Makes the saves, and gives their places. It throws for one that is not writable or leads nowhere. */
export function applySaves(model: Members, saves: Change[], writable: readonly string[] = []): Place[] {
  const patterns = writable.map((pattern) => pattern.split('.'));
  const items = new ItemIndex();
  return saves.map((save) => {
    const { path } = save;
    if (!patterns.some((pattern) => covers(pattern, path)))
      throw new UsageError(`The page may not save ${quote(fieldName(path))}`);
    try {
      return applySave(model, save, items);
    } catch {
      throw new UsageError(
        `Cannot save: the path ${JSON.stringify(path).slice(0, 200)} leads nowhere in the state`,
      );
    }
  });
}
