// Look-ups over the widgets of every desktop, drawn or waiting to be.
import { logicalParent, placeholders } from '../dom/virtualParent.js';
import type { Desktop } from './Desktop.js';
import { impliedPartsOf } from './impliedParts.js';
import { nextInTree } from './walk.js';
import type { Widget } from './Widget.js';

export const desktops = new Set<Desktop>();
/** Widgets that have a parent but are not among its children, such as a field's error box. Selectors find them. */
export const satellites = new Set<Widget>();
const byUuid = new Map<string, Widget>();
const byId = new Map<string, Set<Widget>>();
/** Filled on demand, in tree order, and emptied by any change to a tree. */
const byTag = new Map<string, Widget[]>();

export function noteTreeChange(): void {
  if (byTag.size) byTag.clear();
}

export function indexId(widget: Widget): void {
  if (widget.id) byId.set(widget.id, (byId.get(widget.id) ?? new Set<Widget>()).add(widget));
}

export function unindexId(widget: Widget): void {
  if (!widget.id) return;
  const widgets = byId.get(widget.id);
  widgets?.delete(widget);
  if (!widgets?.size) byId.delete(widget.id);
}

export function index(widget: Widget, desktop: Desktop): void {
  if (widget.indexedIn_) return;
  widget.indexedIn_ = desktop;
  if (widget.isComponent_) desktop.widgetCount_++;
  byUuid.set(widget.uuid, widget);
  indexId(widget);
  noteTreeChange();
  widget.bindings_?.enter();
}

export function unindex(widget: Widget): void {
  if (!widget.indexedIn_) return;
  if (widget.isComponent_) widget.indexedIn_.widgetCount_--;
  widget.indexedIn_ = undefined;
  byUuid.delete(widget.uuid);
  unindexId(widget);
  noteTreeChange();
  widget.bindings_?.leave();
}

export function widgetByUuid(uuid: string): Widget | undefined {
  return byUuid.get(uuid);
}

export function allWidgets(): Iterable<Widget> {
  return byUuid.values();
}

/** The widget of a DOM id such as `uuid-cave`. A uuid may hold dashes too, so the longest one wins. */
export function widgetByPartId(id: string): Widget | undefined {
  for (let end = id.lastIndexOf('-'); end > 0; end = id.lastIndexOf('-', end - 1)) {
    const widget = byUuid.get(id.slice(0, end));
    if (widget) return widget;
  }
  return undefined;
}

/** The nearest widget whose element is or holds `node`, following virtual parents. */
export function widgetOfNode(node: Node | null | undefined): Widget | undefined {
  for (; node; node = logicalParent(node)) {
    // Not `node.id`, which a form's field named "id" would hide.
    const id = node.nodeType === 1 ? (node as Element).getAttribute('id') : null;
    const widget = id === null ? undefined : byUuid.get(id);
    if (widget) return widget;
  }
  return undefined;
}

/** The widget whose own element is `element`. */
export function widgetAt(element: Element): Widget | undefined {
  const widget = byUuid.get(element.getAttribute?.('id') ?? '');
  return widget?.$n() === element ? widget : undefined;
}

/** Compares by position in the document, for sorting. What is detached comes after the rest, and what is not drawn last. */
export function compareNodes(a: Node | undefined, b: Node | undefined): number {
  if (!a || !b || a === b) return Number(!a) - Number(!b);
  if (a.isConnected !== b.isConnected) return a.isConnected ? -1 : 1;
  return a.compareDocumentPosition(b) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1;
}

function inDocumentOrder(widgets: Widget[]): Widget[] {
  return widgets.sort((a, b) => compareNodes(a.$n(), b.$n()));
}

export function hasWidgetId(id: string): boolean {
  return byId.has(id);
}

/** The widget with this ID, unless there are several. */
export function soleWidgetById(id: string): Widget | undefined {
  const widgets = byId.get(id);
  return widgets?.size === 1 ? widgets.values().next().value : undefined;
}

/** The widgets with this ID, in document order. */
export function widgetsById(id: string): Widget[] {
  const widgets = [...(byId.get(id) ?? [])];
  return widgets.length > 1 ? inDocumentOrder(widgets) : widgets;
}

/** True if the lower-case `tag` is the widget's tag the last part of its class name, or ZK's tag for its mold. */
export function hasTag(widget: Widget, tag: string): boolean {
  return (
    widget.widgetName === tag || widget.tag_ === tag || (widget as { moldTag_?: string }).moldTag_ === tag
  );
}

/** The widgets with this lower-case tag, in document order. The caller must not change the array. */
export function widgetsByTag(tag: string): readonly Widget[] {
  const roots = inDocumentOrder([...desktops].flatMap((desktop) => desktop.getChildren()));
  let widgets = byTag.get(tag);
  if (!widgets) {
    widgets = [];
    byTag.set(tag, widgets);
    for (const root of roots) {
      for (let widget: Widget | undefined = root; widget; widget = nextInTree(widget, root)) {
        if (hasTag(widget, tag)) widgets.push(widget);
        for (const part of impliedPartsOf(widget, tag)) widgets.push(part);
      }
    }
  }
  // Tree order differs from document order when one root is drawn inside another, or a popup has moved to the body.
  const isNested = roots.some(
    (root, position) => position && roots[position - 1]?.$n()?.contains(root.$n() ?? null),
  );
  const outside = [...satellites].filter((widget) => hasTag(widget, tag));
  return isNested || placeholders.size || outside.length
    ? inDocumentOrder([...widgets, ...outside])
    : widgets;
}
