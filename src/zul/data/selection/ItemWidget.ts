import { attr, html, raw } from '../../../core/html.js';
import { setAttribute } from '../../../dom/html.js';
import type { Desktop } from '../../../widget/Desktop.js';
import type { MouseData } from '../../../widget/domEvents.js';
import type { After } from '../../../widget/lifecycle.js';
import type { WidgetEvent } from '../../../widget/listeners.js';
import { prop, withProps } from '../../../widget/props.js';
import type { Skipper } from '../../../widget/Skipper.js';
import { toBoolean } from '../../../core/values.js';
import { escapeHtml } from '../../../core/xml.js';
import type { Widget } from '../../../widget/Widget.js';
import { toggleStateClass } from '../../base/inPlace.js';
import { MeshRow } from '../mesh/MeshRow.js';
import { shorten } from '../mesh/labels.js';
import type { MeshCell } from '../mesh/MeshCell.js';
import { meshOf, partOf } from '../mesh/parts.js';
import { findRowPart } from './rowParts.js';
import type { SelectWidget } from './SelectWidget.js';

/** The base of Listitem and Treeitem: a row that can be selected. */
export class ItemWidget extends withProps(MeshRow, {
  /** The text of an item that needs no cell widgets. If it is not set, `getLabel` gives that of the first cell. */
  label: '',
  /** The URL of a picture before `label`. */
  image: prop.url,
  /** The user cannot select the item, and the arrow keys skip it. */
  disabled: false,
  /** If false, the user cannot select the item, but it looks normal and the arrow keys still stop on it. */
  selectable: true,
}) {
  declare _selected: boolean;
  /** It was selected before it was drawn, and is yet to be scrolled into view. */
  declare private isNewlySelected?: boolean;

  static {
    this.prototype._selected = false;
    this.prototype.getLabel = function (this: ItemWidget) {
      return this.getText_();
    };
  }

  isSelected(): boolean {
    return this._selected;
  }

  setSelected(selected: boolean | null | undefined): this {
    const owner = this.getOwner_();
    const value = toBoolean(selected);
    if (!this.desktop && value !== this._selected) this.isNewlySelected = value;
    if (owner && value !== this._selected) owner.selectRow_(this, value);
    else this.markSelected_(value);
    return this;
  }

  override $n(part?: string): HTMLElement | undefined {
    return (part ? findRowPart(super.$n(), part) : undefined) ?? super.$n(part);
  }

  /** @internal */
  override readCells_(): [text: string, span: number][] {
    const line = this.getLine_();
    // The children of a tree item with no row are not cells.
    const cells = partOf(line.firstChild) === 'cell' ? super.readCells_(line) : [];
    return line === this && (this._label || this._image) ? [[this._label, 1], ...cells] : cells;
  }

  /** Its own label, or else that of its first cell. */
  getText_(): string {
    return this._label || ((this.getLine_().firstChild as MeshCell | undefined)?._label ?? '');
  }

  getOwner_(): SelectWidget | undefined {
    return meshOf<SelectWidget>(this);
  }

  /** The widget that draws the `tr`, and holds the cells. */
  getLine_(): Widget {
    return this;
  }

  canBeSelected_(): boolean {
    return this._selectable && !this._disabled;
  }

  /** Sets and shows this item's state, without telling the listbox or tree. */
  markSelected_(selected: boolean): void {
    if (selected === this._selected) return;
    this._selected = selected;
    this.showState_();
  }

  /** The attributes of the `tr`, as if unselected and enabled. `showState_` corrects them when the item is bound. */
  itemAttrs_(): string {
    return html`${raw(this.getOwner_()?.rowAttrs_() ?? '')} aria-selected="false"`;
  }

  /** A cell for the item's own label. */
  labelCell_(className: string, prefix = ''): string {
    const image = this._image && html`<img${attr('src', this._image)} class="z-label-image" alt="">`;
    const label = shorten(this._label, this.getOwner_()?.labelLimits_?.[0]);
    return html`<td class="${className}">${raw(prefix)}${raw(image)}${raw(escapeHtml(label))}</td>`;
  }

  showState_(): void {
    const element = this.$n();
    if (!element) return;
    if (element instanceof HTMLOptionElement) {
      Object.assign(element, { selected: this._selected, disabled: !this.canBeSelected_() });
      return;
    }
    setAttribute(element, 'aria-selected', this._selectable && `${this._selected}`);
    setAttribute(element, 'aria-disabled', this._disabled && 'true');
    toggleStateClass(this.getLine_(), element, 'selected', this._selected);
    toggleStateClass(this.getLine_(), element, 'disabled', this._disabled);
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after?: After): void {
    super.bind_(desktop, skipper, after);
    if (this._selected || !this.canBeSelected_()) this.showState_();
    if (this._selected) this.getOwner_()?.adoptSelected_(this, this.isNewlySelected);
    if (this.isNewlySelected) this.isNewlySelected = false;
  }

  override doSelect_(event: WidgetEvent<MouseData>): void {
    // In a tree the event also bubbles through the ancestor items, which must ignore it.
    if (this.$n()?.contains(event.domTarget ?? null)) this.getOwner_()?.clickRow_(this, event);
    super.doSelect_(event);
  }

  protected disabledChanged_(): void {
    this.showState_();
    this.getOwner_()?.invalidate_();
  }

  protected selectableChanged_(): void {
    this.disabledChanged_();
  }
}
