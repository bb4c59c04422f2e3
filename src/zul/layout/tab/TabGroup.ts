import type { Spec } from '../../../protocol/spec.js';
import { withProps } from '../../../widget/props.js';
import type { Widget } from '../../../widget/Widget.js';
import { ZulWidget } from '../../base/ZulWidget.js';
import '../../basic/Label.js';
import { choiceModelProps, installChoiceModel } from '../../input/ChoiceModel.js';
import type { Tabbox } from './Tabbox.js';

/** The tabbox that holds a `tabs` or `tabpanels`. */
export function tabboxAround(group: Widget | undefined): Tabbox | undefined {
  return group?.parent && 'partsChanged_' in group.parent ? (group.parent as Tabbox) : undefined;
}

/** The base of Tabs and Tabpanels. It tells the tabbox whenever its children change. */
export class TabGroup extends withProps(ZulWidget, choiceModelProps) {
  static {
    installChoiceModel(this);
  }

  getTabbox(): Tabbox | undefined {
    return tabboxAround(this);
  }

  /** @internal The panel for an item of the model that is shown as a text. Tabs overrides this. */
  choiceSpec_(label: string): Spec {
    return { type: 'zul.tab.Tabpanel', children: [{ type: 'zul.wgt.Label', props: { value: label } }] };
  }

  /** @internal */
  changeChoices_(change: () => void): void {
    const tabbox = this.getTabbox();
    if (tabbox?.desktop) tabbox.asOneChange_(change);
    else change();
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
