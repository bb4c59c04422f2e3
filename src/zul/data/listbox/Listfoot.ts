import { registerWidget } from '../../../widget/registry.js';
import { CellLine } from '../mesh/CellLine.js';
import { definePart } from '../mesh/parts.js';

/** A row of footers under a listbox. */
export class Listfoot extends CellLine {
  static {
    definePart(this, 'foot');
    registerWidget('zul.sel.Listfoot', this);
  }
}
