// Functions that higher folders install, so that widgets can call them without importing those folders.
import { warnOnce } from '../core/report.js';
import type { Members } from '../core/values.js';
import type { Desktop } from './Desktop.js';
import type { WidgetEvent } from './listeners.js';
import type { Widget } from './Widget.js';

/** A desktop's link to its backend. */
export interface Channel {
  /** Queues an event, to leave after `delay` ms or, if that is negative, with the next request. */
  send(event: WidgetEvent, delay: number): void;
  /** A widget has fired an event, whether or not it will be sent. */
  noteFired?(widget: Widget, event: string): void;
  /** The desktop is going away. */
  close(): void;
}

/** What widgets need of a Binder. */
export interface CommandSink {
  command(name: string, args?: Members): unknown;
  after(name: string, callback: (result: unknown) => void): unknown;
  unAfter(name: string, callback: (result: unknown) => void): unknown;
}

/** `remote/` adds `binder: Binder` to this, which gives `widget.$binder()` its full type. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface FilledTypes {}

export type WidgetBinder = FilledTypes extends { binder: infer Binder } ? Binder : CommandSink;

export interface Hooks {
  /** The desktop for a widget that is put on the page without one. */
  defaultDesktop?: () => Desktop;
  /** The widgets, drawn or not, and the elements that match a selector. */
  select?: (selector: string, scope?: ParentNode) => (Widget | Element)[];
  /** The Binder whose root is `root`. */
  binderOf?: (root: Widget) => WidgetBinder;
  /** `zul.showMessagebox`, once the standard widgets are loaded. */
  showMessagebox?: (message: string, options: Members) => Promise<string | undefined>;
  /** Gives an event that has no backend to the handlers of markup, and says whether there are any. */
  sendToHandlers?: (event: WidgetEvent) => boolean;
  /** Drops what jQuery holds for an element and its descendants, which are about to be removed. */
  cleanElement?: (element: Element) => void;
  /** Starts or stops dragging and dropping for a drawn widget, to match its `draggable` and `droppable`. */
  syncDrag: (widget: Widget) => void;
  /** Plays the widget's `action` for showing or hiding, and says whether it has one. */
  playAction: (widget: Widget, visible: boolean) => boolean;
}

/** The default for a hook whose feature is not in the application's bundle. It only warns. */
const missing = (property: string, remedy: string) => (): false => {
  warnOnce(`"${property}" does nothing until the application uses zk or calls ${remedy}()`);
  return false;
};

export const hooks: Hooks = {
  syncDrag: missing('draggable', 'enableWidgetDrag'),
  playAction: missing('action', 'enableWidgetActions'),
};
