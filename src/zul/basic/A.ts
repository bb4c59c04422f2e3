import { html, raw } from '../../core/html.js';
import { isDownload, toLinkUrl, toSafeUrl } from '../../core/trust.js';
import type { KeyData } from '../../widget/domEvents.js';
import type { WidgetEvent } from '../../widget/listeners.js';
import { prop, withProps } from '../../widget/props.js';
import { registerWidget } from '../../widget/registry.js';
import type { Skipper } from '../../widget/Skipper.js';
import type { Widget } from '../../widget/Widget.js';
import { changeInPlace, type DomState, stateAttrs } from '../base/inPlace.js';
import { ActionWidget } from './ActionWidget.js';

/** A link that has the attribute `download` only saves its URL, so that may be any `data:` URL. */
function toHref(this: Widget | undefined, value: unknown): string {
  return isDownload(this?.domExtraAttrs) ? toSafeUrl(value) : toLinkUrl(value);
}

/** A link. With no `href` it only fires `onClick`. */
export class A extends withProps(ActionWidget, { href: prop.of('', toHref) }) {
  static {
    changeInPlace(this, 'tabindex');
    registerWidget('zul.wgt.A', this);
  }

  /** @internal */
  override checkExtraAttrs_(attributes: Record<string, string>): void {
    super.checkExtraAttrs_(attributes);
    if (!isDownload(attributes)) toLinkUrl(this._href);
  }

  override redraw(out: string[], skipper?: Skipper): void {
    out.push(
      html`<a${raw(this.domAttrs_({ tabindex: true }))}${stateAttrs(this)}>`,
      html`<span${raw(this.partAttrs_('cnt', 'content'))}>${raw(this.domContent_())}</span>`,
    );
    this.redrawChildren_(out, skipper);
    out.push('</a>');
  }

  domState_(): DomState {
    const href = !this._disabled && this._href;
    return {
      href,
      target: href && this._target,
      role: !href && 'link',
      tabindex: !this._disabled && (this._tabindex ?? (!href && 0)),
      'aria-disabled': this._disabled && 'true',
    };
  }

  override doKeyDown_(event: WidgetEvent<KeyData>): void {
    const element = this.$n()!;
    if (event.data.key !== 'Enter' || this._href || event.domTarget !== element)
      return super.doKeyDown_(event);
    event.stop();
    element.click();
  }
}
