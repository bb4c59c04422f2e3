import { registerWidget } from '../../../widget/registry.js';
import { CellLine } from './CellLine.js';
import { definePart } from './parts.js';

/** A further row of headers, above or below the columns. */
export class Auxhead extends CellLine {
  static {
    definePart(this, 'auxhead');
    registerWidget('zul.mesh.Auxhead', this);
  }
}
