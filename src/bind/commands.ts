// What events and Binders set off: saves, commands and global commands.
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
import { runSteps, type Steps } from '../zuml/steps.js';
import { showFailureAt } from './failures.js';
import type { FieldSaver } from './FieldSaver.js';
import { LocalViewModel } from './LocalViewModel.js';
import { evaluate, isConditional, namedArguments, type Plan } from './plan.js';
import { RemoteViewModel } from './RemoteViewModel.js';
import { check, type Reading, requireValid } from './Saver.js';
import { inPassing, type Site } from './variables.js';
import {
  type Command,
  nearestViewModel,
  save,
  type ViewModel,
  viewModelAt,
  viewModelsOn,
} from './ViewModel.js';
import { flush } from './Watcher.js';

/** Runs steps, and brings the page up to date before anyone hears of the outcome. */
const settle = <Result>(steps: Steps<Result>): Promise<Result> => runSteps(steps).finally(flush);

function tellBinder({ widget }: ViewModel, name: string, result: unknown): void {
  flush();
  binders.get(widget)?.$doAfterCommand(name, result);
}

/** Runs a command in each view model of a desktop that has it. If none in the page has, the backend gets it. */
async function runGlobal(root: Widget, desktop: Desktop | undefined, name: string, args: Members) {
  const viewModels = viewModelsOn(desktop).filter((viewModel) => viewModel.mayHave(name));
  if (!viewModels.some((viewModel) => viewModel instanceof LocalViewModel))
    connectionOf(desktop)?.post('globalCommand', new ZkEvent(root, name, args), 0);
  const results = await Promise.all(
    viewModels.map(async (viewModel) => {
      const result = await settle(viewModel.runGlobal(name, args));
      if (viewModel.widget !== root) tellBinder(viewModel, name, result);
      return result;
    }),
  );
  return results.find((result) => result !== undefined);
}

function* runCommand(viewModel: ViewModel, command: Command): Steps<unknown> {
  if (viewModel.prepareCommand) yield* viewModel.prepareCommand();
  return yield* viewModel.run(command);
}

/** Takes a Binder's command, if it is for a view model. It gives the promise of the result, and else undefined. */
export function runInViewModel(
  { $view: root }: Binder,
  name: string,
  args: Members,
  kind: CommandKind,
  upload?: Upload,
): Promise<unknown> | undefined {
  if (!root) return undefined;
  if (kind === 'globalCommand') {
    const isHeard = viewModelsOn(root.indexedIn_).some((viewModel) => viewModel.mayHave(name));
    return isHeard ? runGlobal(root, root.indexedIn_, name, args) : undefined;
  }
  const viewModel = viewModelAt(root);
  if (upload && !(viewModel instanceof RemoteViewModel)) return undefined;
  if (viewModel?.mayHave(name)) return settle(runCommand(viewModel, { name, args: () => args, upload }));
  return viewModel && !connectionOf(root) ? Promise.reject(viewModel.unknownCommand(name)) : undefined;
}

/** Listens to one event of a widget. Its saves and its command are validated together. */
export class Trigger {
  readonly savers: FieldSaver[] = [];
  plan?: Plan;

  constructor(
    private readonly widget: Widget,
    private readonly site: Site,
  ) {}

  hear(event: WidgetEvent): void {
    for (const saver of this.savers) saver.noteEdit();
    // These keys act on the field as it is, and their command may replace its text.
    if (/^on(OK|Cancel|CtrlKey)$/.test(event.name)) {
      const field = endTyping();
      if (field && event.name !== 'onCancel') callMethod(field, 'commit_');
    }
    const viewModel = nearestViewModel(this.widget);
    if (event.name === 'onUpload' && this.plan?.single.command && viewModel instanceof RemoteViewModel) {
      // The widget that has chosen the files starts the upload, and shows its progress and its failure.
      Object.assign(event, { send_: (upload: Upload) => settle(this.respond(event, upload)) });
      return;
    }
    const place = this.plan?.attribute ?? this.savers[0]?.annotation;
    settle(this.respond(event)).catch((error: unknown) => place && showFailureAt(place, error));
  }

  /** Keeps the fields' text until the first state has come, so that it does not replace their edits. */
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
    const scope = innerScope(this.site, { event });
    // The command may remove the widget, and with it the way to these.
    const viewModel = nearestViewModel(widget);
    const binder = widget.$binder();
    const desktop = widget.indexedIn_;
    const prompted = this.savers.filter((saver) => !isConditional(saver.annotation));
    // An edit waits for the first state however long that takes, but a command alone fails if it cannot be had now.
    if (viewModel?.starting && this.savers.length) yield* this.holdEdits(viewModel.whenStarted());
    if (viewModel && (command ?? global)) {
      if (viewModel.prepareCommand) yield* viewModel.prepareCommand();
      // A script's command does not wait for these, as it may be a validator's own.
      if (viewModel.validating.size) yield Promise.all(viewModel.validating);
    }
    const globalName = global && asText(inPassing(() => evaluate(global, scope)));
    const name = command && asText(inPassing(() => evaluate(command, scope)));
    const args = (): Members => inPassing(() => (command ? namedArguments(command, scope) : {}));

    if (name && viewModel) {
      if (!viewModel.mayHave(name)) throw viewModel.unknownCommand(name, command);
      tellBinder(viewModel, name, yield* viewModel.run({ name, args, prompted, upload }));
    } else {
      yield* saveEdits(viewModel, prompted);
      if (name) binder?.command(name, args());
    }
    if (!globalName || !binder?.$view) return;
    const globalArgs = inPassing(() => namedArguments(global, scope));
    binder.$doAfterCommand(globalName, yield runGlobal(binder.$view, desktop, globalName, globalArgs));
  }
}

/** Validates edits and saves them. Commands wait meanwhile, as a validator may take its time. */
function* saveEdits(viewModel: ViewModel | undefined, savers: readonly FieldSaver[]): Steps {
  let release = (): void => {};
  const validated = new Promise<void>((resolve) => (release = resolve));
  let readings: Reading[];
  viewModel?.validating.add(validated);
  try {
    readings = yield* check(savers);
  } finally {
    viewModel?.validating.delete(validated);
    release();
  }
  requireValid(readings);
  yield* save(readings);
}
