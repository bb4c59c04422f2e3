import { setAttribute } from '../../dom/html.js';
import type { MouseData } from '../../widget/domEvents.js';
import type { WidgetEvent } from '../../widget/listeners.js';
import { prop, withProps } from '../../widget/props.js';
import { registerWidget } from '../../widget/registry.js';
import { type Content, urlOfContent } from '../base/content.js';
import { changeInPlace, type DomState } from '../base/inPlace.js';
import { LeafWidget } from '../base/LeafWidget.js';

/** A picture. With neither `alt` nor `tooltiptext` it counts as decoration. */
export class Image extends withProps(LeafWidget, {
  src: prop.url,
  /** The URL of the picture that is shown while the pointer is over it. */
  hover: prop.url,
  /** The text for those who cannot see the picture. It defaults to `tooltiptext`. */
  alt: '',
}) {
  static {
    this.prototype.elementName_ = 'img';
    changeInPlace(this, 'src', 'hover', 'alt', 'tooltiptext');
    registerWidget('zul.wgt.Image', this);
  }

  /** Shows a file or bytes, in place of `src`. */
  setContent(content: Content | null | undefined): this {
    return this.setSrc(urlOfContent(this, 'content', content));
  }

  /** As `content`, for `hover`. */
  setHoverContent(content: Content | null | undefined): this {
    return this.setHover(urlOfContent(this, 'hoverContent', content));
  }

  /** The `img` element. */
  getImageNode(): HTMLElement | undefined {
    return this.$n();
  }

  domState_(): DomState {
    return { src: this._src, alt: this._alt || this._tooltiptext || true, title: this._tooltiptext };
  }

  override doMouseOver_(event: WidgetEvent<MouseData>): void {
    if (this._hover) setAttribute(this.getImageNode(), 'src', this._hover);
    super.doMouseOver_(event);
  }

  override doMouseOut_(event: WidgetEvent<MouseData>): void {
    if (this._hover) setAttribute(this.getImageNode(), 'src', this._src);
    super.doMouseOut_(event);
  }
}
