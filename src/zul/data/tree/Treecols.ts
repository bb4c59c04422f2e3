import { registerWidget } from '../../../widget/registry.js';
import { HeadWidget } from '../mesh/HeadWidget.js';

/** The columns of a tree. It fires `onColSize` with `{ index, column, width, widths }` when the user resizes one. */
export class Treecols extends HeadWidget {
  static {
    registerWidget('zul.sel.Treecols', this);
  }
}
