// Runs the application's handlers for the messages of one request.
import type { Members } from '../core/values.js';
import type { Message, Result, Update } from '../protocol/messages.js';
import { CommandError } from './Refusal.js';
import { Updates } from './Updates.js';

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
}

function handlerFor<State>(
  handlers: Handlers<State>,
  { kind, name, id }: Message,
): Handler<State> | undefined {
  const table = handlers[`${kind}s`] ?? {};
  const keys = kind === 'event' && id ? [`${id}.${name}`, name] : [name];
  const key = keys.find((candidate) => Object.hasOwn(table, candidate));
  if (key) return table[key];
  if (kind === 'command') throw new CommandError(`There is no command ${JSON.stringify(name.slice(0, 100))}`);
  return undefined;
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
        const value = await handlerFor(handlers, message)?.((message.data ?? {}) as Members, context);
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
