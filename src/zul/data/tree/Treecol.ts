import { registerWidget } from '../../../widget/registry.js';
import { HeaderWidget } from '../mesh/HeaderWidget.js';

/** A column of a tree. If sortable, it fires `onSort` with `{ ascending }` when the user clicks it. */
export class Treecol extends HeaderWidget {
  static {
    registerWidget('zul.sel.Treecol', this);
  }
}
