// Runs the messages for view models that live on the backend. docs/protocol.md is the specification.
import { messageOf } from '../core/errors.js';
import { isRecord, type Members, ownMember } from '../core/values.js';
import { applyChange, type Change, fieldName } from '../protocol/state.js';
import { changesBetween } from './changes.js';
import type { Context } from './handlers.js';
import { CommandError } from './Refusal.js';

export interface ViewModelContext<State = Members> extends Context<State> {
  /** The JSON that the page binds to. Change it in place. */
  readonly model: Members;
}

type Command<State> = { run(args: Members, context: ViewModelContext<State>): unknown }['run'];
type Verdict = Record<string, string | false | null | undefined> | void;

export interface ViewModelDefinition<State = Members> {
  /** Makes the model of one view, from the named arguments of `@init`. */
  init(args: Members, context: Context<State>): object | Promise<object>;
  /** The fields that the page may save, with all below them, such as `lines.*.count`. By default none. */
  writable?: readonly string[];
  /** Gives a message for each field that is wrong. Those of the fields being saved stop the save and its command. */
  validate?(model: Members, context: Context<State>): Verdict | Promise<Verdict>;
  /** The commands that any message stops. */
  validBefore?: readonly string[];
  commands?: Record<string, Command<State>>;
  globalCommands?: Record<string, Command<State>>;
}

const MOST_VIEWS = 1000;

export const quote = (name: string): string => JSON.stringify(name.slice(0, 100));
const asJson = (value: object): Members => JSON.parse(JSON.stringify(value)) as Members;

function applySaves(model: Members, saves: Change[], writable: readonly string[] = []): void {
  const patterns = writable.map((pattern) => pattern.split('.'));
  for (const { path, value } of saves) {
    const covers = (steps: string[]): boolean =>
      steps.length <= path.length && steps.every((step, index) => step === '*' || step === path[index]);
    if (!patterns.some(covers)) throw new CommandError(`The page may not save ${quote(fieldName(path))}`);
    try {
      applyChange(model, { path, value });
    } catch (error) {
      throw new CommandError(`Cannot save: ${messageOf(error)}`);
    }
  }
}

async function requireValid<State>(
  definition: ViewModelDefinition<State>,
  model: Members,
  context: Context<State>,
): Promise<void> {
  const { kind, name, saves = [] } = context.message;
  const needsAll = kind === 'command' && definition.validBefore?.includes(name);
  if (!needsAll && !saves.length) return;
  const saved = saves.map(({ path }) => `${fieldName(path)}.`);
  const isSaved = (field: string): boolean =>
    saved.some((one) => `${field}.`.startsWith(one) || one.startsWith(`${field}.`));
  const faults = Object.entries((await definition.validate?.(model, context)) ?? {}).filter(
    ([field, text]) => text && (needsAll || isSaved(field)),
  );
  if (faults.length)
    throw new CommandError(faults.map(([, text]) => text).join(' '), {
      messages: Object.fromEntries(faults),
    });
}

/** Runs the context's message on a copy of its model, which is kept only if nothing fails. */
export async function runInViewModel<State>(
  definitions: Record<string, ViewModelDefinition<State>> | undefined,
  context: Context<State>,
): Promise<unknown> {
  const { kind, name, uuid, viewModel = '', saves = [], data } = context.message;
  const definition = ownMember(definitions, viewModel);
  if (!definition) throw new CommandError(`There is no view model ${quote(viewModel)}`);
  const models = ((context.state as { $viewModels?: Record<string, Members> }).$viewModels ??= {});
  const key = `${viewModel} ${uuid}`;
  const args = (data ?? {}) as Members;
  const keep = (model: object, old?: Members): void => {
    const changes = changesBetween(old, (models[key] = asJson(model)));
    if (changes.length) context.update('state', { viewModel, uuid, changes });
  };

  if (name === '$destroy') return void delete models[key];
  if (name === '$init') {
    if (Object.keys(models).length >= MOST_VIEWS)
      throw new CommandError(`This page is past the limit of ${MOST_VIEWS} view models`);
    const model = await definition.init(args, context);
    if (!isRecord(model))
      throw new TypeError(`init of the view model ${quote(viewModel)} must give an object`);
    return keep(model);
  }

  const command = ownMember(kind === 'command' ? definition.commands : definition.globalCommands, name);
  if (!command && kind !== 'command') return undefined;
  if (!command && name !== '$save') throw new CommandError(`There is no command ${quote(name)}`);
  if (!models[key]) throw new CommandError(`The view model ${quote(viewModel)} has not been started`);
  const model = asJson(models[key]);
  applySaves(model, saves, definition.writable);
  await requireValid(definition, model, context);
  const result = await command?.(args, Object.assign(context, { model }));
  keep(model, models[key]);
  return result;
}
