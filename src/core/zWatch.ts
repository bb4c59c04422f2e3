// ZK's "watches": named, page-wide notifications such as `onSize` and `onShow`. Unlike an event, a watch does not
// bubble. It goes to every object that listens for its name, or to those within one widget, parents first.
import { describe, ZkError } from './errors.js';
import { guarded } from './report.js';
import { type Callable, callMethod, type Members } from './values.js';

/** An object with a method of the watch's name, or an object and a function to call on it. */
export type WatchListener = object | [target: object, callback: Callable];

export interface WatchOptions {
  /** Call deeper widgets first. */
  reverse?: boolean;
  /** Wait this many milliseconds. */
  timeout?: number;
  [more: string]: unknown;
}

/** A listener's first argument. */
export interface WatchController<Origin = unknown> {
  name: string;
  origin: Origin;
  /** The listener's arguments after this one. */
  args: unknown[];
  /** Runs the listeners of `target` now, if they are still to come. */
  fire(target?: object): void;
  /** Does so for `target` and its descendants. */
  fireDown(target: object): void;
}

/** An object that listens. A widget has these members, and any other object may lack them. */
interface Watcher {
  parent?: Watcher;
  bindLevel?: number;
  isWatchable_?(name: string): boolean;
}

/** Null stands for the target's own method. */
type Callbacks = Set<Callable | null>;

const VISIBLE_ONLY = new Set(['beforeSize', 'onFitSize', 'onSize', 'afterSize', 'onShow', 'onHide']);
const watches = new Map<string, Map<Watcher, Callbacks>>();

/** Each is called with the name of a watch, after that watch has fired. */
export const afterWatch = new Set<(name: string) => void>();

function isWithin(watcher: Watcher | undefined, ancestor: unknown): boolean {
  while (watcher && watcher !== ancestor) watcher = watcher.parent;
  return watcher !== undefined;
}

function split(listener: WatchListener): [target: Watcher, callback: Callable | null] {
  return Array.isArray(listener) ? (listener as [Watcher, Callable]) : [listener, null];
}

function dispatch(
  name: string,
  origin: unknown,
  isWithinOriginOnly: boolean,
  options: WatchOptions | null | undefined,
  extra: unknown[],
): void {
  const listeners = watches.get(name);
  const order = [...(listeners?.keys() ?? [])]
    .filter((watcher) => !isWithinOriginOnly || isWithin(watcher, origin))
    .sort((a, b) => (a.bindLevel ?? -1) - (b.bindLevel ?? -1));
  const pending = new Set(options?.reverse ? order.reverse() : order);

  const run = (watcher: Watcher): void => {
    if (!pending.has(watcher)) return;
    pending.delete(watcher);
    if (VISIBLE_ONLY.has(name) && !watcher.isWatchable_?.(name)) return;
    for (const callback of [...(listeners?.get(watcher) ?? [])]) {
      const args = [controller, ...controller.args];
      guarded(`A listener of the watch ${name}`, (): unknown =>
        callback ? Reflect.apply(callback, watcher, args) : callMethod(watcher, name, ...args),
      );
    }
  };
  const controller: WatchController = {
    name,
    origin,
    args: [options, ...extra],
    fire(target) {
      if (target) run(target);
      else pending.forEach(run);
    },
    fireDown(target) {
      for (const watcher of pending) if (isWithin(watcher, target)) run(watcher);
    },
  };
  controller.fire();
  for (const listener of afterWatch) listener(name);
}

const createFire =
  (down: boolean) =>
  (name: string, origin?: unknown, options?: WatchOptions | null, ...extra: unknown[]): void => {
    const go = (): void => dispatch(name, origin, down && origin != null, options, extra);
    if (options?.timeout !== undefined && options.timeout >= 0) setTimeout(go, options.timeout);
    else go();
  };

/** Page-wide notifications. Widgets nearer the root are called first, and those of one depth in the order they listened. */
export const zWatch = {
  listen(listeners: Record<string, WatchListener>): void {
    for (const [name, listener] of Object.entries(listeners)) {
      const [target, callback] = split(listener);
      if (typeof (callback ?? (target as Members | null)?.[name]) !== 'function') {
        throw new ZkError(
          `zWatch.listen: ${name} needs an object with that method, or [object, function], not ${describe(listener)}`,
        );
      }
      const byTarget = watches.get(name) ?? new Map<Watcher, Callbacks>();
      const callbacks: Callbacks = byTarget.get(target) ?? new Set();
      callbacks.add(callback);
      byTarget.set(target, callbacks);
      watches.set(name, byTarget);
    }
  },

  unlisten(listeners: Record<string, WatchListener>): void {
    for (const [name, listener] of Object.entries(listeners)) {
      const [target, callback] = split(listener);
      const callbacks = watches.get(name)?.get(target);
      callbacks?.delete(callback);
      if (!callbacks?.size) watches.get(name)?.delete(target);
    }
  },

  unlistenAll(name: string): void {
    watches.get(name)?.clear();
  },

  /** Calls every listener. */
  fire: createFire(false),
  /** Calls the listeners that are `origin` or its descendants. */
  fireDown: createFire(true),
};

/** Removes, from every watch, the listening objects for which `isGone` is true. */
export function dropWatchers(isGone: (watcher: object) => boolean): void {
  for (const byTarget of watches.values()) {
    for (const watcher of byTarget.keys()) if (isGone(watcher)) byTarget.delete(watcher);
  }
}
