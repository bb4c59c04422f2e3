import { html, raw } from '../../core/html.js';
import { encodeXML, escapeHtml } from '../../core/xml.js';
import { setText } from '../../dom/html.js';
import { withProps } from '../../widget/props.js';
import { registerWidget } from '../../widget/registry.js';
import { ZulWidget } from '../base/ZulWidget.js';

/** A piece of text. It is never read as markup. */
export class Label extends withProps(ZulWidget, {
  value: '',
  /** Keeps line breaks. */
  multiline: false,
  /** Keeps spaces and line breaks. */
  pre: false,
  /** Longer text is cut to this many characters, and `...` is added. With 0 there is no limit. */
  maxlength: 0,
}) {
  static {
    registerWidget('zul.wgt.Label', this);
  }

  override redraw(out: string[]): void {
    const options = { multiline: this._multiline, pre: this._pre, maxlength: this._maxlength };
    const content = this.isPlain() ? escapeHtml(this._value) : encodeXML(this._value, options);
    out.push(html`<span${raw(this.domAttrs_())}>${raw(content)}</span>`);
  }

  override beforeChildAdded_(): boolean {
    return false;
  }

  protected valueChanged_(value: string): void {
    const element = this.$n();
    if (element && this.isPlain()) setText(element, value);
    else this.rerender(-1);
  }

  private isPlain(): boolean {
    return !this._multiline && !this._pre && !this._maxlength;
  }
}
