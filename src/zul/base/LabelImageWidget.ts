import { attr, html, raw } from '../../core/html.js';
import { escapeHtml } from '../../core/xml.js';
import { setAttribute, setHtml } from '../../dom/html.js';
import type { MouseData } from '../../widget/domEvents.js';
import type { WidgetEvent } from '../../widget/listeners.js';
import { prop, withProps } from '../../widget/props.js';
import { ZulWidget } from './ZulWidget.js';
import { type Content, urlOfContent } from './content.js';
import { listProp, membersOf } from './listProp.js';
import { checkIcon } from './unknownIcons.js';
import type { Desktop } from '../../widget/Desktop.js';
import type { After } from '../../widget/lifecycle.js';
import type { Skipper } from '../../widget/Skipper.js';

/** The base of widgets that show a label beside an image or an icon. */
export class LabelImageWidget extends withProps(ZulWidget, {
  label: '',
  /** The URL of a picture beside the label. */
  image: prop.url,
  /** The URL of the picture that replaces `image` while the pointer is over the widget. */
  hoverImage: prop.undrawn(prop.url),
  /** The CSS classes of an icon beside the label, such as `z-icon-save`. */
  iconSclass: '',
  /** The classes of several icons, which are drawn on top of each other in place of `iconSclass`. */
  iconSclasses: listProp,
  /** The browser's tooltip for the icon. */
  iconTooltip: '',
  /** A tooltip for each of `iconSclasses`. */
  iconTooltips: listProp,
}) {
  /** Shows a file or bytes, in place of `image`. */
  setImageContent(content: Content | null | undefined): this {
    return this.setImage(urlOfContent(this, 'imageContent', content));
  }

  /** As `imageContent`, for `hoverImage`. */
  setHoverImageContent(content: Content | null | undefined): this {
    return this.setHoverImage(urlOfContent(this, 'hoverImageContent', content));
  }

  /** The HTML of the image, the icon and the label. */
  domContent_(): string {
    if (this.hasOnlyLabel_()) return escapeHtml(this._label);
    const image =
      this._image && html`<img${attr('src', this._image)} class="z-label-image ${this.$s('image')}" alt="">`;
    return html`${raw(image)}${raw(this.domIcons())}${raw(this.domText_?.() ?? escapeHtml(this._label))}`;
  }

  /** @internal The HTML of the label, for a widget that puts it in an element. */
  protected domText_?(): string;

  override bind_(desktop: Desktop, skipper?: Skipper, after?: After): void {
    super.bind_(desktop, skipper, after);
    if (this._iconSclass || this._iconSclasses) this.checkIcons();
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
    else if (this.hasOnlyLabel_()) element.textContent = this._label;
    else setHtml(element, this.domContent_());
  }

  protected imageChanged_(): void {
    this.labelChanged_();
  }

  protected iconSclassChanged_(): void {
    this.labelChanged_();
    this.checkIcons();
  }

  private hasOnlyLabel_(): boolean {
    return !this._image && !this._iconSclass && !this._iconSclasses && !this.domText_;
  }

  private domIcons(): string {
    const icon = (classes: string, tooltip?: string): string =>
      html`<i class="${classes}"${attr('title', tooltip)} aria-hidden="true"></i>`;
    const tooltips = membersOf(this._iconTooltips);
    const stack = membersOf(this._iconSclasses).map((classes, at) =>
      icon(classes, tooltips[at] ?? this._iconTooltip),
    );
    if (stack.length) return html`<span class="z-label-image z-icon-stack">${raw(stack.join(''))}</span>`;
    return this._iconSclass && icon(`z-label-image ${this._iconSclass}`, this._iconTooltip || tooltips[0]);
  }

  private checkIcons(): void {
    for (const classes of [this._iconSclass, ...membersOf(this._iconSclasses)]) checkIcon(this, classes);
  }

  private showImage(url: string): void {
    if (this._image) setAttribute(this.$n()?.querySelector('img.z-label-image') ?? undefined, 'src', url);
  }
}
