import { attr } from '../../../core/xml.js';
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
    const spans = attr('colspan', this._span) + attr('rowspan', this._rowspan);
    out.push(`<${tag}${this.domAttrs_()}${spans}>${this.domContent_()}`);
    this.redrawChildren_(out);
    out.push(`</${tag}>`);
  }
}
