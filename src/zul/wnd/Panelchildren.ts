import { registerWidget } from '../../widget/registry.js';
import { ZulWidget } from '../ZulWidget.js';

/** The content of a panel, between its toolbars. */
export class Panelchildren extends ZulWidget {
  static {
    registerWidget('zul.wnd.Panelchildren', this);
  }
}
