import type { Omissions } from '../../../widget/domAttributes.js';
import { registerWidget } from '../../../widget/registry.js';
import { fireSizedSoon } from '../../../widget/sizing.js';
import type { Widget } from '../../../widget/Widget.js';
import { ZulWidget } from '../../base/ZulWidget.js';
import { LayoutRegion, type Position } from './LayoutRegion.js';

/** Up to five regions: one on each side, and the center, which takes the rest. */
export class Borderlayout extends ZulWidget {
  static {
    registerWidget('zul.layout.Borderlayout', this);
  }

  north?: LayoutRegion;
  south?: LayoutRegion;
  west?: LayoutRegion;
  east?: LayoutRegion;
  center?: LayoutRegion;

  /** The browser keeps the layout up to date; this fires the size watches. */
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
