// The keys to which `tabbable` and `submitByEnter` give another meaning.
import type { KeyData } from '../../widget/domEvents.js';
import type { WidgetEvent } from '../../widget/listeners.js';
import { closest } from '../../widget/walk.js';
import type { InputWidget } from './InputWidget.js';

/** Acts on Tab or Enter as the field's properties ask, and says whether it did. */
export function takeKey<Value>(field: InputWidget<Value>, { data, domTarget, domEvent }: WidgetEvent<KeyData>): boolean {
  const input = field.getInputNode();
  const isPlain = !(data.shiftKey || data.ctrlKey || data.altKey || data.metaKey);
  if (!input || domTarget !== input || !isPlain || (domEvent as KeyboardEvent | undefined)?.isComposing) return false;
  if (data.key === 'Tab' && field.isTabbable() && !input.readOnly) {
    // Unlike a write to the value, this command keeps the browser's undo history and fires `input`.
    return document.execCommand('insertText', false, '\t');
  }
  if (data.key !== 'Enter' || !field.isSubmitByEnter() || input.localName !== 'textarea') return false;
  if (field.validate()) {
    const listener = closest(field, (widget) => widget.isListen('onOK', { any: true }));
    listener?.fire('onOK', { ...data, reference: field });
  }
  return true;
}
