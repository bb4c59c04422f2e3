import { registerWidget } from '../../widget/registry.js';
import type { Skipper } from '../../widget/Skipper.js';
import { drawElement } from '../base/inPlace.js';
import { ZulWidget } from '../base/ZulWidget.js';

/** Holds other widgets within a line. */
export class Span extends ZulWidget {
  static {
    registerWidget('zul.wgt.Span', this);
  }

  override redraw(out: string[], skipper?: Skipper): void {
    drawElement(this, 'span', out, skipper);
  }
}
