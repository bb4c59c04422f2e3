import { attr, html, raw } from '../../../core/html.js';
import type { Omissions } from '../../../widget/domAttributes.js';
import type { WidgetEvent } from '../../../widget/listeners.js';
import { withProps } from '../../../widget/props.js';
import { LabelImageWidget } from '../../base/LabelImageWidget.js';
import { definePart } from './parts.js';
import { addRowKeys } from './rowKeys.js';

/** A cell that holds a label, and then its children. */
export class MeshCell extends withProps(LabelImageWidget, {
  /** The number of columns that the cell covers. `colspan` is another name for it. */
  span: 1,
}) {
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

  override fireX<Fired extends WidgetEvent>(event: Fired, delay?: number): Fired {
    addRowKeys(this, event);
    return super.fireX(event, delay);
  }

  override getContentNode_(): HTMLElement | undefined {
    return this.firstChild ? undefined : this.$n();
  }

  override getCaveNode(): HTMLElement | undefined {
    return this.$n();
  }

  /** A `td` with `display: flex` would no longer be laid out as a table cell. */
  override getFlexDirection_(): 'none' {
    return 'none';
  }

  override domClass_(no?: Omissions): string {
    return super.domClass_(no) + (this.firstChild?._hflex ? ' z-mesh-fill' : '');
  }
}
