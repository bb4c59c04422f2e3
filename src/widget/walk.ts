import type { Widget } from './Widget.js';

/**
 * The widget after `current` in a walk of the tree under `root`, parents first. Unless `enter`, its children
 * are skipped.
 */
export function nextInTree(current: Widget, root: Widget, enter = true): Widget | undefined {
  if (enter && current.firstChild) return current.firstChild;
  for (let widget: Widget | undefined = current; widget && widget !== root; widget = widget.parent) {
    if (widget.nextSibling) return widget.nextSibling;
  }
  return undefined;
}

/** Visits `root` and its descendants, parents first. Where `visit` returns false, the children are passed over. */
export function walk(root: Widget, visit: (widget: Widget) => unknown): void {
  let widget: Widget | undefined = root;
  while (widget) widget = nextInTree(widget, root, visit(widget) !== false);
}

/** The nearest of `widget` and its ancestors that passes `test`. */
export function closest<Found extends Widget>(
  widget: Widget | undefined,
  test: (widget: Widget) => widget is Found,
): Found | undefined;
export function closest(widget: Widget | undefined, test: (widget: Widget) => unknown): Widget | undefined;
export function closest(widget: Widget | undefined, test: (widget: Widget) => unknown): Widget | undefined {
  while (widget && !test(widget)) widget = widget.parent;
  return widget;
}

/** True if `descendant` is `ancestor` or lies under it. Also true if `ancestor` is null or undefined. */
export function isAncestor(
  ancestor: Widget | null | undefined,
  descendant: Widget | null | undefined,
): boolean {
  return !ancestor || !!closest(descendant ?? undefined, (widget) => widget === ancestor);
}
