import type { MouseData } from '../../widget/domEvents.js';
import type { WidgetEvent } from '../../widget/listeners.js';
import { prop, withProps } from '../../widget/props.js';
import { changeInPlace, type DomState, updateInPlace } from '../base/inPlace.js';
import { LeafWidget } from '../base/LeafWidget.js';
import { registerUnlessTaken } from '../base/registerUnlessTaken.js';

/** A region of an imagemap, which the user can click or reach with Tab. Its `tooltiptext` names it. */
export class Area extends withProps(LeafWidget, {
  shape: prop.oneOf('rect', 'rectangle', 'circle', 'circ', 'poly', 'polygon', 'default'),
  /** Pixels of the picture as it is shown: `left,top,right,bottom`, `x,y,radius`, or the `x,y` of each corner. */
  coords: '',
}) {
  static {
    this.prototype.elementName_ = 'area';
    changeInPlace(this, 'shape', 'coords', 'tooltiptext');
    registerUnlessTaken('zul.wgt.Area', this);
  }

  domState_(): DomState {
    const { _shape: shape, _tooltiptext: title, _visible: isVisible } = this;
    // Only an area with an `href` takes the focus. CSS cannot hide an area, so an invisible one covers nothing.
    return {
      href: isVisible && '#',
      shape: isVisible && shape,
      coords: isVisible && this._coords,
      title,
      alt: title || this.id || true,
    };
  }

  override doClick_(event: WidgetEvent<MouseData>): void {
    event.domEvent?.preventDefault();
    super.doClick_(event);
  }

  override setVisible(visible: boolean | null | undefined): this {
    const wasVisible = this._visible;
    super.setVisible(visible);
    if (this._visible !== wasVisible) updateInPlace(this);
    return this;
  }
}
