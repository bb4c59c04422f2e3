import { registerWidget } from '../../widget/registry.js';
import { Spinner } from './Spinner.js';

/** A spinner for a floating-point number. Its steps are exact: 0.1 and 0.2 make 0.3. */
export class Doublespinner extends Spinner {
  static {
    registerWidget('zul.inp.Doublespinner', this);
  }

  protected override fromDecimal_(decimal: string): number {
    return this.toDouble_(decimal);
  }
}
