import type { Widget } from '../../../widget/Widget.js';
import { registerUnlessTaken } from '../../base/registerUnlessTaken.js';
import { ZulWidget } from '../../base/ZulWidget.js';
import { Absolutechildren } from './Absolutechildren.js';

/** Holds children that each stand at their own `x` and `y`. It is as high as its parent unless set. */
export class Absolutelayout extends ZulWidget {
  static {
    registerUnlessTaken('zul.layout.Absolutelayout', this);
  }

  override getFlexDirection_(): 'none' {
    return 'none';
  }

  override beforeChildAdded_(child: Widget): boolean {
    return child instanceof Absolutechildren;
  }
}
