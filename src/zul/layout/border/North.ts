import { registerWidget } from '../../../widget/registry.js';
import { SideRegion } from './SideRegion.js';

/** The region along the top. */
export class North extends SideRegion {
  static {
    this.prototype.position_ = 'north';
    registerWidget('zul.layout.North', this);
  }
}
