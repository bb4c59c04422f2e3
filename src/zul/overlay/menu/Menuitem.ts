import { attr, html, raw } from '../../../core/html.js';
import { toLinkUrl } from '../../../core/trust.js';
import { setAttribute } from '../../../dom/html.js';
import type { MouseData } from '../../../widget/domEvents.js';
import type { WidgetEvent } from '../../../widget/listeners.js';
import { prop, withProps } from '../../../widget/props.js';
import { registerWidget } from '../../../widget/registry.js';
import { chooseFiles } from '../../behavior/upload/chooseFiles.js';
import { uploadProp } from '../../behavior/upload/uploadOptions.js';
import { autodisableTargets, disableUntilAnswered } from '../../behavior/autodisable.js';
import { MenuEntry } from './MenuEntry.js';
import { Menupopup } from './Menupopup.js';
import { stateClasses } from '../../base/inPlace.js';
import type { Omissions } from '../../../widget/domAttributes.js';

/**
 * A menu entry that is a command, a link, or a choice with a check mark.
 *
 * Events: with `autocheck`, `onCheck` with `{ checked }`; then `onClick` with the mouse data; and with `upload`,
 * `onUpload` with `{ files }`.
 */
export class Menuitem extends withProps(MenuEntry, {
  /** Any text for the application's own use. It is not shown. */
  value: prop.undrawn(''),
  /** Makes the item checkable even while it is not checked. */
  checkmark: false,
  checked: false,
  /** Makes a click toggle `checked`. */
  autocheck: false,
  href: prop.of('', toLinkUrl),
  /** The window or frame in which `href` opens. */
  target: '',
  /** The IDs of widgets to disable from a click until the backend has answered, as for a button. */
  autodisable: prop.undrawn(''),
  /** Makes a click open the file dialog, with the same options as for a button. */
  upload: uploadProp,
}) {
  static {
    registerWidget('zul.menu.Menuitem', this);
  }

  override redraw(out: string[]): void {
    const role = this.hasCheckRole()
      ? html` role="menuitemcheckbox" aria-checked="${this._checked}"`
      : ' role="menuitem"';
    const attributes = html`${raw(role)}${attr('href', !this._disabled && this._href)}${attr('target', this._target)}`;
    out.push(html`<div${raw(this.domAttrs_())}>${raw(this.domEntry_(attributes))}</div>`);
  }

  override domClass_(no?: Omissions): string {
    return (
      super.domClass_(no) + stateClasses(this, this.hasCheckRole() && 'checkable', this._checked && 'checked')
    );
  }

  override beforeChildAdded_(): boolean {
    return false;
  }

  override doClick_(event: WidgetEvent<MouseData>): void {
    if (this._disabled) return;
    // The menu closes first, so that a dialog which the command opens gives the focus back to the right place.
    // Its `onOpen` fires last, because on that event a backend may forget what a context menu was opened for.
    const fireClosed = this.parent instanceof Menupopup ? this.parent.closeAll_() : undefined;
    const targets = autodisableTargets(this, this._autodisable);
    for (const { widget, stays } of targets) if (stays) widget.smartUpdate('disabled', true);
    if (this._autocheck) this.setChecked(!this._checked).fire('onCheck', { checked: this._checked });
    super.doClick_(event);
    if (this._upload && !event.domStopped) chooseFiles(this, this._upload);
    fireClosed?.();
    // A link that the click has disabled would not be followed.
    const disable = (): void => targets.forEach(disableUntilAnswered);
    if (this._href) setTimeout(disable);
    else disable();
  }

  protected checkedChanged_(checked: boolean): void {
    const element = this.getFocusNode_();
    setAttribute(element, 'role', 'menuitemcheckbox');
    setAttribute(element, 'aria-checked', `${checked}`);
    this.updateDomClass_();
  }

  protected override disabledChanged_(disabled: boolean): void {
    super.disabledChanged_(disabled);
    setAttribute(this.getFocusNode_(), 'href', !disabled && this._href);
  }

  private hasCheckRole(): boolean {
    return this._checkmark || this._autocheck || this._checked;
  }
}
