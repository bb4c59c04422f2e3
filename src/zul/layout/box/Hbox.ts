import { registerWidget } from '../../../widget/registry.js';
import { Box } from './Box.js';

/** A box whose children stand side by side. */
export class Hbox extends Box {
  static {
    this.prototype._orient = 'horizontal';
    registerWidget('zul.box.Box', this, 'hbox');
  }
}
