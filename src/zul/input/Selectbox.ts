import { describe } from '../../core/errors.js';
import { attr, html, raw } from '../../core/html.js';
import { warnOnce } from '../../core/report.js';
import { isRecord, isSameJson, toNumber } from '../../core/values.js';
import { createElement, setAttribute } from '../../dom/html.js';
import type { Spec } from '../../protocol/spec.js';
import type { Desktop } from '../../widget/Desktop.js';
import type { SelectEventTypes } from '../../widget/eventTypes.js';
import type { After } from '../../widget/lifecycle.js';
import { withProps } from '../../widget/props.js';
import type { Skipper } from '../../widget/Skipper.js';
import type { Widget } from '../../widget/Widget.js';
import { registerUnlessTaken } from '../base/registerUnlessTaken.js';
import { ZulWidget } from '../base/ZulWidget.js';
import { Label } from '../basic/Label.js';
import { announceEdit } from './announceEdit.js';
import { choiceModelProps, installChoiceModel, itemOfChild, keyOfItem } from './ChoiceModel.js';
import { bindFieldParts, fieldProps } from './fieldParts.js';
import { followFormReset } from './formReset.js';

/** What is selected. A position or an item may be given before the options are there. */
interface Choice {
  index?: number;
  item?: unknown;
  option?: Widget;
}

/** A label that no model made stands for its text. */
function itemOf(option: Widget): unknown {
  const item = itemOfChild(option);
  return item === undefined ? option.get('value') : item;
}

/** Items that have come as JSON are copies, so without an `id` they are compared by their fields. */
function isSameItem(a: unknown, b: unknown): boolean {
  if (keyOfItem(a) === keyOfItem(b)) return true;
  const isPlainCopy = (item: unknown): boolean => isRecord(item) && item.id == null;
  try {
    return isPlainCopy(a) && isPlainCopy(b) && isSameJson(a, b);
  } catch {
    // An item that refers to itself is no JSON.
    return false;
  }
}

/**
 * A native `select` of a model's items. Each option is a label among its children.
 *
 * Events: `onSelect` with `{ index, value }`, where `value` is the item; `onFocus` and `onBlur`.
 */
export class Selectbox extends withProps(ZulWidget, {
  ...fieldProps,
  ...choiceModelProps,
  /** The name under which a native form submits the text of the selected option. */
  name: '',
  disabled: false,
}) {
  static userChanges_ = { onSelect: ['value'] };

  static {
    installChoiceModel(this);
    registerUnlessTaken('zul.wgt.Selectbox', this);
  }

  declare readonly eventTypes_: SelectEventTypes<{ index: number; value: unknown }>;

  declare private choice?: Choice;
  /** The choice as of the first drawing, which a form's reset brings back. */
  private first?: Choice;
  /** Selected while no option is, or the browser would select the first. */
  private blank?: HTMLOptionElement;
  private isShowScheduled?: boolean;

  /** ZK's client name for a model of texts. */
  setItems(items: readonly unknown[] | null | undefined): this {
    return this.setModel(items);
  }

  /** The label that is selected. */
  getSelectedItem(): Widget | undefined {
    const { index, item, option } = this.choice ?? {};
    if (index !== undefined) return index < 0 ? undefined : this.getChildAt(index);
    if (option?.parent === this) return option;
    if (item === undefined) return undefined;
    const options = this.getChildren();
    return (
      options.find((other) => itemOf(other) === item) ??
      options.find((other) => isSameItem(itemOf(other), item))
    );
  }

  setSelectedItem(option: Widget | null | undefined): this {
    return this.choose(option?.parent === this ? { option, item: itemOf(option) } : {});
  }

  getSelectedIndex(): number {
    return this.getSelectedItem()?.getChildIndex() ?? -1;
  }

  setSelectedIndex(index: number | null | undefined): this {
    return this.choose({ index: toNumber(index ?? -1) });
  }

  /** The selected item of the model, or null. */
  getValue(): unknown {
    const option = this.getSelectedItem();
    return option ? itemOf(option) : null;
  }

  /** Selects this item of the model, or the one with its `id`. Null selects none. */
  setValue(item: unknown): this {
    this.choose({ item: item ?? undefined });
    // The model may follow in the same update.
    queueMicrotask(() => {
      const isUnmatched =
        item != null && item !== '' && this.choice?.item === item && !this.getSelectedItem();
      if (isUnmatched && this.firstChild) warnOnce(`${this.toString()} has no item ${describe(item)}`);
    });
    return this;
  }

  /** @internal */
  choiceSpec_(label: string): Spec {
    return { type: 'zul.wgt.Label', props: { value: label } };
  }

  /** @internal A selected item stays selected, wherever it is in the new model. */
  changeChoices_(change: () => void): void {
    const option = this.getSelectedItem();
    if (option && this.desktop) this.choice = { option, item: itemOf(option) };
    change();
    this.showChoice();
  }

  override redraw(out: string[], skipper?: Skipper): void {
    out.push(
      html`<select${raw(this.domAttrs_())}${attr('name', this._name)}${attr('disabled', this._disabled)}>`,
    );
    this.redrawChildren_(out, skipper);
    out.push('</select>');
  }

  override redrawChild_(option: Label, out: string[]): void {
    out.push(html`<option${raw(option.domAttrs_({ zclass: true }))}>${option.getValue()}</option>`);
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after?: After): void {
    super.bind_(desktop, skipper, after);
    const select = this.$n() as HTMLSelectElement;
    this.showChoice();
    this.first ??= this.choice ?? {};
    bindFieldParts(this);
    followFormReset(this, () => this.resetToFirst());
    this.domListen_(select, 'onChange', () => {
      const option = this.getChildren().find((child) => child.$n() === select.selectedOptions[0]);
      this.setSelectedItem(option).reportChoice();
    });
    this.domListen_(select, 'onFocus', 'doFocus_').domListen_(select, 'onBlur', 'doBlur_');
  }

  override beforeChildAdded_(child: Widget): boolean {
    return child instanceof Label;
  }

  override onChildAdded_(): void {
    this.showChoiceSoon();
  }

  override onChildRemoved_(): void {
    this.showChoiceSoon();
  }

  protected disabledChanged_(disabled: boolean): void {
    setAttribute(this.$n(), 'disabled', disabled);
  }

  private choose(choice: Choice): this {
    this.choice = choice;
    this.showChoice();
    return this;
  }

  private resetToFirst(): void {
    const old = this.getSelectedItem();
    if (this.choose(this.first ?? {}).getSelectedItem() === old) return;
    announceEdit(this.$n());
    this.reportChoice();
  }

  private reportChoice(): void {
    this.fire('onSelect', { index: this.getSelectedIndex(), value: this.getValue() }, { repeatIgnore: true });
  }

  private showChoiceSoon(): void {
    if (this.isShowScheduled || !this.desktop) return;
    this.isShowScheduled = true;
    queueMicrotask(() => {
      this.isShowScheduled = false;
      this.showChoice();
    });
  }

  private showChoice(): void {
    const select = this.desktop && (this.$n() as HTMLSelectElement);
    if (!select) return;
    let shown = this.getSelectedItem()?.$n() as HTMLOptionElement | undefined;
    this.blank?.remove();
    if (!shown) {
      this.blank ??= createElement('option', { hidden: true, disabled: true });
      shown = select.appendChild(this.blank);
    }
    // After a form's reset the browser shows the default, so that must be the choice.
    for (const option of select.options) option.defaultSelected = option === shown;
    shown.selected = true;
  }
}
