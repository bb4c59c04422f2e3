import { ZkError } from '../../core/errors.js';
import type { Widget } from '../../widget/Widget.js';

/** Like `widget.$n(part)`, for code that cannot go on without the element: it throws if there is none. */
export function requireElement(widget: Widget, part?: string): HTMLElement {
  const element = widget.$n(part);
  if (element) return element;
  throw new ZkError(`${widget.toString()} has no ${part ? `part "${part}"` : 'element'} on the page`);
}
