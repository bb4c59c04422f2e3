import { attr, escapeHtml } from '../core/xml.js';
import { setHtml } from '../dom/html.js';
import { prop, withProps } from '../widget/props.js';
import { ZulWidget } from './ZulWidget.js';

/** The base of widgets that show a label beside an image or an icon. */
export class LabelImageWidget extends withProps(ZulWidget, { label: '', image: prop.url, iconSclass: '' }) {
  /** The HTML of the image, the icon and the label. */
  domContent_(): string {
    const image = this._image && `<img${attr('src', this._image)} class="z-label-image" alt="">`;
    const icon =
      this._iconSclass && `<i${attr('class', `z-label-image ${this._iconSclass}`)} aria-hidden="true"></i>`;
    return image + icon + escapeHtml(this._label);
  }

  /** The element that holds `domContent_` and nothing else. With none, a change redraws the widget. */
  getContentNode_(): HTMLElement | undefined {
    return this.$n('cnt');
  }

  protected labelChanged_(): void {
    const element = this.getContentNode_();
    if (!element) this.rerender(-1);
    else if (this._image || this._iconSclass) setHtml(element, this.domContent_());
    else element.textContent = this._label;
  }
}
