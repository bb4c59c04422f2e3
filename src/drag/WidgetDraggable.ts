import { ZkError } from '../core/errors.js';
import { translate } from '../core/messages.js';
import { guarded } from '../core/report.js';
import { spokenName } from '../dom/announce.js';
import { centerOf, type Offset, screenBox } from '../dom/geometry.js';
import { scrollIntoView } from '../dom/scrolling.js';
import type { Widget } from '../widget/Widget.js';
import { widgetOfNode } from '../widget/widgetIndex.js';
import { Draggable } from './Draggable.js';
import type { DragSession } from './DragSession.js';
import { dropTargetsOf, elementAt, nearestInDirection } from './dropTargets.js';
import type { DraggableOptions } from './options.js';

function elementOf(widget: Widget): HTMLElement {
  const element = widget.$n();
  if (!element) throw new ZkError(`${widget.toString()} is no longer drawn`);
  return element;
}

/** The Draggable of a `draggable` widget: it drags a ghost, and drops on `droppable` widgets. */
export class WidgetDraggable extends Draggable {
  declare control: Widget;
  /** The widget that would take the drop now. */
  target_?: Widget;
  private hovered?: Element;

  constructor(widget: Widget) {
    const options: DraggableOptions = {
      scroll: true,
      scrollSensitivity: 40,
      fireOnMove: false,
      ignoredrag: (_, pointer, event) => widget.ignoreDrag_(pointer, event),
      ghosting: (drag, corner) => widget.cloneDrag_(drag, corner),
      endghosting: (drag) => widget.uncloneDrag_(drag),
      endeffect: (drag, event) => {
        const target = this.target_;
        this.hovered = undefined;
        guarded('dropEffect_', () => this.setTarget(undefined));
        if (drag.cancelled || !event) return;
        // Since the last move, the target may have left the page or stopped taking this widget.
        if (target?.desktop && target.getDrop_(widget) === target) target.onDrop_(drag, event);
      },
    };
    super(widget, widget.getDragNode(), widget.getDragOptions_(options) ?? options);
  }

  private setTarget(target: Widget | undefined): void {
    const previous = this.target_;
    this.target_ = target;
    if (this.orgnode) {
      this.node.classList.toggle('z-drop-allow', !!target);
      this.node.classList.toggle('z-drop-disallow', !target);
    }
    if (target === previous) return;
    previous?.dropEffect_(false);
    target?.dropEffect_(true);
  }

  override beforeMove_({ hasPointer, pointer, origin, autoScroller }: DragSession): void {
    if (!hasPointer) return;
    const hovered = elementAt(pointer, origin, this.node);
    if (hovered && hovered !== this.hovered && this.opts.scroll === true) autoScroller?.follow(hovered);
    this.hovered = hovered;
    this.setTarget(widgetOfNode(hovered)?.getDrop_(this.control) ?? undefined);
  }

  /** Arrows go to the next drop target on that side, and Tab goes through them all. */
  override moveByKey_(session: DragSession, event: KeyboardEvent, direction?: Offset): string {
    const targets = dropTargetsOf(this.control);
    const boxOf = (widget: Widget): DOMRect => screenBox(elementOf(widget));
    const current = targets.findIndex((candidate) => candidate === this.target_);
    let index: number;
    if (direction)
      index = nearestInDirection(boxOf(targets[current] ?? this.control), targets.map(boxOf), direction);
    else if (event.shiftKey) index = current > 0 ? current - 1 : targets.length - 1;
    else index = (current + 1) % targets.length;
    const target = targets[index];
    if (!target) return translate('Nowhere to drop that way.');
    scrollIntoView(elementOf(target));
    session.measure();
    this.setTarget(target);
    session.move(centerOf(boxOf(target)), event);
    return translate('Over {0}, {1} of {2}.', spokenName(elementOf(target)), index + 1, targets.length);
  }
}
