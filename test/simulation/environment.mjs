// The little of a browser that the client's delivery code touches, and a clock that only the simulation moves.
// Importing this replaces globals, so it belongs in a process of its own.
import { setMaxListeners } from 'node:events';
import { setImmediate as nextTurn } from 'node:timers/promises';

// A browser has no such limit.
setMaxListeners(0);

const MOST_TURNS = 20_000;

export const clock = {
  /** Milliseconds since the run began, as timers count them. */
  now: 0,
  /** Milliseconds slept, which the clocks show and the timers do not. */
  slept: 0,
  timers: new Map(),
  lastId: 0,

  /** Runs the timers that are due within `ms`, each after the promises of the one before have settled. */
  async advance(ms, isDone = () => false) {
    const end = this.now + ms;
    for (let turns = 0; ; turns++) {
      if (turns > MOST_TURNS) throw new Error('The page and the backend never come to rest');
      await nextTurn();
      let next;
      for (const timer of this.timers.values()) if (!next || timer.at < next.at) next = timer;
      if (isDone()) return;
      if (!next || next.at > end) break;
      this.now = next.at;
      if (next.every) next.at += next.every;
      else this.timers.delete(next.id);
      next.callback();
    }
    this.now = end;
  },
};

function addTimer(callback, delay, every) {
  const id = ++clock.lastId;
  clock.timers.set(id, { id, callback, at: clock.now + (delay || 0), every });
  return id;
}

export const sleep = (ms) => new Promise((resolve) => addTimer(resolve, ms));

const listeners = new Map();

export function dispatch(type, details = {}) {
  for (const listener of [...(listeners.get(type) ?? [])]) listener({ type, ...details });
}

let seed = 1;

/** Begins a run, with no timer or listener of the one before. */
export function reset(newSeed) {
  Object.assign(clock, { now: 0, slept: 0 });
  clock.timers.clear();
  listeners.clear();
  seed = newSeed;
}

const windowEvents = {
  addEventListener(type, listener, options) {
    listeners.set(type, (listeners.get(type) ?? new Set()).add(listener));
    options?.signal?.addEventListener('abort', () => listeners.get(type)?.delete(listener));
  },
  removeEventListener: (type, listener) => listeners.get(type)?.delete(listener),
};

/** Puts the simulated globals in place. The function returned takes them away. */
export function install(network) {
  const replacements = [
    [Math, { random: () => (seed = (seed * 48271) % 2147483647) / 2147483647 }],
    [Date, { now: () => 1e12 + clock.now + clock.slept }],
    [performance, { now: () => clock.now + clock.slept }],
    [
      globalThis,
      {
        ...windowEvents,
        ...network,
        setTimeout: (callback, delay) => addTimer(callback, delay),
        setInterval: (callback, delay) => addTimer(callback, delay, delay),
        clearTimeout: (id) => clock.timers.delete(id),
        clearInterval: (id) => clock.timers.delete(id),
        window: {},
        navigator: { onLine: true },
        location: { origin: 'http://127.0.0.1' },
        document: { ...windowEvents, hidden: false, baseURI: 'http://127.0.0.1/' },
        InputEvent: class {},
        BroadcastChannel: class {
          postMessage() {}
          close() {}
        },
      },
    ],
  ];
  const originals = replacements.flatMap(([owner, members]) =>
    Object.entries(members).map(([name, value]) => {
      const original = Object.getOwnPropertyDescriptor(owner, name);
      Object.defineProperty(owner, name, { value, configurable: true, writable: true });
      return () => (original ? Object.defineProperty(owner, name, original) : delete owner[name]);
    }),
  );
  return () => originals.forEach((restore) => restore());
}
