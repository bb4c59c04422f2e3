import { attr, html, raw } from '../../core/html.js';
import { toNumber } from '../../core/values.js';
import { setAttribute } from '../../dom/html.js';
import type { MouseData } from '../../widget/domEvents.js';
import type { WidgetEvent } from '../../widget/listeners.js';
import { prop, withProps } from '../../widget/props.js';
import { registerWidget } from '../../widget/registry.js';
import type { Widget } from '../../widget/Widget.js';
import { toggleStateClass } from '../base/inPlace.js';
import { moveInList, typeAhead } from '../behavior/listKeys.js';
import { Comboitem } from './Comboitem.js';
import { ComboWidget } from './ComboWidget.js';
import type { Facts } from './constraint.js';

const ITEMS_PER_PAGE = 10;

const foldCase = (text: string): string => text.normalize().toLowerCase();
const canChoose = (item: Comboitem | undefined): item is Comboitem =>
  !!item && !item.isDisabled() && item.isVisible();

/**
 * A text field with a list of choices, which are its comboitems. Its value is the text.
 *
 * Events: those of `ComboWidget`, and after `onChange`, `onSelect` with `{ items, reference, index, value }` if the
 * selected item has changed. `value` is the item's. For text that matches no item, `items` is empty and `index` is -1.
 */
export class Combobox extends withProps(ComboWidget, {
  /** Completes typed text from the first item that starts with it. */
  autocomplete: true,
  /** The text to show in a list that has no items. */
  emptySearchMessage: prop.undrawn(''),
}) {
  static {
    this.prototype.dropDown_ = { role: 'listbox', label: 'Choices', icon: 'z-icon-chevron-down' };
    registerWidget('zul.inp.Combobox', this);
  }

  /** The item that was last picked or set. It decides among items with the same label. */
  private chosen?: Comboitem;
  /** The item of the last `onSelect` or `setValue`. */
  private reported?: Comboitem;
  /** The item that Enter would choose. */
  private active?: Comboitem;
  /** A `selectedIndex` that was set before its item was added. */
  private pendingIndex?: number;

  getItems(): Comboitem[] {
    return this.getChildren() as Comboitem[];
  }

  /** The item whose label is the value. */
  getSelectedItem(): Comboitem | undefined {
    const { chosen, _value: value } = this;
    if (chosen?.parent === this && chosen.getLabel() === value) return chosen;
    return value ? this.getItems().find((item) => item.getLabel() === value) : undefined;
  }

  getSelectedIndex(): number {
    return this.getSelectedItem()?.getChildIndex() ?? -1;
  }

  setSelectedIndex(given: number | null | undefined): this {
    const index = toNumber(given ?? -1);
    const item = this.getChildAt(index);
    this.setSelectedItem(item as Comboitem | undefined);
    if (!item && index >= 0) this.pendingIndex = index;
    return this;
  }

  setSelectedItem(item: Comboitem | null | undefined): this {
    this.chosen = item?.parent === this ? item : undefined;
    return this.setValue(this.chosen?.getLabel());
  }

  override setValue(value: unknown): this {
    super.setValue(value);
    this.pendingIndex = undefined;
    this.reported = this.getSelectedItem();
    this.activate(this.isOpen() ? this.reported : undefined);
    return this;
  }

  /** Chooses an item as the user does, and so fires `onChange` and `onSelect`. */
  pick_(item: Comboitem): void {
    this.chosen = item;
    this.enter_(item.getLabel());
    this.toggle_(false);
  }

  override beforeChildAdded_(child: Widget): boolean {
    return child instanceof Comboitem;
  }

  override onChildAdded_(item: Comboitem): void {
    if (this.pendingIndex !== undefined && this.nChildren > this.pendingIndex)
      this.setSelectedIndex(this.pendingIndex);
    else if (item.getLabel() === this._value && this.reported?.parent !== this) this.reported = item;
  }

  override onChildRemoved_(item: Widget): void {
    if (item === this.active) this.activate(undefined);
  }

  override doMouseDown_(event: WidgetEvent<MouseData>): void {
    if (this.$n('pp')?.contains(event.domTarget ?? null)) event.domEvent?.preventDefault();
    super.doMouseDown_(event);
  }

  protected override fieldAttrs_(): string {
    return html`${raw(super.fieldAttrs_())}${attr('aria-autocomplete', this._autocomplete && 'both')}`;
  }

  protected override parse_(text: string): string {
    return this.itemNamed(text)?.getLabel() ?? text;
  }

  protected override factsOf_(value: string): Partial<Facts> {
    return { isListed: !!this.itemNamed(value) };
  }

  protected override handleKey_(event: KeyboardEvent): boolean {
    const { key, altKey } = event;
    const { active } = this;
    if (active && (key === 'Enter' || key === 'Tab')) this.pick_(active);
    if (key === 'Enter' && active) return true;

    const items = this.getItems();
    const current = active ?? this.itemNamed(this.getText());
    const index = current ? items.indexOf(current) : -1;
    // Where the user can type, Home, End and letters belong to the text.
    const movesInList = this._readonly || /^(Arrow|Page)/.test(key);
    const skip = (at: number): boolean => !canChoose(items[at]);
    const labelAt = (at: number): string | undefined => (skip(at) ? undefined : items[at]?.getLabel());
    const moved =
      movesInList &&
      (moveInList(event, index, items.length, { page: ITEMS_PER_PAGE, skip }) ??
        typeAhead(event, index, items.length, labelAt));
    if (typeof moved !== 'number') {
      if (!this._readonly || key !== ' ') return super.handleKey_(event);
      if (active) this.pick_(active);
      else this.drop_();
      return true;
    }
    // The arrow that opens the list shows the present choice.
    const stays = !this.isOpen() && index >= 0 && key.startsWith('Arrow') && !altKey;
    this.toggle_(true);
    this.activate(items[stays ? index : moved]);
    return true;
  }

  protected override edited_(event: InputEvent): void {
    super.edited_(event);
    const input = this.getInputNode();
    if (!input) return;
    const typed = input.value;
    const match =
      typed &&
      (this.itemNamed(typed) ??
        this.getItems().find(
          (item) => canChoose(item) && foldCase(item.getLabel()).startsWith(foldCase(typed)),
        ));
    const isAppending = event.inputType === 'insertText' && input.selectionStart === typed.length;
    if (match && this._autocomplete && isAppending) {
      // The completion is selected, so that the next key replaces it.
      input.value = typed + match.getLabel().normalize().slice(typed.normalize().length);
      this.select(typed.length);
    }
    if (!this.isOpen()) return;
    if (match) this.reveal(match);
    this.activate(this.itemNamed(input.value));
  }

  protected override dropped_(open: boolean): void {
    setAttribute(this.$n('pp'), 'data-empty', this._emptySearchMessage);
    this.activate(open ? this.itemNamed(this.getText()) : undefined);
  }

  protected override committed_(): void {
    const item = this.getSelectedItem();
    if (item === this.reported) return;
    this.reported = item;
    this.fire('onSelect', {
      items: item ? [item] : [],
      reference: item,
      index: this.getSelectedIndex(),
      value: item?.getValue(),
    });
  }

  /** The item with this label, or else with this one in another letter case. */
  private itemNamed(text: string): Comboitem | undefined {
    const items = [this.chosen, ...this.getItems()].filter((item) => item?.parent === this).filter(canChoose);
    return (
      items.find((item) => item.getLabel() === text) ??
      items.find((item) => foldCase(item.getLabel()) === foldCase(text))
    );
  }

  private activate(item: Comboitem | undefined): void {
    const mark = (isActive: boolean): void => {
      const element = this.active?.$n();
      if (this.active) toggleStateClass(this.active, element, 'selected', isActive);
      setAttribute(element, 'aria-selected', isActive && 'true');
    };
    mark(false);
    this.active = item;
    mark(true);
    setAttribute(this.getInputNode(), 'aria-activedescendant', item?.uuid);
    if (item) this.reveal(item);
  }

  /** Scrolls the list to an item. `scrollIntoView` would also scroll the page, to a list that is still being placed. */
  private reveal(item: Comboitem): void {
    const list = this.$n('pp');
    const element = item.$n();
    if (!list || !element) return;
    const { offsetTop: top, offsetHeight: height } = element;
    list.scrollTop = Math.min(Math.max(list.scrollTop, top + height - list.clientHeight), top);
  }
}
