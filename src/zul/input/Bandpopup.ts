import { registerWidget } from '../../widget/registry.js';
import { ZulWidget } from '../base/ZulWidget.js';

/** What a bandbox drops down. It holds any widgets. */
export class Bandpopup extends ZulWidget {
  static {
    registerWidget('zul.inp.Bandpopup', this);
  }
}
