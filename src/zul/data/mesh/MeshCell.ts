import { attr, html, raw } from '../../../core/html.js';
import type { Omissions } from '../../../widget/domAttributes.js';
import type { WidgetEvent } from '../../../widget/listeners.js';
import { withProps } from '../../../widget/props.js';
import { LabelImageWidget } from '../../base/LabelImageWidget.js';
import { withShortLabel } from './labels.js';
import { definePart, meshOf } from './parts.js';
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

  /** ZK's part `cave`, which has the class `z-…-content`, is the cell itself. */
  override $n(part?: string): HTMLElement | undefined {
    return super.$n(part === 'cave' ? undefined : part);
  }

  /** @internal The content of a cell of the body, with the label cut to the `maxlength` of its column. */
  shortContent_(): string {
    return super.domContent_.call(withShortLabel(this, this.labelLimit()));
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
    return this.firstChild || this.labelLimit() ? undefined : this.$n();
  }

  override getCaveNode(): HTMLElement | undefined {
    return this.$n();
  }

  /** A `td` with `display: flex` would no longer be laid out as a table cell. */
  override getFlexDirection_(): 'none' {
    return 'none';
  }

  override domClass_(no?: Omissions): string {
    const content = no?.zclass ? '' : ` ${this.$s('content')}`;
    return super.domClass_(no) + content + (this.firstChild?._hflex ? ' z-mesh-fill' : '');
  }

  private labelLimit(): number | undefined {
    const limits = meshOf(this)?.labelLimits_;
    if (!limits) return undefined;
    let column = 0;
    for (let cell = this.previousSibling; cell; cell = cell.previousSibling)
      column += cell instanceof MeshCell ? cell._span : 1;
    return limits[column];
  }
}
