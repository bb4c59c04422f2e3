import { roundDecimal } from '../../format/decimals.js';
import { describe, ZkError } from '../../core/errors.js';
import { toNumber } from '../../core/values.js';
import type { FieldEventTypes } from '../../widget/eventTypes.js';
import { prop, withProps } from '../../widget/props.js';
import { registerWidget } from '../../widget/registry.js';
import { NumberInputWidget } from './NumberInputWidget.js';

const LARGEST_SCALE = 1000;

const scaleProp = prop.of(-1, (given) => {
  const scale = Math.trunc(toNumber(given));
  if (scale > LARGEST_SCALE) throw new ZkError(`expected at most ${LARGEST_SCALE}, not ${describe(given)}`);
  return scale;
});

/**
 * A field for an exact decimal. Its value is text, and keeps every digit unless `scale` is set. It fires the events
 * of `InputWidget`.
 */
export class Decimalbox extends withProps(NumberInputWidget, {
  /** The number of decimals that the value is rounded to. With -1 it is not rounded. */
  scale: scaleProp,
}) {
  static {
    registerWidget('zul.inp.Decimalbox', this);
  }

  declare readonly eventTypes_: FieldEventTypes<string | null>;

  protected override fromDecimal_(decimal: string): string {
    return this._scale < 0 ? decimal : roundDecimal(decimal, this._scale, this._roundingMode);
  }
}
