import { registerWidget } from '../../../widget/registry.js';
import { BodyWidget } from '../mesh/BodyWidget.js';

/** The rows of a grid. */
export class Rows extends BodyWidget {
  static {
    registerWidget('zul.grid.Rows', this);
  }
}
