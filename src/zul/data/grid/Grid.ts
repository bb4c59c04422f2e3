import { registerWidget } from '../../../widget/registry.js';
import type { Widget } from '../../../widget/Widget.js';
import { MeshWidget } from '../mesh/MeshWidget.js';
import type { ItemRenderer } from '../mesh/RowMaker.js';
import '../../basic/Label.js';
import { Row } from './Row.js';
import { Rows } from './Rows.js';

/** Widgets in rows and columns. */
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

  getVisibleRows(): number {
    return this._rows;
  }

  setVisibleRows(rows: number | null | undefined): this {
    return this.setRows(rows);
  }

  setRowRenderer(renderer: ItemRenderer | null | undefined): this {
    return this.setItemRenderer(renderer);
  }

  override getRowHolder_(): Widget {
    if (!this.rows) this.appendChild(new Rows());
    return this.rows!;
  }

  override createRow_(cells: Widget[]): Row {
    const row = new Row();
    row.insertChildren(cells);
    return row;
  }
}
