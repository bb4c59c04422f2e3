import type { Omissions } from '../../widget/domAttributes.js';
import type { MouseData } from '../../widget/domEvents.js';
import type { WidgetEvent } from '../../widget/listeners.js';
import { prop, withProps } from '../../widget/props.js';
import { registerWidget } from '../../widget/registry.js';
import { changeInPlace, type DomState, stateClasses } from '../base/inPlace.js';
import { Button } from '../basic/Button.js';

/**
 * A flat button.
 *
 * Fires the events of a Button. In the mode `toggle`, a press also fires `onCheck` with `{ checked }`.
 */
export class Toolbarbutton extends withProps(Button, {
  /** With `toggle`, each press switches `checked`. */
  mode: prop.oneOf('default', 'toggle'),
  /** Whether it is shown as pressed. Only the mode `toggle` uses this. */
  checked: false,
}) {
  static {
    changeInPlace(this, 'mode', 'checked');
    registerWidget('zul.wgt.Toolbarbutton', this);
  }

  override domState_(): DomState {
    return { ...super.domState_(), 'aria-pressed': this._mode === 'toggle' && `${this._checked}` };
  }

  override domClass_(no?: Omissions): string {
    return super.domClass_(no) + stateClasses(this, this._mode === 'toggle' && this._checked && 'checked');
  }

  protected override press_(event: WidgetEvent<MouseData>): void {
    if (this._mode === 'toggle') {
      this.setChecked(!this._checked);
      this.fire('onCheck', { checked: this._checked });
    }
    super.press_(event);
  }
}
