import { toText } from '../../core/values.js';
import { setHtml } from '../../dom/html.js';
import { adoptStyles } from '../../dom/styles.js';
import type { Desktop } from '../../widget/Desktop.js';
import type { After } from '../../widget/lifecycle.js';
import { withProps } from '../../widget/props.js';
import { registerWidget } from '../../widget/registry.js';
import type { Skipper } from '../../widget/Skipper.js';
import { LeafWidget } from '../base/LeafWidget.js';
import { sanitize, withoutCode } from './sanitize.js';
import { requireNode } from '../base/requireNode.js';

/** The markup given to `trustContent`. It is not a field of the widget, so that no spec or update can set it. */
const trustedContent = new WeakMap<Html, string>();

/** The same for the markup given to `keepContent_`. */
const authorsContent = new WeakMap<Html, { markup: string; allowsCode: boolean }>();

const STYLE_ELEMENT = /<style(?:\s[^<>]*)?>([^]*?)(?:<\/style\s*>|$)/gi;

/** Shows a piece of HTML. */
export class Html extends withProps(LeafWidget, {
  /** The HTML. It is sanitized, unless it was set with `trustContent`. */
  content: '',
}) {
  declare private removeStyles?: () => void;

  static {
    this.prototype.elementName_ = 'span';
    registerWidget('zul.wgt.Html', this);
  }

  /** Sets content that is shown as it is. Any other content that is set later is sanitized again. */
  trustContent(markup: string): this {
    this._content = toText(markup);
    trustedContent.set(this, this._content);
    if (this.desktop) this.contentChanged_();
    return this;
  }

  /** @internal Sets content that a page's author wrote. It keeps its forms, styles, frames and ids. */
  keepContent_(markup: string, allowsCode: boolean): void {
    authorsContent.set(this, { markup, allowsCode });
    this.setContent(markup);
  }

  // The content is parsed by itself, so an unclosed tag in it cannot swallow the widgets that follow.
  override bind_(desktop: Desktop, skipper?: Skipper, after?: After): void {
    super.bind_(desktop, skipper, after);
    if (this._content) this.contentChanged_();
  }

  protected contentChanged_(): void {
    const element = requireNode(this);
    element.replaceChildren();
    this.removeStyles?.();
    const authors = authorsContent.get(this);
    if (trustedContent.get(this) === this._content) setHtml(element, this._content);
    else if (authors?.markup === this._content) this.showAuthorsContent(element, authors.allowsCode);
    else element.append(sanitize(this._content));
  }

  private showAuthorsContent(element: HTMLElement, allowsCode: boolean): void {
    // A strict CSP blocks `style` elements, so their rules go to an adopted sheet.
    const css = Array.from(this._content.matchAll(STYLE_ELEMENT), ([, rules]) => rules).join('\n');
    const markup = this._content.replace(STYLE_ELEMENT, '');
    if (allowsCode) setHtml(element, markup);
    else element.append(withoutCode(markup));
    if (!css) return;
    this.removeStyles = adoptStyles(css, element);
    this.untilUnbind_(this.removeStyles);
  }
}
