import { attr, html, raw, type RawHtml } from '../../core/html.js';
import { translate } from '../../core/messages.js';
import type { Widget } from '../../widget/Widget.js';

/** A button inside a field's frame. `icon` is a CSS class. It is no tab stop, as keys in the field do the same. */
export function fieldButton(
  widget: Widget,
  part: string,
  label: string,
  icon: string,
  isDisabled: boolean,
): RawHtml {
  const classes = `${widget.$s('button')} ${widget.$s('icon')} z-field-button z-icon-button ${icon}`;
  return raw(
    html`<button type="button" tabindex="-1"${attr('id', `${widget.uuid}-${part}`)}${attr('class', classes)}${attr('aria-label', translate(label))}${attr('disabled', isDisabled)}></button>`,
  );
}
