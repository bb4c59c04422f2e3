// A window or a popup stays in its parent's DOM. To the user it lies above that parent, and is no part of it.
import { lineage } from '../dom/geometry.js';

export const isFloating = (element: Element): boolean =>
  element.matches('dialog,[popover],.z-panel-floating');

/** The element and its ancestors, innermost first, up to and with the first that floats. */
export function lineageInFloat(element: Element): HTMLElement[] {
  const all = lineage(element);
  return all.slice(0, all.findIndex(isFloating) + 1 || undefined);
}

/** Whether `element` is in something that floats above its ancestor `base`. */
export const floatsAbove = (element: Element, base: HTMLElement): boolean =>
  !lineageInFloat(element).includes(base) && lineage(element).includes(base);
