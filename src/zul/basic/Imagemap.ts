import { attr, html, raw } from '../../core/html.js';
import { setAttribute } from '../../dom/html.js';
import type { MouseData } from '../../widget/domEvents.js';
import type { WidgetEvent } from '../../widget/listeners.js';
import type { Skipper } from '../../widget/Skipper.js';
import type { Widget } from '../../widget/Widget.js';
import type { DomState } from '../base/inPlace.js';
import { aliasParts } from '../base/aliasParts.js';
import { registerUnlessTaken } from '../base/registerUnlessTaken.js';
import { Area } from './Area.js';
import { Image } from './Image.js';

/**
 * A picture with regions to click, which are its areas.
 *
 * Events: `onClick` with the mouse data, and `x` and `y` within the picture. In an area it also has `area`, which
 * is the area's ID, or else its uuid.
 */
export class Imagemap extends Image {
  static {
    aliasParts(this, { cave: 'map' });
    registerUnlessTaken('zul.wgt.Imagemap', this);
  }

  override redraw(out: string[], skipper?: Skipper): void {
    const { src, alt } = super.domState_();
    const map = `${this.uuid}-map`;
    out.push(
      html`<span${raw(this.domAttrs_())}>`,
      html`<img${raw(this.partAttrs_('real'))}${attr('src', src)}${attr('alt', alt)} usemap="#${map}">`,
      html`<map id="${map}" name="${map}">`,
    );
    this.redrawChildren_(out, skipper);
    out.push('</map></span>');
  }

  override domState_(): DomState {
    return { title: this._tooltiptext };
  }

  /** @internal Runs after each change in place. */
  updateHeader_(): void {
    const { src, alt } = super.domState_();
    const picture = this.getImageNode();
    // Writing a URL again would reload it.
    if (picture?.getAttribute('src') !== src) setAttribute(picture, 'src', src);
    setAttribute(picture, 'alt', alt);
  }

  override getImageNode(): HTMLElement | undefined {
    return this.$n('real');
  }

  override beforeChildAdded_(child?: Widget): boolean {
    return child instanceof Area;
  }

  override doClick_(event: WidgetEvent<MouseData>): void {
    const { target, data } = event;
    const { left, top } = this.getImageNode()?.getBoundingClientRect() ?? new DOMRect();
    Object.assign(data, {
      x: Math.round(data.pageX - left - scrollX),
      y: Math.round(data.pageY - top - scrollY),
    });
    if (target instanceof Area) Object.assign(data, { area: target.id || target.uuid });
    super.doClick_(event);
  }
}
