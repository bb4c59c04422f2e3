import { zWatch } from '../../../core/zWatch.js';
import { activeElement } from '../../../dom/focus.js';
import type { Desktop } from '../../../widget/Desktop.js';
import type { After } from '../../../widget/lifecycle.js';
import { registerWidget } from '../../../widget/registry.js';
import { fireShown } from '../../../widget/sizing.js';
import type { Skipper } from '../../../widget/Skipper.js';
import { type DomState, drawElement, updateInPlace } from '../../base/inPlace.js';
import { ZulWidget } from '../../base/ZulWidget.js';
import { keepScroll } from '../../behavior/keepScroll.js';
import type { Tab } from './Tab.js';
import type { Tabbox } from './Tabbox.js';
import { tabboxAround } from './TabGroup.js';

/**
 * The content that one tab shows. With `z_rod` (render on demand) it is not drawn until it is first selected. It fires
 * no events of its own.
 */
export class Tabpanel extends ZulWidget {
  static {
    registerWidget('zul.tab.Tabpanel', this);
  }

  /** @internal */
  isShown_?: boolean;
  private tab?: Tab;

  getTabbox(): Tabbox | undefined {
    return tabboxAround(this.parent);
  }

  getIndex(): number {
    return this.getChildIndex();
  }

  /** The tab at the same index as this panel. */
  getLinkedTab(): Tab | undefined {
    return this.getTabbox()?.getTabs()?.getChildAt(this.getIndex()) as Tab | undefined;
  }

  isSelected(): boolean {
    return this.getTabbox()?.getSelectedPanel() === this;
  }

  /** @internal Shows or hides the panel as the tabbox has decided, and fires the `onHide` or `onShow` watch. */
  link_(tab: Tab | undefined, isShown: boolean): void {
    const wasShown = !!this.isShown_;
    if (tab === this.tab && isShown === wasShown) return;
    const hides = this.desktop && wasShown && !isShown;
    if (hides) zWatch.fireDown('onHide', this);
    if (hides && this.$n()?.contains(activeElement())) this.getTabbox()?.focusTabs_();
    this.tab = tab;
    this.isShown_ = isShown;
    if (isShown) this.z_rod = false;
    updateInPlace(this);
    if (this.desktop && isShown && !wasShown) fireShown(this);
  }

  override redraw(out: string[], skipper?: Skipper): void {
    drawElement(this, 'div', out, skipper);
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after: After = []): void {
    super.bind_(desktop, skipper, after);
    keepScroll(this, after);
  }

  domState_(): DomState {
    return {
      role: 'tabpanel',
      tabindex: this._tabindex ?? 0,
      hidden: !this.isShown_,
      'aria-labelledby': this.tab?.uuid,
    };
  }
}
