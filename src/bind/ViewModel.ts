// What view models in the page and on the backend share, above all the order of a command:
//
// 1. Read and validate every value that is saved with the command: those of the event that fired it, and each `@save`
//    that names it in `before` or `after`. If one of the latter is invalid, the command ends here, and none of them
//    is saved. The event's own saves do not wait for the command: each is made if it is valid, and stops nothing.
// 2. Write the event's saves and the `before` saves.
// 3. Run the `before` loads.
// 4. Run the command itself.
// 5. Write the `after` saves, with the values that were read in step 1.
// 6. Run the `after` loads.
//
// Steps 2 to 4 are the subclass's `execute`, since a view model on the backend sends its saves with the command.
import { describe } from '../core/errors.js';
import { suggest } from '../core/suggest.js';
import type { Members } from '../core/values.js';
import type { Scope } from '../el/scope.js';
import type { Upload } from '../remote/Binder.js';
import type { Desktop } from '../widget/Desktop.js';
import type { WidgetEvent } from '../widget/listeners.js';
import { closest } from '../widget/walk.js';
import type { Widget } from '../widget/Widget.js';
import type { Annotation } from '../zuml/nodes.js';
import type { Steps } from '../zuml/steps.js';
import { type Place, ZumlError } from '../zuml/ZumlError.js';
import { type PartHolder, membership } from './Bindings.js';
import { namesIn } from './plan.js';
import { isValid, readAndValidate, type Reading, requireValid, Saver, type Write } from './Saver.js';
import { flush, type Part } from './Watcher.js';

/** A save, or a load, that waits for commands. */
interface Hook {
  readonly widget: Widget;
  readonly before: string[];
  readonly after: string[];
  readonly action: Saver | (() => void);
}

export interface Command {
  readonly name: string;
  /** Gives the arguments, once the saves before the command are made. */
  args(): Members;
  /** The saves of the event that fired the command. */
  readonly prompted?: readonly Saver[];
  readonly event?: WidgetEvent;
  /** The files that go with it, to a view model on the backend. */
  readonly upload?: Upload;
}

/** A save in progress. `end` must be called once, with whether the writes succeeded. */
export interface Saving {
  readonly saver: Saver;
  readonly writes: Write[];
  readonly end: (isSaved: boolean) => void;
}

const byRoot = new WeakMap<Widget, ViewModel>();
const byDesktop = new WeakMap<Desktop, Set<ViewModel>>();

export const viewModelAt = (root: Widget | undefined): ViewModel | undefined => root && byRoot.get(root);

export function viewModelsOn(desktop: Desktop | undefined): ViewModel[] {
  const awake = (desktop && byDesktop.get(desktop)) ?? [];
  return [...awake].filter(({ widget }) => widget.indexedIn_ === desktop);
}

export function nearestViewModel(widget: Widget | undefined): ViewModel | undefined {
  return viewModelAt(closest(widget, (candidate) => byRoot.has(candidate)));
}

export abstract class ViewModel implements Part {
  readonly hooks = new Set<Hook>();
  /** The name that `@id` gives. */
  id = '';
  /** What the page binds to. */
  abstract readonly model: Members;
  /** Set until the backend's first state has arrived. Events wait for it, as they would have nowhere to save. */
  starting?: Promise<unknown>;
  /**
   * The edits that are still being validated. An event's command waits for them, so that it cannot overtake their
   * saves.
   */
  readonly validating = new Set<Promise<unknown>>();
  protected desktop?: Desktop;

  constructor(
    readonly widget: Widget,
    readonly place: Place,
  ) {
    byRoot.set(widget, this);
    widget.isBinderRoot_ = true;
  }

  /** False if the view model is known to lack this command. One on the backend may have any. */
  abstract mayHave(name: string, kind?: 'command' | 'globalCommand'): boolean;
  /** Makes the saves, calls `loadBefore`, and runs the command. */
  protected abstract execute(command: Command, saves: Reading[], loadBefore: () => void): Steps<unknown>;
  abstract runGlobal(name: string, args: Members): Steps<unknown>;
  /** Makes the field that the user is typing in report its text, and waits for the first state. */
  prepareCommand?(): Steps;
  /** Saves to the backend's state, if the writes are for that. Otherwise it gives undefined. */
  saveRemotely?(saving: Saving): Promise<unknown> | undefined;

  unknownCommand(name: string, place = this.place): ZumlError {
    const names: string[] = [];
    for (let owner: unknown = this.model; owner; owner = Object.getPrototypeOf(owner))
      names.push(...Object.getOwnPropertyNames(owner));
    const hint = suggest(
      name,
      names.filter((known) => this.mayHave(known)),
    );
    return new ZumlError(place, `the view model has no command ${describe(name)}${hint}`);
  }

  wake(): void {
    const desktop = this.widget.indexedIn_;
    this.desktop = desktop;
    if (!desktop) return;
    byDesktop.set(desktop, (byDesktop.get(desktop) ?? new Set<ViewModel>()).add(this));
  }

  sleep(): void {
    if (this.desktop) byDesktop.get(this.desktop)?.delete(this);
    this.desktop = undefined;
  }

  /**
   * Resolves once the first state has arrived, for callers in the order of their calls. It rejects if `attempt`
   * rejects first.
   */
  whenStarted(attempt?: Promise<unknown>): Promise<unknown> {
    return new Promise((resolve, reject) => {
      Promise.resolve(this.starting).then(resolve, reject);
      attempt?.catch(reject);
    });
  }

  /** Runs a command, in the order that the top of this file gives. */
  *run(command: Command): Steps<unknown> {
    const { name, prompted = [] } = command;
    const actions = (when: 'before' | 'after'): Hook['action'][] =>
      [...this.hooks].flatMap((hook) =>
        hook.widget.indexedIn_ && hook[when].includes(name) ? hook.action : [],
      );
    const savers = (when: 'before' | 'after'): Saver[] => actions(when).filter((one) => one instanceof Saver);
    const load = (when: 'before' | 'after'): void => {
      const loads = actions(when).filter((action) => typeof action === 'function');
      for (const action of loads) action();
      if (loads.length) flush();
    };

    const before = new Set(savers('before'));
    const after = new Set(savers('after'));
    const readings = yield* readAndValidate([...new Set([...prompted, ...before, ...after])], name);
    const among = (some: Set<Saver>): Reading[] => readings.filter(({ saver }) => some.has(saver));
    const edits = among(new Set(prompted)).filter(isValid);
    const waiting = among(new Set([...before, ...after]));
    if (!waiting.every(isValid)) yield* save(edits);
    requireValid(waiting);
    const result = yield* this.execute(command, [...edits, ...among(before)], () => load('before'));
    yield* save(among(after));
    load('after');
    return result;
  }
}

export function beginSaving({ saver, value }: Reading): Saving {
  return { saver, writes: saver.writesOf(value), end: saver.begin() };
}

/** Writes valid readings, each to the page's own objects or to the backend that owns its target. */
export function* save(readings: readonly Reading[]): Steps {
  const answers: Promise<unknown>[] = [];
  for (const reading of readings) {
    const saving = beginSaving(reading);
    let answer: Promise<unknown> | undefined;
    let owner = nearestViewModel(reading.saver.widget);
    while (owner && !answer) {
      answer = owner.saveRemotely?.(saving);
      owner = nearestViewModel(owner.widget.parent);
    }
    if (answer) answers.push(answer);
    else saveLocally(saving);
  }
  if (answers.length) yield Promise.all(answers);
}

function saveLocally({ saver, writes, end }: Saving): void {
  let isSaved = false;
  try {
    for (const write of writes) saver.write(write);
    isSaved = true;
  } finally {
    end(isSaved);
  }
}

/** Registers a save or a load to run with the commands that its annotation names in `before` and `after`. */
export function onCommands(
  annotation: Annotation,
  scope: Scope,
  holder: PartHolder,
  action: Hook['action'],
): void {
  const { widget } = holder;
  const viewModel = nearestViewModel(widget);
  if (!viewModel) throw new ZumlError(annotation, 'before= and after= need a viewModel around them');
  const before = namesIn(annotation, scope, 'before');
  const after = namesIn(annotation, scope, 'after');
  const unknown = [...before, ...after].find((name) => !viewModel.mayHave(name));
  if (unknown !== undefined) throw viewModel.unknownCommand(unknown, annotation);
  holder.add(membership(viewModel.hooks, { widget, before, after, action }));
}
