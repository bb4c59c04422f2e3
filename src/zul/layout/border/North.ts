import { registerWidget } from '../../../widget/registry.js';
import { SideRegion } from './SideRegion.js';

/**
 * The region along the top of a borderlayout.
 *
 * Fires `onOpen` with `{ open }`, `onSlide` with `{ slide }`, and `onSize` with `{ width, height }`.
 */
export class North extends SideRegion {
  static {
    this.prototype.position_ = 'north';
    registerWidget('zul.layout.North', this);
  }
}
