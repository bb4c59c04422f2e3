// Starts the saves, commands and global commands that a widget's event or a Binder asks for. `ViewModel.ts` has the
// order of the steps within a command.
import { describe } from '../core/errors.js';
import { callMethod, type Members } from '../core/values.js';
import { ZkEvent } from '../core/ZkEvent.js';
import { asText } from '../el/coerce.js';
import { innerScope } from '../el/scope.js';
import type { Binder, CommandKind, Upload } from '../remote/Binder.js';
import { binders } from '../remote/binders.js';
import { connectionOf } from '../remote/Connection.js';
import type { Desktop } from '../widget/Desktop.js';
import type { WidgetEvent } from '../widget/listeners.js';
import { endTyping } from '../widget/userChanges.js';
import type { Widget } from '../widget/Widget.js';
import type { Annotation } from '../zuml/nodes.js';
import { createLatch, runSteps, type Steps } from '../zuml/steps.js';
import { ZumlError } from '../zuml/ZumlError.js';
import { addServerProperties, argumentsOf } from './eventProperties.js';
import { showFailureAt } from './failures.js';
import type { FieldSaver } from './FieldSaver.js';
import { LocalViewModel } from './LocalViewModel.js';
import { evaluate, isConditional, type Plan } from './plan.js';
import { RemoteViewModel } from './RemoteViewModel.js';
import { isValid, readAndValidate, type Reading } from './Saver.js';
import { withoutPinning, type BindingScope } from './variables.js';
import {
  type Command,
  nearestViewModel,
  save,
  type ViewModel,
  viewModelAt,
  viewModelsOn,
} from './ViewModel.js';
import { flush } from './Watcher.js';

/** Runs steps, and brings the page up to date before the promise settles. */
const runAndFlush = <Result>(steps: Steps<Result>): Promise<Result> => runSteps(steps).finally(flush);

/** Runs the `after` callbacks of the view model's Binder, on a page that is up to date. */
function runAfterCallbacks({ widget }: ViewModel, name: string, result: unknown): void {
  flush();
  binders.get(widget)?.$doAfterCommand(name, result);
}

/** Runs a command in each view model of a desktop that has it. If none in the page has, the backend gets it. */
export async function runGlobal(root: Widget, desktop: Desktop | undefined, name: string, args: Members) {
  const viewModels = viewModelsOn(desktop).filter((viewModel) => viewModel.mayHave(name, 'globalCommand'));
  if (!viewModels.some((viewModel) => viewModel instanceof LocalViewModel))
    connectionOf(desktop)?.post('globalCommand', new ZkEvent(root, name, args), 0);
  const results = await Promise.all(
    viewModels.map(async (viewModel) => {
      const result = await runAndFlush(viewModel.runGlobal(name, args));
      if (viewModel.widget !== root) runAfterCallbacks(viewModel, name, result);
      return result;
    }),
  );
  return results.find((result) => result !== undefined);
}

function* runCommand(viewModel: ViewModel, command: Command): Steps<unknown> {
  if (viewModel.prepareCommand) yield* viewModel.prepareCommand();
  return yield* viewModel.run(command);
}

/**
 * Runs a Binder's command in a view model, and gives the promise of its result. Undefined means that the Binder must
 * send it.
 */
export function runInViewModel(
  { $view: root }: Binder,
  name: string,
  args: Members,
  kind: CommandKind,
  upload?: Upload,
): Promise<unknown> | undefined {
  if (!root) return undefined;
  if (kind === 'globalCommand') {
    const isHeard = viewModelsOn(root.indexedIn_).some((viewModel) => viewModel.mayHave(name, kind));
    return isHeard ? runGlobal(root, root.indexedIn_, name, args) : undefined;
  }
  const viewModel = viewModelAt(root);
  if (upload && !(viewModel instanceof RemoteViewModel)) return undefined;
  if (viewModel?.mayHave(name)) return runAndFlush(runCommand(viewModel, { name, args: () => args, upload }));
  return viewModel && !connectionOf(root) ? Promise.reject(viewModel.unknownCommand(name)) : undefined;
}

/** The view model that runs a command, and the command's name there. `$outer.save` is `save` of the one named `outer`. */
function ownerOf(name: string, nearest: ViewModel, command: Annotation): [ViewModel, string] {
  const [, id, ownName] = /^\$([^.]+)\.(.+)$/.exec(name) ?? [];
  if (!ownName) return [nearest, name];
  let owner: ViewModel | undefined = nearest;
  while (owner && owner.id !== id) owner = nearestViewModel(owner.widget.parent);
  if (!owner) throw new ZumlError(command, `there is no view model ${describe(id)} around this command`);
  return [owner, ownName];
}

/** Listens to one event of a widget. Its saves and its command are validated together. */
export class EventTrigger {
  readonly savers: FieldSaver[] = [];
  plan?: Plan;

  constructor(
    private readonly widget: Widget,
    private readonly scope: BindingScope,
  ) {}

  handle(event: WidgetEvent): void {
    if (this.plan) addServerProperties(event);
    for (const saver of this.savers) saver.noteEdit();
    // Enter, Escape and shortcuts end the typing, so that their command sees the field's text and may replace it.
    if (/^on(OK|Cancel|CtrlKey)$/.test(event.name)) {
      const field = endTyping();
      if (field && event.name !== 'onCancel') callMethod(field, 'commit_');
    }
    const viewModel = nearestViewModel(this.widget);
    if (event.name === 'onUpload' && this.plan?.single.command && viewModel instanceof RemoteViewModel) {
      // `chooseFiles` calls `send_` to start the upload, and shows its progress and its failure.
      Object.assign(event, { send_: (upload: Upload) => runAndFlush(this.respond(event, upload)) });
      return;
    }
    const place = this.plan?.attribute ?? this.savers[0]?.annotation;
    runAndFlush(this.respond(event)).catch((error: unknown) => {
      if (place) showFailureAt(place, error);
    });
  }

  /** Waits for the backend's first state, and meanwhile keeps loads from overwriting the edited fields. */
  private *holdEdits(started: Promise<unknown>): Steps {
    const ends = this.savers.map((saver) => saver.begin());
    try {
      yield started;
    } finally {
      for (const end of ends) end(false);
    }
  }

  private *respond(event: WidgetEvent, upload?: Upload): Steps {
    const { widget } = this;
    const { command, 'global-command': global } = this.plan?.single ?? {};
    const eventScope = innerScope(this.scope, { event });
    // These are looked up first, because the command may remove the widget.
    const viewModel = nearestViewModel(widget);
    const binder = widget.$binder();
    const desktop = widget.indexedIn_;
    const prompted = this.savers.filter((saver) => !isConditional(saver.annotation));
    // An edit waits for the backend's first state however long that takes. A command with no edit fails if the attempt
    // to get that state fails.
    if (viewModel?.starting && this.savers.length) yield* this.holdEdits(viewModel.whenStarted());
    if (viewModel && (command ?? global)) {
      if (viewModel.prepareCommand) yield* viewModel.prepareCommand();
      // Only an event's command waits for running validators. A script's must not, since a validator may have called
      // it.
      if (viewModel.validating.size) yield Promise.all(viewModel.validating);
    }
    const globalName = global && asText(withoutPinning(() => evaluate(global, eventScope)));
    const name = command && asText(withoutPinning(() => evaluate(command, eventScope)));
    const args = (): Members =>
      withoutPinning(() => (command ? argumentsOf(command, eventScope, event) : {}));

    if (name && viewModel) {
      const [owner, ownName] = ownerOf(name, viewModel, command);
      if (!owner.mayHave(ownName)) throw owner.unknownCommand(ownName, command);
      if (owner !== viewModel && owner.prepareCommand) yield* owner.prepareCommand();
      runAfterCallbacks(owner, ownName, yield* owner.run({ name: ownName, args, prompted, event, upload }));
    } else {
      yield* saveEdits(viewModel, prompted);
      if (name) binder?.command(name, args());
    }
    if (!globalName || !binder?.$view) return;
    const globalArgs = withoutPinning(() => argumentsOf(global, eventScope, event));
    binder.$doAfterCommand(globalName, yield runGlobal(binder.$view, desktop, globalName, globalArgs));
  }
}

/** Validates edits and saves them. Commands wait meanwhile, as a validator may take its time. */
function* saveEdits(viewModel: ViewModel | undefined, savers: readonly FieldSaver[]): Steps {
  const [validated, release] = createLatch();
  let readings: Reading[];
  viewModel?.validating.add(validated);
  try {
    readings = yield* readAndValidate(savers);
  } finally {
    viewModel?.validating.delete(validated);
    release();
  }
  yield* save(readings.filter(isValid));
}
