import { html, raw } from '../../core/html.js';
import { isDownload } from '../../core/trust.js';
import { type Members, toText } from '../../core/values.js';
import { needsDownload, warnIfWithheld, WITHHELD_HREF, withholdPageHref } from '../../native/pageLinks.js';
import type { Desktop } from '../../widget/Desktop.js';
import type { KeyData } from '../../widget/domEvents.js';
import type { After } from '../../widget/lifecycle.js';
import type { WidgetEvent } from '../../widget/listeners.js';
import { prop, withProps } from '../../widget/props.js';
import { registerWidget } from '../../widget/registry.js';
import type { Skipper } from '../../widget/Skipper.js';
import { changeInPlace, type DomState, stateAttrs, updateInPlace } from '../base/inPlace.js';
import { ActionWidget } from './ActionWidget.js';

function toFileName(value: unknown): string | undefined {
  if (value === false) return undefined;
  return value === true ? '' : toText(value);
}

/**
 * A link. With no `href` a click only fires the event.
 *
 * Events: `onClick` with the mouse data; `onFocus` and `onBlur`, with no data.
 */
export class A extends withProps(ActionWidget, {
  /** Where a click goes. A `data:` URL of HTML, SVG or XML has effect only with `download`. */
  href: prop.url,
  /** Makes a click save `href` under this file name. With the empty text, the browser picks the name. */
  download: prop.of(undefined, toFileName),
}) {
  static {
    changeInPlace(this, 'tabindex');
    registerWidget('zul.wgt.A', this);
  }

  override setDomExtraAttrs(attributes: Members | null | undefined): this {
    super.setDomExtraAttrs(attributes && withholdPageHref(attributes));
    this.hrefChanged_();
    return this;
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after?: After): void {
    super.bind_(desktop, skipper, after);
    this.warnOfHref();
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
    const href = !this._disabled && !this.withholdsHref() && this._href;
    return {
      href,
      download: this._download === '' || this._download,
      target: href && this._target,
      role: !href && 'link',
      tabindex: !this._disabled && (this._tabindex ?? (!href && 0)),
      'aria-disabled': this._disabled && 'true',
    };
  }

  override doKeyDown_(event: WidgetEvent<KeyData>): void {
    const element = this.$n();
    // The browser turns Enter into a click only on a link that has an `href`.
    const hasHref = this._href && !this.withholdsHref();
    if (event.data.key !== 'Enter' || hasHref || !element || event.domTarget !== element)
      return super.doKeyDown_(event);
    event.stop();
    element.click();
  }

  protected hrefChanged_(): void {
    updateInPlace(this);
    this.warnOfHref();
  }

  protected downloadChanged_(): void {
    this.hrefChanged_();
  }

  private withholdsHref(): boolean {
    return needsDownload(this._href) && this._download === undefined && !isDownload(this.domExtraAttrs);
  }

  private warnOfHref(): void {
    warnIfWithheld(this, () => this.withholdsHref() || !!this.domExtraAttrs?.[WITHHELD_HREF]);
  }
}
