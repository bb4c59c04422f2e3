import { attr, html, raw } from '../../../core/html.js';
import { completeDeclarations } from '../../../dom/styles.js';
import type { Desktop } from '../../../widget/Desktop.js';
import type { Omissions } from '../../../widget/domAttributes.js';
import type { After } from '../../../widget/lifecycle.js';
import type { WidgetEvent } from '../../../widget/listeners.js';
import { registerWidget } from '../../../widget/registry.js';
import type { Skipper } from '../../../widget/Skipper.js';
import { CellLine } from '../mesh/CellLine.js';
import { definePart, drawHolder, meshOf } from '../mesh/parts.js';
import { addRowKeys } from '../mesh/rowKeys.js';
import { findRowPart } from '../selection/rowParts.js';
import { Treecell } from './Treecell.js';
import type { Treeitem } from './Treeitem.js';

/** The cells of a tree item. */
export class Treerow extends CellLine {
  static {
    definePart(this, 'line');
    registerWidget('zul.sel.Treerow', this);
  }

  /** The parent, unless the row is outside a tree item. */
  private get item(): Treeitem | undefined {
    return this.parent && 'itemAttrs_' in this.parent ? (this.parent as Treeitem) : undefined;
  }

  /** The label of the first cell. */
  getLabel(): string {
    return this.firstChild instanceof Treecell ? this.firstChild._label : '';
  }

  /** Sets the label of the first cell, which is made if there is none. */
  setLabel(label: string | null | undefined): this {
    this.firstCell().setLabel(label);
    return this;
  }

  /** The image of the first cell. */
  getImage(): string {
    return this.firstChild instanceof Treecell ? this.firstChild._image : '';
  }

  /** Sets the image of the first cell, which is made if there is none. */
  setImage(url: string | null | undefined): this {
    this.firstCell().setImage(url);
    return this;
  }

  override $n(part?: string): HTMLElement | undefined {
    return (part ? findRowPart(super.$n(), part) : undefined) ?? super.$n(part);
  }

  override redraw(out: string[]): void {
    drawHolder(this, out, 'tr', this.item?.itemAttrs_());
  }

  // The item has no element of its own, so its `tooltiptext`, `sclass` and `style` go on this one.
  override domAttrs_(no?: Omissions): string {
    const title = !no?.tooltiptext && !this._tooltiptext && this.item?._tooltiptext;
    return html`${raw(super.domAttrs_(no))}${attr('title', title)}`;
  }

  override domClass_(no?: Omissions): string {
    return `${this.parent?._sclass ?? ''} ${super.domClass_(no)}`.trim();
  }

  override domStyle_(no?: Omissions): string {
    return (this.parent?._style ? completeDeclarations(this.parent._style) : '') + super.domStyle_(no);
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after?: After): void {
    super.bind_(desktop, skipper, after);
    if (this.item?._selected || !this.item?.canBeSelected_()) this.item?.showState_();
    meshOf(this)?.onRowsChanged_();
  }

  override fireX<Fired extends WidgetEvent>(event: Fired, delay?: number): Fired {
    addRowKeys(this, event);
    return super.fireX(event, delay);
  }

  /** The toggle icon is in the first cell, and another cell may be first now. */
  override onChildAdded_(): void {
    this.rerender();
  }

  override onChildRemoved_(): void {
    this.rerender();
  }

  private firstCell(): Treecell {
    if (this.firstChild instanceof Treecell) return this.firstChild;
    const cell = new Treecell();
    this.insertBefore(cell, this.firstChild);
    return cell;
  }
}
