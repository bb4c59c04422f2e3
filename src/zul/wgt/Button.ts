import { attr } from '../../core/xml.js';
import { setAttribute } from '../../dom/html.js';
import { prop, withProps } from '../../widget/props.js';
import { registerWidget } from '../../widget/registry.js';
import { LabelImageWidget } from '../LabelImageWidget.js';

/** A push button. */
export class Button extends withProps(LabelImageWidget, {
  disabled: false,
  type: prop.oneOf('button', 'submit', 'reset'),
}) {
  static {
    registerWidget('zul.wgt.Button', this);
  }

  override redraw(out: string[]): void {
    out.push(
      `<button${this.domAttrs_()} type="${this._type}"${attr('disabled', this._disabled)}>${this.domContent_()}</button>`,
    );
  }

  override getContentNode_(): HTMLElement | undefined {
    return this.$n();
  }

  override beforeChildAdded_(): boolean {
    return false;
  }

  protected disabledChanged_(disabled: boolean): void {
    setAttribute(this.$n(), 'disabled', disabled);
  }
}
