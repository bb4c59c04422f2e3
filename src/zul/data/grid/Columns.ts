import { registerWidget } from '../../../widget/registry.js';
import { HeadWidget } from '../mesh/HeadWidget.js';

/** The columns of a grid. */
export class Columns extends HeadWidget {
  static {
    registerWidget('zul.grid.Columns', this);
  }
}
