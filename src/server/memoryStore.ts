import { Refusal } from './Refusal.js';
import type { DesktopRecord, Store } from './Store.js';

const SWEEP_INTERVAL = 10_000;

/** Keeps desktops in this process. Past `maxDesktops`, a new one is refused with 503. */
export function memoryStore({ maxDesktops = 100_000 } = {}): Store {
  const records = new Map<string, DesktopRecord>();
  const watchers = new Map<string, Set<() => void>>();
  let sweptAt = 0;

  const live = (desktop: string): DesktopRecord | undefined => {
    if ((records.get(desktop)?.expires ?? 0) <= Date.now()) records.delete(desktop);
    return records.get(desktop);
  };

  /** Runs as desktops come, and not on a timer, which would have to be stopped. */
  const makeRoom = (): void => {
    if (Date.now() - sweptAt > (records.size < maxDesktops ? SWEEP_INTERVAL : 1000)) {
      sweptAt = Date.now();
      for (const desktop of records.keys()) live(desktop);
    }
    if (records.size >= maxDesktops)
      throw new Refusal(503, `past the limit "maxDesktops" of ${maxDesktops}`, 5);
  };

  const swap = (desktop: string, version: string | undefined, next: DesktopRecord | undefined): boolean => {
    if (live(desktop)?.version !== version) return false;
    if (version === undefined) makeRoom();
    if (next) records.set(desktop, next);
    else records.delete(desktop);
    for (const listener of [...(watchers.get(desktop) ?? [])]) listener();
    return true;
  };

  return {
    get: (desktop) => Promise.resolve(live(desktop)),
    swap: (...args) => new Promise((resolve) => resolve(swap(...args))),
    watch(desktop, listener) {
      watchers.set(desktop, (watchers.get(desktop) ?? new Set<() => void>()).add(listener));
      return Promise.resolve(() => {
        const listeners = watchers.get(desktop);
        if (listeners?.delete(listener) && !listeners.size) watchers.delete(desktop);
      });
    },
    desktops: () => Promise.resolve([...records.keys()].filter(live)),
  };
}
