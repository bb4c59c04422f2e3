// Runs the application's handlers for the messages of one request.
import { type Members, ownMember } from '../core/values.js';
import type { ArgsOf, ResultOf } from '../protocol/commandTypes.js';
import type { Message, Result } from '../protocol/messages.js';
import { sleep } from './Alarm.js';
import type { ReplyParts } from './answers.js';
import { CommandError, quote, UsageError } from './Refusal.js';
import type { ReplayTracker } from './ReplayTracker.js';
import { byteLength, ERROR_BYTES } from './sizes.js';
import { Updates } from './Updates.js';
import { runInViewModel, type ViewModelDefinition, type ViewModelRun } from './viewModels.js';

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
export type Handler<State = Members, Data = Members> = {
  handle(data: Data, context: Context<State>): unknown;
}['handle'];

/**
 * Takes a handler that declares its data with an interface, which the compiler does not count as `Members`. Having two
 * unlike signatures, it gives no types to parameters that declare none, so in a union they get the other member's.
 */
export type DeclaringHandler<Given> = {
  handle(data: object, context: Given): unknown;
  handle<Data extends object>(data: Data, context: Given): unknown;
}['handle'];

type HandlerTable<State> = Record<string, Handler<State> | DeclaringHandler<Context<State>>>;

/** A command that is sent with no arguments gets an empty object. */
type Received<Args> = Args extends undefined ? Partial<Record<string, never>> : Args;

type Answer<Result> = [Result] extends [void] ? unknown : Result | Promise<Result>;

/** A handler for each member of the interface that types a Binder. */
export type CommandHandlers<Commands, State = Members> = {
  [Name in keyof Commands]: (
    args: Received<ArgsOf<Commands[Name]>>,
    context: Context<State>,
  ) => Answer<ResultOf<Commands[Name]>>;
};

/** `Options`, whose `commands` must be those of the interface `Commands`, if one is given. */
export type WithCommands<Options, Commands, State> = unknown extends Commands
  ? Options
  : Omit<Options, 'commands'> & { commands: CommandHandlers<NoInfer<Commands>, State> };

export interface Handlers<State = Members> {
  /** By name. Any other command is answered with an error. */
  commands?: HandlerTable<State>;
  /** By name. Any other is ignored. */
  globalCommands?: HandlerTable<State>;
  /** By `id.onName`, or for any widget by `onName`. Any other event is ignored. */
  events?: HandlerTable<State>;
  /** By the name in a page's `@init`. */
  viewModels?: Record<string, ViewModelDefinition<State>>;
}

/** What the contexts of one request have in common. */
export interface Shared<State> extends Pick<Context<State>, 'desktop' | 'user' | 'state' | 'files'> {
  /** Called only if a handler asks for the request. */
  request: () => Request;
}

export interface RunOptions {
  onError: (error: unknown) => void;
  /** Whether the client knows the rules of recovery. */
  recovers: boolean;
  /** Bytes that the results and updates may take, and the words that name this limit. */
  limit?: { bytes: number; text: string };
  tracker?: ReplayTracker;
}

/** One message's share of a reply: its result, and its updates without the brackets, as JSON. */
interface Share {
  result: string;
  updates: string;
  bytes: number;
}

/** Milliseconds after which a long run lets timers and other requests in. */
const TIME_SLICE = 20;

function shareOf(result: Result, updates: unknown[] = []): Share {
  const json = JSON.stringify(result);
  const list = updates.length ? JSON.stringify(updates).slice(1, -1) : '';
  return { result: json, updates: list, bytes: byteLength(json) + byteLength(list) + 2 };
}

class MessageContext<State> extends Updates implements Context<State> {
  /** An own member, so that a handler which spreads its context has it too. */
  static #requestProperty: PropertyDescriptor & ThisType<MessageContext<unknown>> = {
    enumerable: true,
    configurable: true,
    get() {
      return this.#request();
    },
    set(request: Request) {
      this.#request = () => request;
    },
  };

  readonly desktop: string;
  readonly user: string | undefined;
  readonly state: State;
  readonly files: File[];
  readonly message: Message;
  declare readonly request: Request;
  #request: () => Request;

  constructor(shared: Shared<State>, message: Message) {
    super();
    this.desktop = shared.desktop;
    this.user = shared.user;
    this.state = shared.state;
    this.files = shared.files;
    this.message = message;
    this.#request = shared.request;
    Object.defineProperty(this, 'request', MessageContext.#requestProperty);
  }
}

function runHandler<State>(handlers: Handlers<State>, context: Context<State>): unknown {
  const { kind, name, id, data } = context.message;
  const table = handlers[`${kind}s`];
  const handler = (kind === 'event' && id && ownMember(table, `${id}.${name}`)) || ownMember(table, name);
  if (!handler && kind === 'command') throw new UsageError(`There is no command ${quote(name)}`);
  return handler?.((data ?? {}) as Members, context);
}

/** An upload goes to a top-level command if the view model has none of its name, and nothing is to be saved. */
function isForViewModel<State>(handlers: Handlers<State>, { message, files }: Context<State>): boolean {
  const { viewModel, name, saves } = message;
  if (viewModel == null) return false;
  if (!files.length || saves?.length || !ownMember(handlers.commands, name)) return true;
  return !!ownMember(ownMember(handlers.viewModels, viewModel)?.commands, name);
}

const internalError = (message: string, { recovers }: RunOptions): Share =>
  shareOf({ error: recovers ? { message, internal: true } : { message } });

function failureOf(error: unknown, message: Message, options: RunOptions): Share {
  if (error instanceof UsageError) return internalError(error.message, options);
  try {
    if (error instanceof CommandError)
      return shareOf({ error: { message: error.message, data: error.data } });
    options.onError(error);
  } catch (notJson) {
    options.onError(notJson);
  }
  return internalError(`${message.name} failed on the server`, options);
}

/** Runs the messages one after another. One that fails gives an error and no updates, and the rest still run. */
export async function runMessages<State>(
  handlers: Handlers<State>,
  messages: Message[],
  shared: Shared<State>,
  options: RunOptions,
): Promise<ReplyParts> {
  const { recovers, tracker, limit = { bytes: Infinity, text: '' } } = options;
  const results: string[] = [];
  const updates: string[] = [];
  const views: ViewModelRun = { recovers, tracker, copiedBytes: 0 };
  let space = limit.bytes - messages.length * ERROR_BYTES;
  let sliceStart = Date.now();

  for (const message of messages) {
    const context = new MessageContext(shared, message);
    space += ERROR_BYTES;
    tracker?.before(message);
    let share: Share;
    try {
      const { value, commit } = isForViewModel(handlers, context)
        ? await runInViewModel(handlers.viewModels, context, views)
        : { value: await runHandler(handlers, context), commit: undefined };
      const isShownAlready = recovers && message.replay === true && message.kind === 'event';
      const made = isShownAlready ? [] : context.list_;
      const updateCount = recovers && messages.length > 1 && made.length ? made.length : undefined;
      share = shareOf({ value: value === context ? undefined : value, updateCount }, made);
      if (share.bytes <= space) commit?.();
    } catch (error) {
      share = failureOf(error, message, options);
    }
    if (share.bytes > space) {
      options.onError(new RangeError(`The reply to ${quote(message.name)} is ${limit.text}`));
      share = internalError(`The reply is ${limit.text}`, options);
    }
    space -= share.bytes;
    results.push(share.result);
    if (share.updates) updates.push(share.updates);

    if (results.length < messages.length && Date.now() - sliceStart > TIME_SLICE) {
      await sleep(0);
      sliceStart = Date.now();
    }
  }
  return { results: `[${results.join()}]`, updates: `[${updates.join()}]` };
}
