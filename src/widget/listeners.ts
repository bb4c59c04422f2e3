// Keeps a widget's listeners and runs them. An event that they do not stop then follows its route to the backend.
import { describe, ZkError } from '../core/errors.js';
import { guarded } from '../core/report.js';
import { type Callable, callMethod, type Members } from '../core/values.js';
import type { ZkEvent } from '../core/ZkEvent.js';
import type { EventTypes } from './eventTypes.js';
import { hooks } from './hooks.js';
import { observeSize } from './sizing.js';
import { closest } from './walk.js';
import type { Widget } from './Widget.js';

export type WidgetEvent<Data = unknown> = ZkEvent<Widget, Data>;

// Declared as a method, whose parameters TypeScript checks bivariantly, so that a listener may name the data that it
// expects.
export type ListenerFunction<This = Widget> = {
  listener(this: This, event: WidgetEvent): unknown;
}['listener'];

/** A function, whose `this` is the widget; an object with a method of the event's name; or an object and a function. */
export type Listener<This = Widget> = ListenerFunction<This> | [target: object, callback: Callable] | object;

/** A listener may replace the data with anything. */
interface EventWith<Data> extends WidgetEvent<Data> {
  get data(): Data;
  set data(data: unknown);
}

/**
 * A listener that knows its event's data. `AnyCast` holds no value: it only lets the listener cast the data to any
 * type, as it can where the data is `unknown`.
 */
type TypedListener<This, Data> = <AnyCast extends never>(
  this: This,
  event: EventWith<Data | AnyCast>,
) => unknown;

/** Listeners by the name of their event. */
export type Listeners<This extends { eventTypes_: EventTypes }> = {
  [Name in keyof EventTypes]?: TypedListener<This, This['eventTypes_'][Name]> | object;
} & Record<string, Listener<This>>;

export interface Registration {
  target: object;
  /** If undefined, the target's method with the event's name is called. */
  callback: Callable | undefined;
  priority: number;
  /** True for the listener that `setListener` has added, which its next call replaces. */
  isSlot?: boolean;
}

function toTargetAndCallback(widget: Widget, listener: Listener<never>): Omit<Registration, 'priority'> {
  if (typeof listener === 'function') return { target: widget, callback: listener as Callable };
  const [target, callback] = Array.isArray(listener) ? (listener as [object, Callable]) : [listener];
  return { target: target ?? widget, callback };
}

// The lists are replaced, never changed, so that a listener may add or remove others while an event is firing.
export function removeListeners(
  widget: Widget,
  name: string,
  matches: (registration: Registration) => unknown,
): void {
  const lists = widget.listeners_;
  if (!lists) return;
  const left = lists.get(name)?.filter((registration) => !matches(registration));
  if (left?.length) lists.set(name, left);
  else lists.delete(name);
}

export function addListener(
  widget: Widget,
  name: string,
  listener: Listener<never>,
  priority: number,
  isSlot?: boolean,
): void {
  const registration = { ...toTargetAndCallback(widget, listener), priority, isSlot };
  if (typeof (registration.callback ?? (registration.target as Members)[name]) !== 'function') {
    throw new ZkError(
      `${widget.toString()}: the listener for ${name} must be a function, not ${describe(listener)}`,
    );
  }
  widget.listeners_ ??= new Map<string, Registration[]>();
  const lists = widget.listeners_;
  lists.set(
    name,
    [...(lists.get(name) ?? []), registration].sort((a, b) => b.priority - a.priority),
  );
  if (name === 'onAfterSize') observeSize(widget);
}

export function removeListener(widget: Widget, name: string, listener: Listener<never>): void {
  const { target, callback } = toTargetAndCallback(widget, listener);
  const found = widget.listeners_
    ?.get(name)
    ?.findLast((other) => other.target === target && other.callback === callback);
  removeListeners(widget, name, (registration) => registration === found);
}

export function binderOf(widget: Widget): ReturnType<Widget['$binder']> {
  const root = closest(widget, (candidate) => candidate.isBinderRoot_);
  return root && hooks.binderOf?.(root);
}

let firing: WidgetEvent | undefined;

/** The event whose listeners or route are running now, which is the cause of any command that is posted. */
export const eventBeingFired = (): WidgetEvent | undefined => firing;

/** Runs the widget's listeners, and then sends the event or posts its command. */
export function dispatch(widget: Widget, event: WidgetEvent, delay: number): void {
  const outer = firing;
  firing = event;
  try {
    deliver(widget, event, delay);
  } finally {
    firing = outer;
  }
}

/** The values of a formbox, or undefined while one of its fields is wrong. */
function validValuesOf(sender: Widget, form: Widget | undefined): Members | undefined {
  if (!form) throw new ZkError(`"withForm" needs a formbox around ${sender.toString()}`);
  return callMethod(form, 'validValues_') as Members | undefined;
}

function deliver(widget: Widget, event: WidgetEvent, delay: number): void {
  const { name, opts } = event;
  event.currentTarget = widget;
  // These are looked up first: a listener may remove the widget, and the event must still be sent.
  const channel = widget.indexedIn_?.channel;
  const route = widget.indexedIn_ && widget.eventRoutes_?.[name];
  const binder = route && route !== true ? binderOf(widget) : undefined;
  const needsForm = typeof route === 'object' && route.withForm;
  const form = needsForm ? closest(widget, (other) => 'validValues_' in other) : undefined;

  for (const { target, callback } of widget.listeners_?.get(name) ?? []) {
    guarded(`The ${name} listener of ${widget.toString()}`, (): unknown =>
      callback ? Reflect.apply(callback, target, [event]) : callMethod(target, name, event),
    );
    if (event.stopped) return;
  }
  if (event.auStopped) return;

  guarded(`Sending ${name} of ${widget.toString()}`, () => {
    if (typeof route === 'string') binder?.command(route);
    else if (typeof route === 'object') {
      const values = route.withForm ? validValuesOf(widget, form) : {};
      if (!values) return;
      const data = route.withData ? (event.data as Members) : undefined;
      const hasMore = route.withData || route.withForm;
      binder?.command(route.command, hasMore ? { ...data, ...values, ...route.args } : route.args);
    } else if (route !== undefined || opts.toServer || (opts.sendAhead && widget.inServer)) {
      // An event that has bubbled is sent as a copy whose target is this widget, since the route is this widget's.
      const outgoing = Object.assign(
        Object.create(Object.getPrototypeOf(event) as object) as WidgetEvent,
        event,
        { target: widget },
      );
      // A delay of -1 makes the event wait for the next request.
      channel?.send(outgoing, route || opts.toServer ? delay : -1);
    }
  });
}
