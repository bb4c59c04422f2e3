import { registerWidget } from '../../../widget/registry.js';
import { HeadWidget } from '../mesh/HeadWidget.js';

/** The columns of a tree. */
export class Treecols extends HeadWidget {
  static {
    registerWidget('zul.sel.Treecols', this);
  }
}
