import { withProps } from '../../../widget/props.js';
import type { Widget } from '../../../widget/Widget.js';
import { CellLine } from './CellLine.js';
import { definePart, meshOf, partOf } from './parts.js';

/**
 * The base of Columns, Listhead and Treecols.
 *
 * Fires `onColSize` with `{ index, column, width, widths }` when the user has resized a column. `column` is its
 * header, `width` is its new CSS length, and `widths` has those of all the columns.
 */
export class HeadWidget extends withProps(CellLine, {
  /** Lets the user resize the columns, by dragging or with Shift and an arrow key. */
  sizable: false,
}) {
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
