import { registerWidget } from '../../../widget/registry.js';
import { HeaderWidget } from '../mesh/HeaderWidget.js';

/** A column of a grid. If sortable, it fires `onSort` with `{ ascending }` when the user clicks it. */
export class Column extends HeaderWidget {
  static {
    registerWidget('zul.grid.Column', this);
  }
}
