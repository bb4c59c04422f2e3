import { registerWidget } from '../../../widget/registry.js';
import { MeshCell } from '../mesh/MeshCell.js';

/** A cell of a list item. */
export class Listcell extends MeshCell {
  static {
    registerWidget('zul.sel.Listcell', this);
  }

  protected override labelChanged_(): void {
    // In the mold `select` a cell has no element, and its item shows the label.
    if (this.$n()) super.labelChanged_();
    else this.parent?.rerender(-1);
  }
}
