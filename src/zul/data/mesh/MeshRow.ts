import type { Desktop } from '../../../widget/Desktop.js';
import type { After } from '../../../widget/lifecycle.js';
import type { WidgetEvent } from '../../../widget/listeners.js';
import { withProps } from '../../../widget/props.js';
import type { Skipper } from '../../../widget/Skipper.js';
import type { Widget } from '../../../widget/Widget.js';
import { ZulWidget } from '../../base/ZulWidget.js';
import { textUnder } from './labels.js';
import { definePart, meshOf } from './parts.js';
import { addRowKeys } from './rowKeys.js';
import { valueProp } from './valueProp.js';

/** The base of Row, Listitem and Treeitem. */
export class MeshRow extends withProps(ZulWidget, {
  /** Any value that the application wants to keep with the row. It is not shown. */
  value: valueProp,
}) {
  // Only the rows of a model have these.
  /** @internal */ item_?: unknown;
  /** @internal */ key_?: unknown;
  /** @internal */ index_?: number;

  static {
    definePart(this, 'row');
  }

  /** The model's item that this row shows. */
  getItem(): unknown;
  /** The same, as a type that the caller knows. It is not checked. */
  getItem<Item>(): Item | undefined;
  getItem(): unknown {
    return this.item_;
  }

  /** The row's number in its model, or among the rows that are not hidden, or -1. */
  getIndex(): number {
    return this.index_ ?? meshOf(this)?.getShownRows_().indexOf(this) ?? -1;
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after?: After): void {
    super.bind_(desktop, skipper, after);
    // A redrawn row has a new element, on which the mesh must set `hidden`, the stripe and the position again.
    meshOf(this)?.onRowsChanged_();
  }

  /** @internal Gives `onDrop` its `draggedKey`, wherever this row is dropped. */
  getModelKey_(): unknown {
    return this.key_;
  }

  override fireX<Fired extends WidgetEvent>(event: Fired, delay?: number): Fired {
    addRowKeys(this, event);
    return super.fireX(event, delay);
  }

  override getCaveNode(_child?: Widget): HTMLElement | undefined {
    return this.$n();
  }

  override getFlexDirection_(): 'none' {
    return 'none';
  }

  /** @internal The text of each cell, and the number of columns that it covers, as the widgets have them. */
  readCells_(line: Widget = this): [text: string, span: number][] {
    return line.getChildren().map((cell) => [textUnder(cell), Number(cell.get('colspan')) || 1]);
  }

  /** The text of one of the row's cells, for sorting. */
  getTextAt_(column: number): string {
    let columnsPassed = 0;
    // The DOM cannot tell before the row is drawn, nor where `maxlength` has cut the text.
    if (!this.$n() || meshOf(this)?.labelLimits_?.[column]) {
      for (const [text, span] of this.readCells_()) {
        columnsPassed += span;
        if (column < columnsPassed) return text;
      }
      return '';
    }
    for (const cell of (this.$n() as HTMLTableRowElement | undefined)?.cells ?? []) {
      columnsPassed += cell.colSpan;
      if (column < columnsPassed) return cell.textContent || (cell.querySelector('input')?.value ?? '');
    }
    return '';
  }
}
