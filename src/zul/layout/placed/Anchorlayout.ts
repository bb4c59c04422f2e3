import type { Widget } from '../../../widget/Widget.js';
import { registerUnlessTaken } from '../../base/registerUnlessTaken.js';
import { ZulWidget } from '../../base/ZulWidget.js';
import { Anchorchildren } from './Anchorchildren.js';

/** Holds children whose sizes follow its own. They fill its lines one after another. */
export class Anchorlayout extends ZulWidget {
  static {
    registerUnlessTaken('zul.layout.Anchorlayout', this);
  }

  override getFlexDirection_(): 'none' {
    return 'none';
  }

  override beforeChildAdded_(child: Widget): boolean {
    return child instanceof Anchorchildren;
  }
}
