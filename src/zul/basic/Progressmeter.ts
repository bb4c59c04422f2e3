import { withProps } from '../../widget/props.js';
import { registerWidget } from '../../widget/registry.js';
import { changeInPlace, type DomState } from '../base/inPlace.js';
import { LeafWidget } from '../base/LeafWidget.js';

/** Shows how far some work has come, from 0 to 100. */
export class Progressmeter extends withProps(LeafWidget, { value: 0, indeterminate: false }) {
  static {
    this.prototype.elementName_ = 'progress';
    changeInPlace(this, 'value', 'indeterminate');
    registerWidget('zul.wgt.Progressmeter', this);
  }

  domState_(): DomState {
    return { max: 100, value: !this._indeterminate && this._value };
  }
}
