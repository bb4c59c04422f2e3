// The builder is written with generators, so that the same code can run asynchronously or synchronously.
//
// A page may have to wait for files, but a template must give its widgets at once, and an `async` function can never
// do that. So a building function is a generator (`Steps`) that yields a promise only where it really has to wait.
// Read `yield* f()` as `await f()`, and `yield* wait(x)` as `await x`. `runSteps` drives such a generator and waits
// for each promise. `runStepsNow` drives it synchronously, and throws if it tries to wait.
import { ZkError } from '../core/errors.js';

export type Steps<Result = void> = Generator<PromiseLike<unknown>, Result, unknown>;

const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';

/** As `await`, but a value that is no promise is returned synchronously. */
export function* wait<T>(value: T | PromiseLike<T>): Steps<T> {
  return (isThenable(value) ? yield value : value) as T;
}

/** Runs the steps to their end. Up to their first wait, they run synchronously. */
export async function runSteps<Result>(steps: Steps<Result>): Promise<Result> {
  let step = steps.next();
  while (!step.done) {
    step = await step.value.then(
      (value) => steps.next(value),
      (error: unknown) => steps.throw(error),
    );
  }
  return step.value;
}

/** Runs the steps synchronously. A wait becomes an error, thrown at the place that waits. */
export function runStepsNow<Result>(steps: Steps<Result>): Result {
  let step = steps.next();
  while (!step.done) {
    // The promise is abandoned, and must not end as an unhandled rejection.
    step.value.then(undefined, () => {});
    step = steps.throw(new ZkError('a template cannot wait for a file; load this outside the template'));
  }
  return step.value;
}

/** A promise, and the function that resolves it. Node 20 has no `Promise.withResolvers`. */
export function createLatch(): [opened: Promise<void>, open: () => void] {
  let open = (): void => {};
  const opened = new Promise<void>((resolve) => {
    open = resolve;
  });
  return [opened, open];
}

/** Makes steps that run only for their first caller. A caller who comes meanwhile waits for that run to end. */
export function runOnce(start: () => Steps): () => Steps {
  let running: Promise<void> | undefined;
  let hasStarted = false;
  return function* () {
    if (hasStarted) return yield* wait(running);
    hasStarted = true;
    const [ended, end] = createLatch();
    running = ended;
    try {
      yield* start();
    } finally {
      running = undefined;
      end();
    }
  };
}
