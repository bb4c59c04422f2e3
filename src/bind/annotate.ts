// Gives the annotated attributes of a widget's element their meaning.
import { asText } from '../el/coerce.js';
import { connectionOf } from '../remote/Connection.js';
import { addListener } from '../widget/listeners.js';
import { eventsThatReport } from '../widget/userChanges.js';
import type { Widget } from '../widget/Widget.js';
import { findClass, requireClass } from '../zuml/classes.js';
import type { Context } from '../zuml/context.js';
import { addRoute, commandRoute } from '../zuml/handlers.js';
import type { ElementNode } from '../zuml/nodes.js';
import { wait } from '../zuml/steps.js';
import { atPlace, placed, ZumlError } from '../zuml/ZumlError.js';
import { Bindings } from './Bindings.js';
import { Trigger } from './commands.js';
import { FieldSaver } from './FieldSaver.js';
import { bindForm, joinForms } from './Form.js';
import { bindList } from './lists.js';
import { Load, toProperty } from './Load.js';
import { LocalViewModel } from './LocalViewModel.js';
import { evaluate, expressionOf, isConditional, namedArguments, namesIn, type Plan, planOf } from './plan.js';
import { writeProperty } from './properties.js';
import { RemoteViewModel } from './RemoteViewModel.js';
import { initialValue, sourceOf } from './source.js';
import { ValidationMessages } from './ValidationMessages.js';
import { aliasOf, declare, Site } from './variables.js';
import { nearestViewModel, onCommands, type ViewModel } from './ViewModel.js';

/** Variables come first, for the rest to use, and a list before the selection in it. */
const ORDER: Plan['kind'][] = ['viewModel', 'validationMessages', 'ref', 'form', 'list', 'property', 'event'];

const planLists = new WeakMap<ElementNode, Plan[]>();

function plansOf(element: ElementNode): Plan[] {
  let plans = planLists.get(element);
  if (plans) return plans;
  plans = element.attributes
    .filter(({ annotations, namespace }) => annotations && namespace !== 'client/attribute')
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
function createViewModel(widget: Widget, { single }: Plan, site: Site): ViewModel {
  const { context } = site;
  const init = single.init!;
  const [given, args] = [evaluate(init, site), namedArguments(init, site)];
  const isName = typeof given === 'string';
  if (isName && !findClass(given, context) && hasBackend(context))
    return new RemoteViewModel(widget, init, given, args);
  const viewModel = new LocalViewModel(widget, init, isName ? requireClass(given, context) : given, args);
  context.batch.created.push(() => wait(atPlace(init, () => viewModel.tell('afterCompose', widget))));
  return viewModel;
}

/** Binds the attributes of one widget. */
class Annotator {
  private triggers?: Map<string, Trigger>;

  constructor(
    private readonly widget: Widget,
    private readonly site: Site,
  ) {}

  bind(plan: Plan): void {
    const { widget, site } = this;
    const { id, ref } = plan.single;
    try {
      const name = id ? asText(evaluate(id, site)) : 'vm';
      switch (plan.kind) {
        case 'viewModel':
          return declare(widget, name, {
            value: Bindings.of(widget).add(createViewModel(widget, plan, site)).model,
          });
        case 'validationMessages':
          return declare(widget, name, { value: new ValidationMessages(widget) });
        case 'ref':
          return declare(widget, plan.attribute.name, aliasOf(expressionOf(ref!), site));
        case 'form':
          return bindForm(widget, plan, site);
        case 'list':
          return widget.tag_ === 'include' ? this.bindProperty(plan) : bindList(widget, plan, site);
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
    const { widget, site } = this;
    const { attribute, loads, saves, single } = plan;
    if (single.init && !loads.length && !saves.length && !attribute.name.startsWith('selected'))
      return writeProperty(widget, attribute, toProperty(widget, initialValue(plan, site)), site.context);
    const bindings = Bindings.of(widget);
    const source = (loads[0] ?? single.init) && sourceOf(plan, site, bindings);
    const load = source && bindings.add(new Load(widget, attribute, source, site.context));
    load?.run();

    for (const annotation of saves) {
      const events = annotation.args.has('event')
        ? namesIn(annotation, site, 'event')
        : eventsThatReport(widget, attribute.name);
      if (!events && !isConditional(annotation)) {
        if (annotation.name === 'bind') continue;
        throw new ZumlError(
          annotation,
          `no event changes "${attribute.name}", so @save needs before=, after= or event=`,
        );
      }
      const saver = bindings.add(new FieldSaver(widget, annotation, plan, site));
      saver.load = load;
      for (const event of events ?? []) this.triggerOf(event).savers.push(saver);
      if (isConditional(annotation)) onCommands(annotation, site, bindings, saver);
      else joinForms(saver);
    }
  }

  private bindEvent(plan: Plan): void {
    const { widget, site } = this;
    const { name } = plan.attribute;
    const { command, 'global-command': global } = plan.single;
    const viewModel = nearestViewModel(widget);
    // With no view model to run it, a command is a plain route to the backend.
    if (command && !viewModel && !global) addRoute(widget, name, commandRoute(command, site));
    else this.triggerOf(name).plan = plan;
  }

  private triggerOf(event: string): Trigger {
    let trigger = (this.triggers ??= new Map()).get(event) as Trigger | undefined;
    if (trigger) return trigger;
    this.triggers.set(event, (trigger = new Trigger(this.widget, this.site)));
    // Ahead of other listeners, so that they see what is saved.
    // eslint-disable-next-line @typescript-eslint/unbound-method
    addListener(this.widget, event, [trigger, trigger.hear], 1);
    return trigger;
  }
}

export function annotate(widget: Widget, element: ElementNode, context: Context): () => void {
  const annotator = new Annotator(widget, new Site(context));
  const plans = plansOf(element);
  // The file of an include or a macro reads its arguments as it is built.
  const isEarly = ({ kind }: Plan): boolean =>
    widget.tag_ === 'include' || ORDER.indexOf(kind) < ORDER.indexOf('list');
  for (const plan of plans) if (isEarly(plan)) annotator.bind(plan);
  return () => {
    for (const plan of plans) if (!isEarly(plan)) annotator.bind(plan);
  };
}
