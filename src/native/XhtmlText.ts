import { escapeHtml } from '../core/xml.js';
import { withProps } from '../widget/props.js';
import { registerWidget } from '../widget/registry.js';
import { Widget } from '../widget/Widget.js';

/** Text among XHTML widgets. It takes its looks from the tag around it. */
export class XhtmlText extends withProps(Widget, { value: '' }) {
  static {
    registerWidget('zk.XhtmlText', this);
    this.prototype.defaultZclass_ = '';
  }

  override redraw(out: string[]): void {
    out.push(`<span${this.domAttrs_()}>${escapeHtml(this._value)}</span>`);
  }

  override beforeChildAdded_(): boolean {
    return false;
  }
}
