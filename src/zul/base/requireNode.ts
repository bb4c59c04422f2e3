import { ZkError } from '../../core/errors.js';
import type { Widget } from '../../widget/Widget.js';

/** A widget's element, or that of one of its parts. Unlike `$n`, it throws if that is not on the page. */
export function requireNode(widget: Widget, part?: string): HTMLElement {
  const element = widget.$n(part);
  if (element) return element;
  throw new ZkError(`${widget.toString()} has no element${part ? ` "${part}"` : ''} on the page`);
}
