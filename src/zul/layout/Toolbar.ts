import { attr, html, raw } from '../../core/html.js';
import { translate } from '../../core/messages.js';
import type { Desktop } from '../../widget/Desktop.js';
import type { Omissions } from '../../widget/domAttributes.js';
import type { KeyData } from '../../widget/domEvents.js';
import type { After } from '../../widget/lifecycle.js';
import type { WidgetEvent } from '../../widget/listeners.js';
import { prop, withProps } from '../../widget/props.js';
import { registerWidget } from '../../widget/registry.js';
import type { Skipper } from '../../widget/Skipper.js';
import { aliasParts } from '../base/aliasParts.js';
import { requireElement } from '../base/requireElement.js';
import { changeInPlace, type DomState, stateAttrs, stateClasses, updateInPlace } from '../base/inPlace.js';
import { moveInList } from '../behavior/listKeys.js';
import { ZulWidget } from '../base/ZulWidget.js';
import { ToolbarOverflow } from './ToolbarOverflow.js';

/**
 * A bar of controls. Its buttons share one tab stop (a roving `tabindex`), and the arrow keys move the focus among
 * them. It fires no events of its own.
 */
export class Toolbar extends withProps(ZulWidget, {
  orient: prop.oneOf('horizontal', 'vertical'),
  /** Where the children sit along the bar. */
  align: prop.oneOf('start', 'center', 'end'),
  /** Keeps a horizontal bar on one line. What does not fit is in a popup, which a button at the end opens. */
  overflowPopup: false,
  /** The CSS classes of that button's icon. */
  overflowPopupIconSclass: '',
}) {
  static {
    changeInPlace(this, 'align', 'mold');
    aliasParts(this, { cave: '' });
    registerWidget('zul.wgt.Toolbar', this);
  }

  /** The id of the button that had the focus last. */
  private lastFocusedId?: string;

  override redraw(out: string[], skipper?: Skipper): void {
    out.push(html`<div${raw(this.domAttrs_())}${stateAttrs(this)}>`);
    this.redrawChildren_(out, skipper);
    if (this.hasOverflowPopup()) {
      const icon = this._overflowPopupIconSclass || 'z-toolbar-dots';
      const button = raw(
        this.partAttrs_('overflowpopup-button', `overflowpopup-button z-icon-button ${icon}`),
      );
      const name = attr('aria-label', translate('More'));
      out.push(
        html`<button type="button"${button}${name} aria-expanded="false" hidden></button>`,
        html`<div${raw(this.partAttrs_('pp', 'popup z-floating'))} popover="manual" role="group"${name}></div>`,
      );
    }
    out.push('</div>');
  }

  domState_(): DomState {
    return { role: 'toolbar', 'aria-orientation': this._orient };
  }

  override domClass_(no?: Omissions): string {
    const states = [this._mold === 'panel' && 'panel', this.hasOverflowPopup() && 'overflowpopup'];
    return super.domClass_(no) + stateClasses(this, this._orient, this._align, ...states);
  }

  override getFlexDirection_(): 'row' | 'column' {
    return this._orient === 'vertical' ? 'column' : 'row';
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after: After = []): void {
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
    if (!this.hasOverflowPopup()) return;
    const overflow = new ToolbarOverflow(this);
    after.push(() => overflow.fit());
    this.untilUnbind_(() => overflow.stop());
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

  protected orientChanged_(): void {
    if (this._overflowPopup) this.rerender();
    else updateInPlace(this);
  }

  private hasOverflowPopup(): boolean {
    return this._overflowPopup && this._orient === 'horizontal';
  }

  /** The buttons that the arrow keys move among. Those in the overflow popup each have their own tab stop. */
  private usableButtons(): HTMLElement[] {
    const shown = this.getChildren().filter((child) => child._visible);
    const elements = [...shown.map((child) => child.$n()), this.$n('overflowpopup-button')];
    return elements.flatMap((element) =>
      element?.matches('button:not([disabled], [hidden])') && element.parentNode !== this.$n('pp')
        ? element
        : [],
    );
  }

  private updateTabStop(): void {
    const buttons = this.usableButtons();
    const stop = buttons.find(({ id }) => id === this.lastFocusedId) ?? buttons[0];
    for (const button of buttons) button.tabIndex = button === stop ? 0 : -1;
    for (const button of this.$n('pp')?.querySelectorAll<HTMLElement>(':scope > button') ?? [])
      button.tabIndex = 0;
  }
}
