import { registerWidget } from '../../../widget/registry.js';
import { HeaderWidget } from '../mesh/HeaderWidget.js';

/** A column of a tree. */
export class Treecol extends HeaderWidget {
  static {
    registerWidget('zul.sel.Treecol', this);
  }
}
