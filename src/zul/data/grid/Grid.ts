import { registerWidget } from '../../../widget/registry.js';
import type { Widget } from '../../../widget/Widget.js';
import { MeshWidget } from '../mesh/MeshWidget.js';
import type { ItemRenderer } from '../mesh/RowMaker.js';
import '../../basic/Label.js';
import { Row } from './Row.js';
import { Rows } from './Rows.js';

/**
 * Lays widgets out in rows and columns. The rows are given as children, or made from a `model`.
 *
 * In the mold `paging`, fires `onPaging` with `{ activePage }` when the user turns the page.
 */
export class Grid extends MeshWidget {
  static {
    registerWidget('zul.grid.Grid', this);
  }

  get rows(): Widget | undefined {
    return this.getPart_('body');
  }

  get columns(): Widget | undefined {
    return this.getPart_('head');
  }

  /** `visibleRows` is another name for the property `rows`: the height, as a number of rows. */
  getVisibleRows(): number {
    return this._rows;
  }

  setVisibleRows(rows: number | null | undefined): this {
    return this.setRows(rows);
  }

  /** Another name for `setItemRenderer`. */
  setRowRenderer(renderer: ItemRenderer | null | undefined): this {
    return this.setItemRenderer(renderer);
  }

  override getRowHolder_(): Widget {
    const holder = this.rows ?? new Rows();
    if (!holder.parent) this.appendChild(holder);
    return holder;
  }

  override createRow_(cells: Widget[]): Row {
    const row = new Row();
    row.insertChildren(cells);
    return row;
  }
}
