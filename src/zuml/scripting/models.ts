// ZK's list and tree models. A list model is an array, so that expressions, `forEach` and bindings take it as one.
// `modelViews.ts` shows a model in a widget.
import { ZkError } from '../../core/errors.js';
import { areEqual, asList, asText } from '../../el/coerce.js';
import type { Widget } from '../../widget/Widget.js';
import { invoke } from './access.js';
import { itemAt } from './liveList.js';

/** What a model shares with the widgets that show it. */
export class ModelState {
  /** Each is called at every change, with an item if that must be drawn anew. */
  readonly watchers = new Set<(stale?: unknown) => void>();
  readonly selection = new Set<unknown>();
  readonly opened = new Set<unknown>();
  multiple?: boolean;
  /** The widgets that show it and can page, and the paging properties that they have yet to take. */
  readonly pagers = new Set<Widget>();
  readonly paging = new Map<string, number>();

  changed(stale?: unknown): void {
    for (const watcher of this.watchers) watcher(stale);
  }
}

const states = new WeakMap<object, ModelState>();

export function stateOf(model: object): ModelState {
  const state = states.get(model) ?? new ModelState();
  states.set(model, state);
  return state;
}

/** Changes the state of a model, and tells its widgets. */
function change<Result>(model: object, action: (state: ModelState) => Result): Result {
  const state = stateOf(model);
  const result = action(state);
  state.changed();
  return result;
}

function pagingOf(model: object, name: string, initial: number): number {
  const {
    paging,
    pagers: [pager],
  } = stateOf(model);
  return paging.get(name) ?? Number(pager?.get(name) ?? initial);
}

/** The methods that every model has. */
const SELECTABLE = {
  getSelection(this: object) {
    return new Set(stateOf(this).selection);
  },
  setSelection(this: object, items: unknown) {
    const chosen = [...asList(items)];
    change(this, ({ selection }) => {
      selection.clear();
      for (const item of chosen) selection.add(item);
    });
  },
  addToSelection(this: object, item: unknown) {
    return change(this, ({ selection, multiple }) => {
      const isNew = !selection.has(item);
      if (!multiple) selection.clear();
      selection.add(item);
      return isNew;
    });
  },
  removeFromSelection(this: object, item: unknown) {
    return change(this, ({ selection }) => selection.delete(item));
  },
  clearSelection(this: object) {
    change(this, ({ selection }) => selection.clear());
  },
  isSelected(this: object, item: unknown) {
    return stateOf(this).selection.has(item);
  },
  isSelectionEmpty(this: object) {
    return !stateOf(this).selection.size;
  },
  isMultiple(this: object) {
    return !!stateOf(this).multiple;
  },
  setMultiple(this: object, multiple: boolean) {
    change(this, (state) => Object.assign(state, { multiple }));
  },
  getActivePage(this: object) {
    return pagingOf(this, 'activePage', 0);
  },
  setActivePage(this: object, page: number) {
    change(this, ({ paging }) => paging.set('activePage', page));
  },
  getPageSize(this: object) {
    return pagingOf(this, 'pageSize', 20);
  },
  setPageSize(this: object, size: number) {
    change(this, ({ paging }) => paging.set('pageSize', size));
  },
  notifyChange(this: object, item: unknown) {
    stateOf(this).changed(item);
  },
};

/** The base of a model that a script writes, with its own `getElementAt` and `getSize`, or `getChild` and its like. */
export class AbstractModel {
  /** Only a tree has one. */
  constructor(readonly root?: unknown) {}

  /** Whatever has changed, the widgets compare their children with the items. */
  fireEvent(): void {
    stateOf(this).changed();
  }

  addOpenObject(node: unknown): void {
    change(this, ({ opened }) => opened.add(node));
  }

  addOpenPath(path: number[]): void {
    this.addOpenObject(path.reduce((node, index) => invoke(this, 'getChild', node, index), this.root));
  }
}

/** A constructor's argument: a collection, or a capacity, which means nothing here. */
const initialItems = (given: unknown): unknown[] => (typeof given === 'number' ? [] : asList(given));

export class ListModelList extends Array<unknown> {
  static override get [Symbol.species](): ArrayConstructor {
    return Array;
  }

  constructor(items?: unknown) {
    super();
    const state = new ModelState();
    // The proxy notices every change, whether Java's methods make it or JavaScript's.
    const model = new Proxy(this, {
      set(target, key, value) {
        state.changed();
        return Reflect.set(target, key, value);
      },
    });
    states.set(model, state);
    for (const item of initialItems(items)) model.add(item);
    return model;
  }

  /** `add(item)` or `add(index, item)`. */
  add(...args: unknown[]): boolean {
    this.splice(args.length > 1 ? Number(args[0]) : this.length, 0, args.at(-1));
    return true;
  }

  addAll(...args: unknown[]): boolean {
    const size = this.length;
    const start = args.length > 1 ? Number(args[0]) : size;
    for (const item of [...asList(args.at(-1))]) this.add(start + this.length - size, item);
    return this.length > size;
  }

  set(index: number, item: unknown): unknown {
    const old = itemAt(this, index);
    this[index] = item;
    stateOf(this).changed(old);
    return old;
  }

  getSize(): number {
    return this.length;
  }

  getElementAt(index: number): unknown {
    return itemAt(this, index);
  }

  getPageCount(): number {
    return Math.max(1, Math.ceil(this.length / pagingOf(this, 'pageSize', 20)));
  }

  /** The older name of `addToSelection`. */
  addSelection(item: unknown): void {
    SELECTABLE.addToSelection.call(this, item);
  }

  getInnerList(): unknown[] {
    return this;
  }

  removeRange(start: number, end: number): void {
    this.splice(start, end - start);
  }

  removeAll(items: unknown): boolean {
    const removed = new Set(asList(items));
    const size = this.length;
    for (let index = size - 1; index >= 0; index--) if (removed.has(this[index])) this.splice(index, 1);
    return this.length < size;
  }
}

export class ListModelSet extends ListModelList {
  override add(...args: unknown[]): boolean {
    return !this.some((item) => areEqual(item, args.at(-1))) && super.add(...args);
  }
}

/** A combobox shows only those of its items that start with what the user has typed. */
export class SimpleListModel extends ListModelList {}

export class ListModelMap extends Map<unknown, unknown> {
  override set(key: unknown, value: unknown): this {
    return change(this, () => super.set(key, value));
  }

  override delete(key: unknown): boolean {
    return change(this, () => super.delete(key));
  }

  override clear(): void {
    change(this, () => super.clear());
  }

  getSize(): number {
    return this.size;
  }
}

export class DefaultTreeNode {
  parent: DefaultTreeNode | null = null;
  /** Null for a leaf. */
  readonly children: ListModelList | null;
  /** Only a root has it. */
  model?: DefaultTreeModel;

  constructor(
    public data?: unknown,
    children?: unknown,
  ) {
    this.children = children == null || children === false ? null : new ListModelList();
    if (this.children) stateOf(this.children).watchers.add(() => this.changed());
    if (children !== true) for (const child of asList(children || null)) this.add(child as DefaultTreeNode);
  }

  private changed(stale?: unknown): void {
    if (this.model) stateOf(this.model).changed(stale);
    else this.parent?.changed(stale);
  }

  setData(data: unknown): void {
    this.data = data;
    this.changed(this);
  }

  isLeaf(): boolean {
    return !this.children;
  }

  getChildCount(): number {
    return this.children?.length ?? 0;
  }

  getChildAt(index: number): unknown {
    return this.children?.[index] ?? null;
  }

  getIndex(child: unknown): number {
    return this.children?.indexOf(child) ?? -1;
  }

  add(child: DefaultTreeNode): void {
    child.removeFromParent();
    this.insert(child, this.getChildCount());
  }

  insert(child: DefaultTreeNode, index: number): void {
    if (!this.children)
      throw new ZkError('a leaf takes no children; make the node with an empty list of them');
    child.removeFromParent();
    child.parent = this;
    this.children.add(index, child);
  }

  /** Takes a child, or its index. */
  remove(which: unknown): void {
    const index = typeof which === 'number' ? which : this.getIndex(which);
    const child = itemAt(this.children ?? [], index) as DefaultTreeNode;
    this.children?.splice(index, 1);
    child.parent = null;
  }

  removeFromParent(): void {
    this.parent?.remove(this);
  }

  toString(): string {
    return asText(this.data);
  }
}

export class DefaultTreeModel {
  constructor(readonly root: DefaultTreeNode) {
    root.model = this;
  }

  isLeaf(node: DefaultTreeNode): boolean {
    return node.isLeaf();
  }

  getChildCount(node: DefaultTreeNode): number {
    return node.getChildCount();
  }

  /** Takes a node and an index, or a path of indexes from the root. */
  getChild(from: unknown, index?: number): unknown {
    if (!Array.isArray(from)) return invoke(from, 'getChildAt', index);
    return from.reduce((node: unknown, step: number) => this.getChild(node, step), this.root);
  }

  getPath(node: DefaultTreeNode): number[] {
    const { parent } = node;
    return parent ? [...this.getPath(parent), parent.getIndex(node)] : [];
  }

  addOpenObject(node: unknown): void {
    change(this, ({ opened }) => opened.add(node));
  }

  removeOpenObject(node: unknown): void {
    change(this, ({ opened }) => opened.delete(node));
  }

  setOpenObjects(nodes: unknown): void {
    this.clearOpen();
    for (const node of asList(nodes)) this.addOpenObject(node);
  }

  getOpenObjects(): Set<unknown> {
    return new Set(stateOf(this).opened);
  }

  clearOpen(): void {
    change(this, ({ opened }) => opened.clear());
  }

  addOpenPath(path: number[]): void {
    this.addOpenObject(this.getChild(path));
  }

  removeOpenPath(path: number[]): void {
    this.removeOpenObject(this.getChild(path));
  }

  isObjectOpened(node: unknown): boolean {
    return stateOf(this).opened.has(node);
  }

  isPathOpened(path: number[]): boolean {
    return this.isObjectOpened(this.getChild(path));
  }

  getIndexOfChild(parent: DefaultTreeNode, child: unknown): number {
    return parent.getIndex(child);
  }

  getSelectionPaths(): number[][] {
    return [...stateOf(this).selection]
      .filter((node) => node instanceof DefaultTreeNode)
      .map((node) => this.getPath(node));
  }

  getSelectionPath(): number[] | null {
    return this.getSelectionPaths()[0] ?? null;
  }

  getSelectionCount(): number {
    return stateOf(this).selection.size;
  }

  addSelectionPath(path: number[]): void {
    SELECTABLE.addToSelection.call(this, this.getChild(path));
  }
}

/** Gives the models their methods for the selection. */
export function installModels(): void {
  for (const { prototype } of [ListModelList, ListModelMap, DefaultTreeModel, AbstractModel]) {
    // They are not enumerable, so that `for…in` over a model sees only its items.
    for (const [name, value] of Object.entries(SELECTABLE)) Object.defineProperty(prototype, name, { value });
  }
}
