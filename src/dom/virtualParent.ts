// A popup is moved to the body, or to the top layer, so that no ancestor clips or covers it. A marker stays in its
// place, and the marker's parent is its virtual parent: the engine still treats the popup as a child of that element.
import { randomId } from '../core/randomId.js';
import { moveElement } from './focus.js';
import { layerOf } from './geometry.js';
import { createElement } from './html.js';
import { carryZkLayout } from './zkLayout.js';

/** For each element that was moved away to float above the page, the marker that keeps its place. */
export const placeholders = new Map<Element, Element>();

/** The parent that an element has, or had before it was moved away. Crosses shadow roots. */
export function logicalParent(node: Node): Element | null {
  const parent = (placeholders.get(node as Element) ?? node).parentNode;
  return parent instanceof ShadowRoot ? parent.host : parent instanceof Element ? parent : null;
}

/** The node that stands at an element's own place: itself, or its marker while it is away. */
export function placeOf(element: Element): Element {
  return placeholders.get(element) ?? element;
}

/** Removes an element, with its marker and with everything that was moved away from inside it. */
export function removeElement(element: Element): void {
  if (placeholders.size) forget(element);
  element.remove();
  for (const [moved, marker] of placeholders) if (element.contains(marker)) removeElement(moved);
}

/** For each moved element, the other changes to undo when it returns or is removed. */
const undos = new Map<Element, (() => void)[]>();
let observer: MutationObserver | undefined;

function forget(element: Element): void {
  for (const undo of undos.get(element) ?? []) undo();
  placeholders.get(element)?.remove();
  placeholders.delete(element);
  undos.delete(element);
  if (!placeholders.size) observer?.disconnect();
}

/**
 * Cleans up after other scripts. A moved element that was removed is forgotten, and one whose marker was
 * removed joins it.
 */
function handleRemovals(): void {
  for (const [element, marker] of placeholders) {
    if (!element.isConnected && marker.isConnected) forget(element);
    else if (!marker.isConnected) undoVirtualParent(element);
  }
}

/** Ties fields to their form by its id, so that they are submitted and grouped as before. */
function tieToForm(element: Element): (() => void)[] {
  const form = element.parentElement?.closest('form');
  if (!form) return [];
  const id = form.getAttribute('id') || `zk_form_${randomId(8)}`;
  form.setAttribute('id', id);
  return [element, ...element.querySelectorAll('*')]
    .filter((field) => field.matches(':is(input,select,textarea,button,output,fieldset):not([form])'))
    .map((field) => {
      field.setAttribute('form', id);
      return () => field.removeAttribute('form');
    });
}

/** Runs `move`, and keeps what browsers lose in a move: scroll positions, and which radio buttons are checked. */
function keepingState(element: Element, move: () => void): void {
  const restores = [element, ...element.querySelectorAll('*')].map((node) => {
    const { scrollLeft: left, scrollTop: top, name } = node as HTMLInputElement;
    if (!node.matches('[type=radio][name]'))
      return () => {
        if (left || top) node.scrollTo({ left, top, behavior: 'instant' });
      };
    node.setAttribute('name', '');
    return () => node.setAttribute('name', name);
  });
  move();
  for (const restore of restores) restore();
}

/** Moves an element to where no ancestor clips or covers it, and leaves a marker in its place. */
export function makeVirtualParent(element: HTMLElement): void {
  const { body } = element.ownerDocument;
  if (
    !element.isConnected ||
    placeholders.has(element) ||
    element.parentNode === body ||
    element.contains(body)
  )
    return;
  const undo: (() => void)[] = [];
  const root = element.getRootNode();
  let layer: Element | ShadowRoot = layerOf(element);
  if (root instanceof ShadowRoot && !root.contains(layer)) layer = root;
  if (layer !== body) {
    // The element must stay in its modal dialog, or it would be inert, and in its shadow root, or it would lose its
    // styles. A popover there puts it in the top layer, where nothing clips it and coordinates are the document's.
    const host = layer.appendChild(createElement('div', { popover: 'manual' }));
    host.style.cssText = 'all:unset;position:absolute;left:0;top:0;width:100%;height:0';
    host.showPopover();
    undo.push(() => host.remove());
    layer = host;
  }
  carryZkLayout(element);
  const marker = createElement('template');
  element.before(marker);
  placeholders.set(element, marker);
  undos.set(element, undo);
  keepingState(element, () => {
    undo.push(...tieToForm(element));
    moveElement(element, layer, null);
  });
  observer ??= new MutationObserver(handleRemovals);
  for (const scope of [body, root]) observer.observe(scope, { childList: true, subtree: true });
}

export function undoVirtualParent(element: Element): void {
  const marker = placeholders.get(element);
  if (!marker) return;
  keepingState(element, () => {
    if (marker.parentNode) moveElement(element, marker.parentNode as Element, marker);
    else element.remove();
    forget(element);
  });
}
