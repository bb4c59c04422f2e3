import { hasZkLayout } from '../../../dom/zkLayout.js';
import type { Omissions } from '../../../widget/domAttributes.js';
import { prop, withProps } from '../../../widget/props.js';
import type { Widget } from '../../../widget/Widget.js';
import { CellLine } from './CellLine.js';
import type { HeaderWidget } from './HeaderWidget.js';
import { valueProp } from './valueProp.js';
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
  /** Gives each header a menu: `auto`, to sort and to hide columns, or the ID of a popup. */
  menupopup: 'none',
  /** Whether the menu `auto` has an entry for each column, to hide and show it. */
  columnshide: true,
  /** Whether the menu `auto` may offer grouping. There are no groups of rows, so it never does. */
  columnsgroup: prop.undrawn(true),
  /** Any value that the application wants to keep with the head. It is not shown. */
  value: valueProp,
}) {
  static {
    definePart(this, 'head');
  }

  override domClass_(no?: Omissions): string {
    return super.domClass_(no) + (this.hasMenu_() ? ` ${this.$s('menupopup')}` : '');
  }

  /** @internal */
  hasMenu_(): boolean {
    return this._menupopup !== '' && this._menupopup !== 'none';
  }

  /** @internal Whether no header has anything to show, so that the row of headers takes no room. */
  isBlank_(): boolean {
    const headers = (this.getChildren() as HeaderWidget[]).filter((header) => header._visible);
    const hasContent = (header: HeaderWidget): boolean =>
      !!(header._label || header._image || header._iconSclass || header.firstChild);
    const hasCheckAll = meshOf(this)?.hasCheckAll_();
    if (hasCheckAll || this.hasMenu_() || headers.some(hasContent)) return false;
    const hasControls = this._sizable || headers.some((header) => header.isSortable());
    return !hasControls || hasZkLayout(this.$n());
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
