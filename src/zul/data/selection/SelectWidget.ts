import { attr, html } from '../../../core/html.js';
import { translate } from '../../../core/messages.js';
import { warnOnce } from '../../../core/report.js';
import { createElement, setAttribute } from '../../../dom/html.js';
import type { Desktop } from '../../../widget/Desktop.js';
import type { Omissions } from '../../../widget/domAttributes.js';
import type { KeyData, ModifierData, MouseData } from '../../../widget/domEvents.js';
import type { After } from '../../../widget/lifecycle.js';
import type { WidgetEvent } from '../../../widget/listeners.js';
import { prop, withProps } from '../../../widget/props.js';
import type { Skipper } from '../../../widget/Skipper.js';
import { moveInList, typeAhead } from '../../behavior/listKeys.js';
import type { MeshRow } from '../mesh/MeshRow.js';
import { fieldOf, textOf } from '../model/fields.js';
import { USUAL_ROW_HEIGHT } from '../mesh/Viewport.js';
import type { ItemWidget } from './ItemWidget.js';
import { Selection } from './Selection.js';
import { SelectionMesh } from './SelectionMesh.js';

/** The most rows of a fetched model that one Shift-click or Shift-key loads, to select them. */
const MAX_FETCHED_RANGE = 10_000;

/** Replace the selection with a row, toggle the row, or select from the anchor to it. */
type Gesture = 'only' | 'toggle' | 'extend';

/** A row that is followed when the rows around it change. */
interface Mark {
  key: unknown;
  index: number;
}

/**
 * The base of Listbox and Tree: selecting by pointer and keyboard. The table has the focus and names the current
 * row in `aria-activedescendant`, so rows can come and go. It fires `onSelect` and `onCheckSelectAll`.
 */
export class SelectWidget extends withProps(SelectionMesh, {
  checkmark: false,
  disabled: false,
  rightSelect: prop.undrawn(true),
  nonselectableTags: prop.undrawn('button,input,textarea,select,a,label'),
}) {
  /** The roles with columns, without them, and of a row without them. */
  declare roles_: [table: string, list: string, item: string];
  private current?: Mark;
  private anchor?: Mark;
  private currentElement?: HTMLElement;
  private checkAll?: HTMLInputElement;

  override hasCells_(): boolean {
    return !!(this.getPart_('head') ?? this.getPart_('auxhead') ?? this.getPart_('foot'));
  }

  override tableAttrs_(): string {
    const role = attr('role', this.roles_[this.hasCells_() ? 0 : 1]);
    const tabindex = attr('tabindex', this._tabindex === undefined && (this._disabled ? -1 : 0));
    const multiple = attr('aria-multiselectable', this._multiple && 'true');
    return html`${role}${tabindex}${multiple}${attr('aria-disabled', this._disabled && 'true')}`;
  }

  override bodyAttrs_(): string {
    return this.hasCells_() ? '' : ' role="none"';
  }

  rowAttrs_(): string {
    return this.hasCells_() ? '' : html` role="${this.roles_[2]}"`;
  }

  override domClass_(no?: Omissions): string {
    return super.domClass_(no) + (this._checkmark ? ' z-mesh-checkmark' : '');
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after?: After): void {
    super.bind_(desktop, skipper, after);
    const node = this.getFocusNode_();
    this.domListen_(node, 'onBlur', 'doBlur_').domListen_(node, 'onFocus', (event) => {
      if (!this.current && this.$n('body')) this.markAt(this.getCurrentIndex_());
      this.doFocus_(event);
    });
  }

  override getKeptRows_(): number[] {
    return [...super.getKeptRows_(), this.indexOfMark(this.current)];
  }

  clickRow_(row: ItemWidget, { data, domTarget, name }: WidgetEvent<MouseData>): void {
    const tags = this._nonselectableTags.toUpperCase().split(/[\s,]+/);
    if (this._disabled || row._disabled || tags.includes('*') || !this.$n('body')) return;
    for (let node = domTarget; node && node !== row.$n(); node = node.parentElement ?? undefined)
      if (tags.includes(node.tagName)) return;
    const isRightClick = name === 'onRightClick';
    if (isRightClick && (row._selected || !this._rightSelect)) return;
    const toggles = this._multiple && (this._checkmark || data.ctrlKey || data.metaKey);
    this.goTo_(
      row.getIndex(),
      this._multiple && data.shiftKey ? 'extend' : toggles ? 'toggle' : 'only',
      false,
    );
  }

  override doClick_(event: WidgetEvent<MouseData>): void {
    if (event.domTarget && event.domTarget === this.checkAll) this.checkAllRows(this.checkAll.checked);
    super.doClick_(event);
  }

  override doKeyDown_(event: WidgetEvent<KeyData>): void {
    const { domTarget } = event;
    const isOnTable = event.target === this && this.$n('body')?.contains(domTarget ?? null);
    // A row that can be dragged takes the focus itself.
    const isOnRow = domTarget?.parentNode?.parentNode === this.$n('real');
    if (this._disabled || !(isOnTable || isOnRow)) return super.doKeyDown_(event);
    const index = this.getCurrentIndex_();
    if (this.pressKey_(event.domEvent as KeyboardEvent, index)) {
      this.keepFocus_();
      return event.stop();
    }
    // Any other key is the current row's, as if that had the focus. From there it comes back up.
    const line = isOnTable && (this.getRowAt_(index) as ItemWidget | undefined)?.getLine_();
    if (line) (event.target = line).doKeyDown_(event);
    else super.doKeyDown_(event);
  }

  /** The row that the keyboard is on: at first the selected one. -1 for none. */
  protected getCurrentIndex_(): number {
    if (this.current) return this.indexOfMark(this.current);
    const item = this.getSelectedItem();
    return item === undefined ? -1 : this.indexOfKey_(this.model ? this.model.keyOf(item) : item);
  }

  protected indexOfKey_(key: unknown): number {
    return this.model ? this.model.indexOf(key) : this.getShownRows_().indexOf(key as MeshRow);
  }

  /** Acts on a key, and says whether it did. */
  protected pressKey_(event: KeyboardEvent, index: number): boolean {
    const { model } = this;
    const { key, target, shiftKey, altKey } = event;
    const withControl = event.ctrlKey || event.metaKey;
    const rows = (model ? [] : this.getShownRows_()) as ItemWidget[];
    const count = model?.size ?? rows.length;
    const skip = (at: number): boolean =>
      !!(model ? (this.getRowAt_(at) as ItemWidget) : rows[at])?._disabled;
    const field = this.getHeaders_()[0]?._field || '.';
    const labelAt = (at: number): string | undefined =>
      skip(at) ? undefined : model ? textOf(fieldOf(model.itemAt(at), field)) : rows[at]!.getTextAt_(0);

    if (this._multiple && withControl && key.toLowerCase() === 'a') {
      this.checkAllRows(true);
      return true;
    }
    const rowHeight = this.currentElement?.offsetHeight || USUAL_ROW_HEIGHT;
    const page = Math.max(Math.floor(this.getScroller_().clientHeight / rowHeight) - 2, 1);
    // Control does not change where a key leads, only whether the selection follows.
    const moved = moveInList({ key, target, altKey } as KeyboardEvent, index, count, { page, skip });
    const next = moved ?? (model?.isRemote ? undefined : typeAhead(event, index, count, labelAt));
    if (next !== undefined) this.goTo_(next, this.gestureOfMove_(moved === undefined ? {} : event));
    else if (key === ' ')
      this.goTo_(Math.max(index, 0), !this._multiple ? 'only' : shiftKey ? 'extend' : 'toggle');
    return next !== undefined || key === ' ';
  }

  /** What moving to a row does to the selection. */
  protected gestureOfMove_(keys: Partial<Record<keyof ModifierData, boolean>>): Gesture | undefined {
    if (this._multiple && keys.shiftKey) return 'extend';
    return keys.ctrlKey || keys.metaKey || (this._multiple && this._checkmark) ? undefined : 'only';
  }

  /** Makes a row the current one for the user, and selects as `gesture` says once the rows are loaded. */
  goTo_(index: number, gesture: Gesture | undefined, scrolls = true): void {
    if (index < 0 || index >= this.getRowCount()) return;
    const from = gesture === 'extend' ? this.indexOfMark(this.anchor) : -1;
    let [start, end] = from < 0 ? [index, index + 1] : [Math.min(from, index), Math.max(from, index) + 1];
    if (this.model?.isRemote && end - start > MAX_FETCHED_RANGE) {
      warnOnce(`${this.toString()} selects at most ${MAX_FETCHED_RANGE} fetched rows as a range`);
      [start, end, gesture] = [index, index + 1, undefined];
    }
    const reveal = (): void => {
      if (this.pagesItself_()) this.getPagingChild().turnTo_(Math.floor(index / this.getPageSize()));
      this.scrollToIndex(index).getRowAt_(index)?.$n()?.scrollIntoView({ block: 'nearest' });
    };
    const mark: Mark = (this.current = { key: this.keyAt(index), index });
    if (from < 0 && gesture) this.anchor = mark;
    if (scrolls) reveal();
    const wasBlank = mark.key === undefined;

    this.selectWhenReady(() => {
      if (this.model?.want(start, end) === false) return false;
      mark.key = this.keyAt(index);
      // The row that has come may be taller than the blank that stood for it.
      if (wasBlank && scrolls) queueMicrotask(() => this.current === mark && this.desktop && reveal());
      if (gesture) this.pick(mark, gesture, start, end);
      return true;
    });
    this.showCurrent();
  }

  protected override reveal_(key: unknown): void {
    const index = this.indexOfKey_(key);
    this.markAt(index);
    this.scrollToIndex(index);
  }

  protected override restart_(isSameRows?: boolean): void {
    super.restart_(isSameRows);
    // There is no telling where the row will be.
    if (this.model?.isRemote) this.markAt(-1);
  }

  protected override sync_(): void {
    super.sync_();
    const table = this.$n('body') && this.$n('real');
    if (!table) return;
    if (!this.domExtraAttrs?.role && table.role !== this.roles_[this.hasCells_() ? 0 : 1]) this.rerender();
    this.showCurrent();
    this.showCheckAll();
  }

  /** Tells of a selection that the user made. With a model, keys stand for the items. */
  protected announce_(reference: unknown, clearFirst: boolean): void {
    const { chosen, except } = this.getSelection_();
    const all = except && { all: true, except: [...except] };
    const items = [...chosen.keys()];
    // A backend that gave no uuids knows its items only by these. An object may be no JSON, so it stays here.
    const values = !this.model && {
      values: (items as ItemWidget[]).map(({ _value: value }) =>
        value instanceof Object ? null : (value ?? null),
      ),
    };
    this.fire('onSelect', { items, reference, clearFirst, ...values, ...all });
  }

  private pick({ key, index }: Mark, gesture: Gesture, start: number, end: number): void {
    const row = this.getRowAt_(index) as ItemWidget | undefined;
    if (gesture !== 'extend' && row?.canBeSelected_() === false) return;
    const before = this.getSelection_();
    const keepsOthers = gesture === 'toggle' || (gesture === 'extend' && this._checkmark);
    const selection = keepsOthers ? before : new Selection();
    if (gesture === 'extend') this.addRange_(selection, start, end);
    else selection.set(key, this.model ? this.model.itemAt(index) : row, !selection.has(key));
    const isSame =
      !keepsOthers &&
      !before.except &&
      before.chosen.size === selection.chosen.size &&
      [...selection.chosen.keys()].every((other) => before.has(other));
    this.select_(selection);
    if (!isSame) this.announce_(key, !keepsOthers);
  }

  private checkAllRows(checked: boolean): void {
    if (checked) this.selectAll();
    else this.clearSelection();
    this.announce_(undefined, false);
    this.fire('onCheckSelectAll', { checked });
  }

  private markAt(index: number): void {
    this.current = this.anchor = index < 0 ? undefined : { key: this.keyAt(index), index };
    this.showCurrent();
  }

  private keyAt(index: number): unknown {
    return this.model ? this.model.keyOf(this.model.itemAt(index)) : this.getShownRows_()[index];
  }

  /** Where a marked row is now. If it has gone, the row that took its place is marked. */
  private indexOfMark(mark: Mark | undefined): number {
    if (!mark) return -1;
    if (this.keyAt(mark.index) === mark.key && mark.index < this.getRowCount()) return mark.index;
    const found = mark.key === undefined ? -1 : this.indexOfKey_(mark.key);
    const index = found < 0 ? Math.min(mark.index, this.getRowCount() - 1) : found;
    if (index >= 0) Object.assign(mark, { index, key: this.keyAt(index) });
    return index;
  }

  private showCurrent(): void {
    const element = this.current && this.getRowAt_(this.indexOfMark(this.current))?.$n();
    if (element !== this.currentElement) this.currentElement?.classList.remove('z-mesh-current');
    this.currentElement = element;
    element?.classList.add('z-mesh-current');
    setAttribute(this.$n('real'), 'aria-activedescendant', !element?.hidden && element?.id);
  }

  private showCheckAll(): void {
    const header = this._multiple && this._checkmark ? this.getHeaders_()[0]?.$n() : undefined;
    if (!header) return this.checkAll?.remove();
    const box = (this.checkAll ??= createElement('input', {
      type: 'checkbox',
      className: 'z-mesh-checkall',
    }));
    if (box.parentNode !== header) header.prepend(box);
    const selection = this.getSelection_();
    const rows = this.model
      ? []
      : (this.getShownRows_() as ItemWidget[]).filter((row) => row.canBeSelected_());
    const total = this.model?.size ?? rows.length;
    const barred =
      this.model && !selection.except ? this.getItems().filter((row) => !row.canBeSelected_()).length : 0;
    const count = selection.count(total);
    const checked = count > 0 && count + barred >= total && rows.every((row) => row._selected);
    const ariaLabel = translate('Select all');
    Object.assign(box, {
      checked,
      indeterminate: count > 0 && !checked,
      disabled: this._disabled,
      ariaLabel,
    });
  }
}
