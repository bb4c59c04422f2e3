// Makes widgets, and links them into the tree that is being built.
//
// Widgets for a parent that is already on the page are "staged". They point to the parent and join its ID space, so
// that their expressions work, but the parent does not list them as children. Only a build that succeeds is inserted.
import { ZkError } from '../core/errors.js';
import { checkLimit } from '../core/limits.js';
import { setterOf } from '../core/objects.js';
import { warnOnce } from '../core/report.js';
import { suggest } from '../core/suggest.js';
import { setDataProp } from '../widget/dataProps.js';
import { checkIds, joinSpace, leaveSpace } from '../widget/idSpace.js';
import { chosenUuid, createWithUuid, randomUuid } from '../widget/ids.js';
import { declaredProps } from '../widget/props.js';
import { findWidgetClass, requireWidgetClass, type WidgetClass } from '../widget/registry.js';
import { appendNew } from '../widget/tree.js';
import type { Widget } from '../widget/Widget.js';
import { findClass } from './classes.js';
import type { Batch, Context } from './context.js';
import { coerce, SpecWidget } from './SpecWidget.js';
import type { Steps } from './steps.js';
import type { Include } from '../native/Include.js';
import { slots } from '../native/Native.js';
import { describePlace, type Place } from './ZumlError.js';

/** HTML tags that authors often write with no namespace. They get advice, where a misspelt tag gets a suggestion. */
const HTML_TAGS =
  /^(h[1-6r]|p|br?|i|em|strong|[uod]l|li|table|t[rdh]|img|input|select|form|pre|nav|main|section)$/;

/** The class names of ZK's own widgets start with `zk.` or `zul.`. */
const STANDARD_CLASS = /^zu?[kl]\./;

function classOf(type: string, context: Context): WidgetClass | undefined {
  const { output, options } = context.session;
  const own = findClass(type, context) as WidgetClass | undefined;
  if (own && 'bind_' in Object(own.prototype)) return own;
  // A backend need not import the widgets, and then any tag may be one of the client's.
  const isChecked = output === 'widgets' || (options.checkTags ?? !!findWidgetClass('div'));
  if (isChecked && HTML_TAGS.test(type) && !findWidgetClass(type))
    throw new ZkError(`<${type}> is HTML, and no widget; write <n:${type}>, and declare xmlns:n="native"`);
  return isChecked ? requireWidgetClass(type) : findWidgetClass(type);
}

/** `id` is only for an ID generator to consult. */
export function createWidget(type: string, context: Context, id?: string): Widget {
  const { tally } = context.batch;
  checkLimit('treeDepth', context.depth + 1);
  checkLimit('widgets', ++tally.widgets);
  const widgetClass = classOf(type, context);
  if (context.session.output !== 'widgets')
    return createWithUuid(SpecWidget.bind(null, type, widgetClass), randomUuid());

  const chosen = chosenUuid({ type, id }, context.parent, tally.uuids);
  if (chosen) tally.uuids.add(chosen);
  const widget = createWithUuid(widgetClass ?? requireWidgetClass(type), chosen ?? randomUuid());
  widget.inServer = true;
  return widget;
}

const classOfWidget = (widget: Widget): WidgetClass | undefined =>
  widget instanceof SpecWidget ? widget.widgetClass : (widget.constructor as WidgetClass);

export const isInclude = (widget: Widget): widget is Include | SpecWidget => widget.tag_ === 'include';

export function hasProperty(widget: Widget, name: string): boolean {
  return name === 'z_rod' || !!setterOf((classOfWidget(widget)?.prototype ?? widget) as object, name);
}

/** The mistakes already reported, by file. Finding a line number reads the whole file, so a repeat is skipped early. */
const warned = new WeakMap<object, Set<string>>();

/** A property that a standard widget lacks gives a warning, since pages written for ZK use some that do nothing here. */
export function setProperty(widget: Widget, name: string, value: unknown, place: Place): void {
  const widgetClass = classOfWidget(widget);
  const declared = widgetClass ? declaredProps(widgetClass) : {};
  const isStandard = STANDARD_CLASS.test((widgetClass?.prototype as Widget | undefined)?.className ?? '');
  if (isStandard && !hasProperty(widget, name)) {
    const reported = warned.get(place.file) ?? new Set<string>();
    const mistake = `${widget.tag_} ${name}`;
    if (reported.has(mistake)) return;
    reported.add(mistake);
    warned.set(place.file, reported);
    const hint = suggest(name, Object.keys(declared));
    warnOnce(`${describePlace(place)}: <${widget.tag_}> has no property "${name}"${hint}`);
  } else if (widget instanceof SpecWidget) widget.set(name, value);
  else setDataProp(widget, name, coerce(declared[name], value));
}

/** Inside a native tag, adds a slot for widgets and gives a context that fills it. Elsewhere it gives the same context. */
export function reserveSlot(context: Context): Context {
  if (!context.markup) return context;
  if (context.isXml || !context.slots)
    throw new ZkError('a widget cannot stand in markup that is written as text');
  const slot = context.slots.count++;
  context.markup.push(slot);
  return { ...context, markup: undefined, slot };
}

export function attach(widget: Widget, context: Context): void {
  const { parent, slot, isStaged, roots } = reserveSlot(context);
  if (slot !== undefined) slots.set(widget, slot);
  if (isStaged) {
    checkIds(parent, [widget], () => false);
    widget.parent = parent;
    joinSpace(parent, widget);
  } else {
    appendNew(parent, widget);
  }
  roots?.push(widget);
}

/** Makes a widget with properties, and adds it. */
export function addWidget(
  type: string,
  props: Record<string, unknown>,
  context: Context,
  place: Place,
): Widget {
  const widget = createWidget(type, context);
  for (const name in props) setProperty(widget, name, props[name], place);
  attach(widget, context);
  return widget;
}

/** Runs the tasks in order, with those that they add, and empties the queue. */
export function* runQueue(queue: Batch['loads']): Steps {
  for (const task of queue) yield* task();
  queue.length = 0;
}

/**
 * Builds widgets for a parent that may be on the page, and gives them detached. Meanwhile they see their parent
 * and its ID space; if the build fails, nothing of them is left.
 */
export function* stage(context: Context, build: (context: Context) => Steps): Steps<Widget[]> {
  const { parent } = context;
  const roots: Widget[] = [];
  // A script that ran during the build may have moved a root, or inserted it.
  const isStaged = (root: Widget): boolean =>
    root.parent === parent && !root.previousSibling && parent.firstChild !== root;
  try {
    yield* build({ ...context, roots, isStaged: true, markup: undefined });
    yield* runQueue(context.batch.created);
    return roots.filter(isStaged);
  } finally {
    for (const root of roots.filter(isStaged)) {
      leaveSpace(parent, root);
      root.parent = undefined;
    }
  }
}
