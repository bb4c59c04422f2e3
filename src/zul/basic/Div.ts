import type { Omissions } from '../../widget/domAttributes.js';
import { prop, withProps } from '../../widget/props.js';
import { registerWidget } from '../../widget/registry.js';
import { changeInPlace } from '../base/inPlace.js';
import { ZulWidget } from '../base/ZulWidget.js';

/** A block that holds other widgets. */
export class Div extends withProps(ZulWidget, {
  /** The CSS `text-align` of the content. */
  align: prop.optional(prop.oneOf('left', 'center', 'right', 'justify', 'start', 'end').convert),
}) {
  static {
    changeInPlace(this, 'align');
    registerWidget('zul.wgt.Div', this);
  }

  override domStyle_(no?: Omissions): string {
    return this._align ? `text-align:${this._align};${super.domStyle_(no)}` : super.domStyle_(no);
  }
}
