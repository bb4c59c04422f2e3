import { describe, ZkError } from '../../../core/errors.js';
import { attr, html, raw } from '../../../core/html.js';
import { toText } from '../../../core/values.js';
import { setAttribute } from '../../../dom/html.js';
import type { Desktop } from '../../../widget/Desktop.js';
import type { After } from '../../../widget/lifecycle.js';
import type { Omissions } from '../../../widget/domAttributes.js';
import { prop, withProps } from '../../../widget/props.js';
import type { Skipper } from '../../../widget/Skipper.js';
import { aliasParts } from '../../base/aliasParts.js';
import { CollapsibleWidget } from '../../base/CollapsibleWidget.js';
import { changeInPlace, updateInPlace } from '../../base/inPlace.js';
import { keepScroll } from '../../behavior/keepScroll.js';

export type Position = 'north' | 'south' | 'west' | 'east' | 'center';

/** The values of `border` that draw none. */
const NO_BORDER = /^(none|0|false|)$/;

/** Up to four whole numbers of pixels, separated by commas, in ZK's order: top, left, right, bottom. */
export const marginsProp = prop.of('', (value) => {
  const text = toText(value).replace(/\s|px/g, '');
  if (/^(\d+(,\d+){0,3})?$/.test(text)) return text;
  throw new ZkError(`expected pixels as "top,left,right,bottom", not ${describe(value)}`);
});

/** The base of the five regions of a borderlayout. */
export class LayoutRegion extends withProps(CollapsibleWidget, {
  /** `normal` draws a border, and `none` does not. */
  border: 'normal',
  /** Scrolls content that does not fit. If false, it is clipped. */
  autoscroll: false,
  /** Stretches the child to fill the region. */
  flex: false,
  /** The space around the region, in pixels, as `top,left,right,bottom`. */
  margins: marginsProp,
}) {
  static {
    changeInPlace(this, 'border', 'flex', 'margins');
    aliasParts(this, { btn: 'exp' });
  }

  /** Set on the prototype. */
  declare position_: Position;

  getPosition(): Position {
    return this.position_;
  }

  /** The size of the region's row or column in the borderlayout's grid. */
  gridTrack_(): string {
    return 'auto';
  }

  override redraw(out: string[], skipper?: Skipper): void {
    out.push(html`<div${raw(this.domAttrs_())} role="group"${raw(this.nameAttrs_())}>`);
    out.push(html`<div${raw(this.partAttrs_('real', 'frame z-region-frame'))}>`);
    this.redrawHeader_(out, skipper);
    out.push(
      html`<div${raw(this.partAttrs_('cave', 'body z-body'))}${attr('tabindex', this._autoscroll && 0)}>`,
    );
    this.redrawChildren_(out, skipper);
    out.push(html`</div></div>${raw(this.domBars_())}</div>`);
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after: After = []): void {
    super.bind_(desktop, skipper, after);
    keepScroll(this, after);
  }

  override domClass_(no?: Omissions): string {
    const states = [
      `z-region z-region-${this.position_}`,
      NO_BORDER.test(this._border) && `z-region-noborder ${this.$s('noborder')}`,
      this._autoscroll && 'z-region-autoscroll',
      this._flex && 'z-region-flex',
    ];
    return [super.domClass_(no), ...states.filter(Boolean)].join(' ');
  }

  override domStyle_(no?: Omissions): string {
    const margins = this.currentMargins_();
    const [top = 0, left = 0, right = 0, bottom = 0] = margins.split(',');
    const css = margins && `margin-block:${top}px ${bottom}px;margin-inline:${left}px ${right}px;`;
    // The width or height sizes the grid track, not this element.
    return css + super.domStyle_({ ...no, width: true, height: true });
  }

  /** The HTML of a side region's splitter and collapsed bar, which follow the header and content. */
  protected domBars_(): string {
    return '';
  }

  protected currentMargins_(): string {
    return this._margins;
  }

  /** Content that scrolls must be reachable by keyboard. */
  protected autoscrollChanged_(scrolls: boolean): void {
    updateInPlace(this);
    setAttribute(this.$n('cave'), 'tabindex', scrolls && 0);
  }
}
