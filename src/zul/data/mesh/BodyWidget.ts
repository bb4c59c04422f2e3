import type { Widget } from '../../../widget/Widget.js';
import { ZulWidget } from '../../base/ZulWidget.js';
import { definePart, drawHolder, meshOf, partOf } from './parts.js';

/** The base of Rows and Treechildren. */
export class BodyWidget extends ZulWidget {
  static {
    definePart(this, 'body');
  }

  override redraw(out: string[]): void {
    drawHolder(this, out, 'tbody', meshOf(this)?.bodyAttrs_());
  }

  override getCaveNode(): HTMLElement | undefined {
    return this.$n();
  }

  override getFlexDirection_(): 'none' {
    return 'none';
  }

  override beforeChildAdded_(child: Widget): boolean {
    return partOf(child) === 'row';
  }

  override onChildAdded_(): void {
    if (this.desktop) meshOf(this)?.onRowsChanged_();
  }

  override onChildRemoved_(): void {
    this.onChildAdded_();
  }

  override onChildVisible_(): void {
    this.onChildAdded_();
  }
}
