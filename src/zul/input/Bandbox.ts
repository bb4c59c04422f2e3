import { registerWidget } from '../../widget/registry.js';
import type { Widget } from '../../widget/Widget.js';
import { Bandpopup } from './Bandpopup.js';
import { ComboWidget } from './ComboWidget.js';

/**
 * A text field with a drop-down of any widgets, which are in its one bandpopup.
 *
 * Events: those of `InputWidget`, and `onOpen` with `{ open, value }`.
 */
export class Bandbox extends ComboWidget {
  static {
    this.prototype.dropDown_ = { role: 'dialog', label: 'Search', icon: 'z-field-search' };
    registerWidget('zul.inp.Bandbox', this);
  }

  override beforeChildAdded_(child: Widget): boolean {
    return child instanceof Bandpopup;
  }

  protected override drop_(): void {
    if (this.isOpen()) this.firstChild?.focus();
    else super.drop_();
  }
}
