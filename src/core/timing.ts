export interface Timed<This, Args extends unknown[]> {
  (this: This, ...args: Args): void;
  /** Drops the call that is waiting. */
  cancel(): void;
}

/** Calls `callback` once calls have paused for `wait` ms; with `immediate`, at the first call instead. */
export function debounce<This, Args extends unknown[]>(
  callback: (this: This, ...args: Args) => void,
  wait: number,
  immediate = false,
): Timed<This, Args> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const cancel = (): void => {
    clearTimeout(timer);
    timer = undefined;
  };
  function debounced(this: This, ...args: Args): void {
    const isFirst = timer === undefined;
    cancel();
    timer = setTimeout(() => {
      timer = undefined;
      if (!immediate) callback.apply(this, args);
    }, wait);
    if (immediate && isFirst) callback.apply(this, args);
  }
  return Object.assign(debounced, { cancel });
}

/** Calls `callback` at most once in `wait` ms: at the first call, and later with the latest arguments. */
export function throttle<This, Args extends unknown[]>(
  callback: (this: This, ...args: Args) => void,
  wait: number,
): Timed<This, Args> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let latest: (() => void) | undefined;
  const flush = (): void => {
    const call = latest;
    latest = undefined;
    timer = call ? setTimeout(flush, wait) : undefined;
    call?.();
  };
  function throttled(this: This, ...args: Args): void {
    latest = () => callback.apply(this, args);
    if (timer === undefined) flush();
  }
  const cancel = (): void => {
    clearTimeout(timer);
    timer = undefined;
    latest = undefined;
  };
  return Object.assign(throttled, { cancel });
}
