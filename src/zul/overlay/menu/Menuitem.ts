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

/** A command, a link, or a choice with a check mark. With `autocheck`, a click fires `onCheck` with `{ checked }`. */
export class Menuitem extends withProps(MenuEntry, {
  value: prop.undrawn(''),
  checkmark: false,
  checked: false,
  autocheck: false,
  href: prop.of('', toLinkUrl),
  target: '',
  autodisable: prop.undrawn(''),
  upload: uploadProp,
}) {
  static {
    registerWidget('zul.menu.Menuitem', this);
  }

  override redraw(out: string[]): void {
    const checks = this._checkmark || this._autocheck || this._checked;
    const role = checks ? html` role="menuitemcheckbox" aria-checked="${this._checked}"` : ' role="menuitem"';
    const attributes = html`${raw(role)}${attr('href', !this._disabled && this._href)}${attr('target', this._target)}`;
    out.push(html`<div${raw(this.domAttrs_())}>${raw(this.domEntry_(attributes))}</div>`);
  }

  override beforeChildAdded_(): boolean {
    return false;
  }

  override doClick_(event: WidgetEvent<MouseData>): void {
    if (this._disabled) return;
    // The menu closes first, so that a dialog which the command opens gives the focus back to the right place.
    // The backend hears of that last, as it may forget then what a context menu was opened for.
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
    Object.assign(this.getFocusNode_()!, { role: 'menuitemcheckbox', ariaChecked: `${checked}` });
  }

  protected override disabledChanged_(disabled: boolean): void {
    super.disabledChanged_(disabled);
    setAttribute(this.getFocusNode_(), 'href', !disabled && this._href);
  }
}
