import type { Omissions } from '../../../widget/domAttributes.js';
import { prop, withProps } from '../../../widget/props.js';
import { registerWidget } from '../../../widget/registry.js';
import { changeInPlace } from '../../base/inPlace.js';
import { Layout } from './Layout.js';

/** Lays its children out side by side. It fires no events of its own. */
export class Hlayout extends withProps(Layout, {
  /** How children of different heights line up. */
  valign: prop.oneOf('top', 'middle', 'bottom'),
}) {
  static {
    changeInPlace(this, 'valign');
    registerWidget('zul.box.Hlayout', this);
  }

  override getFlexDirection_(): 'row' {
    return 'row';
  }

  override domClass_(no?: Omissions): string {
    return super.domClass_(no) + (this._valign === 'top' ? '' : ` z-valign-${this._valign}`);
  }
}
