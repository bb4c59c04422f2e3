import { registerWidget } from '../../../widget/registry.js';
import { HeadWidget } from '../mesh/HeadWidget.js';

/** The columns of a grid. It fires `onColSize` with `{ index, column, width, widths }` when the user resizes one. */
export class Columns extends HeadWidget {
  static {
    registerWidget('zul.grid.Columns', this);
  }
}
