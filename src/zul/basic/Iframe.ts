import { describe, ZkError } from '../../core/errors.js';
import { translate } from '../../core/messages.js';
import { guarded } from '../../core/report.js';
import { toSafeUrl } from '../../core/trust.js';
import { callMethod, type Members } from '../../core/values.js';
import { attr } from '../../core/xml.js';
import type { Desktop } from '../../widget/Desktop.js';
import type { Omissions } from '../../widget/domAttributes.js';
import type { After } from '../../widget/lifecycle.js';
import { prop, withProps } from '../../widget/props.js';
import { registerWidget } from '../../widget/registry.js';
import type { Skipper } from '../../widget/Skipper.js';
import { changeInPlace, type DomState } from '../base/inPlace.js';
import { LeafWidget } from '../base/LeafWidget.js';

const ACTIVE_DATA = /^data:(?!(application\/pdf|text\/plain|image\/(png|jpeg|gif|webp))[;,])/i;

/** In a frame, a `data:` URL of any other type is a page, whose scripts run. */
function toFrameUrl(value: unknown): string {
  const url = toSafeUrl(value);
  // Browsers skip control characters and spaces around a scheme, and some within it.
  if (ACTIVE_DATA.test(url.replace(/[\0- ]/g, '')))
    throw new ZkError(`the data URL ${describe(url)} could run a script, and is refused`);
  return url;
}

/** Another page. When that is of this origin and goes elsewhere, it fires `onURIChange` with `{ uri }`. */
export class Iframe extends withProps(LeafWidget, {
  src: prop.of('', toFrameUrl),
  name: '',
  scrolling: prop.oneOf('auto', 'true', 'false', 'yes', 'no'),
}) {
  static {
    this.prototype.elementName_ = 'iframe';
    changeInPlace(this, 'tooltiptext');
    registerWidget('zul.utl.Iframe', this);
  }

  override setDomExtraAttrs(attributes: Members | null | undefined): this {
    for (const name in attributes) if (/^src$/i.test(name)) toFrameUrl(attributes[name]);
    return super.setDomExtraAttrs(attributes);
  }

  override domAttrs_(no?: Omissions): string {
    return attr('src', this._src) + super.domAttrs_(no);
  }

  domState_(): DomState {
    return {
      name: this._name,
      title: this._tooltiptext || translate('Embedded page'),
      scrolling: /false|no/.test(this._scrolling) && 'no',
    };
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after?: After): void {
    super.bind_(desktop, skipper, after);
    this.domListen_(this.$n(), 'onLoad', () => this.follow());
  }

  protected srcChanged_(src: string): void {
    this.$n()!.setAttribute('src', src || 'about:blank');
  }

  /** Watches the page that has loaded. The listeners go with that page. */
  private follow(): void {
    // A page of another origin has no `contentDocument`.
    const page = (this.$n() as HTMLIFrameElement).contentDocument?.defaultView;
    if (!page) return;
    const check = (): void => this.noteLocation(page.location);
    page.addEventListener('hashchange', check);
    page.addEventListener('popstate', check);
    (page as { navigation?: EventTarget }).navigation?.addEventListener('currententrychange', check);
    check();
  }

  private noteLocation({ href, origin, protocol }: Location): void {
    if (
      !this.desktop ||
      !protocol.startsWith('http') ||
      href === URL.parse(this._src, document.baseURI)?.href
    )
      return;
    const path = href.slice(origin.length);
    // A path that starts with two slashes would be read as another host.
    const uri = (this._src = path.startsWith('//') ? href : path);
    this.fire('onURIChange', { uri });
    guarded('onIframeChange', () => callMethod(window, 'onIframeChange', this.uuid, uri));
  }
}
