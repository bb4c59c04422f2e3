// Keeps the scroll position of a container's content when the container is drawn again.
import type { After } from '../../widget/lifecycle.js';
import type { Widget } from '../../widget/Widget.js';

const positions = new WeakMap<Widget, ScrollToOptions>();

/** Call it in `bind_`. It scrolls the element that holds the widget's children to where it was at the last unbinding. */
export function keepScroll(widget: Widget, after: After): void {
  const scroller = widget.getCaveNode();
  if (!scroller) return;
  const position = positions.get(widget);
  positions.delete(widget);
  if (position) after.push(() => scroller.scrollTo(position));
  widget.untilUnbind_(() => {
    const { scrollLeft: left, scrollTop: top } = scroller;
    if (left || top) positions.set(widget, { left, top, behavior: 'instant' });
  });
}
