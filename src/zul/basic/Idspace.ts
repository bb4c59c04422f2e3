import { registerWidget } from '../../widget/registry.js';
import { Div } from './Div.js';

/** A block that starts an ID space. */
export class Idspace extends Div {
  static {
    this.prototype.isSpaceOwner_ = true;
    registerWidget('zul.wgt.Idspace', this);
  }
}
