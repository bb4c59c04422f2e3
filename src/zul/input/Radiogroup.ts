import { html, raw } from '../../core/html.js';
import { callMethod, isRecord, toNumber } from '../../core/values.js';
import type { Desktop } from '../../widget/Desktop.js';
import type { Omissions } from '../../widget/domAttributes.js';
import type { After } from '../../widget/lifecycle.js';
import { prop, withProps } from '../../widget/props.js';
import { registerWidget } from '../../widget/registry.js';
import type { Skipper } from '../../widget/Skipper.js';
import { walk } from '../../widget/walk.js';
import { ZulWidget } from '../base/ZulWidget.js';
import { bindFieldParts, fieldProps } from './fieldParts.js';
import type { Radio } from './Radio.js';
import {
  choiceModelProps,
  type ChoiceRenderer,
  installChoiceModel,
  itemOfChild,
  keyOfItem,
} from './ChoiceModel.js';
import { textOf } from '../data/model/fields.js';
import type { Spec } from '../../protocol/spec.js';

/**
 * A group of radios, of which one can be selected: those at any depth under it, and those whose `radiogroup` names it.
 *
 * Events: `onCheck` with `{ checked, reference, index, value }` of the radio that the user picked.
 */
export class Radiogroup extends withProps(ZulWidget, {
  ...fieldProps,
  ...choiceModelProps,
  /** The name under which a native form submits the selected radio's value. */
  name: '',
  /** Disables every radio of the group. */
  disabled: false,
  orient: prop.oneOf('horizontal', 'vertical'),
}) {
  static {
    installChoiceModel(this);
    registerWidget('zul.wgt.Radiogroup', this);
  }

  /** @internal The drawn radios that name this group. */
  outsiders_?: Set<Radio>;
  /** A `selectedIndex` that was set before its radio was added. */
  private pendingIndex?: number;

  getItems(): Radio[] {
    const radios: Radio[] = [];
    walk(this, (widget) => {
      if (callMethod(widget, 'getRadiogroup') === this) radios.push(widget as Radio);
    });
    return [...new Set([...radios, ...(this.outsiders_ ?? [])])];
  }

  getSelectedItem(): Radio | undefined {
    return this.getItems()[this.getSelectedIndex()];
  }

  setSelectedItem(selected: Radio | null | undefined): this {
    this.pendingIndex = undefined;
    for (const radio of this.getItems()) if (radio !== selected) radio.setChecked(false);
    if (selected && this.getItems().includes(selected)) selected.setChecked(true);
    return this;
  }

  getSelectedIndex(): number {
    return this.pendingIndex ?? this.getItems().findLastIndex((radio) => radio.isChecked());
  }

  setSelectedIndex(given: number | null | undefined): this {
    const index = toNumber(given ?? -1);
    const radio = this.getItems()[index];
    this.setSelectedItem(radio);
    if (!radio && index >= 0) this.pendingIndex = index;
    return this;
  }

  /** ZK's name for `itemRenderer`. */
  setRadioRenderer(renderer: ChoiceRenderer | null | undefined): this {
    return this.setItemRenderer(renderer);
  }

  /** @internal A radio's value is text, so an object gives its `value` or `id`, or else its label. */
  choiceSpec_(label: string, item: unknown): Spec {
    const value = isRecord(item) ? (item.value ?? item.id ?? label) : item;
    return { type: 'zul.wgt.Radio', props: { label, value: textOf(value) } };
  }

  /** @internal A selected item stays selected, wherever it is in the new model. */
  changeChoices_(change: () => void): void {
    const selected = itemOfChild(this.getSelectedItem());
    change();
    const isSame = (radio: Radio): boolean => keyOfItem(itemOfChild(radio)) === keyOfItem(selected);
    if (selected !== undefined) this.setSelectedItem(this.getItems().find(isSame));
  }

  /** @internal A radio of this group has been drawn. */
  radioBound_(radio: Radio): void {
    const pending = this.pendingIndex === undefined ? undefined : this.getItems()[this.pendingIndex];
    if (pending) this.setSelectedItem(pending);
    // Of several radios that start as checked, the last stays so, as in HTML.
    else if (radio.isChecked()) this.setSelectedItem(this.getSelectedItem() ?? radio);
  }

  override redraw(out: string[], skipper?: Skipper): void {
    out.push(html`<div${raw(this.domAttrs_())} role="radiogroup">`);
    this.redrawChildren_(out, skipper);
    out.push('</div>');
  }

  override domClass_(no?: Omissions): string {
    return `${super.domClass_(no)} ${this.$s(this._orient)}`;
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after?: After): void {
    super.bind_(desktop, skipper, after);
    bindFieldParts(this);
  }

  protected orientChanged_(): void {
    this.updateDomClass_();
  }

  protected disabledChanged_(): void {
    for (const radio of this.getItems()) radio.followGroup_();
  }

  protected nameChanged_(): void {
    this.disabledChanged_();
  }
}
