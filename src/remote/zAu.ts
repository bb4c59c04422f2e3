import { isBusy } from '../core/activity.js';
import { warnOnce } from '../core/report.js';
import { toSafeUrl } from '../core/trust.js';
import type { Callable } from '../core/values.js';
import { ZkEvent } from '../core/ZkEvent.js';
import { setDataProp } from '../widget/dataProps.js';
import { Desktop } from '../widget/Desktop.js';
import type { WidgetReference } from '../widget/findWidget.js';
import type { WidgetEvent } from '../widget/listeners.js';
import { hooks } from '../widget/hooks.js';
import type { Widget } from '../widget/Widget.js';
import { desktops } from '../widget/widgetIndex.js';
import { connectionOf } from './Connection.js';
import { type ErrorListener, errorListeners, errorPages, overridable } from './failures.js';
import type { ConnectionState } from './indicator.js';
import { cmd0 } from './pageCommands.js';
import { observeTraffic } from './traffic.js';
import { addUpdateOp } from './updates.js';

type Outgoing = ZkEvent<Widget | null | undefined>;

/** Queues an event whatever its routes, and runs no listener. With no target, it goes to every desktop. */
function send(event: Outgoing, delay = 0): void {
  const { target } = event;
  for (const desktop of target ? [target.indexedIn_] : desktops) {
    if (desktop?.channel) desktop.channel.send(event as WidgetEvent, delay);
    else if (target && !hooks.sendToHandlers?.(event as WidgetEvent))
      warnOnce(`${event.name} of ${target.toString()} has no backend to go to`);
  }
}

/** The same table, typed so that an application may add to it. */
const extensible = <Table extends Record<string, Callable>>(table: Table): Table & Record<string, Callable> =>
  table;

const cmd1 = {
  setAttr: setDataProp,
  rm: (widget: Widget): void => widget.detach(),
  focus: (widget: Widget): boolean => widget.focus(),
};

/** The page's traffic with its backends. */
export const zAu = /* @__PURE__ */ Object.assign(overridable, {
  send,
  /** As `send`, but to the front of the queue. */
  sendAhead({ target, name, data, opts, domEvent }: Outgoing, delay?: number): void {
    send(new ZkEvent(target, name, data, { ...opts, sendAhead: true }, domEvent), delay);
  },
  /** Sends what is queued for a desktop, or for all, with no more delay. */
  sendNow(desktop?: WidgetReference): void {
    for (const one of desktop ? [Desktop.$(desktop)] : desktops) connectionOf(one)?.queue.flush();
  },
  /** True while mounting, or while a request is in flight, being retried or being applied. */
  processing: (): boolean => isBusy('mounting', 'request'),
  /** The state of a desktop's connection; with no argument, the default desktop's. */
  getState: (desktop?: WidgetReference): ConnectionState | undefined =>
    connectionOf(Desktop.$(desktop))?.state,

  onError: (listener: ErrorListener): void => {
    errorListeners.add(listener);
  },
  unError: (listener: ErrorListener): void => {
    errorListeners.delete(listener);
  },
  /** Goes to `url` when an answer has this status. The empty text reloads, and null removes the rule. */
  setErrorURI(status: number, url: string | null): void {
    if (url == null) errorPages.delete(Number(status));
    else errorPages.set(Number(status), toSafeUrl(url));
  },
  getErrorURI: (status: number): string | undefined => errorPages.get(Number(status)),

  addUpdateOp,
  observe: observeTraffic,
  cmd0: extensible(cmd0),
  /** As `cmd0`, for the commands whose first argument is a widget. */
  cmd1: extensible(cmd1),
});
