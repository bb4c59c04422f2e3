import { html, raw } from '../../../core/html.js';
import { registerWidget } from '../../../widget/registry.js';
import { ZulWidget } from '../../base/ZulWidget.js';

/** A line between groups of entries. */
export class Menuseparator extends ZulWidget {
  static {
    registerWidget('zul.menu.Menuseparator', this);
  }

  override redraw(out: string[]): void {
    out.push(html`<div${raw(this.domAttrs_())} role="separator"></div>`);
  }

  override beforeChildAdded_(): boolean {
    return false;
  }
}
