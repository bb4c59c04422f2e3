// FUZZ_RUNS=20000 tries more inputs.
import { it } from 'node:test';
import fc from 'fast-check';
import { ZkError } from '../../../src/core/errors.ts';
import { loadReaders } from '../../support/readers.mjs';
import { captureLog } from './support.mjs';

const numRuns = Number(process.env.FUZZ_RUNS ?? 150);

/** Our own error, and not one that only wraps a slip of ours. */
function isOwnError(error) {
  if (!(error instanceof ZkError)) return false;
  return error.cause === undefined || isOwnError(error.cause);
}

for (const [name, [read, pieces]] of Object.entries(await loadReaders('src', 'ts'))) {
  it(`the reader of ${name} gives a result or its own error`, async (test) => {
    captureLog(test);
    const piece = fc.oneof(
      { weight: 12, arbitrary: fc.constantFrom(...pieces) },
      fc.string({ unit: 'binary', maxLength: 2 }),
    );
    const check = async (parts) => {
      try {
        await read(parts.join(''));
      } catch (error) {
        if (!isOwnError(error)) throw error;
      }
    };
    await fc.assert(fc.asyncProperty(fc.array(piece, { maxLength: 12 }), check), { seed: 16, numRuns });
  });
}
