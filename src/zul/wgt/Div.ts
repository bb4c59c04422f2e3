import { registerWidget } from '../../widget/registry.js';
import { ZulWidget } from '../ZulWidget.js';

/** A block that holds other widgets. */
export class Div extends ZulWidget {
  static {
    registerWidget('zul.wgt.Div', this);
  }
}
