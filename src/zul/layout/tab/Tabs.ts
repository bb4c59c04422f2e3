import type { Spec } from '../../../protocol/spec.js';
import type { Desktop } from '../../../widget/Desktop.js';
import type { Omissions } from '../../../widget/domAttributes.js';
import type { KeyData } from '../../../widget/domEvents.js';
import type { After } from '../../../widget/lifecycle.js';
import type { WidgetEvent } from '../../../widget/listeners.js';
import { prop, withProps } from '../../../widget/props.js';
import { registerWidget } from '../../../widget/registry.js';
import type { Skipper } from '../../../widget/Skipper.js';
import type { Widget } from '../../../widget/Widget.js';
import { aliasParts } from '../../base/aliasParts.js';
import { changeInPlace, type DomState, drawElement, stateClasses } from '../../base/inPlace.js';
import { moveInList } from '../../behavior/listKeys.js';
import { requireElement } from '../../base/requireElement.js';
import { Tab } from './Tab.js';
import { TabGroup } from './TabGroup.js';

/** The strip of tabs in a tabbox. The arrow keys, Home and End select among them. */
export class Tabs extends withProps(TabGroup, {
  /** Where the tabs sit along the strip. */
  align: prop.oneOf('start', 'center', 'end'),
}) {
  static {
    changeInPlace(this, 'align');
    aliasParts(this, { cave: '' });
    registerWidget('zul.tab.Tabs', this);
  }

  /** The animation frame that `revealSelected_` has requested. */
  private revealFrame?: number;

  override redraw(out: string[], skipper?: Skipper): void {
    drawElement(this, 'div', out, skipper);
  }

  domState_(): DomState {
    return { role: 'tablist', 'aria-orientation': this.isStacked() && 'vertical' };
  }

  override domClass_(no?: Omissions): string {
    return super.domClass_(no) + stateClasses(this, 'content', this._align !== 'start' && this._align);
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after?: After): void {
    super.bind_(desktop, skipper, after);
    this.revealSelected_();
    this.untilUnbind_(() => cancelAnimationFrame(this.revealFrame ?? 0));
  }

  /** @internal Scrolls the strip, and nothing around it, to the selected tab before the next paint. */
  revealSelected_(): void {
    cancelAnimationFrame(this.revealFrame ?? 0);
    this.revealFrame = requestAnimationFrame(() => {
      const tab = this.getTabbox()?.getSelectedTab()?.$n()?.getBoundingClientRect();
      const element = requireElement(this);
      const strip = element.getBoundingClientRect();
      if (!tab?.width) return;
      // On each axis, scroll by as much as the tab sticks out before the strip, or else after it.
      element.scrollBy(
        Math.min(tab.left - strip.left, 0) || Math.max(tab.right - strip.right, 0),
        Math.min(tab.top - strip.top, 0) || Math.max(tab.bottom - strip.bottom, 0),
      );
    });
  }

  /** @internal */
  override choiceSpec_(label: string): Spec {
    return { type: 'zul.tab.Tab', props: { label } };
  }

  override beforeChildAdded_(child: Widget): boolean {
    return child instanceof Tab;
  }

  override doKeyDown_(event: WidgetEvent<KeyData>): void {
    const tabs = this.getChildren() as Tab[];
    const from = tabs.findIndex((tab) => tab.$n() === event.domTarget);
    const layout = {
      horizontal: !this.isStacked(),
      wrap: true,
      skip: (index: number) => !tabs[index]?.isUsable_(),
    };
    const to = from < 0 ? undefined : moveInList(event.domEvent as KeyboardEvent, from, tabs.length, layout);
    const target = tabs[to ?? -1];
    if (!target) return super.doKeyDown_(event);
    target.focus();
    target.selectForUser_();
    event.stop();
  }

  private isStacked(): boolean {
    const tabbox = this.getTabbox();
    return !!tabbox && (tabbox.isVertical() || tabbox.inAccordionMold());
  }
}
