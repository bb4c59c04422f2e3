import { attr, html, raw } from '../../core/html.js';
import { translate } from '../../core/messages.js';
import { guarded } from '../../core/report.js';
import { checkAttributes, toFrameUrl } from '../../core/trust.js';
import { callMethod } from '../../core/values.js';
import type { Desktop } from '../../widget/Desktop.js';
import type { Omissions } from '../../widget/domAttributes.js';
import { isFrameKept } from '../../widget/keptState.js';
import type { After } from '../../widget/lifecycle.js';
import { prop, withProps } from '../../widget/props.js';
import { registerWidget } from '../../widget/registry.js';
import type { Skipper } from '../../widget/Skipper.js';
import { changeInPlace, type DomState } from '../base/inPlace.js';
import { LeafWidget } from '../base/LeafWidget.js';
import { requireNode } from '../base/requireNode.js';

/**
 * Shows another page.
 *
 * Events: `onURIChange` with `{ uri }`, when a page of this origin goes to another address or fragment.
 */
export class Iframe extends withProps(LeafWidget, {
  src: prop.of('', toFrameUrl),
  /** The name that links give as their `target`. */
  name: '',
  /** `false` or `no` removes the scrollbars. */
  scrolling: prop.oneOf('auto', 'true', 'false', 'yes', 'no'),
}) {
  static {
    this.prototype.elementName_ = 'iframe';
    changeInPlace(this, 'tooltiptext');
    registerWidget('zul.utl.Iframe', this);
  }

  /** @internal */
  override checkExtraAttrs_(attributes: Record<string, string>): void {
    checkAttributes('iframe', attributes);
  }

  override domAttrs_(no?: Omissions): string {
    const source = isFrameKept(this.uuid) ? '' : this._src;
    return html`${attr('src', source)}${raw(super.domAttrs_(no))}`;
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
    this.domListen_(this.$n(), 'onLoad', () => this.watchLocation());
  }

  protected srcChanged_(src: string): void {
    requireNode(this).setAttribute('src', src || 'about:blank');
  }

  /** Watches the address of the page that has loaded. The listeners are on its window, so they need no removing. */
  private watchLocation(): void {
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
    if (!this.desktop || !protocol.startsWith('http')) return;
    if (href === URL.parse(this._src, document.baseURI)?.href) return;
    const path = href.slice(origin.length);
    // A path that starts with two slashes would be read as another host.
    const uri = path.startsWith('//') ? href : path;
    this._src = uri;
    this.fire('onURIChange', { uri });
    guarded('onIframeChange', () => callMethod(window, 'onIframeChange', this.uuid, uri));
  }
}
