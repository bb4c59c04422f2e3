import { registerWidget } from '../../../widget/registry.js';
import { FooterWidget } from '../mesh/FooterWidget.js';

/** A footer of a tree. */
export class Treefooter extends FooterWidget {
  static {
    registerWidget('zul.sel.Treefooter', this);
  }
}
