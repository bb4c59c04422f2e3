import { registerWidget } from '../../../widget/registry.js';
import { HeaderWidget } from '../mesh/HeaderWidget.js';

/** A column of a listbox. If sortable, it fires `onSort` with `{ ascending }` when the user clicks it. */
export class Listheader extends HeaderWidget {
  static {
    registerWidget('zul.sel.Listheader', this);
  }
}
