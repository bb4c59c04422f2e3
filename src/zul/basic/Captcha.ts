import type { Desktop } from '../../widget/Desktop.js';
import type { After } from '../../widget/lifecycle.js';
import type { Skipper } from '../../widget/Skipper.js';
import type { DomState } from '../base/inPlace.js';
import { registerUnlessTaken } from '../base/registerUnlessTaken.js';
import { Image } from './Image.js';
import { drawPlaceholder, ignorePainterProps, warnIfNoPicture } from './serverPicture.js';

const PAINTER_PROPS = 'value length exclude engine noise frame bgColor fontColor';

/** Distorted letters that a ZK server has painted, and checks. With no `src` it is a placeholder. */
export class Captcha extends Image {
  static {
    ignorePainterProps(this, PAINTER_PROPS);
    registerUnlessTaken('zul.wgt.Captcha', this);
  }

  override redraw(out: string[]): void {
    if (this._src) super.redraw(out);
    else drawPlaceholder(this, out);
  }

  override domState_(): DomState {
    if (!this._src) return { title: this._tooltiptext };
    return { ...super.domState_(), alt: this._alt || this._tooltiptext || 'CAPTCHA' };
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after?: After): void {
    super.bind_(desktop, skipper, after);
    warnIfNoPicture(this);
  }

  protected srcChanged_(): void {
    this.rerender(-1);
  }
}
