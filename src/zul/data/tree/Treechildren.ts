import type { After } from '../../../widget/lifecycle.js';
import { registerWidget } from '../../../widget/registry.js';
import type { Skipper } from '../../../widget/Skipper.js';
import type { Widget } from '../../../widget/Widget.js';
import { BodyWidget } from '../mesh/BodyWidget.js';
import { partOf } from '../mesh/parts.js';
import { insertRowsAfter } from './treeRows.js';

/** The items at the top of a tree, or under an item. Only the top one has an element. */
export class Treechildren extends BodyWidget {
  static {
    registerWidget('zul.sel.Treechildren', this);
  }

  override redraw(out: string[]): void {
    if (this.isNested()) this.redrawChildren_(out);
    else super.redraw(out);
  }

  override rerender(when?: number | Skipper): this {
    if (!this.isNested()) return super.rerender(when);
    this.parent!.rerender(when);
    return this;
  }

  /** An item can be moved as one element only where none has descendants, as with a model. Else all are redrawn. */
  override getCaveNode(child?: Widget): HTMLElement | undefined {
    return (child as { index_?: number } | undefined)?.index_ === undefined ? undefined : this.$n();
  }

  override drawChildren_(items: readonly Widget[]): void {
    insertRowsAfter(items.at(-1)!, false, (out) => items.forEach((item) => item.redraw(out)));
  }

  override unbind_(skipper?: Skipper, after?: After): void {
    const rows = this.isNested() ? this.getChildren().map((item) => item.$n()) : [];
    super.unbind_(skipper, after);
    for (const row of rows) row?.remove();
  }

  private isNested(): boolean {
    return partOf(this.parent) === 'row';
  }
}
