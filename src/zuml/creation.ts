// Makes widgets, and links them into the tree that is being built.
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
import { widgetByUuid } from '../widget/widgetIndex.js';
import { findClass } from './classes.js';
import type { Batch, Context } from './context.js';
import { coerce, Draft } from './Draft.js';
import type { Steps } from './steps.js';
import { slots } from '../native/Native.js';
import { describePlace, type Place } from './ZumlError.js';

/** Those that people write among widgets, and that resemble no widget's tag by mistake. */
const HTML_TAGS =
  /^(h[1-6r]|p|br?|i|em|strong|[uod]l|li|table|t[rdh]|img|input|select|form|pre|nav|main|section)$/;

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
    return createWithUuid(Draft.bind(null, type, widgetClass), randomUuid());

  const isTaken = (uuid: string): boolean =>
    tally.uuids.has(uuid) || !!widgetByUuid(uuid) || !!globalThis.document?.getElementById(uuid);
  const chosen = chosenUuid({ type, id }, context.parent, isTaken);
  if (chosen) tally.uuids.add(chosen);
  const widget = createWithUuid(widgetClass!, chosen ?? randomUuid());
  widget.inServer = true;
  return widget;
}

const classOfWidget = (widget: Widget): WidgetClass | undefined =>
  widget instanceof Draft ? widget.widgetClass : (widget.constructor as WidgetClass);

export function hasProperty(widget: Widget, name: string): boolean {
  return name === 'z_rod' || !!setterOf((classOfWidget(widget)?.prototype ?? widget) as object, name);
}

/** By file. Working out a line number reads the whole file, so each mistake is told once. */
const warned = new WeakMap<object, Set<string>>();

/** A property that a standard widget lacks gives a warning, since pages written for ZK use some that do nothing here. */
export function setProperty(widget: Widget, name: string, value: unknown, place: Place): void {
  const widgetClass = classOfWidget(widget);
  const declared = widgetClass ? declaredProps(widgetClass) : {};
  const isStandard = /^zu?[kl]\./.test((widgetClass?.prototype as Widget | undefined)?.className ?? '');
  if (isStandard && !hasProperty(widget, name)) {
    const [told, mistake] = [warned.get(place.file) ?? new Set<string>(), `${widget.tag_} ${name}`];
    if (told.has(mistake)) return;
    warned.set(place.file, told.add(mistake));
    const hint = suggest(name, Object.keys(declared));
    warnOnce(`${describePlace(place)}: <${widget.tag_}> has no property "${name}"${hint}`);
  } else if (widget instanceof Draft) widget.set(name, value);
  else setDataProp(widget, name, coerce(declared[name], value));
}

/** Gives the context a place of its own among native tags. Elsewhere it is the same context. */
export function reserveSlot(context: Context): Context {
  if (!context.markup) return context;
  if (context.isXml) throw new ZkError('a widget cannot stand in markup that is written as text');
  const slot = context.slots!.count++;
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

export function insertStaged(parent: Widget, roots: readonly Widget[], before?: Widget | null): void {
  if (!parent.insertChildren(roots, before))
    throw new ZkError(`${parent.toString()} does not take ${roots.join(', ')} as children`);
}
