import { describe, ZkError } from '../../../core/errors.js';
import { toText } from '../../../core/values.js';
import type { Omissions } from '../../../widget/domAttributes.js';
import { prop, withProps } from '../../../widget/props.js';
import { registerUnlessTaken } from '../../base/registerUnlessTaken.js';
import { ZulWidget } from '../../base/ZulWidget.js';

function toAnchor(value: unknown): string {
  const sizes = toText(value).match(/\S+/g) ?? [];
  const isSize = (size: string): boolean => /^(\d*\.?\d+%|[+-]?\d*\.?\d+(px)?)$/.test(size);
  if (sizes.length <= 2 && sizes.every(isSize)) return sizes.join(' ');
  throw new ZkError(`expected a width and a height, as in "50% -20", not ${describe(value)}`);
}

const toLength = (size: string): string => (size.endsWith('%') ? size : `calc(100% + ${parseFloat(size)}px)`);

/** A block in an anchorlayout, whose size follows the layout's. It fires no events of its own. */
export class Anchorchildren extends withProps(ZulWidget, {
  /**
   * A width, and after a space an optional height. Each is a percentage of the layout's, or the pixels to add to the
   * layout's, as in `50% -20`.
   */
  anchor: prop.of('', toAnchor),
}) {
  static {
    registerUnlessTaken('zul.layout.Anchorchildren', this);
  }

  override domStyle_(no?: Omissions): string {
    const [width, height] = this._anchor.split(' ');
    let css = '';
    if (width) css += `width:${toLength(width)};`;
    if (height) css += `height:${toLength(height)};`;
    return css + super.domStyle_({ width, height, ...no });
  }

  protected anchorChanged_(): void {
    this.widthChanged_();
  }
}
