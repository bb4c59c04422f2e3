import type { Members } from '../core/values.js';
import type { Context } from './handlers.js';
import type { ViewModelDefinition } from './viewModels.js';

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

/** The view model `probe`, by which the conformance check sees what has been saved and run. */
export const probeViewModel: ViewModelDefinition<object> = {
  init: ({ name }) => ({ name, count: 0, lines: ['a', 'b'].map((id) => ({ id, count: 0 })) }),
  writable: ['name', 'lines.*.count'],
  validate: ({ name }) => ({ name: !name && 'Enter a name.' }),
  commands: {
    add(_args, { model }) {
      model.count = Number(model.count) + 1;
      return model.name;
    },
  },
};
