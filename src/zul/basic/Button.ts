import { html, raw } from '../../core/html.js';
import { go } from '../../dom/navigation.js';
import type { Omissions } from '../../widget/domAttributes.js';
import type { MouseData } from '../../widget/domEvents.js';
import type { WidgetEvent } from '../../widget/listeners.js';
import { prop, withProps } from '../../widget/props.js';
import { registerWidget } from '../../widget/registry.js';
import { changeInPlace, type DomState, stateAttrs } from '../base/inPlace.js';
import { chooseFiles } from '../behavior/upload/chooseFiles.js';
import { uploadProp } from '../behavior/upload/uploadOptions.js';
import { ActionWidget } from './ActionWidget.js';

/**
 * A push button.
 *
 * Events: `onClick` with the mouse data; `onFocus` and `onBlur`, with no data; and with `upload`, `onUpload` with
 * `{ files }`.
 */
export class Button extends withProps(ActionWidget, {
  /** What a click does to the form around the button, as in HTML. */
  type: prop.oneOf('button', 'submit', 'reset'),
  /** `vertical` puts the image above the label. */
  orient: prop.oneOf('horizontal', 'vertical'),
  /**
   * Makes a click open the file dialog: `true`, or options such as `true,multiple=true,maxsize=5120,accept=.pdf`.
   * `maxsize` is in kB.
   */
  upload: uploadProp,
}) {
  static {
    changeInPlace(this, 'type', 'orient');
    registerWidget('zul.wgt.Button', this);
  }

  override redraw(out: string[]): void {
    out.push(html`<button${raw(this.domAttrs_())}${stateAttrs(this)}>${raw(this.domContent_())}</button>`);
  }

  domState_(): DomState {
    return { type: this._type, disabled: this._disabled };
  }

  override domClass_(no?: Omissions): string {
    return this._orient === 'horizontal' ? super.domClass_(no) : `${super.domClass_(no)} z-vertical`;
  }

  override getContentNode_(): HTMLElement | undefined {
    return this.$n();
  }

  override beforeChildAdded_(): boolean {
    return false;
  }

  protected override press_(event: WidgetEvent<MouseData>): void {
    super.press_(event);
    if (this._upload && !event.domStopped) chooseFiles(this, this._upload);
    if (this._href && !event.domStopped) go(this._href, { target: this._target });
  }
}
