import { withProps } from '../../widget/props.js';
import { registerWidget } from '../../widget/registry.js';
import { changeInPlace, type DomState } from '../base/inPlace.js';
import { LeafWidget } from '../base/LeafWidget.js';

/** Shows how far some work has come. */
export class Progressmeter extends withProps(LeafWidget, {
  /** The progress in percent, from 0 to 100. */
  value: 0,
  /** Shows that work goes on, but not how far it is. */
  indeterminate: false,
}) {
  static {
    this.prototype.elementName_ = 'progress';
    changeInPlace(this, 'value', 'indeterminate');
    registerWidget('zul.wgt.Progressmeter', this);
  }

  domState_(): DomState {
    return { max: 100, value: !this._indeterminate && this._value };
  }
}
