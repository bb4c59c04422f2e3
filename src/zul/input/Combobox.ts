import { attr, html, raw } from '../../core/html.js';
import { toNumber } from '../../core/values.js';
import { activeElement } from '../../dom/focus.js';
import { setAttribute } from '../../dom/html.js';
import type { MouseData } from '../../widget/domEvents.js';
import type { FieldEventTypes } from '../../widget/eventTypes.js';
import type { WidgetEvent } from '../../widget/listeners.js';
import { prop, withProps } from '../../widget/props.js';
import { registerWidget } from '../../widget/registry.js';
import type { Widget } from '../../widget/Widget.js';
import { toggleStateClass } from '../base/inPlace.js';
import { moveInList, typeAhead } from '../behavior/listKeys.js';
import { Comboitem } from './Comboitem.js';
import { ComboWidget } from './ComboWidget.js';
import type { Facts } from './constraint.js';
import { revealInPopup } from './revealInPopup.js';
import { choiceModelProps, installChoiceModel } from './ChoiceModel.js';
import type { Spec } from '../../protocol/spec.js';

const ITEMS_PER_PAGE = 10;

const foldCase = (text: string): string => text.normalize().toLowerCase();
const canChoose = (item: Comboitem | undefined): item is Comboitem =>
  !!item && !item.isDisabled() && item.isVisible();

/** An item as it was at one time. New suggestions reuse the widgets of the old, so the widget alone does not say. */
interface Snapshot {
  item?: Comboitem;
  label?: string;
  value?: unknown;
}

const snapshotOf = (item: Comboitem | undefined): Snapshot => ({
  item,
  label: item?.getLabel(),
  value: item?.getValue(),
});

/**
 * A text field with a list of choices, which are its comboitems. Its value is the text.
 *
 * Events: those of `ComboWidget`, and after `onChange`, `onSelect` with `{ items, reference, index, value }` if the
 * selected item has changed. `value` is the item's. For text that matches no item, `items` is empty and `index` is -1.
 */
export class Combobox extends withProps(ComboWidget, {
  ...choiceModelProps,
  /** Makes the keys that move in the list select at once, and fire `onSelect`. */
  instantSelect: prop.undrawn(false),
  /** Completes typed text from the first item that starts with it. */
  autocomplete: true,
  /** The text to show in a list that has no items. */
  emptySearchMessage: prop.undrawn(''),
}) {
  static {
    this.prototype.dropDown_ = { role: 'listbox', label: 'Choices', icon: 'z-icon-chevron-down' };
    installChoiceModel(this);
    registerWidget('zul.inp.Combobox', this);
  }

  declare readonly eventTypes_: FieldEventTypes<string | null> & {
    onSelect: { items: Comboitem[]; reference?: Comboitem; index: number; value: unknown };
  };

  /** The item that was last picked or set. It decides among items with the same label. */
  private chosen?: Comboitem;
  /** The item of the last `onSelect` or `setValue`. */
  private reported?: Snapshot;
  /** Set while the text is the user's own and no `onSelect` has named an item for it, before or after the edit ends. */
  private ownText?: 'unfinished' | 'finished';
  private isReviewScheduled?: boolean;
  /** The item that Enter would choose. */
  private active?: Comboitem;
  private activeLabel?: string;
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
    this.ownText = undefined;
    return this.setValue(this.chosen?.getLabel());
  }

  override setValue(value: unknown): this {
    // A backend that sends the user's text back has not thereby chosen an item.
    if (value !== this.getText()) this.ownText = undefined;
    super.setValue(value);
    this.pendingIndex = undefined;
    if (!this.ownText) this.reported = snapshotOf(this.getSelectedItem());
    this.activate(this.isOpen() ? this.getSelectedItem() : undefined);
    return this;
  }

  /** @internal */
  choiceSpec_(label: string, item: unknown): Spec {
    return { type: 'zul.inp.Comboitem', props: { label, value: item } };
  }

  /** Chooses an item as the user does, and so fires `onChange` and `onSelect`. */
  pick_(item: Comboitem): void {
    if (this.getInputNode()?.matches(':disabled')) return;
    this.chosen = item;
    this.enter_(item.getLabel());
    this.toggle_(false);
  }

  /** @internal Judges the user's text anew, once all the items of an update have come. */
  itemsChanged_(): void {
    if (this.isReviewScheduled || !this.desktop) return;
    this.isReviewScheduled = true;
    queueMicrotask(() => {
      this.isReviewScheduled = false;
      if (!this.desktop) return;
      const { active, activeLabel = '' } = this;
      if (active && active.getLabel() !== activeLabel) this.activate(this.itemNamed(activeLabel));
      this.retryRefused_();
      this.reportLateItem();
    });
  }

  override doBlur_(event: WidgetEvent): void {
    this.reportLateItem();
    super.doBlur_(event);
  }

  override beforeChildAdded_(child: Widget): boolean {
    return child instanceof Comboitem;
  }

  override onChildAdded_(item: Comboitem): void {
    if (this.pendingIndex !== undefined && this.nChildren > this.pendingIndex)
      this.setSelectedIndex(this.pendingIndex);
    else if (!this.ownText && item.getLabel() === this._value && this.reported?.item?.parent !== this)
      this.reported = snapshotOf(item);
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
    const reached = items[stays ? index : moved];
    if (reached && this._instantSelect) {
      this.chosen = reached;
      this.enter_(reached.getLabel());
    }
    this.activate(reached);
    return true;
  }

  protected override edited_(event: InputEvent): void {
    this.ownText = 'unfinished';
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
    if (match) revealInPopup(this.$n('pp'), match.$n());
    this.activate(this.itemNamed(input.value));
  }

  protected override dropped_(open: boolean): void {
    setAttribute(this.$n('pp'), 'data-empty', this._emptySearchMessage);
    this.activate(open ? this.itemNamed(this.getText()) : undefined);
  }

  protected override committed_(): void {
    const item = this.getSelectedItem();
    const { reported: old = {} } = this;
    const now = snapshotOf(item);
    this.ownText = item || !this._value ? undefined : 'finished';
    if (item === old.item && now.label === old.label && Object.is(now.value, old.value)) return;
    this.reported = now;
    this.fire('onSelect', {
      items: item ? [item] : [],
      reference: item,
      index: this.getSelectedIndex(),
      value: item?.getValue(),
    });
  }

  /** Fires `onSelect` for an item that has come after the user entered its label. */
  private reportLateItem(): void {
    const isTyping = this.ownText === 'unfinished' && activeElement() === this.getInputNode();
    if (this.ownText && !isTyping && !this.isEdited_() && this.getSelectedItem()) this.committed_();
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
    this.activeLabel = item?.getLabel();
    mark(true);
    setAttribute(this.getInputNode(), 'aria-activedescendant', item?.uuid);
    revealInPopup(this.$n('pp'), item?.$n());
  }
}
