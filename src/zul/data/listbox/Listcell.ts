import { html, raw } from '../../../core/html.js';
import { withProps } from '../../../widget/props.js';
import { registerWidget } from '../../../widget/registry.js';
import { MeshCell } from '../mesh/MeshCell.js';
import { valueProp } from '../mesh/valueProp.js';
import { checkMarkOf } from '../selection/rowParts.js';
import type { Listitem } from './Listitem.js';

/** A cell of a list item. */
export class Listcell extends withProps(MeshCell, {
  /** Any value that the application wants to keep with the cell. It is not shown. */
  value: valueProp,
}) {
  static {
    registerWidget('zul.sel.Listcell', this);
  }

  override domContent_(): string {
    return html`${raw(this.checkMark())}${raw(this.shortContent_())}`;
  }

  override getContentNode_(): HTMLElement | undefined {
    return this.checkMark() ? undefined : super.getContentNode_();
  }

  protected override labelChanged_(): void {
    // In the mold `select` a cell has no element, and its item shows the label.
    if (this.$n()) super.labelChanged_();
    else this.parent?.rerender(-1);
  }

  private checkMark(): string {
    const item = this.parent as Listitem | undefined;
    return item && !this.previousSibling && !item._label && !item._image ? checkMarkOf(item) : '';
  }
}
