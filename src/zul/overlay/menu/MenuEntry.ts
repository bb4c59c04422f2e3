import { attr, html, raw } from '../../../core/html.js';
import { callMethod } from '../../../core/values.js';
import { setAttribute } from '../../../dom/html.js';
import { withProps } from '../../../widget/props.js';
import { LabelImageWidget } from '../../base/LabelImageWidget.js';
import { Popup } from '../Popup.js';
import type { Menupopup } from './Menupopup.js';
import { stateClasses } from '../../base/inPlace.js';
import type { Omissions } from '../../../widget/domAttributes.js';

/** The base of menus and menu items. A disabled entry can still be focused, so that screen readers announce it. */
export class MenuEntry extends withProps(LabelImageWidget, { disabled: false }) {
  /** The submenu. Only a `Menu` has one. */
  declare menupopup: Menupopup | undefined;

  static {
    this.prototype.focusPart_ = 'a';
  }

  /** True unless it is in a menupopup. */
  isTopmost(): boolean {
    return !(this.parent instanceof Popup);
  }

  override getContentNode_(): HTMLElement | undefined {
    return this.$n('a');
  }

  /** Opens the submenu, if there is one that may open, and says whether it did. */
  openSubmenu_(): boolean {
    const { menupopup, parent } = this;
    if (!menupopup || this._disabled) return false;
    const isBelow = this.isTopmost() && parent?.get('orient') !== 'vertical';
    const position = isBelow ? 'after_start' : 'end_before';
    if (!menupopup.isOpen())
      menupopup.openAt_({ reference: this, kind: 'popup', anchor: this.$n(), position }, true);
    return true;
  }

  override $n(part?: string): HTMLElement | undefined {
    // The image comes and goes with no redraw, so it cannot be cached.
    if (part === 'img') return this.$n('a')?.querySelector('img') ?? undefined;
    return super.$n(part);
  }

  override domClass_(no?: Omissions): string {
    return (
      super.domClass_(no) +
      stateClasses(this, this._disabled && 'disabled', this.menupopup?.isOpen() && 'selected')
    );
  }

  /** @internal */
  protected override domText_(): string {
    return this._label && html`<span class="${this.$s('text')}">${this._label}</span>`;
  }

  /** The HTML of the element that takes the focus. */
  protected domEntry_(attributes: string): string {
    const isTabStop = this.isTopmost() && callMethod(this.parent ?? this, 'isTabStop_', this) !== false;
    const classes = attr('class', `${this.$s('content')} z-menu-entry`);
    const state = html` tabindex="${isTabStop ? 0 : -1}"${attr('aria-disabled', this._disabled && 'true')}`;
    return html`<a${raw(this.focusAttrs_())}${classes}${raw(state)}${raw(attributes)}>${raw(this.domContent_())}</a>`;
  }

  protected disabledChanged_(disabled: boolean): void {
    setAttribute(this.getFocusNode_(), 'aria-disabled', disabled && 'true');
    this.updateDomClass_();
    if (disabled) this.menupopup?.close();
  }
}
