// A data handler is a function that runs for each drawn widget with a certain `data-` attribute, usually to attach a
// plugin. It is undone when the widget is unbound or the attribute changes, and runs again after each redraw.
import { describe, ZkError } from '../core/errors.js';
import { guarded, report } from '../core/report.js';
import type { Members } from '../core/values.js';
import { loadCSS, loadScript } from '../dom/loader.js';
import { binderOf, removeListeners } from './listeners.js';
import type { Widget } from './Widget.js';
import { allWidgets } from './widgetIndex.js';

/** A handler's `this`. Both methods put the handler's name before the command's: `'$save'` means `mask$save`. */
export interface DataHandlerContext {
  command(name: string, args?: Members): void;
  after(name: string, callback: (result: unknown) => void): void;
}

/** Gets the attribute as JSON, or as text if it is not JSON. It may return a function that undoes its work. */
export type DataHandler = (this: DataHandlerContext, widget: Widget, value: unknown) => unknown;

export interface DataHandlerOptions {
  /** Scripts to load, in order, before the handler first runs. */
  scripts?: string[];
  /** Style sheets to load before the handler first runs. */
  styles?: string[];
  /** Replace a handler of the same name. */
  override?: boolean;
}

interface Registered extends DataHandlerOptions {
  handler: DataHandler;
  /** Its scripts and style sheets have loaded. */
  isReady: boolean;
}

/** One handler at work on one widget. */
interface Run {
  registered: Registered;
  /** The attribute's value when the handler started. */
  text: string;
  undo: (() => unknown)[];
}

/** By attribute name. */
const handlers = new Map<string, Registered>();
const runs = new WeakMap<Widget, Map<string, Run>>();

/** The widgets for which a handler is being called now. */
const running: Widget[] = [];

export const isRunningHandler = (widget: Widget): boolean => running.includes(widget);

function parseValue(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

function start(widget: Widget, attribute: string, { registered, text, undo }: Run): void {
  const prefix = attribute.slice('data-'.length);
  const context: DataHandlerContext = {
    command(name, args) {
      binderOf(widget)?.command(prefix + name, args);
    },
    after(name, callback) {
      const binder = binderOf(widget);
      binder?.after(prefix + name, callback);
      undo.push(() => binder?.unAfter(prefix + name, callback));
    },
  };
  const earlier = new Map(widget.listeners_);
  running.push(widget);
  const teardown = guarded(`The ${attribute} handler on ${widget.toString()}`, () =>
    registered.handler.call(context, widget, parseValue(text)),
  );
  running.pop();
  // The handler runs again after each redraw, so the listeners that it added must not pile up.
  for (const [name, list] of widget.listeners_ ?? []) {
    const added = list.filter((registration) => !earlier.get(name)?.includes(registration));
    undo.push(() => removeListeners(widget, name, (registration) => added.includes(registration)));
  }
  if (typeof teardown === 'function') undo.push(teardown as () => unknown);
}

function stop(active: Map<string, Run>, attribute: string, run: Run): void {
  for (const undo of run.undo.reverse()) guarded(`The teardown of ${attribute}`, undo);
  active.delete(attribute);
}

function activeRuns(widget: Widget): Map<string, Run> {
  const known = runs.get(widget);
  if (known) return known;
  const active = new Map<string, Run>();
  runs.set(widget, active);
  widget.untilUnbind_(() => {
    for (const [attribute, run] of active) stop(active, attribute, run);
    runs.delete(widget);
  });
  return active;
}

/** Starts, restarts and stops a drawn widget's handlers to match its attributes. */
export function runDataHandlers(widget: Widget): void {
  if (!widget.desktop) return;
  const active = runs.get(widget) ?? new Map<string, Run>();
  for (const [attribute, run] of active) {
    if (widget.domExtraAttrs?.[attribute] !== run.text || handlers.get(attribute) !== run.registered)
      stop(active, attribute, run);
  }
  for (const [attribute, text] of Object.entries(widget.domExtraAttrs ?? {})) {
    const registered = handlers.get(attribute);
    if (!registered || activeRuns(widget).has(attribute)) continue;
    const run = { registered, text, undo: [] };
    activeRuns(widget).set(attribute, run);
    if (registered.isReady) start(widget, attribute, run);
    else {
      const loads = [
        ...(registered.scripts ?? []).map(loadScript),
        ...(registered.styles ?? []).map((url) => loadCSS(url)),
      ];
      Promise.all(loads).then(
        () => {
          registered.isReady = true;
          if (runs.get(widget)?.get(attribute) === run) start(widget, attribute, run);
        },
        (error: unknown) => report(error, `The ${attribute} handler`),
      );
    }
  }
}

const attributeOf = (name: string): string => (name.startsWith('data-') ? name : `data-${name}`);

export const hasDataHandler = (name: string): boolean => handlers.has(attributeOf(name));

function syncAll(): void {
  for (const widget of [...allWidgets()]) if (widget.domExtraAttrs) runDataHandlers(widget);
}

/**
 * Runs `handler` for each drawn widget that has the attribute `data-name`, now and whenever one is drawn.
 * The function returned removes the handler.
 */
export function addDataHandler(
  name: string,
  handler: DataHandler,
  options: DataHandlerOptions = {},
): () => void {
  const attribute = attributeOf(name);
  if (typeof handler !== 'function')
    throw new ZkError(`The handler for ${attribute} must be a function, not ${describe(handler)}`);
  if (handlers.has(attribute) && !options.override) {
    throw new ZkError(`There is a handler for ${attribute} already; pass { override: true } to replace it`);
  }
  const registered = { ...options, handler, isReady: !options.scripts?.length && !options.styles?.length };
  handlers.set(attribute, registered);
  syncAll();
  return () => {
    if (handlers.get(attribute) === registered) handlers.delete(attribute);
    syncAll();
  };
}
