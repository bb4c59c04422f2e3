import { registerWidget } from '../../../widget/registry.js';
import { HeadWidget } from '../mesh/HeadWidget.js';

/** The columns of a listbox. It fires `onColSize` with `{ index, column, width, widths }` when the user resizes one. */
export class Listhead extends HeadWidget {
  static {
    registerWidget('zul.sel.Listhead', this);
  }
}
