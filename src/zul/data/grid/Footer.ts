import { registerWidget } from '../../../widget/registry.js';
import { FooterWidget } from '../mesh/FooterWidget.js';

/** A footer of a grid. */
export class Footer extends FooterWidget {
  static {
    registerWidget('zul.grid.Footer', this);
  }
}
