import { registerWidget } from '../../widget/registry.js';
import { ZulWidget } from '../base/ZulWidget.js';

/** The content of a panel, between its toolbars. */
export class Panelchildren extends ZulWidget {
  static {
    registerWidget('zul.wnd.Panelchildren', this);
  }
}
