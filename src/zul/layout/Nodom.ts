import { Widget } from '../../widget/Widget.js';
import { registerUnlessTaken } from '../base/registerUnlessTaken.js';

/**
 * Groups widgets and takes no part in the layout: its children stand as if they were its parent's. It fires no events
 * of its own.
 */
export class Nodom extends Widget {
  /** @internal */
  declare hasNoBox_: boolean;

  static {
    this.prototype.hasNoBox_ = true;
    registerUnlessTaken('zul.wgt.Nodom', this);
  }

  override domStyle_(): string {
    return `display:${this._visible ? 'contents' : 'none'};`;
  }
}
