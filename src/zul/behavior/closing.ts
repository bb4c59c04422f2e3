import type { Widget } from '../../widget/Widget.js';

/** Fires `onClose`, and says whether to detach the widget: not if a listener stops the event or the backend listens. */
export function mayClose(widget: Widget): boolean {
  const isForBackend = widget.isListen('onClose', { asapOnly: true });
  return !widget.fire('onClose').stopped && !isForBackend;
}
