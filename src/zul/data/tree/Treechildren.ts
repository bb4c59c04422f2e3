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
    this.parent?.rerender(when);
    return this;
  }

  /**
   * Only a model's items have a cave, since each is a single `tr` that can be moved. An item given as a child may have
   * descendants in further rows, so with no cave a move redraws the items instead.
   */
  override getCaveNode(child?: Widget): HTMLElement | undefined {
    return (child as { index_?: number } | undefined)?.index_ === undefined ? undefined : this.$n();
  }

  override drawChildren_(items: readonly Widget[]): void {
    const last = items.at(-1);
    if (last) insertRowsAfter(last, false, (out) => items.forEach((item) => item.redraw(out)));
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
