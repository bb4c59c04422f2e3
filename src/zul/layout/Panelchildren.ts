import type { Desktop } from '../../widget/Desktop.js';
import type { After } from '../../widget/lifecycle.js';
import { registerWidget } from '../../widget/registry.js';
import type { Skipper } from '../../widget/Skipper.js';
import { ZulWidget } from '../base/ZulWidget.js';
import { keepScroll } from '../behavior/keepScroll.js';

/** The content of a panel, between its toolbars. */
export class Panelchildren extends ZulWidget {
  static {
    registerWidget('zul.wnd.Panelchildren', this);
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after: After = []): void {
    super.bind_(desktop, skipper, after);
    keepScroll(this, after);
  }
}
