import { registerWidget } from '../../../widget/registry.js';
import { HeaderWidget } from '../mesh/HeaderWidget.js';

/** A column of a listbox. */
export class Listheader extends HeaderWidget {
  static {
    registerWidget('zul.sel.Listheader', this);
  }
}
