// What the pages share: the clock, the checks and a place to draw.

export const host = document.body.insertBefore(document.createElement('div'), document.body.firstChild);

export const afterPaint = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

/**
 * Times `work` with all the microtasks that it starts, and then the layout that it causes. It is run by the first of
 * two listeners of one event, as the browser empties the microtask queue between them. A promise is waited for.
 * `check` runs before any other task can, so work that was put off does not pass for done.
 */
export async function time(work, check) {
  await afterPaint();
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve, reject) => {
    let start, outcome;
    port1.addEventListener('message', () => {
      start = performance.now();
      outcome = work();
    });
    const finish = async () => {
      if (outcome instanceof Promise) await outcome;
      const script = performance.now() - start;
      void document.body.offsetHeight;
      const layout = performance.now() - start;
      port1.close();
      check();
      return { script, layout };
    };
    port1.addEventListener('message', () => finish().then(resolve, reject));
    port1.start();
    port2.postMessage(0);
  });
}

export function expect(what, actual, expected) {
  if (actual !== expected)
    throw new Error(`${what}: expected ${`${expected}`.slice(0, 200)}, got ${`${actual}`.slice(0, 200)}`);
}

export const listOf = (length, make) => Array.from({ length }, (_, index) => make(index));

/** Runs the members of `works` in order, or on odd rounds backwards, and gives their results by name. */
export async function inTurns(round, works) {
  const results = Object.fromEntries(Object.keys(works).map((name) => [name]));
  for (const name of round % 2 ? Object.keys(works).reverse() : Object.keys(works))
    results[name] = await works[name]();
  return results;
}
