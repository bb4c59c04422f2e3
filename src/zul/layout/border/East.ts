import { registerWidget } from '../../../widget/registry.js';
import { SideRegion } from './SideRegion.js';

/**
 * The region at the right of a borderlayout, or at the left where text runs from right to left.
 *
 * Fires `onOpen` with `{ open }`, `onSlide` with `{ slide }`, and `onSize` with `{ width, height }`.
 */
export class East extends SideRegion {
  static {
    this.prototype.position_ = 'east';
    registerWidget('zul.layout.East', this);
  }
}
