// The attribute `forward`, and the paths that lead to a widget.
import { describe, ZkError } from '../core/errors.js';
import { ZkEvent } from '../core/ZkEvent.js';
import { asText } from '../el/coerce.js';
import type { WidgetEvent } from '../widget/listeners.js';
import { Widget } from '../widget/Widget.js';
import type { Context } from './context.js';
import { addRoute } from './handlers.js';
import { receive, SERVER_PRIORITY } from './scripting/events.js';

/** The source event, the path to the target, the target's event, and the data. Only the third is required. */
const FORWARD = /^(?:(on[A-Z]\w*)\s*=\s*)?(?:([^()]*)\.)?(on[A-Z]\w*)\s*(?:\((.*)\))?$/s;

/** One step of a path such as `../form/save`: `..` is the owner of the enclosing ID space, and a name is a fellow. */
function followStep(start: Widget | undefined, step: string): Widget | undefined {
  if (step === '..') return start?.$o()?.parent?.$o();
  return ['', '.', 'self'].includes(step) ? start : start?.$f(step);
}

/** The widget at a path such as `../form/save`, from `start` or, after a `/`, from the page. No path is the space owner. */
export function findByPath(start: Widget, path: string, page: Widget): Widget | undefined {
  if (!path) return start.$o();
  return path.split('/').reduce(followStep, path.startsWith('/') ? page : start);
}

/** Reads `onClick=path.onSave(data)`. `\0` in the outline stands for each of `values` in turn. */
export function addForward(widget: Widget, outline: string, values: unknown[], context: Context): void {
  const [, given, path, to, dataOutline] = FORWARD.exec(outline) ?? [];
  if (!to) throw new ZkError(`${describe(outline)} is not a forward, such as "onClick=target.onSave(data)"`);
  // An iframe gets no clicks, and ZK's documents forward its own event with no source.
  const from = given ?? (to === 'onURIChange' ? to : 'onClick');
  const fill = (text?: string): unknown =>
    text === '\0' ? values.shift() : text?.replace(/\0/g, () => asText(values.shift()));
  const target = fill(path);
  const data = fill(dataOutline);
  if (context.session.output !== 'widgets')
    return addRoute(widget, from, data === undefined ? to : { command: to, args: { data } });

  forwardTo(widget, from, target, to, data, context.session.page);
}

const forwards = new WeakMap<Widget, { from: string; target: unknown; to: string; listener: object }[]>();

/** Whenever `from` fires on the widget, fires `to` on the target, which is a widget or a path. */
export function forwardTo(
  widget: Widget,
  from: string,
  target: unknown,
  to: string,
  data: unknown,
  page: Widget,
): void {
  function forward(this: Widget, origin: WidgetEvent): void {
    const found = target instanceof Widget ? target : findByPath(this, asText(target), page);
    if (!found) throw new ZkError(`cannot forward ${from}: there is no widget ${describe(target)}`);
    receive(origin);
    found.fireX(Object.assign(new ZkEvent(found, to, data), { origin }));
  }
  widget.listen({ [from]: forward }, SERVER_PRIORITY);
  forwards.set(widget, [...(forwards.get(widget) ?? []), { from, target, to, listener: forward }]);
}

/** Takes back a forward, whether its target was given as a widget or as a path. False if there is none. */
export function removeForward(
  widget: Widget,
  from: string | null,
  target: unknown,
  to: string | null,
): boolean {
  const resolve = (given: unknown): unknown =>
    given instanceof Widget ? given : findByPath(widget, asText(given), widget.getPage() ?? widget);
  const source = from ?? 'onClick';
  const all = forwards.get(widget) ?? [];
  const found = all.find(
    (one) => one.from === source && one.to === (to ?? source) && resolve(one.target) === resolve(target),
  );
  if (!found) return false;
  all.splice(all.indexOf(found), 1);
  widget.unlisten({ [source]: found.listener });
  return true;
}
