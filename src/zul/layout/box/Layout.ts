import type { Desktop } from '../../../widget/Desktop.js';
import type { Omissions } from '../../../widget/domAttributes.js';
import type { After } from '../../../widget/lifecycle.js';
import { prop, withProps } from '../../../widget/props.js';
import type { Skipper } from '../../../widget/Skipper.js';
import { changeInPlace } from '../../base/inPlace.js';
import { ZulWidget } from '../../base/ZulWidget.js';
import { followTextAlign } from './followTextAlign.js';

/** The base of widgets that put their children in one row or column. */
export class Layout extends withProps(ZulWidget, {
  /** The gap between children, as a CSS length. Empty or `auto` leaves it to the theme's `--z-gap`. */
  spacing: prop.length,
}) {
  static {
    changeInPlace(this, 'spacing');
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after: After = []): void {
    super.bind_(desktop, skipper, after);
    followTextAlign(this, after);
  }

  override domStyle_(no?: Omissions): string {
    return (this._spacing && this._spacing !== 'auto' ? `gap:${this._spacing};` : '') + super.domStyle_(no);
  }
}
