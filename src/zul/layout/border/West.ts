import { registerWidget } from '../../../widget/registry.js';
import { SideRegion } from './SideRegion.js';

/** The region at the side where lines of text start. */
export class West extends SideRegion {
  static {
    this.prototype.position_ = 'west';
    registerWidget('zul.layout.West', this);
  }
}
