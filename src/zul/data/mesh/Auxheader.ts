import { attr, html, raw } from '../../../core/html.js';
import { withProps } from '../../../widget/props.js';
import { registerWidget } from '../../../widget/registry.js';
import { FooterWidget } from './FooterWidget.js';

/** A cell of an Auxhead, which may span columns and rows. It fires no events of its own. */
export class Auxheader extends withProps(FooterWidget, {
  /** The number of header rows that the cell covers. */
  rowspan: 1,
}) {
  static {
    registerWidget('zul.mesh.Auxheader', this);
  }

  override redraw(out: string[]): void {
    // A cell with no label, such as one that only holds a filter, is not a header for screen readers.
    const tag = this._label ? 'th' : 'td';
    const spans = html`${attr('colspan', this._span)}${attr('rowspan', this._rowspan)}`;
    out.push(html`<${tag}${raw(this.domAttrs_())}${raw(spans)}>${raw(this.domContent_())}`);
    this.redrawChildren_(out);
    out.push(html`</${tag}>`);
  }
}
