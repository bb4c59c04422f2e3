// The last of the mesh classes (see MeshFrame.ts): selecting by pointer and keyboard. The DOM focus stays on the
// table, which names the current row in `aria-activedescendant`, so rows can be drawn and dropped without losing it.
// Two rows are tracked: the current one, which the arrow keys move, and the anchor, from which Shift selects a range.
// Clicks and keys that move end in `goTo_`, which waits for the rows of a fetched model before it selects.
import { attr, html } from '../../../core/html.js';
import { translate } from '../../../core/messages.js';
import { warnOnce } from '../../../core/report.js';
import { createElement, setAttribute } from '../../../dom/html.js';
import type { Desktop } from '../../../widget/Desktop.js';
import type { Omissions } from '../../../widget/domAttributes.js';
import type { KeyData, ModifierData, MouseData } from '../../../widget/domEvents.js';
import type { SelectEventTypes } from '../../../widget/eventTypes.js';
import type { After } from '../../../widget/lifecycle.js';
import type { WidgetEvent } from '../../../widget/listeners.js';
import { prop, withProps } from '../../../widget/props.js';
import type { Skipper } from '../../../widget/Skipper.js';
import { moveInList, typeAhead } from '../../behavior/listKeys.js';
import type { HeaderWidget } from '../mesh/HeaderWidget.js';
import type { MeshRow } from '../mesh/MeshRow.js';
import { fieldOf, textOf } from '../model/fields.js';
import { USUAL_ROW_HEIGHT } from '../mesh/Viewport.js';
import { showFormValues } from './formValues.js';
import type { ItemWidget } from './ItemWidget.js';
import { Selection } from './Selection.js';
import { SelectionMesh } from './SelectionMesh.js';

/** The most rows of a fetched model that one Shift-click or Shift-key loads, to select them. */
const MAX_FETCHED_RANGE = 10_000;

/** Replace the selection with a row, toggle the row, or select from the anchor to it. */
type Gesture = 'only' | 'toggle' | 'extend';

/** A bookmark on a row. The key finds the row again when its index changes, and is undefined until it is loaded. */
interface Mark {
  key: unknown;
  index: number;
}

/** The base of Listbox and Tree. It fires `onSelect` and `onCheckSelectAll`, whose data those two describe. */
export class SelectWidget extends withProps(SelectionMesh, {
  /** Shows a check mark in each row. With `multiple`, a click then toggles a row, and the first header checks all. */
  checkmark: false,
  disabled: false,
  /** The name under which a form submits the selection: each selected item's `value`, or with a model its key. */
  name: '',
  /** Whether a right click selects its row. */
  rightSelect: prop.undrawn(true),
  /** The HTML tags, separated by commas, on which a click does not select the row. `*` stands for all. */
  nonselectableTags: prop.undrawn('button,input,textarea,select,a,label'),
}) {
  declare readonly eventTypes_: SelectEventTypes<{
    /** The selected items or, with a model, their keys. */
    items: unknown[];
    reference: unknown;
    clearFirst: boolean;
    values?: unknown[];
    all?: boolean;
    except?: unknown[];
  }>;

  /** The ARIA roles: of the table if it has a head or foot, of the table if it has none, and of a row in that case. */
  declare roles_: [table: string, list: string, item: string];
  private current?: Mark;
  private anchor?: Mark;
  private currentElement?: HTMLElement;
  private checkAll?: HTMLInputElement;

  override hasCells_(): boolean {
    return !!(this.getPart_('head') ?? this.getPart_('auxhead') ?? this.getPart_('foot'));
  }

  /** @internal */
  override hasCheckAll_(): boolean {
    return this._multiple && this._checkmark;
  }

  override tableAttrs_(): string {
    const role = attr('role', this.tableRole());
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
    this.domListen_(node, 'onBlur', 'doBlur_');
    this.domListen_(node, 'onFocus', (event) => {
      if (!this.current && this.$n('body')) this.markAt(this.getCurrentIndex_());
      this.doFocus_(event);
    });
  }

  override getKeptRows_(): number[] {
    return [...super.getKeptRows_(), this.indexOfMark(this.current)];
  }

  /** Selects for a click or right click on a row. */
  clickRow_(row: ItemWidget, { data, domTarget, name }: WidgetEvent<MouseData>): void {
    const tags = this._nonselectableTags.toUpperCase().split(/[\s,]+/);
    if (this._disabled || row._disabled || tags.includes('*') || !this.$n('body')) return;
    for (let node = domTarget; node && node !== row.$n(); node = node.parentElement ?? undefined)
      if (tags.includes(node.tagName)) return;
    const isRightClick = name === 'onRightClick';
    if (isRightClick && (row._selected || !this._rightSelect)) return;
    let gesture: Gesture = 'only';
    if (this._multiple && data.shiftKey) gesture = 'extend';
    else if (this._multiple && (this._checkmark || data.ctrlKey || data.metaKey)) gesture = 'toggle';
    this.goTo_(row.getIndex(), gesture, false);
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
    // Any other key goes to the current row, as if that had the focus, and bubbles from there back to this widget.
    const line = isOnTable && (this.getRowAt_(index) as ItemWidget | undefined)?.getLine_();
    if (!line) return super.doKeyDown_(event);
    event.target = line;
    line.doKeyDown_(event);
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

  /** Handles a key while the row at `index` is current. Returns false for a key that it does not use. */
  protected pressKey_(event: KeyboardEvent, index: number): boolean {
    const { model } = this;
    const { key, target, shiftKey, altKey } = event;
    const withControl = event.ctrlKey || event.metaKey;
    const rows = (model ? [] : this.getShownRows_()) as ItemWidget[];
    const count = model?.size ?? rows.length;
    const skip = (at: number): boolean => {
      const row = model ? (this.getRowAt_(at) as ItemWidget | undefined) : rows[at];
      return !!row?._disabled;
    };
    const header = this.firstShownHeader();
    const field = header?._field || '.';
    const column = header?.getChildIndex() ?? 0;
    const labelAt = (at: number): string | undefined => {
      if (skip(at)) return undefined;
      return model ? textOf(fieldOf(model.itemAt(at), field)) : rows[at]?.getTextAt_(column);
    };

    if (this._multiple && withControl && key.toLowerCase() === 'a') {
      this.checkAllRows(true);
      return true;
    }
    const rowHeight = this.currentElement?.offsetHeight || USUAL_ROW_HEIGHT;
    const page = Math.max(Math.floor(this.getScroller_().clientHeight / rowHeight) - 2, 1);
    // Control does not change where a key leads, only whether the selection follows.
    const moved = moveInList({ key, target, altKey } as KeyboardEvent, index, count, { page, skip });
    const next = moved ?? (model?.isRemote ? undefined : typeAhead(event, index, count, labelAt));
    if (next !== undefined) {
      // In type-ahead, Shift only makes a capital letter, and must not select a range.
      const modifiers = moved === undefined ? {} : event;
      this.goTo_(next, this.gestureOfMove_(modifiers));
      return true;
    }
    if (key !== ' ') return false;
    const gestureIfMultiple = shiftKey ? 'extend' : 'toggle';
    this.goTo_(Math.max(index, 0), this._multiple ? gestureIfMultiple : 'only');
    return true;
  }

  /** What moving to a row with these modifier keys does to the selection. Undefined leaves it as it is. */
  protected gestureOfMove_(keys: Partial<Record<keyof ModifierData, boolean>>): Gesture | undefined {
    if (this._multiple && keys.shiftKey) return 'extend';
    return keys.ctrlKey || keys.metaKey || (this._multiple && this._checkmark) ? undefined : 'only';
  }

  /** Makes a row the current one, as the user's action. Once the rows are loaded, it selects as `gesture` says. */
  goTo_(index: number, gesture: Gesture | undefined, scrolls = true): void {
    if (index < 0 || index >= this.getRowCount()) return;
    const from = gesture === 'extend' ? this.indexOfMark(this.anchor) : -1;
    const otherEnd = from < 0 ? index : from;
    let start = Math.min(otherEnd, index);
    let end = Math.max(otherEnd, index) + 1;
    if (this.model?.isRemote && end - start > MAX_FETCHED_RANGE) {
      warnOnce(`${this.toString()} selects at most ${MAX_FETCHED_RANGE} fetched rows as a range`);
      start = index;
      end = index + 1;
      gesture = undefined;
    }
    const reveal = (): void => {
      if (this.pagesItself_()) this.getPagingChild().turnTo_(Math.floor(index / this.getPageSize()));
      this.scrollToIndex(index);
      this.getRowAt_(index)?.$n()?.scrollIntoView({ block: 'nearest' });
    };
    const mark: Mark = { key: this.keyAt(index), index };
    this.current = mark;
    if (from < 0 && gesture) this.anchor = mark;
    if (scrolls) reveal();
    const wasBlank = mark.key === undefined;

    this.selectWhenReady(() => {
      if (this.model?.want(start, end) === false) return false;
      mark.key = this.keyAt(index);
      // The loaded row may be taller than its placeholder, so it is scrolled into view again.
      if (wasBlank && scrolls) {
        queueMicrotask(() => {
          if (this.current === mark && this.desktop) reveal();
        });
      }
      if (gesture) this.applyGesture(mark, gesture, start, end);
      return true;
    });
    this.showCurrent();
  }

  protected override reveal_(key: unknown): void {
    const index = this.indexOfKey_(key);
    this.markAt(index);
    this.scrollToIndex(index);
    // Until a hidden mesh is shown, the row may move or be deselected.
    this.deferScroll_(() => {
      if (this.getSelection_().has(key)) this.scrollToIndex(this.indexOfKey_(key));
    });
  }

  protected override isCurrent_(row: ItemWidget): boolean {
    return !!this.current && this.indexOfMark(this.current) === row.getIndex();
  }

  protected override restart_(isSameRows?: boolean): void {
    super.restart_(isSameRows);
    // In a fetched model the new index of the current row is not known, so no row stays current.
    if (this.model?.isRemote) this.markAt(-1);
  }

  protected override sync_(): void {
    super.sync_();
    const table = this.$n('body') && this.$n('real');
    if (!table) return;
    if (!this.domExtraAttrs?.role && table.role !== this.tableRole()) this.rerender();
    this.showCurrent();
    this.showCheckAll();
    if (this._name) showFormValues(this, [...this.getSelection_().chosen.keys()]);
  }

  /** Fires `onSelect` for a selection that the user made. With a model, keys stand for the items. */
  protected announce_(reference: unknown, clearFirst: boolean): void {
    const { chosen, except } = this.getSelection_();
    const all = except && { all: true, except: [...except] };
    const items = [...chosen.keys()];
    // A backend that gave no uuids knows its items only by their values. Objects may not be JSON, so they become null.
    const values = !this.model && {
      values: (items as ItemWidget[]).map(({ _value: value }) =>
        value instanceof Object ? null : (value ?? null),
      ),
    };
    this.fire('onSelect', { items, reference, clearFirst, ...values, ...all });
  }

  private firstShownHeader(): HeaderWidget | undefined {
    return this.getHeaders_().find((header) => header._visible);
  }

  private tableRole(): string {
    const [table, list] = this.roles_;
    return this.hasCells_() ? table : list;
  }

  private applyGesture({ key, index }: Mark, gesture: Gesture, start: number, end: number): void {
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

  /** Makes a row both the current one and the anchor. -1 clears both. */
  private markAt(index: number): void {
    this.current = index < 0 ? undefined : { key: this.keyAt(index), index };
    this.anchor = this.current;
    this.showCurrent();
  }

  private keyAt(index: number): unknown {
    return this.model ? this.model.keyOf(this.model.itemAt(index)) : this.getShownRows_()[index];
  }

  /** Updates a mark and gives its index. If its row has gone, the mark moves to the row that took its place. */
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
    const header = this.hasCheckAll_() ? this.firstShownHeader() : undefined;
    if (!header) return this.checkAll?.remove();
    this.checkAll ??= createElement('input', { type: 'checkbox' });
    const box = this.checkAll;
    if (box.parentNode !== header.$n()) {
      box.className = `z-mesh-checkall ${header.$s('checkable')}`;
      header.$n()?.prepend(box);
    }
    const selection = this.getSelection_();
    const rows = this.model
      ? []
      : (this.getShownRows_() as ItemWidget[]).filter((row) => row.canBeSelected_());
    const total = this.model?.size ?? rows.length;
    // A model's size includes the rows that cannot be selected. Only those that are drawn are known.
    const unselectable =
      this.model && !selection.except ? this.getItems().filter((row) => !row.canBeSelected_()).length : 0;
    const count = selection.count(total);
    const checked = count > 0 && count + unselectable >= total && rows.every((row) => row._selected);
    box.classList.toggle(header.$s('checked'), checked);
    const ariaLabel = translate('Select all');
    Object.assign(box, {
      checked,
      indeterminate: count > 0 && !checked,
      disabled: this._disabled,
      ariaLabel,
    });
  }
}
