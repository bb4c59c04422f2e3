// Gives a widget the `on` of its spec, and warns of event names that look like mistakes.
import { describe } from '../core/errors.js';
import { warnOnce } from '../core/report.js';
import { suggest } from '../core/suggest.js';
import type { EventRoute, Spec } from '../protocol/spec.js';
import type { ListenerFunction } from './listeners.js';
import type { Widget } from './Widget.js';

/** A spec that is written in the page, and so need not be JSON: a function in `on` is a listener. */
export interface PageSpec extends Omit<Spec, 'on' | 'children'> {
  on?: Record<string, EventRoute | ListenerFunction>;
  children?: PageSpec[];
}

const STANDARD_EVENTS = (
  'AfterSize Bind BindNow Blur BookmarkChange Cancel Change Changing Check CheckSelectAll Click Close ColSize ' +
  'CtrlKey DoubleClick Drop Error Focus Hide HistoryPopState KeyDown KeyPress KeyUp Load Maximize Minimize MouseDown ' +
  'MouseMove MouseOut MouseOver MouseUp Move OK Open Paging Paste RightClick Scroll Scrolling Select Show Size Slide ' +
  'Sort StateChange Timer TimeZoneChange Unbind UnbindNow Upload URIChange WeekClick ZIndex'
)
  .split(' ')
  .map((name) => `on${name}`);

/** The DOM's names for events that have other names here. */
const DOM_NAMES = new Map([
  ['onInput', 'onChanging'],
  ['onDblClick', 'onDoubleClick'],
  ['onContextMenu', 'onRightClick'],
]);

/** By tag, the event that a field fires in place of `onChange`. */
const CHANGE_EVENTS = new Map([
  ['checkbox', 'onCheck'],
  ['radio', 'onCheck'],
  ['radiogroup', 'onCheck'],
  ['listbox', 'onSelect'],
  ['selectbox', 'onSelect'],
  ['slider', 'onScroll'],
]);

/** A script may fire events of its own on a standard widget, so a name that is like no standard one is let be. */
function warnIfMistaken(widget: Widget, name: string): void {
  const meant = name === 'onChange' ? CHANGE_EVENTS.get(widget.tag_) : DOM_NAMES.get(name);
  if (!meant && STANDARD_EVENTS.includes(name)) return;
  if (!widget.className.startsWith('zul.')) return;
  // The prefix is left out, or any two short names would count as alike.
  const alike = STANDARD_EVENTS.find((known) => suggest(name.slice(2), [known.slice(2)]));
  const guess = meant ?? alike;
  if (guess) warnOnce(`@${widget.tag_} has no event ${describe(name)}; did you mean "${guess}"?`);
}

/** The members of `on` that go to the backend. */
export function routesOf(on: NonNullable<PageSpec['on']>): Record<string, EventRoute> {
  const routes: Record<string, EventRoute> = {};
  for (const [name, route] of Object.entries(on)) if (typeof route !== 'function') routes[name] = route;
  return routes;
}

/** Sets the routes and listeners of a new widget, from an `on` that has been checked. */
export function setSpecEvents(widget: Widget, on: NonNullable<PageSpec['on']>): void {
  widget.eventRoutes_ = routesOf(on);
  for (const [name, route] of Object.entries(on)) {
    warnIfMistaken(widget, name);
    if (typeof route === 'function') widget.listen({ [name]: route });
  }
}
