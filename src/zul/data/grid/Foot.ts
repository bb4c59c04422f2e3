import { registerWidget } from '../../../widget/registry.js';
import { CellLine } from '../mesh/CellLine.js';
import { definePart } from '../mesh/parts.js';

/** A row of footers under a grid. */
export class Foot extends CellLine {
  static {
    definePart(this, 'foot');
    registerWidget('zul.grid.Foot', this);
  }
}
