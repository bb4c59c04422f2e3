import type { Omissions } from '../../../widget/domAttributes.js';
import { prop, withProps } from '../../../widget/props.js';
import { registerWidget } from '../../../widget/registry.js';
import type { Skipper } from '../../../widget/Skipper.js';
import { changeInPlace, type DomState, drawElement, stateClasses } from '../../base/inPlace.js';
import { Div } from '../../basic/Div.js';

/** A cell of a box or of a grid's row, with its own size and alignment. It fires no events of its own. */
export class Cell extends withProps(Div, {
  /** The vertical alignment of the content. */
  valign: prop.optional(prop.oneOf('top', 'middle', 'bottom', 'baseline').convert),
  /** The number of a grid's columns that it covers. A box ignores this. */
  colspan: 1,
  /** The number of a grid's rows that it covers. A box ignores this. */
  rowspan: 1,
}) {
  static {
    changeInPlace(this, 'valign', 'colspan', 'rowspan');
    registerWidget('zul.wgt.Cell', this);
  }

  override redraw(out: string[], skipper?: Skipper): void {
    drawElement(this, this.isInRow() ? 'td' : 'div', out, skipper);
  }

  domState_(): DomState {
    const span = (count: number): number | false => count > 1 && this.isInRow() && count;
    return { colspan: span(this._colspan), rowspan: span(this._rowspan) };
  }

  override domClass_(no?: Omissions): string {
    return super.domClass_(no) + stateClasses(this, this._valign);
  }

  private isInRow(): boolean {
    return this.parent?.widgetName === 'row';
  }
}
