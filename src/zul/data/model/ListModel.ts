import { isRecord } from '../../../core/values.js';
import { fieldOf } from './fields.js';
import { ItemList } from './ItemList.js';
import { type Order, sortItems } from './order.js';

/** What a model asks its source for. */
export interface RangeQuery {
  start: number;
  count: number;
  sort?: { field: string; direction: 'ascending' | 'descending' };
  /** In a tree, the key of the item whose children are wanted. Absent for the top level. */
  parent?: unknown;
}

/** The answer to a `RangeQuery`. It may hold fewer items than were asked for. */
export interface RangeReply<Item = unknown> {
  total: number;
  items: Item[];
}

export type RangeLoader<Item = unknown> = (query: RangeQuery) => RangeReply<Item> | Promise<RangeReply<Item>>;
export type ItemKey = string | ((item: never) => unknown);

/** How many items at each end of a list are checked for shared keys. Checking all would make a long list slow to open. */
const CHECKED_ITEMS = 2500;

/** The items of a grid or listbox, sorted, by row number. */
export class ListModel {
  source: unknown[] | RangeLoader = [];
  order?: Order;
  itemKey: ItemKey = 'id';
  /** Goes up whenever the items may all have changed. */
  version = 0;
  protected readonly top: ItemList;
  /** The items of an array whose key an earlier item has too, as unsaved ones with the `id` 0 do, and that key. */
  private readonly takenKeys = new WeakMap<object, unknown>();

  constructor(private readonly settled: (error?: unknown) => void) {
    this.top = this.createList();
  }

  get size(): number {
    return this.top.items.length;
  }

  get isRemote(): boolean {
    return !Array.isArray(this.source);
  }

  /** True until the first reply to the present query. */
  get isLoading(): boolean {
    return this.top.isStale;
  }

  get hasFailed(): boolean {
    return this.lists().some((list) => list.hasFailed);
  }

  /** Lets the requests that failed be made again. */
  retry(): void {
    for (const list of this.lists()) list.hasFailed = false;
  }

  /** Reads the source again. */
  reset(): void {
    this.version++;
    if (Array.isArray(this.source)) this.findSharedKeys(this.source);
    this.fill(this.top, this.source);
  }

  /** Empties the model. Replies that are still on their way will be ignored. */
  close(): void {
    for (const list of this.lists()) list.reset([]);
  }

  /** The key that identifies an item. If `itemKey` gives none, or one that is taken, it is the item itself, or the JSON of a fetched one. */
  keyOf(item: unknown): unknown {
    if (!isRecord(item)) return item;
    const { itemKey } = this;
    const key = typeof itemKey === 'string' ? fieldOf(item, itemKey) : itemKey(item as never);
    if (key != null && this.takenKeys.get(item) === key) return item;
    return key ?? (this.isRemote ? JSON.stringify(item) : item);
  }

  /** Undefined while the row is not loaded. */
  itemAt(index: number): unknown {
    return this.top.items[index];
  }

  /** See `ItemList.want`. */
  want(start: number, end: number): boolean {
    return this.top.want(start, end);
  }

  /** Visits the loaded rows. */
  forEach(visit: (item: unknown, index: number) => void): void {
    this.top.items.forEach(visit);
  }

  /** The loaded items. In a tree, that includes those in closed branches. */
  allItems(): unknown[] {
    // `flat` drops the holes of rows that are not loaded.
    return this.top.items.flat(0);
  }

  indexOf(key: unknown): number {
    let found = -1;
    this.forEach((item, index) => {
      if (found < 0 && this.keyOf(item) === key) found = index;
    });
    return found;
  }

  /** The items that an item of an array holds. */
  protected nestedIn(_item: unknown): unknown[] {
    return [];
  }

  private findSharedKeys(source: unknown[]): void {
    const ends = (list: unknown[]): unknown[] =>
      list.length > 2 * CHECKED_ITEMS
        ? [...list.slice(0, CHECKED_ITEMS), ...list.slice(-CHECKED_ITEMS)]
        : list;
    const items = new Set(ends(source));
    const keys = new Set<unknown>();
    for (const item of items) {
      const key = this.keyOf(item);
      if (keys.has(key) && isRecord(item)) this.takenKeys.set(item, key);
      keys.add(key);
      if (items.size < 2 * CHECKED_ITEMS) for (const child of ends(this.nestedIn(item))) items.add(child);
    }
  }

  protected lists(): ItemList[] {
    return [this.top];
  }

  protected createList(): ItemList {
    return new ItemList((error) => this.loaded(error));
  }

  protected loaded(error?: unknown): void {
    this.settled(error);
  }

  protected fill(list: ItemList, source: unknown[] | RangeLoader, parent?: unknown): void {
    const { order } = this;
    if (Array.isArray(source)) return list.reset(order ? sortItems(source, order) : source.slice());
    const sort = order && { sort: { field: order.fields.join(), direction: order.direction } };
    list.reset((start, count) => source({ start, count, ...sort, ...(parent !== undefined && { parent }) }));
  }
}
