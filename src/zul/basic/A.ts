import type { KeyData } from '../../widget/domEvents.js';
import type { WidgetEvent } from '../../widget/listeners.js';
import { registerWidget } from '../../widget/registry.js';
import type { Skipper } from '../../widget/Skipper.js';
import { changeInPlace, type DomState, stateAttrs } from '../base/inPlace.js';
import { ActionWidget } from './ActionWidget.js';

/** A link. With no `href` it only fires `onClick`. */
export class A extends ActionWidget {
  static {
    changeInPlace(this, 'tabindex');
    registerWidget('zul.wgt.A', this);
  }

  override redraw(out: string[], skipper?: Skipper): void {
    out.push(
      `<a${this.domAttrs_({ tabindex: true })}${stateAttrs(this)}>`,
      `<span${this.partAttrs_('cnt', 'content')}>${this.domContent_()}</span>`,
    );
    this.redrawChildren_(out, skipper);
    out.push('</a>');
  }

  domState_(): DomState {
    const href = !this._disabled && this._href;
    return {
      href,
      target: href && this._target,
      role: !href && 'link',
      tabindex: !this._disabled && (this._tabindex ?? (!href && 0)),
      'aria-disabled': this._disabled && 'true',
    };
  }

  override doKeyDown_(event: WidgetEvent<KeyData>): void {
    const element = this.$n()!;
    if (event.data.key !== 'Enter' || this._href || event.domTarget !== element)
      return super.doKeyDown_(event);
    event.stop();
    element.click();
  }
}
