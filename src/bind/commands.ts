// What events and Binders set off: saves, commands and global commands.
import { callMethod, type Members } from '../core/values.js';
import { ZkEvent } from '../core/ZkEvent.js';
import { showError } from '../dom/notices.js';
import { asText } from '../el/coerce.js';
import { innerScope } from '../el/scope.js';
import { Binder } from '../remote/Binder.js';
import { binders } from '../remote/binders.js';
import { connectionOf } from '../remote/Connection.js';
import { RemoteError } from '../remote/RemoteError.js';
import type { Desktop } from '../widget/Desktop.js';
import type { WidgetEvent } from '../widget/listeners.js';
import { endTyping } from '../widget/userChanges.js';
import type { Widget } from '../widget/Widget.js';
import { runSteps, type Steps } from '../zuml/steps.js';
import { placed } from '../zuml/ZumlError.js';
import type { FieldSaver } from './FieldSaver.js';
import { LocalViewModel } from './LocalViewModel.js';
import { evaluate, isConditional, namedArguments, type Plan } from './plan.js';
import { check, requireValid } from './Saver.js';
import { ValidationError } from './ValidationMessages.js';
import { inPassing, type Site } from './variables.js';
import { nearestViewModel, save, type ViewModel, viewModelAt, viewModelsOn } from './ViewModel.js';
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

Binder.prototype.runLocally_ = function (this: Binder, name, args, kind) {
  const root = this.$view!;
  if (kind === 'globalCommand') {
    const isHeard = viewModelsOn(root.indexedIn_).some((viewModel) => viewModel.mayHave(name));
    return isHeard ? runGlobal(root, root.indexedIn_, name, args) : undefined;
  }
  const viewModel = viewModelAt(root);
  if (viewModel?.mayHave(name)) return settle(viewModel.run({ name, args: () => args }));
  return viewModel && !connectionOf(root) ? Promise.reject(viewModel.unknownCommand(name)) : undefined;
};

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
    settle(this.respond(event)).catch((error: unknown) => {
      const isClosed = error instanceof RemoteError && error.code === 'closed';
      if (error instanceof ValidationError || isClosed) return;
      showError(placed(this.plan?.attribute ?? this.savers[0]!.annotation, error));
    });
  }

  /** An edit that is made before the first state has come must not give way to that state. */
  private *holdEdits(until: Promise<unknown>): Steps {
    const ends = this.savers.map((saver) => saver.begin());
    yield until;
    for (const end of ends) end(false);
  }

  private *respond(event: WidgetEvent): Steps {
    const { widget } = this;
    const { command, 'global-command': global } = this.plan?.single ?? {};
    const scope = innerScope(this.site, { event });
    // The command may remove the widget, and with it the way to these.
    const [viewModel, binder, desktop] = [nearestViewModel(widget), widget.$binder(), widget.indexedIn_];
    if (viewModel?.starting) yield* this.holdEdits(viewModel.starting);
    const globalName = global && asText(inPassing(() => evaluate(global, scope)));
    const name = command && asText(inPassing(() => evaluate(command, scope)));
    const prompted = this.savers.filter((saver) => !isConditional(saver.annotation));
    const args = (): Members => inPassing(() => namedArguments(command!, scope));

    if (name && viewModel) {
      if (!viewModel.mayHave(name)) throw viewModel.unknownCommand(name, command);
      tellBinder(viewModel, name, yield* viewModel.run({ name, args, prompted }));
    } else {
      const readings = yield* check(prompted);
      requireValid(readings);
      yield* save(readings);
      if (name) binder?.command(name, args());
    }
    if (!globalName || !binder?.$view) return;
    const globalArgs = inPassing(() => namedArguments(global, scope));
    binder.$doAfterCommand(globalName, yield runGlobal(binder.$view, desktop, globalName, globalArgs));
  }
}
