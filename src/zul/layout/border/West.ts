import { registerWidget } from '../../../widget/registry.js';
import { SideRegion } from './SideRegion.js';

/**
 * The region at the left of a borderlayout, or at the right where text runs from right to left.
 *
 * Fires `onOpen` with `{ open }`, `onSlide` with `{ slide }`, and `onSize` with `{ width, height }`.
 */
export class West extends SideRegion {
  static {
    this.prototype.position_ = 'west';
    registerWidget('zul.layout.West', this);
  }
}
