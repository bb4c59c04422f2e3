// Creates a widget's bindings from the annotated attributes of its element, such as `value="@bind(vm.name)"`.
import { ZkEvent } from '../core/ZkEvent.js';
import { asText } from '../el/coerce.js';
import { connectionOf } from '../remote/Connection.js';
import { addListener, type WidgetEvent } from '../widget/listeners.js';
import { eventsThatReport } from '../widget/userChanges.js';
import type { Widget } from '../widget/Widget.js';
import { findClass, requireClass } from '../zuml/classes.js';
import type { Context } from '../zuml/context.js';
import { addRoute, commandRoute } from '../zuml/handlers.js';
import type { Attribute, ElementNode } from '../zuml/nodes.js';
import { wait } from '../zuml/steps.js';
import { atPlace, placed, warnAt, ZumlError } from '../zuml/ZumlError.js';
import { Bindings } from './Bindings.js';
import { EventTrigger } from './commands.js';
import { FieldSaver } from './FieldSaver.js';
import { bindForm, joinForms } from './Form.js';
import { bindList } from './lists.js';
import { Load, toProperty } from './Load.js';
import { LocalViewModel } from './LocalViewModel.js';
import {
  evaluate,
  expressionOf,
  isConditional,
  namedArguments,
  namesIn,
  type Plan,
  planOf,
  requireAnnotation,
} from './plan.js';
import { writeProperty } from './properties.js';
import { RemoteViewModel } from './RemoteViewModel.js';
import { initialValue, sourceOf } from './source.js';
import { ValidationMessages } from './ValidationMessages.js';
import { aliasOf, declare, BindingScope } from './variables.js';
import { nearestViewModel, onCommands, type ViewModel } from './ViewModel.js';
import { CallbackWatcher } from './Watcher.js';

/** The order of binding. Attributes that declare variables come first, and a list comes before the selection in it. */
const ORDER: Plan['kind'][] = ['viewModel', 'validationMessages', 'ref', 'form', 'list', 'property', 'event'];

const planLists = new WeakMap<ElementNode, Plan[]>();

/** Whether it is such as `binder="@init(queueName='q')"`, which names no binder class. */
const namesQueue = ({ name, annotations = [] }: Attribute): boolean =>
  name === 'binder' &&
  annotations.length === 1 &&
  annotations.every(({ args }) => args.has('queueName') && !args.has('value'));

function plansOf(element: ElementNode): Plan[] {
  let plans = planLists.get(element);
  if (plans) return plans;
  const queue = element.attributes.find(namesQueue);
  if (queue) warnAt(queue, 'all binders share one queue, so a global command reaches every view model');
  plans = element.attributes
    .filter(({ annotations, namespace }) => annotations?.length && namespace !== 'client/attribute')
    .filter((attribute) => !namesQueue(attribute))
    .map((attribute) => planOf(attribute))
    .sort((a, b) => ORDER.indexOf(a.kind) - ORDER.indexOf(b.kind));
  planLists.set(element, plans);
  return plans;
}

/** Markup has the backend that it is mounted with, or that of the page which it is added to. */
function hasBackend({ session }: Context): boolean {
  const transport = connectionOf(session.page)?.transport;
  // A ZK server has view models of its own kind.
  return !!(session.options as { transport?: unknown }).transport || (!!transport && !transport.ownsAfter);
}

/** A name that is not registered in the page is one of the backend's, if there is a backend. */
function createViewModel(widget: Widget, plan: Plan, scope: BindingScope): ViewModel {
  const { context } = scope;
  const init = requireAnnotation(plan, 'init');
  const given = evaluate(init, scope);
  const args = namedArguments(init, scope);
  const isName = typeof given === 'string';
  if (isName && !findClass(given, context) && hasBackend(context))
    return new RemoteViewModel(widget, init, given, args);
  const viewModel = new LocalViewModel(
    widget,
    init,
    isName ? requireClass(given, context) : given,
    args,
    scope,
  );
  context.batch.created.push(() => wait(atPlace(init, () => viewModel.callLifeCycle('afterCompose'))));
  return viewModel;
}

/** Binds the attributes of one widget. */
class Annotator {
  private triggers?: Map<string, EventTrigger>;

  constructor(
    private readonly widget: Widget,
    private readonly scope: BindingScope,
  ) {}

  bind(plan: Plan): void {
    const { widget, scope } = this;
    const { id } = plan.single;
    try {
      const name = id ? asText(evaluate(id, scope)) : 'vm';
      switch (plan.kind) {
        case 'viewModel': {
          const viewModel = Bindings.of(widget).add(createViewModel(widget, plan, scope));
          viewModel.id = name;
          return declare(widget, name, { value: viewModel.model });
        }
        case 'validationMessages':
          return declare(widget, name, { value: new ValidationMessages(widget) });
        case 'ref':
          return declare(
            widget,
            plan.attribute.name,
            aliasOf(expressionOf(requireAnnotation(plan, 'ref')), scope),
          );
        case 'form':
          return bindForm(widget, plan, scope);
        case 'list':
          return widget.tag_ === 'include' ? this.bindProperty(plan) : bindList(widget, plan, scope);
        case 'event':
          return this.bindEvent(plan);
        default:
          return this.bindProperty(plan);
      }
    } catch (cause) {
      throw placed(plan.attribute, cause);
    }
  }

  private bindProperty(plan: Plan): void {
    const { widget, scope } = this;
    const { attribute, loads, saves, single } = plan;
    // An `@init` alone needs no watcher, except for a selection, which is set again when the children change.
    if (single.init && !loads.length && !saves.length && !attribute.name.startsWith('selected'))
      return writeProperty(widget, attribute, toProperty(widget, initialValue(plan, scope)), scope.context);
    const bindings = Bindings.of(widget);
    const source = (loads[0] ?? single.init) && sourceOf(plan, scope, bindings);
    const load = source && bindings.add(new Load(widget, attribute, source, scope.context));
    load?.run();

    const savers: FieldSaver[] = [];
    if (load && saves.length) load.onShown = () => savers.forEach((saver) => saver.forgetRefusal());
    for (const annotation of saves) {
      const events = annotation.args.has('event')
        ? namesIn(annotation, scope, 'event')
        : eventsThatReport(widget, attribute.name);
      if (!events && !isConditional(annotation)) {
        if (annotation.name === 'bind') continue;
        throw new ZumlError(
          annotation,
          `no event changes "${attribute.name}", so @save needs before=, after= or event=`,
        );
      }
      const saver = bindings.add(new FieldSaver(widget, annotation, plan, scope));
      saver.load = load;
      savers.push(saver);
      for (const event of events ?? []) this.triggerOf(event).savers.push(saver);
      if (isConditional(annotation)) onCommands(annotation, scope, bindings, saver);
      else joinForms(saver);
    }
  }

  private bindEvent(plan: Plan): void {
    const { widget, scope } = this;
    const { name } = plan.attribute;
    const { command, 'global-command': global } = plan.single;
    const viewModel = nearestViewModel(widget);
    // With no view model to run it, a command is a plain route to the backend.
    if (command && !viewModel && !global) addRoute(widget, name, commandRoute(command, scope));
    else this.triggerOf(name).plan = plan;
    if (name === 'onCreate' && (viewModel ?? global)) this.runOnCreate(plan);
  }

  /** Runs the command once, when the widget has joined a desktop, where the bindings that wait for it are awake. */
  private runOnCreate({ attribute }: Plan): void {
    const { widget, scope } = this;
    let event: WidgetEvent | undefined = new ZkEvent(widget, 'onCreate', scope.context.frame.implicit.arg);
    const run = (): void => {
      if (event) this.triggerOf('onCreate').handle(event);
      event = undefined;
    };
    Bindings.of(widget).add(new CallbackWatcher(widget, attribute, () => {}, run));
  }

  private triggerOf(event: string): EventTrigger {
    this.triggers ??= new Map();
    let trigger = this.triggers.get(event);
    if (trigger) return trigger;
    trigger = new EventTrigger(this.widget, this.scope);
    this.triggers.set(event, trigger);
    // Ahead of other listeners, so that they see what is saved.
    // eslint-disable-next-line @typescript-eslint/unbound-method
    addListener(this.widget, event, [trigger, trigger.handle], 1);
    return trigger;
  }
}

/**
 * Binds the attributes that the widget's children depend on. The function returned binds the rest, once they are
 * built.
 */
export function annotate(widget: Widget, element: ElementNode, context: Context): () => void {
  const annotator = new Annotator(widget, new BindingScope(context));
  const plans = plansOf(element);
  // The file of an include or a macro reads its arguments as it is built.
  const isEarly = ({ kind }: Plan): boolean =>
    widget.tag_ === 'include' || ORDER.indexOf(kind) < ORDER.indexOf('list');
  for (const plan of plans) if (isEarly(plan)) annotator.bind(plan);
  return () => {
    for (const plan of plans) if (!isEarly(plan)) annotator.bind(plan);
  };
}
