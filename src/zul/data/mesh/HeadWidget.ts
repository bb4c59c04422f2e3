import { withProps } from '../../../widget/props.js';
import type { Widget } from '../../../widget/Widget.js';
import { CellLine } from './CellLine.js';
import { definePart, meshOf, partOf } from './parts.js';

/** The base of Columns, Listhead and Treecols. It fires `onColSize` when the user has resized a column. */
export class HeadWidget extends withProps(CellLine, { sizable: false }) {
  static {
    definePart(this, 'head');
  }

  override beforeChildAdded_(child: Widget): boolean {
    return partOf(child) === 'header';
  }

  override onChildAdded_(): void {
    meshOf(this)?.invalidate_();
  }

  override onChildRemoved_(): void {
    this.onChildAdded_();
  }

  override onChildVisible_(): void {
    this.onChildAdded_();
  }
}
