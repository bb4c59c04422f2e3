import { describe, ZkError } from '../../../core/errors.js';
import { toNumber } from '../../../core/values.js';
import type { Omissions } from '../../../widget/domAttributes.js';
import { prop, withProps } from '../../../widget/props.js';
import { registerWidget } from '../../../widget/registry.js';
import type { Skipper } from '../../../widget/Skipper.js';
import type { Widget } from '../../../widget/Widget.js';
import { changeInPlace, stateClasses, updateInPlace } from '../../base/inPlace.js';
import { ZulWidget } from '../../base/ZulWidget.js';
import { Tab } from './Tab.js';
import { Tabpanel } from './Tabpanel.js';
import { Tabpanels } from './Tabpanels.js';
import { Tabs } from './Tabs.js';

/** Shows one of several panels. The nth tab goes with the nth panel. It fires `onSelect`, after the tab has. */
export class Tabbox extends withProps(ZulWidget, {
  orient: prop.oneOf('top', 'bottom', 'left', 'right', 'horizontal', 'vertical'),
  tabscroll: true,
  maximalHeight: false,
  panelSpacing: prop.length,
}) {
  static {
    changeInPlace(this, 'tabscroll', 'maximalHeight', 'panelSpacing');
    registerWidget('zul.tab.Tabbox', this);
  }

  private selected?: Tab;
  /** Where the selected tab was, so that its neighbour can take over. */
  private lastIndex?: number;
  /** An index that was set before there was such a tab. */
  private awaitedIndex?: number;
  private isChanging?: boolean;
  private tabsAwaitFocus?: boolean;

  getTabs(): Tabs | undefined {
    return this.getChildren().find((child) => child instanceof Tabs);
  }

  getTabpanels(): Tabpanels | undefined {
    return this.getChildren().find((child) => child instanceof Tabpanels);
  }

  getToolbar(): Widget | undefined {
    return this.getChildren().find((child) => child.widgetName === 'toolbar');
  }

  getSelectedTab(): Tab | undefined {
    this.sync_();
    return this.selected;
  }

  setSelectedTab(tab: Tab | null | undefined): this {
    if (tab != null && !(tab instanceof Tab))
      throw new ZkError(`selectedTab must be a tab, not ${describe(tab)}`);
    tab?.setSelected(true);
    return this;
  }

  getSelectedPanel(): Tabpanel | undefined {
    return this.getSelectedTab()?.getLinkedPanel();
  }

  setSelectedPanel(panel: Tabpanel | null | undefined): this {
    if (panel != null && !(panel instanceof Tabpanel))
      throw new ZkError(`selectedPanel must be a tabpanel, not ${describe(panel)}`);
    return this.setSelectedIndex(panel?.getIndex());
  }

  /** -1 if there is no tab. */
  getSelectedIndex(): number {
    return this.getSelectedTab()?.getIndex() ?? -1;
  }

  setSelectedIndex(index: number | null | undefined): this {
    this.awaitedIndex = index == null ? undefined : toNumber(index);
    this.sync_();
    return this;
  }

  inAccordionMold(): boolean {
    return this._mold.startsWith('accordion');
  }

  isVertical(): boolean {
    return /left|right/.test(this.side());
  }

  isHorizontal(): boolean {
    return !this.isVertical();
  }

  /** @internal Settles which tab is selected, and has every tab and panel show it. */
  sync_(): void {
    if (this.isChanging) return;
    const tabs = (this.getTabs()?.getChildren() ?? []) as Tab[];
    const panels = (this.getTabpanels()?.getChildren() ?? []) as Tabpanel[];
    const selected = (this.selected = this.choose(tabs));
    this.lastIndex = selected && tabs.indexOf(selected);
    const stop = selected?.isUsable_() ? selected : tabs.find((tab) => tab.isUsable_());
    tabs.forEach((tab, index) => tab.link_(panels[index], tab === selected, tab === stop));
    // The old panel goes before the new one comes.
    const shown = panels[this.lastIndex ?? -1];
    panels.forEach((panel, index) => panel !== shown && panel.link_(tabs[index], false));
    shown?.link_(selected, true);
    if (this.tabsAwaitFocus) stop?.focus();
    this.tabsAwaitFocus = false;
  }

  /** @internal Runs `change` without showing the pairs of tabs and panels that hold only midway. */
  asOneChange_(change: () => void): void {
    this.isChanging = true;
    try {
      change();
    } finally {
      this.isChanging = false;
      this.sync_();
    }
  }

  /** @internal The focus is in a tab or panel that is going: the selected tab takes it when that is settled. */
  focusTabs_(): void {
    this.tabsAwaitFocus = true;
  }

  /** @internal Tabs or panels have come, gone or changed. Until they are drawn, that can wait. */
  partsChanged_(): void {
    if (this.desktop) this.sync_();
  }

  override redraw(out: string[], skipper?: Skipper): void {
    this.sync_();
    super.redraw(out, skipper);
  }

  override domClass_(no?: Omissions): string {
    return (
      super.domClass_(no) +
      stateClasses(this, this.side(), !this._tabscroll && 'wrap', this._maximalHeight && 'maximal')
    );
  }

  override domStyle_(no?: Omissions): string {
    return (
      (this._panelSpacing && this.inAccordionMold() ? `gap:${this._panelSpacing};` : '') + super.domStyle_(no)
    );
  }

  override getFlexDirection_(): 'none' {
    return 'none';
  }

  override beforeChildAdded_(child: Widget): boolean {
    if (child instanceof Tabs) return !this.getTabs();
    return child instanceof Tabpanels ? !this.getTabpanels() : child.widgetName === 'toolbar';
  }

  override onChildAdded_(): void {
    this.partsChanged_();
  }

  override onChildRemoved_(): void {
    this.partsChanged_();
  }

  protected orientChanged_(): void {
    for (const widget of [this, this.getTabs()]) if (widget) updateInPlace(widget);
  }

  protected moldChanged_(): void {
    this.orientChanged_();
  }

  private side(): string {
    if (this.inAccordionMold()) return 'accordion';
    return this._orient === 'horizontal' ? 'top' : this._orient === 'vertical' ? 'left' : this._orient;
  }

  private choose(tabs: Tab[]): Tab | undefined {
    const { selected, lastIndex = 0 } = this;
    // A tab that comes in selected, as when it is moved, stays so.
    const asked =
      tabs.findLast((tab) => tab.isAskedFor_ || (tab._selected && tab !== selected)) ??
      tabs[this.awaitedIndex ?? -1];
    if (asked) this.awaitedIndex = undefined;
    return (
      asked ??
      tabs.find((tab) => tab === selected) ??
      [...tabs.slice(lastIndex), ...tabs.slice(0, lastIndex).reverse()].find((tab) => tab.isUsable_()) ??
      tabs[0]
    );
  }
}
