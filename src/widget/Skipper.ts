import { ZkObject } from '../core/ZkObject.js';
import { placeOf } from '../dom/virtualParent.js';
import type { Widget } from './Widget.js';

/** The widget is unbound while a Skipper works, so its cave is found by id. */
function caveOf(widget: Widget): HTMLElement | null {
  return document.getElementById(`${widget.uuid}-cave`) ?? document.getElementById(widget.uuid);
}

/** Carries the DOM of a widget's children across `rerender(skipper)`, so that they are not drawn or bound again. */
export class Skipper extends ZkObject {
  /** Keeps every child but the widget's `caption`. */
  static readonly nonCaptionSkipper = new Skipper();

  /** Whether a child is kept. The widget's mold must not draw those that are. */
  skipped(widget: Widget, child: Widget): boolean {
    return child !== (widget as { caption?: Widget }).caption;
  }

  /** Takes the kept DOM out, just before the old element goes. */
  skip(widget: Widget): Node | undefined {
    const cave = caveOf(widget);
    const kept = new DocumentFragment();
    for (const child of widget.getChildren()) {
      const slot = this.skipped(widget, child) && widget.getChildSlot_(child);
      if (slot && cave?.contains(placeOf(slot))) kept.append(placeOf(slot));
    }
    return kept;
  }

  /** Puts what `skip` gave into the new element. */
  restore(widget: Widget, kept: Node): void {
    caveOf(widget)?.append(kept);
  }
}
