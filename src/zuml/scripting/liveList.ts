// Lists such as `getChildren()`, which on ZK's server change the widget when they are changed.
import { ZkError } from '../../core/errors.js';
import { asList } from '../../el/coerce.js';
import type { Widget } from '../../widget/Widget.js';

export function itemAt<Item>(items: readonly Item[], index: number): Item {
  const item = items[index];
  if (item === undefined) throw new ZkError(`the index ${index} is outside a list of ${items.length}`);
  return item;
}

/**
 * The widgets that `current` gives, as an array with Java's methods. Those read and change the tree. JavaScript's own
 * methods see a copy, so that `getChildren().reverse()` moves no widget.
 */
export function liveList(current: () => Widget[], holder: () => Widget): Widget[] {
  const list = current();
  const add = (...args: unknown[]): boolean => {
    const next = args.length > 1 ? current()[Number(args[0])] : undefined;
    return (next?.parent ?? holder()).insertBefore(args.at(-1) as Widget, next);
  };
  const remove = (which: unknown): unknown => {
    const widget = typeof which === 'number' ? itemAt(list, which) : list.find((item) => item === which);
    widget?.detach();
    return typeof which === 'number' ? widget : !!widget;
  };
  const methods = {
    add,
    remove,
    addAll: (widgets: unknown) => [...asList(widgets)].filter((widget) => add(widget)).length > 0,
    removeAll: (widgets: unknown) => [...asList(widgets)].filter(remove).length > 0,
    clear: () => list.forEach((widget) => widget.detach()),
    get: (index: number) => itemAt(list, index),
    size: () => list.length,
    isEmpty: () => !list.length,
  };
  const refresh = (): void => {
    list.length = 0;
    for (const widget of current()) list.push(widget);
  };
  for (const [name, method] of Object.entries(methods)) {
    const changes = /^(add|remove|clear)/.test(name);
    const value = (...args: unknown[]): unknown => {
      refresh();
      const result: unknown = Reflect.apply(method, undefined, args);
      if (changes) refresh();
      return result;
    };
    Object.defineProperty(list, name, { value });
  }
  return list;
}
