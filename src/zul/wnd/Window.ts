import { translate } from '../../core/messages.js';
import { attr, escapeHtml } from '../../core/xml.js';
import type { Omissions } from '../../widget/domAttributes.js';
import type { MouseData } from '../../widget/domEvents.js';
import type { WidgetEvent } from '../../widget/listeners.js';
import { withProps } from '../../widget/props.js';
import { registerWidget } from '../../widget/registry.js';
import type { Skipper } from '../../widget/Skipper.js';
import { ZulWidget } from '../ZulWidget.js';

/** A titled frame, and an ID space. */
export class Window extends withProps(ZulWidget, { title: '', border: 'none', closable: false }) {
  static {
    this.prototype.isSpaceOwner_ = true;
    registerWidget('zul.wnd.Window', this);
  }

  override redraw(out: string[], skipper?: Skipper): void {
    out.push(
      `<div${this.domAttrs_()}${this._title && ` role="group"${attr('aria-labelledby', `${this.uuid}-title`)}`}>`,
    );
    if (this._title || this._closable) {
      const close = `<button type="button"${this.partAttrs_('close')}${attr('aria-label', translate('Close'))}></button>`;
      out.push(
        `<div${this.partAttrs_('cap', 'header')}><span${this.partAttrs_('title')}>${escapeHtml(this._title)}</span>`,
        `${this._closable ? close : ''}</div>`,
      );
    }
    out.push(`<div${this.partAttrs_('cave', 'content')}>`);
    this.redrawChildren_(out, skipper);
    out.push('</div></div>');
  }

  override domClass_(no?: Omissions): string {
    const hasBorder = !/^(none|false|)$/.test(this._border);
    return super.domClass_(no) + (hasBorder ? '' : ` ${this.$s('noborder')}`);
  }

  override doClick_(event: WidgetEvent<MouseData>): void {
    if (event.domTarget !== this.$n('close')) return super.doClick_(event);
    // A backend that listens decides whether the window goes.
    if (!this.fire('onClose').stopped && !this.isListen('onClose', { asapOnly: true })) this.detach();
  }

  protected titleChanged_(title: string, old: string): void {
    if (title && old) this.$n('title')!.textContent = title;
    else this.rerender();
  }

  protected borderChanged_(): void {
    this.updateDomClass_();
  }
}
