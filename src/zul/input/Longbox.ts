import type { FieldEventTypes } from '../../widget/eventTypes.js';
import { registerWidget } from '../../widget/registry.js';
import { NumberInputWidget } from './NumberInputWidget.js';

/**
 * A field for a whole number of 64 bits. Its value is text, as JSON numbers are exact only to 53 bits. It fires the
 * events of `InputWidget`.
 */
export class Longbox extends NumberInputWidget {
  static {
    registerWidget('zul.inp.Longbox', this);
  }

  declare readonly eventTypes_: FieldEventTypes<string | null>;

  protected override fromDecimal_(decimal: string): string {
    return this.toInteger_(decimal, 64n);
  }
}
