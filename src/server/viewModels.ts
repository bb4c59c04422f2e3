// Runs the messages for view models that live on the backend. docs/protocol.md is the specification.
import { isRecord, type Members, ownMember } from '../core/values.js';
import { changesBetween } from './changes.js';
import type { Context, DeclaringHandler } from './handlers.js';
import { CommandError, quote, UsageError } from './Refusal.js';
import type { ReplayTracker } from './ReplayTracker.js';
import { SavedFields } from './SavedFields.js';
import { applySaves } from './saves.js';
import type { Updates } from './Updates.js';

export interface ViewModelContext<State = Members, Model = Members> extends Context<State> {
  /** The JSON that the page binds to. Change it in place. */
  readonly model: Model;
}

type Command<State, Model> =
  | { run(args: Members, context: ViewModelContext<State, Model>): unknown }['run']
  | DeclaringHandler<ViewModelContext<State, Model>>;
type Verdict = Record<string, string | false | null | undefined> | void;

export interface ViewModelDefinition<State = Members> {
  /** Makes the model of one view, from the named arguments of `@init`. */
  init(args: Members, context: Context<State>): object | Promise<object>;
  /**
   * Makes the model again, in place of `init`, when the backend has lost the desktop. `copy` is the page's copy of the
   * model, which is not to be trusted.
   */
  resume?(copy: Members, args: Members, context: Context<State>): object | Promise<object>;
  /** The fields that the page may save, with all below them, such as `lines.*.count`. By default none. */
  writable?: readonly string[];
  /** Gives a message for each field that is wrong. Those of the fields being saved stop the save and its command. */
  validate?(model: Members, context: Context<State>): Verdict | Promise<Verdict>;
  /** The commands that any message stops. */
  validBefore?: readonly string[];
  commands?: Record<string, Command<State, Members>>;
  globalCommands?: Record<string, Command<State, Members>>;
}

/** A definition whose `model` has the type that `init` gives. */
interface TypedDefinition<Model, Args, State> extends Pick<ViewModelDefinition, 'writable' | 'validBefore'> {
  init(args: Args, context: Context<State>): Model | Promise<Model>;
  resume?(copy: Members, args: Args, context: Context<State>): NoInfer<Model | Promise<Model>>;
  validate?(model: Model, context: Context<State>): Verdict | Promise<Verdict>;
  commands?: Record<string, Command<State, Model>>;
  globalCommands?: Record<string, Command<State, Model>>;
}

/** Names no state, and so leaves `createBackend` to infer that from its `state`. */
interface DefinitionForAnyState extends Pick<ViewModelDefinition, 'writable' | 'validBefore'> {
  init(args: Members, context: Updates): object | Promise<object>;
}

/**
 * Gives back the definition, and types its `model` by what `init` gives. The types check nothing that the page sends:
 * a `writable` field can hold any JSON until `validate` has passed it.
 */
export function defineViewModel<Model extends object, State = Members, Args = Members>(
  definition: TypedDefinition<Model, Args, State>,
): Members extends State ? DefinitionForAnyState : ViewModelDefinition<State>;
export function defineViewModel(definition: object): object {
  return definition;
}

/** What the messages of one request share. */
export interface ViewModelRun {
  recovers: boolean;
  tracker?: ReplayTracker;
  copiedBytes: number;
}

/** A message's result, and the function that keeps its change to the model. */
interface Uncommitted {
  value?: unknown;
  commit?: () => void;
}

const MOST_VIEWS = 1000;
/** Each message copies its model, so this bounds the time that one request can take. */
export const MODEL_BYTES_PER_REQUEST = 2 ** 30;

const parseModel = (json: string): Members => JSON.parse(json) as Members;

/** Makes the message's saves in a copy of the model, and gives that. It throws if the result is not valid. */
async function savedCopy<State>(
  definition: ViewModelDefinition<State>,
  json: string,
  context: Context<State>,
): Promise<Members> {
  const { kind, name, saves = [] } = context.message;
  const model = parseModel(json);
  const places = applySaves(model, saves, definition.writable);
  const needsAll = kind === 'command' && definition.validBefore?.includes(name);
  if (!definition.validate || (!needsAll && !saves.length)) return model;

  const saved = needsAll ? undefined : new SavedFields(model, places);
  let faults = Object.entries((await definition.validate(model, context)) ?? {}).filter(([, text]) => text);
  if (saved) {
    faults = faults.filter(([field]) => saved.mayInclude(field));
    if (!faults.every(([field]) => saved.includes(field))) {
      // Where a name could mean a saved field or another one, the message counts if the saves have caused it.
      const before = (await definition.validate(parseModel(json), context)) ?? {};
      faults = faults.filter(([field, text]) => saved.includes(field) || ownMember(before, field) !== text);
    }
  }
  if (!faults.length) return model;
  throw new CommandError(faults.map(([, text]) => text).join(' '), { messages: Object.fromEntries(faults) });
}

async function firstModel<State>(
  definition: ViewModelDefinition<State>,
  context: Context<State>,
  { recovers }: ViewModelRun,
): Promise<object> {
  const { viewModel = '', data, replay, copy } = context.message;
  const args = (data ?? {}) as Members;
  const isReplay = recovers && replay === true;
  if (isReplay && definition.resume && !isRecord(copy))
    throw new UsageError(`The view model ${quote(viewModel)} cannot resume without the page's copy`);
  const resumes = isReplay && definition.resume && isRecord(copy);
  const made: unknown = resumes ? definition.resume?.(copy, args, context) : definition.init(args, context);
  const model = await made;
  if (!isRecord(model))
    throw new TypeError(
      `${resumes ? 'resume' : 'init'} of the view model ${quote(viewModel)} must give an object`,
    );
  return isReplay ? savedCopy(definition, JSON.stringify(model), context) : model;
}

/** Runs the context's message on a copy of its model, which is kept only if the caller commits it. */
export async function runInViewModel<State>(
  definitions: Record<string, ViewModelDefinition<State>> | undefined,
  context: Context<State>,
  run: ViewModelRun,
): Promise<Uncommitted> {
  const { kind, name, uuid, viewModel = '', data } = context.message;
  const definition = ownMember(definitions, viewModel);
  if (!definition) throw new UsageError(`There is no view model ${quote(viewModel)}`);
  // With a space in it, a uuid could name a view of another view model.
  if (uuid?.includes(' ')) throw new UsageError(`The uuid ${quote(uuid)} has a space`);
  const state = context.state as { $viewModels?: Record<string, Members> };
  state.$viewModels ??= {};
  const models = state.$viewModels;
  const key = `${viewModel} ${uuid}`;
  const old = models[key];

  const tracker = definition.resume ? undefined : run.tracker;

  /** Tells the page of the new model, and gives the function that keeps it. */
  const propose = (json: string, known?: Members): (() => void) => {
    const model = parseModel(json);
    const changes = changesBetween(known, model);
    if (changes.length) context.update('state', { viewModel, uuid, changes });
    return () => {
      models[key] = model;
      tracker?.expectView(key, json);
    };
  };

  if (name === '$destroy') {
    delete models[key];
    tracker?.forgetView(key);
    return {};
  }
  if (name === '$init') {
    if (!old && Object.keys(models).length >= MOST_VIEWS)
      throw new UsageError(`This page is past the limit of ${MOST_VIEWS} view models`);
    return { commit: propose(JSON.stringify(await firstModel(definition, context, run))) };
  }

  const command = ownMember(kind === 'command' ? definition.commands : definition.globalCommands, name);
  if (!command && kind !== 'command') return {};
  if (!command && name !== '$save') throw new UsageError(`There is no command ${quote(name)}`);
  if (!old) throw new UsageError(`The view model ${quote(viewModel)} has not been started`);
  if (run.copiedBytes > MODEL_BYTES_PER_REQUEST)
    throw new UsageError(`This request is past the limit of ${MODEL_BYTES_PER_REQUEST} bytes of models`);
  const before = JSON.stringify(old);
  run.copiedBytes += before.length;
  tracker?.checkView(key, before);

  const model = await savedCopy(definition, before, context);
  const saved = command && tracker ? JSON.stringify(model) : undefined;
  const value = await command?.((data ?? {}) as Members, Object.assign(context, { model }));
  const after = JSON.stringify(model);
  const keep = propose(after, models[key]);
  const commit = (): void => {
    keep();
    if (saved !== undefined) tracker?.checkView(key, saved);
  };
  return { value, commit };
}
