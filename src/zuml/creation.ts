// Makes widgets, and links them into the tree that is being built.
//
// Widgets for a parent that is already on the page are "staged". They point to the parent and join its ID space, so
// that their expressions work, but the parent does not list them as children. Only a build that succeeds is inserted.
import { ZkError } from '../core/errors.js';
import { checkLimit } from '../core/limits.js';
import { checkIds, joinSpace, leaveSpace } from '../widget/idSpace.js';
import { chosenUuid, createWithUuid, randomUuid } from '../widget/ids.js';
import { findWidgetClass, requireWidgetClass, type WidgetClass } from '../widget/registry.js';
import { appendNew } from '../widget/tree.js';
import type { Widget } from '../widget/Widget.js';
import { findClass } from './classes.js';
import type { Batch, Context } from './context.js';
import { setProperty } from './properties.js';
import { SpecWidget } from './SpecWidget.js';
import type { Steps } from './steps.js';
import type { Include } from '../native/Include.js';
import { slots } from '../native/Native.js';
import type { Place } from './ZumlError.js';

/** HTML tags that authors often write with no namespace. They get advice, where a misspelt tag gets a suggestion. */
const HTML_TAGS =
  /^(h[1-6r]|p|br?|i|em|strong|[uod]l|li|table|t[rdh]|img|input|select|form|pre|nav|main|section)$/;

/** The Java class of one of ZK's own components, as in `use="org.zkoss.zul.Window"`. */
const JAVA_CLASS = /^org\.zkoss\.zul\.(\w+)$/;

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
export function createWidget(name: string, context: Context, id?: string): Widget {
  const type = findClass(name, context)
    ? name
    : name.replace(JAVA_CLASS, (_, tag: string) => tag.toLowerCase());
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

export const isInclude = (widget: Widget): widget is Include | SpecWidget => widget.tag_ === 'include';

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
