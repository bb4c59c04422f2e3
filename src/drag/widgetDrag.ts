// Gives widgets their drag and drop: the hooks, and a Draggable for each one that is `draggable`.
import { guarded } from '../core/report.js';
import { callMethod } from '../core/values.js';
import type { ZkEvent } from '../core/ZkEvent.js';
import { layerOf, moveTo, type Offset, screenMatrix } from '../dom/geometry.js';
import { createElement } from '../dom/html.js';
import { hooks } from '../widget/hooks.js';
import { closest } from '../widget/walk.js';
import { Widget } from '../widget/Widget.js';
import { widgetByUuid, widgetOfNode } from '../widget/widgetIndex.js';
import type { Draggable } from './Draggable.js';
import { elementAt, findDrop } from './dropTargets.js';
import { copyAsGhost } from './ghost.js';
import { followKeys } from './keyboardGesture.js';
import type { DraggableOptions } from './options.js';
import { WidgetDraggable } from './WidgetDraggable.js';

export interface DragHooks {
  /** The element to grab. */
  getDragNode(): HTMLElement | undefined;
  /** Adjusts the options of this widget's Draggable. */
  getDragOptions_(options: DraggableOptions): DraggableOptions;
  /** Return true to refuse a press. */
  ignoreDrag_(pointer: Offset, event: ZkEvent): boolean;
  /** Text to drag in place of a copy of the element. */
  getDragMessage_(): string | undefined;
  /** Makes the ghost. */
  cloneDrag_(drag: Draggable, corner: Offset): HTMLElement;
  /** Undoes what `cloneDrag_` did, other than adding the ghost. */
  uncloneDrag_(drag: Draggable): void;
  /** The widget that takes `dragged` when it is dropped on this one. */
  getDrop_(dragged: Widget): Widget | undefined;
  /** Shows whether a drop would land here now. */
  dropEffect_(isOver: boolean): void;
  /** Fires `onDrop`. */
  onDrop_(drag: Draggable, event: ZkEvent): void;
}

declare module '../widget/Widget.js' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface Widget extends DragHooks {}
}

/** Pixels between the pointer and a ghost that is a message. */
const MESSAGE_GAP = 12;

/**
 * Makes the ghost's box on screen that of the node, so that placing its corner puts the grabbed point under the pointer.
 * It takes over the copy's own transform, and those of the node's ancestors, which do not apply in the top layer.
 */
function transformLike(node: HTMLElement, ghost: HTMLElement, copy: HTMLElement): void {
  const inherited = screenMatrix(copy).inverse().multiply(screenMatrix(node));
  const { transform, rotate, scale } = copy.style;
  Object.assign(ghost.style, {
    transform: inherited.multiply(new DOMMatrix(transform)).toString(),
    rotate,
    scale,
  });
  for (const name of ['transform', 'translate', 'rotate', 'scale'])
    copy.style.setProperty(name, 'none', 'important');
}

/** `zk.DnD`: for those who override the hooks. */
export const DnD = {
  /** Shows a ghost above everything: a copy of the node at `corner`, or `message` beside the pointer. */
  ghost(drag: Draggable, [left, top]: Offset, message?: string | null): HTMLElement {
    const className = `${message ? 'z-drop-ghost' : 'z-drag-ghost'} z-drop-disallow`;
    const content = message || copyAsGhost(drag.node);
    const ghost = createElement(
      'div',
      { id: 'zk_ddghost', className, popover: 'manual', inert: true },
      content,
    );
    ghost.style.cssText = 'position:fixed;inset:0 auto auto 0;margin:0;width:max-content;overflow:visible';
    if (typeof content !== 'string') {
      ghost.style.cssText += 'padding:0;border:0;background:none;opacity:.85';
      Object.assign(content.style, { position: 'relative', inset: '0', float: 'none' });
      ghost.style.borderRadius = content.style.borderRadius;
    }
    layerOf(drag.node).append(ghost);
    ghost.showPopover();
    if (typeof content !== 'string') transformLike(drag.node, ghost, content);
    const dx = message ? drag.offset[0] + MESSAGE_GAP : 0;
    const dy = message ? drag.offset[1] + MESSAGE_GAP : 0;
    moveTo(ghost, left + dx - scrollX, top + dy - scrollY);
    return ghost;
  },

  /** The widget that would take a drop at `pointer`, in document coordinates. */
  getDrop(drag: Draggable, [x, y]: Offset): Widget | undefined {
    const hovered = elementAt([x - scrollX, y - scrollY], drag.orgnode ?? drag.node, drag.node);
    return widgetOfNode(hovered)?.getDrop_(drag.control as Widget);
  },
};

/** The key of the nearest row of a model that holds a widget. A backend knows such a row by its key alone. */
function rowKeyAround(widget: Widget): unknown {
  const keyOf = (other: Widget | undefined): unknown => other && callMethod(other, 'getModelKey_');
  return keyOf(closest(widget, (other) => keyOf(other) !== undefined));
}

const defaults: DragHooks & ThisType<Widget> = {
  getDragNode() {
    return this.$n();
  },
  getDragOptions_: (options) => options,
  ignoreDrag_: () => false,
  getDragMessage_: () => undefined,
  cloneDrag_(drag, corner) {
    const ghost = DnD.ghost(drag, corner, this.getDragMessage_());
    this.getDragNode()?.classList.add('z-dragged');
    return ghost;
  },
  uncloneDrag_(drag) {
    drag.orgnode?.classList.remove('z-dragged');
  },
  getDrop_(dragged) {
    return findDrop(this, dragged);
  },
  dropEffect_(isOver) {
    this.$n()?.classList.toggle('z-drag-over', isOver);
  },
  onDrop_(drag, event) {
    const { pageX, pageY, altKey, ctrlKey, shiftKey, metaKey } = event.data as Record<string, unknown>;
    const modifiers = Object.entries({ altKey, ctrlKey, shiftKey, metaKey }).filter((entry) => entry[1]);
    const dragged = drag.control as Widget;
    const draggedKey = rowKeyAround(dragged);
    const key = draggedKey === undefined ? {} : { draggedKey };
    this.fire('onDrop', { dragged, ...key, pageX, pageY, which: 1, ...Object.fromEntries(modifiers) });
  },
};

const draggables = new WeakMap<Widget, Draggable>();

function release(widget: Widget): void {
  const drag = draggables.get(widget);
  draggables.delete(widget);
  drag?.destroy();
  drag?.node.classList.remove('z-draggable');
}

/** A list that keeps the focus itself gets the keys that are meant for its active item. */
function passKeysToActiveItem(event: Event): void {
  const id = (event.target as Element).getAttribute('aria-activedescendant');
  const item = id ? widgetByUuid(id) : undefined;
  const drag = item && draggables.get(item);
  if (drag?.opts.keyboard) followKeys(drag, event as KeyboardEvent);
}

/** Creates or destroys a widget's Draggable, to match `draggable`. A drop target needs no set-up, as a hit test finds it. */
function syncDrag(widget: Widget): void {
  if (!widget._draggable) return release(widget);
  if (!widget.desktop || draggables.has(widget)) return;
  const drag = guarded(`Making ${widget.toString()} draggable`, () => new WidgetDraggable(widget));
  if (!drag) return;
  draggables.set(widget, drag);
  drag.node.classList.add('z-draggable');
  drag.node
    .closest('[role=listbox],[role$=grid],[role=tree]')
    ?.addEventListener('keydown', passKeysToActiveItem);
  widget.untilUnbind_(() => release(widget));
}

/** Makes the properties `draggable` and `droppable` work in a bundle that leaves out `zk`. */
export function enableWidgetDrag(): void {
  if (hooks.syncDrag === syncDrag) return;
  Object.assign(Widget.prototype, defaults);
  hooks.syncDrag = syncDrag;
}
