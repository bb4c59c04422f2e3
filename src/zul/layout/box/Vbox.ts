import { registerWidget } from '../../../widget/registry.js';
import { Box } from './Box.js';

/** A box whose children stand one below another. */
export class Vbox extends Box {
  static {
    registerWidget('zul.box.Box', this, 'vbox');
  }
}
