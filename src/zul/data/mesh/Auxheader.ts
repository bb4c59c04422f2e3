import { attr, html, raw } from '../../../core/html.js';
import { withProps } from '../../../widget/props.js';
import { registerWidget } from '../../../widget/registry.js';
import { FooterWidget } from './FooterWidget.js';

/** A header that may span columns and rows. */
export class Auxheader extends withProps(FooterWidget, { rowspan: 1 }) {
  static {
    registerWidget('zul.mesh.Auxheader', this);
  }

  override redraw(out: string[]): void {
    // One that only holds a control, such as a filter, heads nothing.
    const tag = this._label ? 'th' : 'td';
    const spans = html`${attr('colspan', this._span)}${attr('rowspan', this._rowspan)}`;
    out.push(html`<${tag}${raw(this.domAttrs_())}${raw(spans)}>${raw(this.domContent_())}`);
    this.redrawChildren_(out);
    out.push(html`</${tag}>`);
  }
}
