// Keeps account of the listeners, timers and observers that are started, to tell which of them still run.
import sinon from 'sinon';

const captures = (options) => !!(options?.capture ?? options === true);

function watchListeners(sandbox) {
  const { addEventListener: add, removeEventListener: remove } = EventTarget.prototype;
  let added = [];
  const without = (target, type, listener, options) =>
    added.filter(
      (entry) =>
        entry.target !== target ||
        entry.type !== type ||
        entry.listener !== listener ||
        captures(entry.options) !== captures(options),
    );
  sandbox.replace(EventTarget.prototype, 'addEventListener', function (type, listener, options) {
    const target = this ?? window;
    added = [...without(target, type, listener, options), { target, type, listener, options }];
    add.call(target, type, listener, options);
  });
  sandbox.replace(EventTarget.prototype, 'removeEventListener', function (type, listener, options) {
    added = without(this ?? window, type, listener, options);
    remove.call(this ?? window, type, listener, options);
  });
  // A listener on an element that has left the page goes with that element.
  const lasts = (target) => target === window || target === visualViewport || target.isConnected;
  return () =>
    added
      .filter(({ target, options }) => lasts(target) && !options?.signal?.aborted)
      .map(({ type }) => `a listener for ${type}`);
}

function watchTimers(sandbox) {
  const running = new Set();
  for (const kind of ['Timeout', 'Interval']) {
    const start = window[`set${kind}`].bind(window);
    const stop = window[`clear${kind}`].bind(window);
    sandbox.replace(window, `set${kind}`, (callback, delay, ...rest) => {
      const id = start(() => {
        if (kind === 'Timeout') running.delete(id);
        callback(...rest);
      }, delay);
      // A timeout with no delay is only the next task.
      if (delay || kind === 'Interval') running.add(id);
      return id;
    });
    sandbox.replace(window, `clear${kind}`, (id) => {
      running.delete(id);
      stop(id);
    });
  }
  return () => [...running].map(() => 'a timer');
}

function watchObservers(sandbox) {
  const targetsOf = new Map();
  for (const { prototype } of [ResizeObserver, MutationObserver, IntersectionObserver]) {
    const after = (method, note) => {
      const original = prototype[method];
      if (!original) return;
      sandbox.replace(prototype, method, function (target, ...rest) {
        if (!targetsOf.has(this)) targetsOf.set(this, new Set());
        note(targetsOf.get(this), target);
        return original.call(this, target, ...rest);
      });
    };
    after('observe', (targets, target) => targets.add(target));
    after('unobserve', (targets, target) => targets.delete(target));
    after('disconnect', (targets) => targets.clear());
  }
  return () =>
    [...targetsOf]
      .filter(([, targets]) => targets.size)
      .map(([observer]) => `a ${observer.constructor.name}`);
}

/** Runs `use`, and lists what it has left behind. */
export async function leftoversOf(use) {
  const sandbox = sinon.createSandbox();
  const elements = new Set(document.querySelectorAll('*'));
  const sheetCount = document.adoptedStyleSheets.length;
  const accounts = [watchListeners(sandbox), watchTimers(sandbox), watchObservers(sandbox)];
  try {
    await use();
  } finally {
    sandbox.restore();
  }
  const added = [...document.querySelectorAll('*')].filter((element) => !elements.has(element));
  return [
    ...accounts.flatMap((list) => list()),
    ...added.map((element) => `an element ${element.localName}.${element.className}`),
    ...document.adoptedStyleSheets.slice(sheetCount).map(() => 'a style sheet'),
  ];
}
