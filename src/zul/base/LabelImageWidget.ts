import { attr, html, raw } from '../../core/html.js';
import { escapeHtml } from '../../core/xml.js';
import { setAttribute, setHtml } from '../../dom/html.js';
import type { MouseData } from '../../widget/domEvents.js';
import type { WidgetEvent } from '../../widget/listeners.js';
import { prop, withProps } from '../../widget/props.js';
import { ZulWidget } from './ZulWidget.js';

/** The base of widgets that show a label beside an image or an icon. */
export class LabelImageWidget extends withProps(ZulWidget, {
  label: '',
  /** The URL of a picture beside the label. */
  image: prop.url,
  /** The URL of the picture that replaces `image` while the pointer is over the widget. */
  hoverImage: prop.undrawn(prop.url),
  /** The CSS classes of an icon beside the label, such as `z-icon-save`. */
  iconSclass: '',
}) {
  /** The HTML of the image, the icon and the label. */
  domContent_(): string {
    const image = this._image && html`<img${attr('src', this._image)} class="z-label-image" alt="">`;
    const icon =
      this._iconSclass &&
      html`<i${attr('class', `z-label-image ${this._iconSclass}`)} aria-hidden="true"></i>`;
    return html`${raw(image)}${raw(icon)}${raw(escapeHtml(this._label))}`;
  }

  /** The element that holds `domContent_` and nothing else. With none, a change redraws the widget. */
  getContentNode_(): HTMLElement | undefined {
    return this.$n('cnt');
  }

  override doMouseOver_(event: WidgetEvent<MouseData>): void {
    if (this._hoverImage) this.showImage(this._hoverImage);
    super.doMouseOver_(event);
  }

  override doMouseOut_(event: WidgetEvent<MouseData>): void {
    if (this._hoverImage) this.showImage(this._image);
    super.doMouseOut_(event);
  }

  protected labelChanged_(): void {
    const element = this.getContentNode_();
    if (!element) this.rerender(-1);
    else if (this._image || this._iconSclass) setHtml(element, this.domContent_());
    else element.textContent = this._label;
  }

  protected imageChanged_(): void {
    this.labelChanged_();
  }

  protected iconSclassChanged_(): void {
    this.labelChanged_();
  }

  private showImage(url: string): void {
    if (this._image) setAttribute(this.$n()?.querySelector('img.z-label-image') ?? undefined, 'src', url);
  }
}
