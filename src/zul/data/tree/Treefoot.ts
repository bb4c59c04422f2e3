import { registerWidget } from '../../../widget/registry.js';
import { CellLine } from '../mesh/CellLine.js';
import { definePart } from '../mesh/parts.js';

/** A row of footers under a tree. */
export class Treefoot extends CellLine {
  static {
    definePart(this, 'foot');
    registerWidget('zul.sel.Treefoot', this);
  }
}
