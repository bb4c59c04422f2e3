import { attr } from '../../core/xml.js';
import { setAttribute } from '../../dom/html.js';
import type { Desktop } from '../../widget/Desktop.js';
import type { MouseData } from '../../widget/domEvents.js';
import type { After } from '../../widget/lifecycle.js';
import type { WidgetEvent } from '../../widget/listeners.js';
import { withProps } from '../../widget/props.js';
import { registerWidget } from '../../widget/registry.js';
import type { Skipper } from '../../widget/Skipper.js';
import { LabelImageWidget } from '../LabelImageWidget.js';

/** A box to tick. It fires `onCheck` with `{ checked }`. */
export class Checkbox extends withProps(LabelImageWidget, {
  checked: false,
  disabled: false,
  name: '',
  value: '',
}) {
  static {
    this.prototype.focusPart_ = 'real';
    registerWidget('zul.wgt.Checkbox', this);
  }

  override redraw(out: string[]): void {
    const state =
      attr('checked', this._checked) +
      attr('disabled', this._disabled) +
      attr('name', this._name) +
      attr('value', this._value);
    out.push(
      `<span${this.domAttrs_()}><input type="checkbox"${this.focusAttrs_()}${state}>`,
      `<label${this.partAttrs_('cnt', 'content')}${attr('for', `${this.uuid}-real`)}>${this.domContent_()}</label></span>`,
    );
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after?: After): void {
    super.bind_(desktop, skipper, after);
    this.domListen_(this.getInputNode(), 'onChange', () => {
      this._checked = this.getInputNode()!.checked;
      this.fire('onCheck', { checked: this._checked });
    });
  }

  getInputNode(): HTMLInputElement | undefined {
    return this.$n('real') as HTMLInputElement | undefined;
  }

  override doClick_(event: WidgetEvent<MouseData>): void {
    // The browser repeats a click on the label as one on the box.
    if (!this._disabled && !this.$n('cnt')?.contains(event.domTarget ?? null)) super.doClick_(event);
  }

  override beforeChildAdded_(): boolean {
    return false;
  }

  protected checkedChanged_(checked: boolean): void {
    this.getInputNode()!.checked = checked;
  }

  protected disabledChanged_(disabled: boolean): void {
    setAttribute(this.getInputNode(), 'disabled', disabled);
  }
}
