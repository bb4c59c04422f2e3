import type { Desktop } from '../../widget/Desktop.js';
import type { Omissions } from '../../widget/domAttributes.js';
import type { KeyData } from '../../widget/domEvents.js';
import type { After } from '../../widget/lifecycle.js';
import type { WidgetEvent } from '../../widget/listeners.js';
import { prop, withProps } from '../../widget/props.js';
import { registerWidget } from '../../widget/registry.js';
import type { Skipper } from '../../widget/Skipper.js';
import { changeInPlace, type DomState, drawElement, stateClasses } from '../base/inPlace.js';
import { moveInList } from '../behavior/listKeys.js';
import { ZulWidget } from '../base/ZulWidget.js';

/** A bar of controls. Its buttons are one stop for Tab, and the arrows move among them. */
export class Toolbar extends withProps(ZulWidget, {
  orient: prop.oneOf('horizontal', 'vertical'),
  align: prop.oneOf('start', 'center', 'end'),
}) {
  static {
    changeInPlace(this, 'orient', 'align', 'mold');
    registerWidget('zul.wgt.Toolbar', this);
  }

  /** The id of the button that had the focus last. */
  private stopId?: string;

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
    // The stop must move on when its button is disabled, hidden, redrawn or removed.
    const observer = new MutationObserver(() => this.placeStop());
    observer.observe(this.$n()!, { childList: true, subtree: true, attributeFilter: ['disabled', 'style'] });
    this.untilUnbind_(() => observer.disconnect());
    this.domListen_(this.$n(), 'onFocusIn', ({ domTarget }) => {
      if (this.usableButtons().includes(domTarget!)) this.stopId = domTarget!.id;
      this.placeStop();
    });
    this.placeStop();
  }

  override doKeyDown_(event: WidgetEvent<KeyData>): void {
    const buttons = this.usableButtons();
    const from = buttons.indexOf(event.domTarget!);
    const layout = { horizontal: this._orient === 'horizontal', wrap: true };
    const to =
      from < 0 ? undefined : moveInList(event.domEvent as KeyboardEvent, from, buttons.length, layout);
    if (to === undefined) return super.doKeyDown_(event);
    buttons[to]!.focus();
    event.stop();
  }

  private usableButtons(): HTMLElement[] {
    return this.getChildren().flatMap((child) => {
      const element = child.$n();
      return child._visible && element?.matches('button:not([disabled])') ? element : [];
    });
  }

  private placeStop(): void {
    const buttons = this.usableButtons();
    const stop = buttons.find(({ id }) => id === this.stopId) ?? buttons[0];
    for (const button of buttons) button.tabIndex = button === stop ? 0 : -1;
  }
}
