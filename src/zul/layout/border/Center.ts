import { registerWidget } from '../../../widget/registry.js';
import { LayoutRegion } from './LayoutRegion.js';

/** The region that takes the room left by the others. */
export class Center extends LayoutRegion {
  static {
    this.prototype.position_ = 'center';
    registerWidget('zul.layout.Center', this);
  }
}
