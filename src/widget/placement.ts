import { ZkError } from '../core/errors.js';
import { insertHtml } from '../dom/html.js';
import type { Desktop } from './Desktop.js';
import { hooks } from './hooks.js';
import { bindAll } from './lifecycle.js';
import { fireSized } from './sizing.js';
import { insertChildren, removeChildren } from './tree.js';
import type { Widget } from './Widget.js';
import { widgetOfNode } from './widgetIndex.js';

/**
 * Draws a widget anywhere in the DOM: in `container`, before `next` or at the end. It becomes a root of the
 * desktop, and is detached when the widget around `container` is unbound. `replaced` is removed just before drawing.
 */
export function placeWidget(
  widget: Widget,
  container: Element | ShadowRoot,
  next: Node | null,
  desktop?: Desktop | null,
  replaced?: Element,
): void {
  if (replaced && widget.$n()?.contains(replaced))
    throw new ZkError(`${widget.toString()} cannot replace a part of itself`);
  if (next && next === widget.$n()) next = next.nextSibling;
  widget.detach();
  const host = widgetOfNode(container);
  desktop ??= host?.desktop ?? hooks.defaultDesktop?.();
  if (!desktop) throw new ZkError(`${widget.toString()} has no desktop to be drawn on`);
  insertChildren(desktop, [widget], undefined, true);
  const out: string[] = [];
  try {
    widget.redraw(out);
  } catch (error) {
    removeChildren(desktop, [widget], true);
    throw error;
  }
  replaced?.remove();
  insertHtml(container, next, out.join(''));
  bindAll([widget], desktop);
  host?.untilUnbind_(() => {
    if (widget.parent === desktop) widget.detach();
  });
  fireSized(widget);
}
