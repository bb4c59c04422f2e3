import type { FieldEventTypes } from '../../widget/eventTypes.js';
import { registerWidget } from '../../widget/registry.js';
import { NumberInputWidget } from './NumberInputWidget.js';

/** A field for a whole number of 32 bits. It fires the events of `InputWidget`. */
export class Intbox extends NumberInputWidget {
  static {
    registerWidget('zul.inp.Intbox', this);
  }

  declare readonly eventTypes_: FieldEventTypes<number | null>;

  protected override fromDecimal_(decimal: string): number {
    return Number(this.toInteger_(decimal, 32n));
  }
}
