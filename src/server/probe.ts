import type { Members } from '../core/values.js';
import type { Context } from './handlers.js';

const LONGEST_WAIT = 1000;

/** The command `probe`, by which the conformance check sees how often a command has run. It counts in `state.probes`. */
export async function probe(
  { echo, wait }: Members,
  { state }: Pick<Context<object>, 'state'>,
): Promise<unknown> {
  const counter = state as { probes?: number };
  const count = (counter.probes = (counter.probes ?? 0) + 1);
  if (typeof wait === 'number')
    await new Promise((resolve) => setTimeout(resolve, Math.min(wait, LONGEST_WAIT)));
  return { count, echo };
}
