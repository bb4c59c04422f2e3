// Keeps a parent's DOM in step with its list of children.
//
// The cave is the element that holds the children. A child's slot is its outermost element there: its own, or a
// wrapper that the parent drew around it.
import { moveElement } from '../dom/focus.js';
import { insertHtml } from '../dom/html.js';
import { placeOf, removeElement } from '../dom/virtualParent.js';
import { affectsFlex, flushFlex, queueFlex } from './flex.js';
import { hooks } from './hooks.js';
import { unbindAll } from './lifecycle.js';
import { closest } from './walk.js';
import type { Widget } from './Widget.js';

/** Finds an id where the widget is mounted, which may be a shadow root or a detached tree, or else in the document. */
export function findElement(widget: Widget, id: string): HTMLElement | undefined {
  const scope = widget.indexedIn_?.host_?.getRootNode() as Document | ShadowRoot | Element | undefined;
  const found =
    scope instanceof Element
      ? scope.querySelector<HTMLElement>(`#${CSS.escape(id)}`)
      : scope?.getElementById(id);
  return found ?? document.getElementById(id) ?? findOutOfPage(widget, id);
}

/** Finds an id under a widget's element that a script has taken out of the page for a while. */
function findOutOfPage(widget: Widget, id: string): HTMLElement | undefined {
  const element = closest(widget, (other) => other.element_)?.element_;
  if (!element || element.isConnected) return undefined;
  return element.querySelector<HTMLElement>(`#${CSS.escape(id)}`) ?? undefined;
}

/** The wrapper that a widget has put around its own element, as a labeled field does, by that element. */
export const wrappers = new WeakMap<Element, HTMLElement>();

/** A widget's outermost element, or the placeholder drawn for it while `renderdefer` holds it back. */
export function drawnElement(widget: Widget): HTMLElement | undefined {
  const element = widget.$n();
  if (widget.desktop) return element && (wrappers.get(element) ?? element);
  return widget.isWithheld_ && widget.parent?.desktop ? findElement(widget, widget.uuid) : undefined;
}

/** The node of the cave before which the children from `first` to `last` belong. */
function insertionPoint(parent: Widget, cave: Element, first: Widget, last: Widget): Node | null {
  const slotIn = (sibling: Widget): Element | undefined => {
    const slot = parent.getChildSlot_(sibling);
    const place = slot && placeOf(slot);
    return place?.parentNode === cave ? place : undefined;
  };
  for (let next = last.nextSibling; next; next = next.nextSibling) {
    const slot = slotIn(next);
    if (slot) return slot;
  }
  for (let previous = first.previousSibling; previous; previous = previous.previousSibling) {
    const slot = slotIn(previous);
    if (slot) return slot.nextSibling;
  }
  return null;
}

/** Inserts the HTML of adjacent children, with one parse for each cave that they go to. */
export function drawChildren(parent: Widget, children: readonly Widget[]): void {
  const first = children[0];
  const last = children.at(-1);
  if (!first || !last) return;
  const byCave = new Map<Element | undefined, string[]>();
  for (const child of children) {
    const cave = parent.getCaveNode(child);
    const out = byCave.get(cave) ?? [];
    byCave.set(cave, out);
    parent.redrawChild_(child, out);
  }
  for (const [cave, out] of byCave) {
    if (cave) insertHtml(cave, insertionPoint(parent, cave, first, last), out.join(''));
  }
}

/** Moves a child's DOM to where the child now stands among its siblings. */
export function moveChild(parent: Widget, child: Widget): void {
  const cave = parent.getCaveNode(child);
  const slot = parent.getChildSlot_(child);
  if (!slot || !cave || placeOf(slot).parentNode !== cave) {
    parent.rerender(-1);
    return;
  }
  const next = insertionPoint(parent, cave, child, child);
  if (next !== placeOf(slot)) moveElement(placeOf(slot), cave, next);
}

/** Unbinds children and removes their DOM. */
export function eraseChildren(parent: Widget, children: readonly Widget[]): void {
  const slots = parent.desktop ? children.map((child) => parent.getChildSlot_(child)) : [];
  unbindAll(children);
  for (const slot of slots) {
    if (!slot) continue;
    hooks.cleanElement?.(slot);
    removeElement(slot);
  }
  const flexible = children.find(affectsFlex);
  if (!flexible) return;
  queueFlex(flexible);
  flushFlex();
}
