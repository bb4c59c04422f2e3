import {
  type BackendOptions,
  type CommandHandlers,
  type Context,
  createBackend,
  defineViewModel,
  type Handler,
} from 'jqzk/server';
import { FakeBackend } from 'jqzk/testing';
import type { RangeQuery } from 'jqzk/zul';
import { typeOf } from './same.js';

interface Customer {
  id: number;
}
interface State {
  visits: number;
}
interface Commands {
  save(customer: Customer): number;
  search(args?: { text: string }): Promise<Customer[]>;
  reset(): void;
}

createBackend({
  state: () => ({ visits: 0 }),
  commands: {
    save: (customer: Customer, ui) => customer.id + ui.state.visits,
    list: ({ start }: RangeQuery) => start,
    plain: (args) => typeOf(args.name).is<unknown>(true),
    // @ts-expect-error the arguments are an object
    wrong: (id: number) => id,
  },
  events: { onClick: (data: Customer) => data.id },
});

createBackend<State, Commands>({
  state: () => ({ visits: 0 }),
  commands: {
    save: (customer, ui) => customer.id + ui.state.visits,
    search: async ({ text }) => (text ? [{ id: text.length }] : []),
    reset: (args, ui) => ui.set('$out', { value: '' }),
  },
});
// @ts-expect-error a command has no handler
createBackend<State, Commands>({ commands: { save: () => 1, search: () => [] } });
// @ts-expect-error a result of the wrong type
createBackend<State, Commands>({ commands: { save: () => 'one', search: () => [], reset() {} } });
const commands: CommandHandlers<Commands> = { save: ({ id }) => id, search: () => [], reset() {} };
createBackend({ commands });

new FakeBackend<Commands>({ commands: { save: ({ id }) => id } });
// @ts-expect-error no such command
new FakeBackend<Commands>({ commands: { safe: () => 1 } });
new FakeBackend({ commands: { save: (customer: Customer) => customer.id, plain: (args) => args.name } });

createBackend({
  state: () => ({ visits: 0 }),
  commands: { count: (args, { state }) => typeOf(state.visits).is<number>(true) },
  viewModels: {
    Guests: defineViewModel({
      init: async (args, ui) => ({ name: String(args.name ?? ui.user), guests: new Array<Customer>() }),
      validate: ({ name }) => ({ name: !name.trim() && 'Enter a name.' }),
      commands: {
        invite: (guest: Customer, { model }) => model.guests.push(guest),
        // @ts-expect-error the model has no such member
        wrong: (args, { model }) => model.gests,
      },
    }),
    Untyped: {
      init: () => ({ name: '' }),
      commands: {
        rename(args, { model }) {
          model.name = args.name;
        },
      },
    },
  },
});

createBackend<State>({
  viewModels: {
    Counter: defineViewModel({
      init: ({ id }: Customer) => ({ count: id }),
      commands: { add: (args, { model, state }) => model.count + state.visits },
    }),
  },
});

// Options and handlers that are passed around.
export const make = <Own>(options: BackendOptions<Own>) => createBackend(options);
declare const options: BackendOptions;
declare const context: Context;
export const save: Handler | undefined = options.commands?.save;
options.commands?.save?.({ id: 1 }, context);
createBackend<State>({ state: () => ({ visits: 0 }), commands: { count: (args, ui) => ui.state.visits++ } });
createBackend();
