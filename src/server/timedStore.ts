import { timerDelay } from './Alarm.js';
import { pastLimit, Refusal } from './Refusal.js';
import type { Store } from './Store.js';

/** A store that is down may come back, so the client is told to try again. */
export function unavailable(cause: unknown): Refusal {
  if (cause instanceof Refusal) return cause;
  return Object.assign(new Refusal(503, 'The store is not available'), { cause });
}

/** Gives each call of a store a time limit. A failure is a `Refusal`: the store's own, or a 503 with a `cause`. */
export function timedStore(store: Store, timeout: number): Store {
  const limited = <Value>(call: () => Promise<Value>, onLate?: (value: Value) => void): Promise<Value> =>
    new Promise((resolve, reject) => {
      let isLate = false;
      const fail = (cause: unknown): void => {
        clearTimeout(timer);
        reject(unavailable(cause));
      };
      const succeed = (value: Value): void => {
        clearTimeout(timer);
        if (isLate) onLate?.(value);
        else resolve(value);
      };
      const timer = setTimeout(() => {
        isLate = true;
        fail(new Error(`A call of the store is ${pastLimit('storeTimeout', timeout)}`));
      }, timerDelay(timeout));
      try {
        Promise.resolve(call()).then(succeed, fail);
      } catch (cause) {
        fail(cause);
      }
    });

  return {
    get: (desktop) => limited(() => store.get(desktop)),
    swap: (desktop, version, next) => limited(() => store.swap(desktop, version, next)),
    watch: (desktop, listener) =>
      limited(
        () => store.watch(desktop, listener),
        (unwatch) => unwatch(),
      ),
    desktops: () => limited(() => store.desktops()),
  };
}
