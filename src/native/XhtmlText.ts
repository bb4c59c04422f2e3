import { html, raw } from '../core/html.js';
import { withProps } from '../widget/props.js';
import { registerWidget } from '../widget/registry.js';
import { Widget } from '../widget/Widget.js';

/** Text among XHTML widgets. It has no CSS class, so it inherits the style of the tag around it. */
export class XhtmlText extends withProps(Widget, { value: '' }) {
  static {
    registerWidget('zk.XhtmlText', this);
    this.prototype.defaultZclass_ = '';
  }

  override redraw(out: string[]): void {
    out.push(html`<span${raw(this.domAttrs_())}>${this._value}</span>`);
  }

  override beforeChildAdded_(): boolean {
    return false;
  }
}
