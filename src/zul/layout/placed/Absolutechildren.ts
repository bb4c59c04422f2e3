import type { Omissions } from '../../../widget/domAttributes.js';
import { withProps } from '../../../widget/props.js';
import { changeInPlace } from '../../base/inPlace.js';
import { registerUnlessTaken } from '../../base/registerUnlessTaken.js';
import { ZulWidget } from '../../base/ZulWidget.js';

/** A block at a fixed place in an absolutelayout. It fires no events of its own. */
export class Absolutechildren extends withProps(ZulWidget, {
  /** Pixels from the layout's left edge, or from its right where text runs from right to left. */
  x: 0,
  /** Pixels from the layout's top. */
  y: 0,
}) {
  static {
    changeInPlace(this, 'x', 'y');
    registerUnlessTaken('zul.layout.Absolutechildren', this);
  }

  override domStyle_(no?: Omissions): string {
    return `inset-inline-start:${this._x}px;top:${this._y}px;${super.domStyle_(no)}`;
  }
}
