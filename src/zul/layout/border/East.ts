import { registerWidget } from '../../../widget/registry.js';
import { SideRegion } from './SideRegion.js';

/** The region at the side where lines of text end. */
export class East extends SideRegion {
  static {
    this.prototype.position_ = 'east';
    registerWidget('zul.layout.East', this);
  }
}
