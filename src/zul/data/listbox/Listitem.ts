import { attr, html, raw } from '../../../core/html.js';
import type { Omissions } from '../../../widget/domAttributes.js';
import { registerWidget } from '../../../widget/registry.js';
import type { Widget } from '../../../widget/Widget.js';
import { textOf } from '../model/fields.js';
import { shorten } from '../mesh/labels.js';
import { partOf } from '../mesh/parts.js';
import { ItemWidget } from '../selection/ItemWidget.js';
import { checkMarkOf } from '../selection/rowParts.js';
import { firstCellOf, standIn } from '../selection/standIn.js';
import { Listcell } from './Listcell.js';

/** A row of a listbox. Its `label`, if set, is drawn as a cell before its Listcells. The listbox fires `onSelect`. */
export class Listitem extends ItemWidget {
  declare private impliedCell?: Widget;

  static {
    registerWidget('zul.sel.Listitem', this);
  }

  /** @internal */
  get moldTag_(): string | undefined {
    return this.isOption() ? 'option' : undefined;
  }

  /** @internal */
  impliedParts_(tag: string): Widget[] {
    if (tag !== 'listcell' || !this._label || this.isOption()) return [];
    this.impliedCell ??= standIn(new Listcell(), this, this, () => firstCellOf(this));
    return [this.impliedCell];
  }

  override redraw(out: string[]): void {
    if (this.isOption()) {
      const value = attr('value', textOf(this._value ?? this.key_));
      const text = shorten(this.getText_(), Number(this.parent?.get('maxlength')));
      out.push(html`<option${raw(this.domAttrs_())}${value}>${text}</option>`);
      return;
    }
    out.push(html`<tr${raw(this.domAttrs_())}${raw(this.itemAttrs_())}>`);
    if (this._label || this._image || !this.firstChild)
      out.push(html`${raw(this.labelCell_('z-listcell z-listcell-content', checkMarkOf(this)))}`);
    this.redrawChildren_(out);
    out.push('</tr>');
  }

  override domClass_(no?: Omissions): string {
    return super.domClass_(no) + (this.isOption() && !no?.zclass ? ' z-option' : '');
  }

  override beforeChildAdded_(child: Widget): boolean {
    return partOf(child) === 'cell';
  }

  override drawChildren_(cells: readonly Widget[]): void {
    if (!this.isOption()) super.drawChildren_(cells);
    // An item with no cells is drawn with an empty one, which must go when the first cells are added.
    if (this.isOption() || cells.length === this.nChildren || this.dependsOnCellOrder()) this.rerender();
  }

  override onChildRemoved_(): void {
    if (!this.firstChild || this.isOption() || this.dependsOnCellOrder()) this.rerender();
  }

  /** The first cell draws the check mark, and each cell cuts its label for the column that it is in. */
  private dependsOnCellOrder(): boolean {
    const owner = this.getOwner_();
    return !!(owner?._checkmark || owner?.labelLimits_);
  }

  private isOption(): boolean {
    return this.parent?._mold === 'select';
  }
}
