import type { FieldEventTypes } from '../../widget/eventTypes.js';
import { registerWidget } from '../../widget/registry.js';
import { NumberInputWidget } from './NumberInputWidget.js';

/** A field for a floating-point number. It fires the events of `InputWidget`. */
export class Doublebox extends NumberInputWidget {
  static {
    registerWidget('zul.inp.Doublebox', this);
  }

  declare readonly eventTypes_: FieldEventTypes<number | null>;

  protected override fromDecimal_(decimal: string): number {
    return this.toDouble_(decimal);
  }
}
