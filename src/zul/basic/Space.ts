import { prop, withProps } from '../../widget/props.js';
import { registerWidget } from '../../widget/registry.js';
import { Separator } from './Separator.js';

/** A gap within a line: a vertical separator. */
export class Space extends withProps(Separator, { orient: prop.oneOf('vertical', 'horizontal') }) {
  static {
    registerWidget('zul.wgt.Space', this);
    this.prototype.defaultZclass_ = 'z-separator';
  }
}
