// DOM events reach widgets through one set of listeners on the document.
import { ZkError } from '../core/errors.js';
import { guarded } from '../core/report.js';
import { state } from '../core/state.js';
import { type Callable, callMethod, capitalize, type Members, ownMember } from '../core/values.js';
import { ZkEvent } from '../core/ZkEvent.js';
import { zWatch } from '../core/zWatch.js';
import { keyOf } from '../dom/focus.js';
import type { WidgetEvent } from './listeners.js';
import type { Widget } from './Widget.js';
import { widgetOfNode } from './widgetIndex.js';

/** The modifier keys, each present only while it is down. */
export interface ModifierData {
  altKey?: true;
  ctrlKey?: true;
  shiftKey?: true;
  metaKey?: true;
}

export interface MouseData extends ModifierData {
  pageX: number;
  pageY: number;
  /** 1 for the main button, 2 for the middle one, 3 for the other. */
  which: number;
}

export interface KeyData extends ModifierData {
  key: string;
  keyCode: number;
  charCode: number;
  which: number;
}

/** While one of these is set, that widget gets the key or mouse events of the whole page. */
export const captures: { keyCapture?: Widget | null; mouseCapture?: Widget | null } = {
  keyCapture: undefined,
  mouseCapture: undefined,
};

/** For each DOM event, the `Name` in the widget event `onName` and in the method `doName_` that handles it. */
const DELEGATED = {
  click: 'Click',
  dblclick: 'DoubleClick',
  contextmenu: 'RightClick',
  mousedown: 'MouseDown',
  mouseup: 'MouseUp',
  mousemove: 'MouseMove',
  mouseover: 'MouseOver',
  mouseout: 'MouseOut',
  keydown: 'KeyDown',
  keyup: 'KeyUp',
  keypress: 'KeyPress',
  paste: 'Paste',
} as const;

/** For a DOM event, the widget method that runs before its `doName_`. */
const RUN_FIRST: Record<string, string | undefined> = {
  click: 'doSelect_',
  contextmenu: 'doSelect_',
  mouseover: 'doTooltipOver_',
  mouseout: 'doTooltipOut_',
};

export function eventData(event: Event): MouseData | KeyData | undefined {
  const { pageX, pageY, button, keyCode, charCode, which } = event as MouseEvent & KeyboardEvent;
  const key = keyOf(event as KeyboardEvent);
  let data: MouseData | KeyData;
  // `button` marks a mouse event. In WebKit, key and focus events have a `pageX` too.
  if (button !== undefined) data = { pageX, pageY, which: Math.max(button, 0) + 1 };
  else if (key !== undefined) data = { key, keyCode, charCode, which };
  else return undefined;
  return { ...data, ...modifiersOf(event as MouseEvent) };
}

export function modifiersOf(event: Partial<Record<keyof ModifierData, boolean>>): ModifierData {
  const modifiers: ModifierData = {};
  for (const key of ['altKey', 'ctrlKey', 'shiftKey', 'metaKey'] as const)
    if (event[key]) modifiers[key] = true;
  return modifiers;
}

/** Wraps a DOM event for `handle`, and stops the DOM event if `handle` has stopped the wrapper. */
function deliver(widget: Widget, name: string, domEvent: Event, handle: (event: WidgetEvent) => void): void {
  const event = new ZkEvent(widget, name, eventData(domEvent), undefined, domEvent);
  guarded(`Handling ${name} on ${widget.toString()}`, () => handle(event));
  if (!event.domStopped) return;
  domEvent.preventDefault();
  domEvent.stopPropagation();
}

function widgetOfEvent(event: Event): Widget | undefined {
  // An earlier listener may have removed the target from the page. The event's path still has its former ancestors.
  for (const target of event.composedPath()) {
    if (target instanceof Element && target.isConnected) return widgetOfNode(target);
  }
  return undefined;
}

function onDelegated(domEvent: Event): void {
  const { type } = domEvent;
  const kind = DELEGATED[type as keyof typeof DELEGATED];
  const capturing = type.startsWith('key')
    ? captures.keyCapture
    : type.startsWith('mouse') && captures.mouseCapture;
  const widget = capturing || widgetOfEvent(domEvent);
  if (!widget?.desktop || (type === 'click' && (domEvent as MouseEvent).button)) return;
  deliver(widget, `on${kind}`, domEvent, (event) => {
    const first = RUN_FIRST[type];
    if (first) callMethod(widget, first, event);
    if (!event.stopped) callMethod(widget, `do${kind}_`, event);
  });
}

function trackPointer(event: MouseEvent): void {
  state.currentPointer = [event.pageX, event.pageY];
  if (event.type === 'pointerdown') state.clickPointer = state.currentPointer;
}

/** Tells popups and menus where the user pressed or moved the focus, so that they can close. */
function fireFloatUp(event: Event): void {
  zWatch.fire('onFloatUp', widgetOfEvent(event), { triggerByFocus: event.type === 'focusin' });
}

/** Listens on the document until `signal` aborts. */
export function delegateDomEvents(signal: AbortSignal): void {
  const early = { signal, capture: true, passive: true };
  for (const type in DELEGATED) document.addEventListener(type, onDelegated, { signal });
  for (const type of ['pointerdown', 'pointermove'] as const)
    document.addEventListener(type, trackPointer, early);
  for (const type of ['mousedown', 'focusin']) document.addEventListener(type, fireFloatUp, early);
}

/** What the `doClick_` family does by default: fire on the widget, and then pass to the parent's hook. */
export function fireAndBubble(widget: Widget, hook: string, event: WidgetEvent): void {
  const { parent } = widget;
  widget.fireX(event);
  if (event.stopped) return;
  if (event.name === 'onRightClick' && widget.isListen(event.name, { any: true }))
    event.domEvent?.preventDefault();
  // A click goes to the backend once, for the innermost widget that has a route for it.
  const clickWasSent = event.name.endsWith('Click') && widget.eventRoutes_?.[event.name] !== undefined;
  if (parent && !clickWasSent) callMethod(parent, hook, event);
}

interface DomRegistration {
  target: EventTarget;
  name: string;
  handler: Callable | string;
  listener: (event: Event) => void;
  stop: () => void;
}

const domRegistrations = new WeakMap<Widget, Set<DomRegistration>>();

const registrationsByTarget = new WeakMap<EventTarget, Set<DomRegistration>>();

/** `dblclick` is `onDoubleClick`, and `ping` is `onPing`. */
export function eventNameOf(type: string): string {
  return `on${ownMember<string>(DELEGATED, type) ?? capitalize(type)}`;
}

/**
 * Gives widgets an event that was not dispatched, as if it had bubbled along `path`, from the index `start`. No other
 * listener gets it.
 */
export function replayDomEvent(event: Event, path: EventTarget[], start = 0): void {
  let isStopped = false;
  const stopPropagation = (): void => {
    isStopped = true;
  };
  Object.defineProperty(event, 'target', { value: path[0] });
  Object.assign(event, { composedPath: () => path, stopPropagation });
  for (const target of path.slice(start)) {
    for (const { name, listener } of [...(registrationsByTarget.get(target) ?? [])])
      if (domTypeOf(name) === event.type) listener(event);
    if (target === document && Object.hasOwn(DELEGATED, event.type)) onDelegated(event);
    if (isStopped) return;
  }
}

/** `onDoubleClick` is `dblclick`, and `onFocusIn` is `focusin`. */
function domTypeOf(name: string): string {
  const kind = name.slice(2);
  return Object.entries(DELEGATED).find((entry) => entry[1] === kind)?.[0] ?? kind.toLowerCase();
}

export function domListen(
  widget: Widget,
  target: EventTarget,
  name: string,
  handler: Callable | string,
): void {
  // A method is looked up for each event, so that a later override takes effect.
  const find = (): unknown =>
    typeof handler === 'string' ? (widget as unknown as Members)[handler] : handler;
  if (typeof find() !== 'function')
    throw new ZkError(`domListen_: ${widget.toString()} has no method "${String(handler)}"`);
  const type = domTypeOf(name);
  const listener = (domEvent: Event): void =>
    deliver(widget, name, domEvent, (event) => {
      Reflect.apply(find() as Callable, widget, [event]);
    });
  const registrations = domRegistrations.get(widget) ?? new Set();
  const atTarget = registrationsByTarget.get(target) ?? new Set();
  const stop = (): void => {
    target.removeEventListener(type, listener);
    atTarget.delete(registration);
    registrations.delete(registration);
  };
  const registration = { target, name, handler, listener, stop };
  registrationsByTarget.set(target, atTarget.add(registration));
  domRegistrations.set(widget, registrations.add(registration));
  target.addEventListener(type, listener);
  widget.untilUnbind_(stop);
}

export function domUnlisten(
  widget: Widget,
  target: EventTarget,
  name: string,
  handler: Callable | string,
): void {
  for (const other of domRegistrations.get(widget) ?? []) {
    if (other.target === target && other.name === name && other.handler === handler) other.stop();
  }
}
