import { html, raw } from '../../core/html.js';
import { callMethod } from '../../core/values.js';
import { registerWidget } from '../../widget/registry.js';
import type { Skipper } from '../../widget/Skipper.js';
import { LabelImageWidget } from './LabelImageWidget.js';

/** The heading of a window, panel, groupbox or tab: a label and an image, and then its children at the far end. */
export class Caption extends LabelImageWidget {
  static {
    registerWidget('zul.wgt.Caption', this);
  }

  override redraw(out: string[], skipper?: Skipper): void {
    out.push(
      html`<div${raw(this.domAttrs_())}><span${raw(this.partAttrs_('cnt', 'label'))}>${raw(this.domContent_())}</span>`,
      html`<div${raw(this.partAttrs_('cave', 'content'))}>`,
    );
    this.redrawChildren_(out, skipper);
    out.push('</div></div>');
  }

  /** Also updates the parent's header, because a collapsed borderlayout region repeats the label there. */
  protected override labelChanged_(): void {
    super.labelChanged_();
    if (this.parent) callMethod(this.parent, 'updateHeader_');
  }
}
