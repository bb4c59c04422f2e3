// Runs the loads and saves of a page's `@{…}` bindings: on their events, and when a script calls on `binder`.
//
// It keeps no list of bindings, but finds them by walking the page. So a row that is gone leaves nothing behind.
import { guarded } from '../../core/report.js';
import { addListener, type WidgetEvent } from '../../widget/listeners.js';
import { closest, walk } from '../../widget/walk.js';
import type { Widget } from '../../widget/Widget.js';
import type { Context } from '../../zuml/context.js';
import type { Attribute } from '../../zuml/nodes.js';
import { type Steps, wait } from '../../zuml/steps.js';
import { scopeOf, variablesOf } from '../../zuml/variables.js';
import { atPlace } from '../../zuml/ZumlError.js';
import { flush } from '../Watcher.js';
import { DataBinding, type Timing } from './DataBinding.js';

const bindingsByWidget = new WeakMap<Widget, DataBinding[]>();
/** The events of each widget that have a listener already. */
const heard = new WeakMap<Widget, Set<string>>();

const topOf = (widget: Widget): Widget => closest(widget, ({ parent }) => !parent) ?? widget;

function bindingsUnder(root: Widget): DataBinding[] {
  const found: DataBinding[] = [];
  walk(root, (widget) => found.push(...(bindingsByWidget.get(widget) ?? [])));
  return found;
}

function load(bindings: readonly DataBinding[], isForced = true): void {
  for (const binding of bindings) binding.load(isForced);
  flush();
}

/** Saves all, or none if a field is wrong, and says which. Then shows whatever the saves have changed. */
function save(bindings: readonly DataBinding[]): boolean {
  const [first] = bindings;
  if (!first) return true;
  if (!bindings.every((binding) => binding.isValid())) return false;
  for (const binding of bindings) binding.save();
  load(bindingsUnder(topOf(first.widget)), false);
  return true;
}

/** `save-when` comes before the page's handlers for the event, and all else after them. */
function onTrigger(this: Widget, event: WidgetEvent): void {
  const bindings = bindingsUnder(topOf(this));
  const due = (...timings: Timing[]): DataBinding[] =>
    bindings.filter(({ triggers }) =>
      triggers.some(
        ([timing, source, name]) => source === this && name === event.name && timings.includes(timing),
      ),
    );
  if (!save(due('save-when'))) return event.stop();
  queueMicrotask(() =>
    guarded(`The bindings of ${event.name}`, () => {
      save(due('save-after'));
      load(due('load-when', 'load-after'));
    }),
  );
}

/** The methods of ZK's `DataBinder` that pages call. */
function createBinder(page: Widget) {
  const ofAttribute = (widget: Widget, name: string): DataBinding[] =>
    bindingsByWidget.get(widget)?.filter(({ attribute }) => attribute.name === name) ?? [];
  return {
    loadAll: () => load(bindingsUnder(page)),
    loadComponent: (widget: Widget) => load(bindingsUnder(widget)),
    loadAttribute: (widget: Widget, name: string) => load(ofAttribute(widget, name)),
    saveAll: () => save(bindingsUnder(page)),
    saveComponent: (widget: Widget) => save(bindingsUnder(widget)),
    saveAttribute: (widget: Widget, name: string) => save(ofAttribute(widget, name)),
    bindBean(name: string, bean: unknown): void {
      variablesOf(page)[name] = bean;
    },
  };
}

export function declareBinder(context: Context): void {
  const { page } = context.session;
  if (scopeOf(context).get('binder') === undefined) variablesOf(page).binder = createBinder(page);
}

function startBinding(widget: Widget, attribute: Attribute, context: Context): void {
  const binding = new DataBinding(widget, attribute, context);
  bindingsByWidget.set(widget, [...(bindingsByWidget.get(widget) ?? []), binding]);
  binding.start();
  for (const [, source, name] of binding.triggers) {
    const names = heard.get(source) ?? new Set<string>();
    if (!names.has(name)) addListener(source, name, onTrigger, 1);
    heard.set(source, names.add(name));
  }
}

/** The binding starts when all is built, since it may name variables and widgets that come later in the file. */
export function bindOlder(widget: Widget, attribute: Attribute, context: Context): void {
  declareBinder(context);
  const start = (): Steps => wait(atPlace(attribute, () => startBinding(widget, attribute, context)));
  const { created } = context.batch;
  // A selection goes to the end of the queue, behind the bindings of the items that its list is about to make.
  const startLast = (): Steps => {
    created.push(start);
    return wait(undefined);
  };
  created.push(attribute.name.startsWith('selected') ? startLast : start);
}
