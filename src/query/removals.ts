// Keeps widgets in step with the elements that jQuery removes and puts back.
//
// A widget whose element jQuery removes leaves its tree at once. Plugins often empty a container only to append the
// same elements again, so the widget's place is noted. It is taken back when its element returns through jQuery, or
// when an element with its id enters the page in any way before the present task ends.
import { guarded } from '../core/report.js';
import { placeholders, removeElement } from '../dom/virtualParent.js';
import { isRunningHandler } from '../widget/dataHandlers.js';
import type { Desktop } from '../widget/Desktop.js';
import { findElement } from '../widget/drawing.js';
import { hooks } from '../widget/hooks.js';
import { bindAll } from '../widget/lifecycle.js';
import { redrawIfMissed } from '../widget/rerender.js';
import type { Widget } from '../widget/Widget.js';
import { widgetByUuid, widgetOfNode } from '../widget/widgetIndex.js';

interface Place {
  desktop: Desktop;
  parent: Widget;
  next: Widget | undefined;
}

const places = new WeakMap<Widget, Place>();
const removedByElement = new WeakMap<Element, Widget>();
/** The widgets that were removed in this task, by uuid. */
const justRemoved = new Map<string, Widget>();
/** Watches the page from the first removal of a task to its end, and during each insertion by jQuery. */
let observer: MutationObserver | undefined;
/** Until jQuery has taken a widget's element out of the page, none can return. */
let hasAnyLeft = false;
/** The content that `replaceWith` is putting in. */
let replacement: unknown;

const idOf = (element: Element): string => element.getAttribute?.('id') ?? '';
const withDescendants = (element: Element, selector = '*'): Element[] => [
  element,
  ...element.querySelectorAll(selector),
];

function takeBack(widget: Widget, element: Element): void {
  const place = places.get(widget);
  const wasGivenAway = widget.parent && widget.parent !== place?.parent;
  if (!place || wasGivenAway) return;
  const parent = place.parent.desktop ? place.parent : widgetOfNode(element.parentNode);
  if (parent?.desktop !== place.desktop) return;
  let { next } = place;
  const passed = new Set<Widget>();
  while (next && next.parent !== parent && !passed.has(next)) {
    passed.add(next);
    next = places.get(next)?.next;
  }
  if (parent.insertBefore(widget, next, true)) bindAll([widget], place.desktop);
}

function noteArrivals(records: MutationRecord[]): void {
  for (const node of records.flatMap(({ addedNodes }) => [...addedNodes])) {
    if (!(node instanceof Element) || !node.isConnected) continue;
    for (const element of withDescendants(node, '[id]')) {
      const live = widgetByUuid(idOf(element));
      const removed = removedByElement.get(element) ?? justRemoved.get(idOf(element));
      if (live) redrawIfMissed(live);
      else if (removed?.uuid === idOf(element))
        guarded(`Taking back ${removed.toString()}`, () => takeBack(removed, element));
    }
  }
}

function watch(root: Node): MutationObserver {
  observer ??= new MutationObserver(noteArrivals);
  observer.observe(root, { childList: true, subtree: true });
  return observer;
}

/** Runs one of jQuery's insertions at `target`, and takes back the widgets whose elements it returns to the page. */
export function inserting<Result>(
  target: Node | undefined,
  insert: () => Result,
  replaced?: unknown,
): Result {
  const outer = replacement;
  replacement = replaced;
  if (hasAnyLeft && target?.isConnected) watch(target.getRootNode());
  try {
    return insert();
  } finally {
    replacement = outer;
    const records = observer?.takeRecords() ?? [];
    if (!justRemoved.size) observer?.disconnect();
    noteArrivals(records);
  }
}

function remember(widget: Widget, element: Element): void {
  const { desktop, parent, nextSibling: next } = widget;
  if (!desktop || !parent) return;
  if (!justRemoved.size) {
    setTimeout(() => {
      justRemoved.clear();
      observer?.disconnect();
    });
  }
  hasAnyLeft = true;
  places.set(widget, { desktop, parent, next });
  removedByElement.set(element, widget);
  justRemoved.set(widget.uuid, widget);
}

/** Whether a script is swapping the widget's element for another with the same id, as data handlers do. */
function isBeingSwapped(jq: JQueryStatic, widget: Widget): boolean {
  if (isRunningHandler(widget)) return true;
  if (typeof replacement === 'string')
    return new RegExp(`\\bid=["']?${escapeForPattern(widget.uuid)}["'\\s>]`).test(replacement);
  const nodes = replacement instanceof Node || replacement instanceof jq ? jq(replacement).toArray() : [];
  return nodes.some((node) => node instanceof Element && node !== widget.$n() && idOf(node) === widget.uuid);
}

const escapeForPattern = (text: string): string => text.replace(/\W/g, '\\$&');

/** Lets a widget find its new element. If none has come by the end of the running script, the widget goes. */
function keepThroughSwap(widget: Widget): void {
  widget.clearCache();
  queueMicrotask(() => {
    widget.clearCache();
    if (widget.desktop && !findElement(widget, widget.uuid)) widget.detach();
  });
}

/** Takes a widget out of its tree. jQuery is about to remove the element, and must still find it in its place. */
function release(widget: Widget, element: Element): void {
  const { parent } = widget;
  if (!widget.desktop || !parent) return;
  const slot = parent.getChildSlot_(widget);
  const holder = element.parentNode;
  parent.removeChild(widget, true);
  if (!slot || slot === element) return;
  // The wrapper that the parent drew around the widget goes too, unless jQuery has put something else in it.
  queueMicrotask(() => {
    if (!holder?.firstChild) slot.remove();
  });
}

function releaseAll(jq: JQueryStatic, leaving: Element[]): void {
  // A popup that was moved to the body is removed with the element that holds its marker.
  const all = new Set(placeholders.size ? leaving : []);
  const floating = [...placeholders].filter(([element, marker]) => all.has(marker) && !all.has(element));
  const owned = leaving.flatMap((element) => {
    const widget = widgetByUuid(idOf(element));
    return widget?.desktop && (widget.$n() ?? element) === element ? [{ widget, element }] : [];
  });
  for (const { widget, element } of owned) remember(widget, element);
  if (owned[0]) watch(owned[0].element.getRootNode());
  for (const { widget, element } of owned) {
    if (isBeingSwapped(jq, widget)) keepThroughSwap(widget);
    else release(widget, element);
  }
  for (const [element] of floating) {
    jq.cleanData(withDescendants(element));
    removeElement(element);
  }
}

export function followRemovals(jq: JQueryStatic): void {
  let isEngineRemoving = false;

  // jQuery calls `cleanData` with all the elements that it removes, except in `detach`.
  const stockClean = jq.cleanData.bind(jq);
  jq.cleanData = (elements) => {
    const leaving = Array.from(elements) as Element[];
    stockClean(leaving);
    if (!isEngineRemoving) releaseAll(jq, leaving);
  };

  const methods = jq.fn as { detach: (this: JQuery, selector?: string) => JQuery };
  const stockDetach = methods.detach;
  methods.detach = function (selector) {
    // Widgets look their elements up in the page, so they must do so before those leave it.
    for (const node of this) {
      if (node.nodeType !== 1) continue;
      for (const element of withDescendants(node, '[id]')) {
        if (widgetByUuid(idOf(element))?.$n()) hasAnyLeft = true;
      }
    }
    return stockDetach.call(this, selector);
  };

  hooks.cleanElement = (root) => {
    const withData = withDescendants(root).filter((element) => jq.hasData(element));
    const outer = isEngineRemoving;
    isEngineRemoving = true;
    // Through `jq.cleanData`, which plugins such as jQuery UI wrap in order to destroy themselves.
    if (withData.length) guarded("Cleaning jQuery's data", () => jq.cleanData(withData));
    isEngineRemoving = outer;
  };
}
