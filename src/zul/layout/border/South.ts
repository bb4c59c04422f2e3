import { registerWidget } from '../../../widget/registry.js';
import { SideRegion } from './SideRegion.js';

/**
 * The region along the bottom of a borderlayout.
 *
 * Fires `onOpen` with `{ open }`, `onSlide` with `{ slide }`, and `onSize` with `{ width, height }`.
 */
export class South extends SideRegion {
  static {
    this.prototype.position_ = 'south';
    registerWidget('zul.layout.South', this);
  }
}
