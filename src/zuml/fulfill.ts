// `fulfill="open.onClick, onOpen=part.zul"` puts off an element's children, and a file's, until one of the events.
import { beginActivity } from '../core/activity.js';
import { addListener, removeListener, type WidgetEvent } from '../widget/listeners.js';
import { insertAll } from '../widget/tree.js';
import { Widget } from '../widget/Widget.js';
import { type Context, newBatch } from './context.js';
import { splitList } from './control.js';
import { type EventSource, findEventSource } from './eventSources.js';
import { buildFile, stageWithLoads } from './includes.js';
import { type Attribute, type ElementNode, isElement, type Value, type ZumlNode } from './nodes.js';
import { runSteps, type Steps } from './steps.js';
import { textOf, valueOf } from './variables.js';
import { atPlace, placed, warnAt } from './ZumlError.js';

/** Ahead of the page's own handlers for the event, so that they find the new widgets. */
const PRIORITY = 1;

/** Cuts the value at its first `=` outside an expression. */
function splitAtUri(value: Value): [conditions: Value, uri?: Value] {
  const at = value.text.findIndex((part) => typeof part === 'string' && part.includes('='));
  const part = value.text[at];
  if (typeof part !== 'string') return [value];
  const equals = part.indexOf('=');
  return [
    { ...value, text: [...value.text.slice(0, at), part.slice(0, equals)] },
    { ...value, text: [part.slice(equals + 1), ...value.text.slice(at + 1)] },
  ];
}

function sourceOf(condition: Value, context: Context): EventSource {
  const [first, ...rest] = condition.text;
  const target = typeof first === 'object' && valueOf({ ...condition, text: [first] }, context);
  if (!(target instanceof Widget)) return findEventSource(textOf(condition, context), context);
  return findEventSource(textOf({ ...condition, text: rest }, context), context, target);
}

/** Calls `listener` for the first of the events that comes. */
function listenOnce(sources: EventSource[], listener: (event: WidgetEvent) => unknown): void {
  const onEvent = (event: WidgetEvent): unknown => {
    for (const [widget, name] of sources) removeListener(widget, name, onEvent);
    return listener(event);
  };
  for (const [widget, name] of sources) addListener(widget, name, onEvent, PRIORITY);
}

const isAttribute = (node: ZumlNode): boolean => isElement(node) && node.name === 'attribute';

/** `context` is the one inside the element's widget. */
export function* buildOnDemand(
  element: ElementNode,
  fulfill: Attribute,
  context: Context,
  buildChildren: (children: ZumlNode[], context: Context) => Steps,
): Steps {
  const { parent: widget, batch, session } = context;
  const [events, uri] = splitAtUri(fulfill);
  const conditions = splitList(events);

  function* append(children: ZumlNode[]): Steps {
    try {
      const roots = yield* stageWithLoads({ ...context, batch: newBatch() }, function* (staged) {
        yield* buildChildren(children, staged);
        const src = textOf(uri, context).trim();
        if (src) yield* buildFile(src, {}, staged);
      });
      insertAll(widget, roots);
    } catch (cause) {
      throw placed(fulfill, cause);
    }
  }

  if (!conditions.length || session.output !== 'widgets') {
    if (conditions.length)
      warnAt(fulfill, 'a spec cannot wait for an event, so these children are made at once');
    yield* buildChildren(element.children, context);
    if (uri) batch.loads.push(() => append([]));
    return;
  }

  function* fulfil(event?: WidgetEvent): Steps {
    yield* append(element.children.filter((child) => !isAttribute(child)));
    widget.fire('onFulfill', { event });
  }
  yield* buildChildren(element.children.filter(isAttribute), context);
  // Only when all is built, since a condition may name a widget that comes later in the file.
  batch.created.push(function* () {
    const sources = conditions.map((condition) => atPlace(fulfill, () => sourceOf(condition, context)));
    if (sources.some(([, name]) => name === 'onCreate')) return yield* fulfil();
    listenOnce(sources, (event) => {
      const end = beginActivity('mounting');
      return runSteps(fulfil(event)).finally(end);
    });
  });
}
