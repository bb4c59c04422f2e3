import { registerWidget } from '../../../widget/registry.js';
import { FooterWidget } from '../mesh/FooterWidget.js';

/** A footer of a listbox. */
export class Listfooter extends FooterWidget {
  static {
    registerWidget('zul.sel.Listfooter', this);
  }
}
