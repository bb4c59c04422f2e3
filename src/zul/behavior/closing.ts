import type { Widget } from '../../widget/Widget.js';

/** Fires `onClose`. True if the widget should now go: no listener stopped it, and no backend is to decide. */
export function mayClose(widget: Widget): boolean {
  const isForBackend = widget.isListen('onClose', { asapOnly: true });
  return !widget.fire('onClose').stopped && !isForBackend;
}
