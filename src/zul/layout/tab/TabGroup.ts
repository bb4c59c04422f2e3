import type { Widget } from '../../../widget/Widget.js';
import { ZulWidget } from '../../base/ZulWidget.js';
import type { Tabbox } from './Tabbox.js';

/** The tabbox that holds a `tabs` or `tabpanels`. */
export function tabboxAround(group: Widget | undefined): Tabbox | undefined {
  return group?.parent && 'partsChanged_' in group.parent ? (group.parent as Tabbox) : undefined;
}

/** The base of Tabs and Tabpanels. It tells the tabbox whenever its children change. */
export class TabGroup extends ZulWidget {
  getTabbox(): Tabbox | undefined {
    return tabboxAround(this);
  }

  override getFlexDirection_(): 'none' {
    return 'none';
  }

  override onChildAdded_(): void {
    this.getTabbox()?.partsChanged_();
  }

  override onChildRemoved_(): void {
    this.getTabbox()?.partsChanged_();
  }

  override onChildVisible_(): void {
    this.getTabbox()?.partsChanged_();
  }

  override onChildReplaced_(): void {
    this.getTabbox()?.partsChanged_();
  }
}
