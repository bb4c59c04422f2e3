import type { Omissions } from '../../widget/domAttributes.js';
import { prop, withProps } from '../../widget/props.js';
import { registerWidget } from '../../widget/registry.js';
import { changeInPlace, type DomState } from '../base/inPlace.js';
import { LeafWidget } from '../base/LeafWidget.js';

/** A gap between rows or, if vertical, within one. `bar` draws a line in it. */
export class Separator extends withProps(LeafWidget, {
  orient: prop.oneOf('horizontal', 'vertical'),
  bar: false,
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
