import { registerWidget } from '../../../widget/registry.js';
import { HeadWidget } from '../mesh/HeadWidget.js';

/** The columns of a listbox. */
export class Listhead extends HeadWidget {
  static {
    registerWidget('zul.sel.Listhead', this);
  }
}
