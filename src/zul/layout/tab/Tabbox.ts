import { describe, ZkError } from '../../../core/errors.js';
import { toNumber } from '../../../core/values.js';
import type { Omissions } from '../../../widget/domAttributes.js';
import type { SelectEventTypes } from '../../../widget/eventTypes.js';
import { prop, withProps } from '../../../widget/props.js';
import { registerWidget } from '../../../widget/registry.js';
import type { Skipper } from '../../../widget/Skipper.js';
import type { Widget } from '../../../widget/Widget.js';
import { changeInPlace, stateClasses, updateInPlace } from '../../base/inPlace.js';
import { ZulWidget } from '../../base/ZulWidget.js';
import { Tab } from './Tab.js';
import { TabGroup } from './TabGroup.js';
import { Tabpanel } from './Tabpanel.js';
import { Tabpanels } from './Tabpanels.js';
import { Tabs } from './Tabs.js';

/**
 * Shows one of several panels. The nth tab goes with the nth panel.
 *
 * Fires `onSelect` with `{ items, reference, index }` after the selected Tab has, unless a listener stopped it there.
 */
export class Tabbox extends withProps(ZulWidget, {
  /** The side that the tabs are on. `horizontal` means `top`, and `vertical` means `left`. */
  orient: prop.oneOf('top', 'bottom', 'left', 'right', 'horizontal', 'vertical'),
  /** Whether tabs that do not fit scroll. If false, they wrap. */
  tabscroll: true,
  /** Makes the tabbox as tall as its tallest panel, whichever is selected. */
  maximalHeight: false,
  /** The gaps in the mold `accordion`, as a CSS length. */
  panelSpacing: prop.length,
}) {
  static {
    changeInPlace(this, 'tabscroll', 'maximalHeight', 'panelSpacing');
    registerWidget('zul.tab.Tabbox', this);
  }

  declare readonly eventTypes_: SelectEventTypes<{ items: Tab[]; reference: Tab; index: number }>;

  private selected?: Tab;
  /** Where the selected tab was, so that its neighbour can take over. */
  private lastIndex?: number;
  /** An index that was set before there was such a tab. */
  private awaitedIndex?: number;
  /** True during `asOneChange_`. */
  private isChanging?: boolean;
  /** The next `sync_` is to move the focus to the tabs. */
  private tabsAwaitFocus?: boolean;
  declare private items?: unknown[];

  getModel(): unknown[] | undefined {
    return this.items;
  }

  /**
   * Items, for each of which a tab and a panel are made, by the `template` or `itemRenderer` of `tabs` and of
   * `tabpanels`. Set it again after changing them.
   */
  setModel(items: Iterable<unknown> | null | undefined): this {
    if (items != null && !(items instanceof Object && Symbol.iterator in items))
      throw new ZkError(`model must be an array, not ${describe(items)}`);
    // Both groups read it, so an iterator is read once, here.
    this.items = items == null || Array.isArray(items) ? (items ?? undefined) : [...items];
    const show = (): void => {
      for (const group of [this.getTabs(), this.getTabpanels()]) group?.setModel(this.items);
      if (this.desktop && this.items) this.requireGroups_();
    };
    if (this.desktop) this.asOneChange_(show);
    else show();
    return this;
  }

  /** @internal Adds `tabs` and `tabpanels` where they are missing, and gives both. */
  requireGroups_(): Widget[] {
    if (!this.getTabs()) this.insertBefore(new Tabs(), this.firstChild);
    if (!this.getTabpanels()) this.appendChild(new Tabpanels());
    return [this.getTabs(), this.getTabpanels()].flatMap((group) => group ?? []);
  }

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
    if (tab && (tab.getTabbox() ?? this) !== this)
      throw new ZkError(`selectedTab: ${tab.toString()} is not in ${this.toString()}`);
    tab?.setSelected(true);
    return this;
  }

  getSelectedPanel(): Tabpanel | undefined {
    return this.getSelectedTab()?.getLinkedPanel();
  }

  setSelectedPanel(panel: Tabpanel | null | undefined): this {
    if (panel != null && !(panel instanceof Tabpanel))
      throw new ZkError(`selectedPanel must be a tabpanel, not ${describe(panel)}`);
    if (panel && (!panel.parent || (panel.getTabbox() ?? this) !== this))
      throw new ZkError(`selectedPanel: ${panel.toString()} is not in ${this.toString()}`);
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

  /** @internal Decides which tab is selected, and updates every tab and panel to match. */
  sync_(): void {
    if (this.isChanging) return;
    const tabs = (this.getTabs()?.getChildren() ?? []) as Tab[];
    const panels = (this.getTabpanels()?.getChildren() ?? []) as Tabpanel[];
    const selected = this.chooseTab(tabs);
    this.selected = selected;
    this.lastIndex = selected && tabs.indexOf(selected);
    const tabStop = selected?.isUsable_() ? selected : tabs.find((tab) => tab.isUsable_());
    tabs.forEach((tab, index) => tab.link_(panels[index], tab === selected, tab === tabStop));
    // The old panel is hidden before the new one is shown.
    const shown = panels[this.lastIndex ?? -1];
    panels.forEach((panel, index) => {
      if (panel !== shown) panel.link_(tabs[index], false);
    });
    shown?.link_(selected, true);
    if (this.tabsAwaitFocus) tabStop?.focus();
    this.tabsAwaitFocus = false;
  }

  /** @internal Runs `change` and syncs only afterwards, since midway a tab may be paired with the wrong panel. */
  asOneChange_(change: () => void): void {
    if (this.isChanging) return change();
    this.isChanging = true;
    try {
      change();
    } finally {
      this.isChanging = false;
      this.sync_();
    }
  }

  /** @internal The tab or panel with the focus is being removed or hidden. The next `sync_` focuses the selected tab. */
  focusTabs_(): void {
    this.tabsAwaitFocus = true;
  }

  /** @internal Tabs or panels were added, removed, shown or hidden. A tabbox that is not drawn syncs in `redraw`. */
  partsChanged_(): void {
    if (this.desktop) this.sync_();
  }

  override redraw(out: string[], skipper?: Skipper): void {
    if (this.items) this.requireGroups_();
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

  override onChildAdded_(child?: Widget): void {
    if (this.items && child instanceof TabGroup) child.setModel(this.items);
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
    if (this._orient === 'horizontal') return 'top';
    return this._orient === 'vertical' ? 'left' : this._orient;
  }

  /**
   * The tab to select. In order of preference: one that was asked for, the one that is selected now, the next usable
   * one from where that was, the nearest usable one before it, and the first.
   */
  private chooseTab(tabs: Tab[]): Tab | undefined {
    const { selected, lastIndex = 0 } = this;
    // A tab that is already selected when it is added, as when it is moved, counts as asked for.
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
