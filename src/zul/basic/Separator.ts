import type { Omissions } from '../../widget/domAttributes.js';
import { prop, withProps } from '../../widget/props.js';
import { registerWidget } from '../../widget/registry.js';
import { changeInPlace, type DomState } from '../base/inPlace.js';
import { LeafWidget } from '../base/LeafWidget.js';

/** A gap between widgets. */
export class Separator extends withProps(LeafWidget, {
  /** `horizontal` makes a gap between rows, and `vertical` one within a row. */
  orient: prop.oneOf('horizontal', 'vertical'),
  /** Draws a line in the gap. */
  bar: false,
  /** The size of the gap, as a CSS length. */
  spacing: prop.length,
}) {
  static {
    this.prototype.elementName_ = 'span';
    changeInPlace(this, 'orient', 'bar', 'spacing');
    registerWidget('zul.wgt.Separator', this);
  }

  domState_(): DomState {
    return { role: this._bar && 'separator', 'aria-orientation': this._bar && this._orient };
  }

  override domClass_(no?: Omissions): string {
    return `${super.domClass_(no)} ${this.$s(this._orient + (this._bar ? '-bar' : ''))}`;
  }

  override domStyle_(no?: Omissions): string {
    const side = this._orient === 'vertical' ? 'width' : 'height';
    return (this._spacing && `${side}:${this._spacing};`) + super.domStyle_(no);
  }
}
