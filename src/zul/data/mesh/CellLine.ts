import type { Widget } from '../../../widget/Widget.js';
import { ZulWidget } from '../../base/ZulWidget.js';
import { drawHolder, partOf } from './parts.js';

/** The base of the table rows that hold only cells: heads, feet and tree rows. */
export class CellLine extends ZulWidget {
  override redraw(out: string[]): void {
    drawHolder(this, out, 'tr');
  }

  override beforeChildAdded_(child: Widget): boolean {
    return partOf(child) === 'cell';
  }

  override getFlexDirection_(): 'none' {
    return 'none';
  }
}
