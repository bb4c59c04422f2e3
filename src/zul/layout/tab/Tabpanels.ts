import { registerWidget } from '../../../widget/registry.js';
import type { Widget } from '../../../widget/Widget.js';
import { TabGroup } from './TabGroup.js';
import { Tabpanel } from './Tabpanel.js';

/** The panels of a tabbox. */
export class Tabpanels extends TabGroup {
  static {
    registerWidget('zul.tab.Tabpanels', this);
  }

  override beforeChildAdded_(child: Widget): boolean {
    return child instanceof Tabpanel;
  }

  override isChildShown_(child: Widget): boolean {
    return !!(child as Tabpanel).isShown_;
  }
}
