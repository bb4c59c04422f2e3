// Events as ZK's server has them: listeners that scripts add, events that they post.
import { beginActivity, whenDone } from '../../core/activity.js';
import { describe, ZkError } from '../../core/errors.js';
import { guarded } from '../../core/report.js';
import { capitalize, isRecord, type Members } from '../../core/values.js';
import { ZkEvent } from '../../core/ZkEvent.js';
import type { WidgetEvent } from '../../widget/listeners.js';
import { Widget } from '../../widget/Widget.js';
import { inside, withLocals } from '../context.js';
import { accessHooks, invoke, isCallback } from './access.js';
import { contextOf, pageContexts, runAs, runningScript, type Script, showRefusal } from './running.js';

/** The priority of handlers and of scripts' listeners. They stand for the server's, and so come after the client's. */
export const SERVER_PRIORITY = -1;

/** For a field whose `onChange` a client listener has cleaned: the value that it shows, and the one that was sent. */
const sentValues = new WeakMap<object, [shown: unknown, sent: unknown]>();

/** Takes over the value that the client's listeners have left in the event, as a server would. */
export function receive(event: unknown): void {
  if (
    !(event instanceof ZkEvent) ||
    !isRecord(event.data) ||
    !('value' in event) ||
    event.name !== 'onChange'
  )
    return;
  const { value } = event.data;
  if (event.target instanceof Widget && value !== event.value)
    sentValues.set(event.target, [event.value, value]);
  event.value = value;
}

export const hasSentValue = (target: unknown): boolean => target instanceof Widget && sentValues.has(target);

export function sentValueOf(field: Widget): unknown {
  const [shown, sent] = sentValues.get(field) ?? [];
  const value = field.get('value');
  return value === shown ? sent : value;
}

/** Makes a function of a script's listener, which then runs as a handler of that script would. */
export function asHandler(listener: unknown, widget?: Widget): (event: WidgetEvent) => unknown {
  if (!isCallback(listener, 'onEvent'))
    throw new ZkError(`a listener is a function or has onEvent, and ${describe(listener)} is neither`);
  const { context, place, line }: Script = runningScript() ?? {
    context: contextOf(widget),
    place: { file: { name: 'a listener', text: '' }, offset: 0 },
  };
  return function (this: Widget | undefined, event) {
    // A copy of the widget has the same listener.
    const self = widget && (this ?? widget);
    const script = { context: withLocals(self ? inside(context, self) : context, { event }), place, line };
    receive(event);
    try {
      return runAs(script, () => {
        const result = invoke(listener, 'onEvent', event);
        accessHooks.drawModels?.();
        return result;
      });
    } catch (error) {
      return showRefusal(error);
    }
  };
}

const added = new WeakMap<Widget, [name: string, listener: unknown, handler: object][]>();

/** Takes `(name, listener)`, perhaps after a priority. */
export function addEventListener(widget: Widget, ...args: unknown[]): boolean {
  const [name, listener] = args.slice(-2);
  if (typeof name !== 'string' || !/^on[A-Z]/.test(name))
    throw new ZkError(`${describe(name)} is no event's name, such as "onClick"`);
  const handler = asHandler(listener, widget);
  added.set(widget, [...(added.get(widget) ?? []), [name, listener, handler]]);
  // A priority orders the server's listeners among themselves, and never puts one before the client's.
  const rank = args.length > 2 ? Math.atan(Number(args[0])) / 2 : 0;
  widget.listen({ [name]: handler }, SERVER_PRIORITY + rank);
  return true;
}

export function removeEventListener(widget: Widget, name: string, listener: unknown): boolean {
  const all = added.get(widget) ?? [];
  const found = all.find((entry) => entry[0] === name && entry[1] === listener);
  if (!found) return false;
  all.splice(all.indexOf(found), 1);
  widget.unlisten({ [name]: found[2] });
  return true;
}

/** Runs `action` when the running script and the build have ended. With `afterPaint`, the user first sees the page. */
export function later(action: () => void, afterPaint = false): void {
  const end = beginActivity('rendering');
  const run = (): void =>
    whenDone(['mounting'], () => {
      try {
        action();
      } finally {
        end();
      }
    });
  if (afterPaint) setTimeout(run, 20);
  else queueMicrotask(run);
}

/** The handlers of markup and the listeners of scripts, whose priorities are all near `SERVER_PRIORITY`. */
export function serverListenersOf(widget: Widget, name: string) {
  const all = widget.listeners_?.get(name) ?? [];
  return all.filter(({ priority }) => Math.abs(priority - SERVER_PRIORITY) < 1);
}

/** Gives what `zAu.send` sends to the handlers that stand for the server. False if the page has none for it. */
export function sendToHandlers(event: WidgetEvent): boolean {
  const { target, name } = event;
  const page = target.getPage();
  const listeners = page && pageContexts.has(page) ? serverListenersOf(target, name) : [];
  for (const { callback } of listeners)
    later(() =>
      guarded(`The ${name} handler`, (): unknown => callback && Reflect.apply(callback, target, [event])),
    );
  return listeners.length > 0;
}

/** Reads `(event)`, `(target, event)` or `(name, target, data)`, perhaps after a priority, and gives what fires it. */
function toFiring(given: unknown[]): () => void {
  const args = typeof given[0] === 'number' ? given.slice(1) : given;
  const [first, second, data] = args;
  const event = typeof first === 'string' ? new ZkEvent(second, first, data) : args.at(-1);
  if (!(event instanceof ZkEvent)) throw new ZkError(`expected an event or its name, not ${describe(event)}`);
  const target: unknown = first instanceof Widget ? first : event.target;
  // An event with no target goes to the roots of the page.
  const targets = target instanceof Widget ? [target] : contextOf().session.page.getChildren();
  return () => targets.forEach((widget) => widget.fireX(event as WidgetEvent));
}

const EVENT_NAMES =
  'click doubleClick rightClick mouseOver mouseOut OK cancel ctrlKey change changing select check focus blur open close ' +
  'drop move size scroll scrolling timer upload create sort error user notify bookmarkChange URIChange maximize minimize ' +
  'afterSize clientInfo fulfill historyPopState modal render selection slide swipe visibilityChange';

export const eventStatics = (): Members => ({
  ...Object.fromEntries(
    EVENT_NAMES.split(' ').map((name) => [
      `ON_${name.replace(/(?<=[a-z]|URI)(?=[A-Z])/g, '_').toUpperCase()}`,
      `on${capitalize(name)}`,
    ]),
  ),
  sendEvent: (...args: unknown[]) => toFiring(args)(),
  postEvent: (...args: unknown[]) => later(toFiring(args)),
  echoEvent: (...args: unknown[]) => later(toFiring(args), true),
  getRealOrigin: function originOf(event: Members): unknown {
    return event.origin ? originOf(event.origin as Members) : event;
  },
});
