import { html, raw } from '../../core/html.js';
import { toBoolean } from '../../core/values.js';
import type { Omissions } from '../../widget/domAttributes.js';
import { findElement } from '../../widget/drawing.js';
import { prop, withProps } from '../../widget/props.js';
import type { Skipper } from '../../widget/Skipper.js';
import type { Widget } from '../../widget/Widget.js';
import { registerUnlessTaken } from '../base/registerUnlessTaken.js';
import { ZulWidget } from '../base/ZulWidget.js';

/** Fields and buttons have a frame of their own, and what floats or is never seen needs none. */
const FRAMED = /(box|spinner|button|fileupload|popup)$|^(timer|style|script)$/;

const needsFrame = (child: Widget): boolean =>
  child.tag_ === 'checkbox' || !(FRAMED.test(child.tag_) || 'setErrorMessage' in child);

/** Joins labels, fields and buttons into one control. */
export class Inputgroup extends withProps(ZulWidget, {
  orient: prop.oneOf('horizontal', 'vertical'),
}) {
  static {
    registerUnlessTaken('zul.wgt.Inputgroup', this);
  }

  isVertical(): boolean {
    return this._orient === 'vertical';
  }

  setVertical(vertical: boolean | null | undefined): this {
    return this.setOrient(toBoolean(vertical) ? 'vertical' : 'horizontal');
  }

  override redraw(out: string[], skipper?: Skipper): void {
    out.push(html`<div${raw(this.domAttrs_())} role="group">`);
    this.redrawChildren_(out, skipper);
    out.push('</div>');
  }

  override redrawChild_(child: Widget, out: string[]): void {
    if (!needsFrame(child)) return child.redraw(out);
    const hidden = child.isVisible() ? '' : ' hidden';
    out.push(html`<div id="${child.uuid}-chdex" class="${this.$s('text')}"${raw(hidden)}>`);
    child.redraw(out);
    out.push('</div>');
  }

  override getChildSlot_(child: Widget): HTMLElement | undefined {
    return this.frameOf(child) ?? super.getChildSlot_(child);
  }

  override onChildVisible_(child: Widget): void {
    const frame = this.frameOf(child);
    if (frame) frame.hidden = !child.isVisible();
  }

  override domClass_(no?: Omissions): string {
    return `${super.domClass_(no)} ${this.$s(this._orient)}`;
  }

  override getFlexDirection_(): 'row' | 'column' {
    return this.isVertical() ? 'column' : 'row';
  }

  private frameOf(child: Widget): HTMLElement | undefined {
    return needsFrame(child) ? findElement(this, `${child.uuid}-chdex`) : undefined;
  }
}
