// A borderlayout is a CSS grid of three rows and three columns, and the theme puts each region in its area. A region
// does not size its own element: it gives the size of its row or column (`gridTrack_`), and the borderlayout writes
// those into `grid-template`. The middle row and column take the rest, for the center. So when a region is resized,
// collapsed or hidden, only that style is written again, and the browser does the layout.
import type { Omissions } from '../../../widget/domAttributes.js';
import { prop, withProps } from '../../../widget/props.js';
import { registerWidget } from '../../../widget/registry.js';
import { fireSizedSoon } from '../../../widget/sizing.js';
import type { Widget } from '../../../widget/Widget.js';
import { ZulWidget } from '../../base/ZulWidget.js';
import { LayoutRegion, type Position } from './LayoutRegion.js';

/** Holds up to five regions: one on each side, and the center, which takes the rest. Only the regions fire events. */
export class Borderlayout extends withProps(ZulWidget, {
  /** ZK's switch for animating the regions. It has no effect, as they open and close at once. */
  animationDisabled: prop.undrawn(false),
}) {
  static {
    registerWidget('zul.layout.Borderlayout', this);
  }

  north?: LayoutRegion;
  south?: LayoutRegion;
  west?: LayoutRegion;
  east?: LayoutRegion;
  center?: LayoutRegion;

  /** Fires the size watches, such as `onSize`. The layout itself needs no call: the browser keeps it up to date. */
  resize(): void {
    fireSizedSoon(this);
  }

  override getFlexDirection_(): 'none' {
    return 'none';
  }

  override domStyle_(no?: Omissions): string {
    const track = (position: Position): string => this[position]?.gridTrack_() ?? 'auto';
    const tracks = (start: Position, end: Position): string => `${track(start)} minmax(0,1fr) ${track(end)}`;
    return `grid-template:${tracks('north', 'south')}/${tracks('west', 'east')};${super.domStyle_(no)}`;
  }

  override beforeChildAdded_(child: Widget): boolean {
    return child instanceof LayoutRegion && !this[child.getPosition()];
  }

  override onChildAdded_(child: Widget): void {
    if (child instanceof LayoutRegion) this[child.getPosition()] = child;
    this.onChildVisible_();
  }

  override onChildRemoved_(child: Widget): void {
    if (child instanceof LayoutRegion) this[child.getPosition()] = undefined;
    this.onChildVisible_();
  }

  override onChildVisible_(): void {
    if (!this.desktop) return;
    this.updateDomStyle_();
    this.resize();
  }
}
