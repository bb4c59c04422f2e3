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
  placeholders.get(element)?.remove();
  placeholders.delete(element);
  element.remove();
  for (const [moved, marker] of placeholders) if (element.contains(marker)) removeElement(moved);
}
