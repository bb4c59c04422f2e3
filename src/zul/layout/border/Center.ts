import { registerWidget } from '../../../widget/registry.js';
import { LayoutRegion } from './LayoutRegion.js';

/** The region of a borderlayout that takes the space left by the others. It fires no events of its own. */
export class Center extends LayoutRegion {
  static {
    this.prototype.position_ = 'center';
    registerWidget('zul.layout.Center', this);
  }
}
