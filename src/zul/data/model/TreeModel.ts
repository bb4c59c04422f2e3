// A tree is drawn as a flat list of rows, but that list is never built, since most of a fetched tree is not loaded.
// Each list of siblings is a Branch, which knows its open sub-branches and how many rows it has with them. `locate`
// turns a row number into a branch and a position by skipping whole branches, and `countRows` renews the counts when
// an item is opened or closed, or a reply arrives.
import { checkLimit } from '../../../core/limits.js';
import type { ItemList } from './ItemList.js';
import { ListModel } from './ListModel.js';

/** What a tree reads of an item. */
type TreeNode = { children?: unknown; hasChildren?: unknown; open?: unknown } | null | undefined;

/** A list of siblings. */
interface Branch {
  list: ItemList;
  /** The branches under its open items, by their position. */
  opened: Map<number, Branch>;
  /** The number of its rows, with those of the open branches under it. */
  size: number;
  /** What the list was filled from, and in which version of the model. */
  source?: unknown;
  version?: number;
}

/** Where a row stands in its tree. */
export interface TreePlace {
  /** 0 at the top. */
  level: number;
  /** Its index among its siblings. */
  position: number;
  /** The number of its siblings, itself included. */
  siblings: number;
  /** Undefined for a leaf. */
  isOpen: boolean | undefined;
}

/** The items of a tree by row number: each open item is followed by its descendants. */
export class TreeModel extends ListModel {
  private readonly root: Branch = { list: this.top, opened: new Map(), size: 0 };
  private readonly branches = new Map<unknown, Branch>();
  /** By key, for items that were opened or closed. The others follow their field `open`. */
  private readonly openStates = new Map<unknown, boolean>();

  override get size(): number {
    return this.root.size;
  }

  override reset(): void {
    super.reset();
    // A fetched branch keeps showing its old rows until the new ones arrive.
    if (!this.isRemote) this.branches.clear();
    this.countRows();
  }

  protected override nestedIn(item: unknown): unknown[] {
    const children = (item as TreeNode)?.children;
    return Array.isArray(children) ? children : [];
  }

  setOpen(key: unknown, open: boolean): void {
    this.openStates.set(key, open);
    this.countRows();
  }

  override itemAt(index: number): unknown {
    const [branch, position] = this.locate(index);
    return branch.list.items[position];
  }

  placeAt(index: number): TreePlace {
    const [{ list, opened }, position, level] = this.locate(index);
    const isOpen = this.childrenOf(list.items[position] as TreeNode) && opened.has(position);
    return { level, position, siblings: list.items.length, isOpen };
  }

  /** The row of the parent, or -1. */
  parentAt(index: number): number {
    const [, , , parent] = this.locate(index);
    return parent;
  }

  override want(start: number, end: number): boolean {
    if (!this.isRemote) return true;
    const ranges = new Map<ItemList, [number, number]>();
    for (let index = start; index < end; index++) {
      const [{ list }, position] = this.locate(index);
      ranges.set(list, [ranges.get(list)?.[0] ?? position, position + 1]);
    }
    // The top list is always asked, since it has no rows before its first reply.
    if (!ranges.has(this.top)) ranges.set(this.top, [0, 0]);
    // `map` comes before `every`, so that each list starts its request.
    return [...ranges].map(([list, range]) => list.want(...range)).every(Boolean);
  }

  override forEach(visit: (item: unknown, index: number) => void, branch = this.root, first = 0): void {
    branch.list.items.forEach((item, position) => {
      visit(item, first + position);
      const below = branch.opened.get(position);
      if (!below) return;
      this.forEach(visit, below, first + position + 1);
      first += below.size;
    });
  }

  override allItems(): unknown[] {
    const items = new Set(this.lists().flatMap((list) => list.items));
    // The loop also visits the items that it adds, and so reaches every level.
    for (const item of items) {
      const children = (item as TreeNode)?.children;
      if (Array.isArray(children)) for (const child of children) items.add(child);
    }
    return [...items];
  }

  protected override lists(): ItemList[] {
    return [this.top, ...[...this.branches.values()].map(({ list }) => list)];
  }

  protected override loaded(error?: unknown): void {
    try {
      this.countRows();
    } catch (failure) {
      error ??= failure;
    }
    super.loaded(error);
  }

  private childrenOf(item: TreeNode): ListModel['source'] | undefined {
    if (Array.isArray(item?.children)) return item.children as unknown[];
    return item?.hasChildren && this.isRemote ? this.source : undefined;
  }

  /** The branch of a row, its position there, its level, and its parent's row. */
  private locate(
    index: number,
    branch = this.root,
    level = 0,
    parent = -1,
  ): [branch: Branch, position: number, level: number, parent: number] {
    let position = index - parent - 1;
    for (const [at, below] of branch.opened) {
      if (position <= at) break;
      if (position <= at + below.size) return this.locate(index, below, level + 1, index - position + at);
      position -= below.size;
    }
    return [branch, position, level, parent];
  }

  /** Finds the open items, and counts the rows. */
  private countRows(branch = this.root, level = 1): void {
    checkLimit('treeDepth', level);
    branch.opened.clear();
    branch.size = branch.list.items.length;
    (branch.list.items as TreeNode[]).forEach((item, position) => {
      // Until some item has been toggled, closed items are passed over without computing their keys.
      const source = (item?.open || this.openStates.size > 0) && this.childrenOf(item);
      if (!source) return;
      const key = this.keyOf(item);
      if (!(this.openStates.get(key) ?? item?.open)) return;
      const below = this.branchOf(key, source);
      this.countRows(below, level + 1);
      branch.opened.set(position, below);
      branch.size += below.size;
    });
  }

  private branchOf(key: unknown, source: ListModel['source']): Branch {
    let branch = this.branches.get(key);
    if (!branch) {
      branch = { list: this.createList(), opened: new Map(), size: 0 };
      this.branches.set(key, branch);
      // One placeholder row stands for the children until their number is known.
      branch.list.items.length = 1;
    }
    if (branch.version !== this.version || (Array.isArray(source) && branch.source !== source)) {
      Object.assign(branch, { source, version: this.version });
      this.fill(branch.list, source, key);
    }
    return branch;
  }
}
