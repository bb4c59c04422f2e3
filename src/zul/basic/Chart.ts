import type { Desktop } from '../../widget/Desktop.js';
import type { After } from '../../widget/lifecycle.js';
import type { Skipper } from '../../widget/Skipper.js';
import { registerUnlessTaken } from '../base/registerUnlessTaken.js';
import { Imagemap } from './Imagemap.js';
import { drawPlaceholder, ignorePainterProps, warnIfNoPicture } from './serverPicture.js';

const PAINTER_PROPS =
  'type title model engine areaListener threeD orient period dateFormat timeZone showLegend showTooltiptext ' +
  'bgColor bgAlpha fgAlpha paneColor paneAlpha xAxis yAxis titleFont legendFont xAxisFont yAxisFont ' +
  'xAxisTickFont yAxisTickFont';

/** A chart that a ZK server has painted, with an area for each of its parts. With no `src` it is a placeholder. */
export class Chart extends Imagemap {
  static {
    ignorePainterProps(this, PAINTER_PROPS);
    registerUnlessTaken('zul.wgt.Chart', this);
  }

  override redraw(out: string[], skipper?: Skipper): void {
    if (this._src) super.redraw(out, skipper);
    else drawPlaceholder(this, out);
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after?: After): void {
    super.bind_(desktop, skipper, after);
    warnIfNoPicture(this);
  }

  protected srcChanged_(): void {
    this.rerender();
  }
}
