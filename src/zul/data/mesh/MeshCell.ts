import { attr, html, raw } from '../../../core/html.js';
import type { Omissions } from '../../../widget/domAttributes.js';
import { withProps } from '../../../widget/props.js';
import { LabelImageWidget } from '../../base/LabelImageWidget.js';
import { definePart } from './parts.js';

/** A cell that holds a label, and then its children. */
export class MeshCell extends withProps(LabelImageWidget, { span: 1 }) {
  static {
    definePart(this, 'cell');
  }

  override redraw(out: string[]): void {
    out.push(
      html`<td${raw(this.domAttrs_())}${this._span > 1 ? attr('colspan', this._span) : ''}>${raw(this.domContent_())}`,
    );
    this.redrawChildren_(out);
    out.push('</td>');
  }

  getColspan(): number {
    return this._span;
  }

  setColspan(span: number | null | undefined): this {
    return this.setSpan(span);
  }

  override getContentNode_(): HTMLElement | undefined {
    return this.firstChild ? undefined : this.$n();
  }

  override getCaveNode(): HTMLElement | undefined {
    return this.$n();
  }

  /** A cell that became a flex container would leave its table. */
  override getFlexDirection_(): 'none' {
    return 'none';
  }

  override domClass_(no?: Omissions): string {
    return super.domClass_(no) + (this.firstChild?._hflex ? ' z-mesh-fill' : '');
  }
}
