import { toDecimal } from '../../format/decimals.js';
import { registerWidget } from '../../widget/registry.js';
import { Spinner } from './Spinner.js';

/** A spinner for a floating-point number. Its steps are exact: 0.1 and 0.2 make 0.3. */
export class Doublespinner extends Spinner {
  static {
    registerWidget('zul.inp.Doublespinner', this);
  }

  /** As in ZK, a whole number shows one decimal, unless there is a format. */
  protected override format_(value: number | string | null, isTyped?: boolean): string {
    const isWhole = typeof value === 'number' && Number.isInteger(value) && !this._format;
    return super.format_(isWhole ? `${toDecimal(value)}.0` : value, isTyped);
  }

  protected override fromDecimal_(decimal: string): number {
    return this.toDouble_(decimal);
  }
}
