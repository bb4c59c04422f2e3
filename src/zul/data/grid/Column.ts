import { registerWidget } from '../../../widget/registry.js';
import { HeaderWidget } from '../mesh/HeaderWidget.js';

/** A column of a grid. */
export class Column extends HeaderWidget {
  static {
    registerWidget('zul.grid.Column', this);
  }
}
