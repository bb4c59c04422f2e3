// Building waits only where it needs a file. As a generator, one builder serves both callers who can wait and those who cannot.
import { ZkError } from '../core/errors.js';

export type Steps<Result = void> = Generator<PromiseLike<unknown>, Result, unknown>;

const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';

/** As `await`, but a plain value costs no wait. */
export function* wait<T>(value: T | PromiseLike<T>): Steps<T> {
  return (isThenable(value) ? yield value : value) as T;
}

/** Runs at once up to the first wait. */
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

export function runStepsNow<Result>(steps: Steps<Result>): Result {
  let step = steps.next();
  while (!step.done) {
    step.value.then(undefined, () => {});
    step = steps.throw(new ZkError('a template cannot wait for a file; load this outside the template'));
  }
  return step.value;
}

/** Steps that run for their first caller. Those who come meanwhile wait for that run to end. */
export function runOnce(start: () => Steps): () => Steps {
  let running: Promise<void> | undefined;
  let hasStarted = false;
  return function* () {
    if (hasStarted) return yield* wait(running);
    hasStarted = true;
    let end!: () => void;
    running = new Promise((resolve) => (end = resolve));
    try {
      yield* start();
    } finally {
      running = undefined;
      end();
    }
  };
}
