import type { Desktop } from '../../widget/Desktop.js';
import type { Omissions } from '../../widget/domAttributes.js';
import type { KeyData } from '../../widget/domEvents.js';
import type { After } from '../../widget/lifecycle.js';
import type { WidgetEvent } from '../../widget/listeners.js';
import { prop, withProps } from '../../widget/props.js';
import { registerWidget } from '../../widget/registry.js';
import type { Skipper } from '../../widget/Skipper.js';
import { requireElement } from '../base/requireElement.js';
import { changeInPlace, type DomState, drawElement, stateClasses } from '../base/inPlace.js';
import { moveInList } from '../behavior/listKeys.js';
import { ZulWidget } from '../base/ZulWidget.js';

/**
 * A bar of controls. Its buttons share one tab stop (a roving `tabindex`), and the arrow keys move the focus among
 * them. It fires no events of its own.
 */
export class Toolbar extends withProps(ZulWidget, {
  orient: prop.oneOf('horizontal', 'vertical'),
  /** Where the children sit along the bar. */
  align: prop.oneOf('start', 'center', 'end'),
}) {
  static {
    changeInPlace(this, 'orient', 'align', 'mold');
    registerWidget('zul.wgt.Toolbar', this);
  }

  /** The id of the button that had the focus last. */
  private lastFocusedId?: string;

  override redraw(out: string[], skipper?: Skipper): void {
    drawElement(this, 'div', out, skipper);
  }

  domState_(): DomState {
    return { role: 'toolbar', 'aria-orientation': this._orient };
  }

  override domClass_(no?: Omissions): string {
    return (
      super.domClass_(no) + stateClasses(this, this._orient, this._align, this._mold === 'panel' && 'panel')
    );
  }

  override getFlexDirection_(): 'row' | 'column' {
    return this._orient === 'vertical' ? 'column' : 'row';
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after?: After): void {
    super.bind_(desktop, skipper, after);
    // The tab stop must pass to another button when its own is disabled, hidden, redrawn or removed.
    const element = requireElement(this);
    const observer = new MutationObserver(() => this.updateTabStop());
    observer.observe(element, { childList: true, subtree: true, attributeFilter: ['disabled', 'style'] });
    this.untilUnbind_(() => observer.disconnect());
    this.domListen_(element, 'onFocusIn', ({ domTarget }) => {
      if (domTarget && this.usableButtons().includes(domTarget)) this.lastFocusedId = domTarget.id;
      this.updateTabStop();
    });
    this.updateTabStop();
  }

  override doKeyDown_(event: WidgetEvent<KeyData>): void {
    const buttons = this.usableButtons();
    const from = buttons.findIndex((button) => button === event.domTarget);
    const layout = { horizontal: this._orient === 'horizontal', wrap: true };
    const to =
      from < 0 ? undefined : moveInList(event.domEvent as KeyboardEvent, from, buttons.length, layout);
    const target = buttons[to ?? -1];
    if (!target) return super.doKeyDown_(event);
    target.focus();
    event.stop();
  }

  private usableButtons(): HTMLElement[] {
    return this.getChildren().flatMap((child) => {
      const element = child.$n();
      return child._visible && element?.matches('button:not([disabled])') ? element : [];
    });
  }

  private updateTabStop(): void {
    const buttons = this.usableButtons();
    const stop = buttons.find(({ id }) => id === this.lastFocusedId) ?? buttons[0];
    for (const button of buttons) button.tabIndex = button === stop ? 0 : -1;
  }
}
