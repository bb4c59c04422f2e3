// Runs the application's handlers for the messages of one request.
import { type Members, ownMember } from '../core/values.js';
import type { Message, Result, Update } from '../protocol/messages.js';
import { CommandError } from './Refusal.js';
import { Updates } from './Updates.js';
import { quote, runInViewModel, type ViewModelDefinition } from './viewModels.js';

/** A handler's second argument: where the message came from, and the updates to answer with. */
export interface Context<State = Members> extends Updates {
  readonly desktop: string;
  /** What the `user` hook gave. */
  readonly user: string | undefined;
  /** This desktop's own JSON, kept from one request to the next. Change it in place. */
  readonly state: State;
  readonly message: Message;
  /** The HTTP request, or the one that opened the WebSocket. Its body has been read. */
  readonly request: Request;
  /** The files of an upload. */
  readonly files: File[];
}

// A method's parameters are compared both ways, so a handler may name the data that it expects.
/** Gets the client's data, unchecked. What it returns is the command's result. */
export type Handler<State = Members> = { handle(data: Members, context: Context<State>): unknown }['handle'];

export interface Handlers<State = Members> {
  /** By name. Any other command is answered with an error. */
  commands?: Record<string, Handler<State>>;
  /** By name. Any other is ignored. */
  globalCommands?: Record<string, Handler<State>>;
  /** By `id.onName`, or for any widget by `onName`. Any other event is ignored. */
  events?: Record<string, Handler<State>>;
  /** By the name in a page's `@init`. */
  viewModels?: Record<string, ViewModelDefinition<State>>;
}

function run<State>(handlers: Handlers<State>, context: Context<State>): unknown {
  const { kind, name, id, data, viewModel } = context.message;
  if (viewModel != null) return runInViewModel(handlers.viewModels, context);
  const table = handlers[`${kind}s`];
  const handler = (kind === 'event' && id && ownMember(table, `${id}.${name}`)) || ownMember(table, name);
  if (!handler && kind === 'command') throw new CommandError(`There is no command ${quote(name)}`);
  return handler?.((data ?? {}) as Members, context);
}

/** Runs the messages one after another. One that fails gives an error and no updates, and the rest still run. */
export async function runMessages<State>(
  handlers: Handlers<State>,
  messages: Message[],
  shared: Omit<Context<State>, keyof Updates | 'message'>,
  onError: (error: unknown) => void,
): Promise<{ results: Result[]; updates: Update[] }> {
  const results: Result[] = [];
  const updates: Update[][] = [];
  for (const message of messages) {
    const context = Object.assign(new Updates(), shared, { message });
    try {
      try {
        const value = await run(handlers, context);
        // Copied now, as a later handler may change it.
        results.push(JSON.parse(JSON.stringify({ value: value === context ? undefined : value })) as Result);
        updates.push(context.list_);
      } catch (error) {
        if (!(error instanceof CommandError)) throw error;
        results.push(
          JSON.parse(JSON.stringify({ error: { message: error.message, data: error.data } })) as Result,
        );
      }
    } catch (error) {
      onError(error);
      results.push({ error: { message: `${message.name} failed on the server` } });
    }
  }
  return { results, updates: updates.flat() };
}
