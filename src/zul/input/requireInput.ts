import { ZkError } from '../../core/errors.js';
import type { Widget } from '../../widget/Widget.js';

/** A widget's native field. Unlike `getInputNode`, it throws if that is not on the page. */
export function requireInput(
  widget: Widget & { getInputNode(): HTMLInputElement | undefined },
): HTMLInputElement {
  const input = widget.getInputNode();
  if (input) return input;
  throw new ZkError(`${widget.toString()} has no input element on the page`);
}
