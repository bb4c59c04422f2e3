import { toText } from '../../core/values.js';
import { setHtml } from '../../dom/html.js';
import type { Desktop } from '../../widget/Desktop.js';
import type { After } from '../../widget/lifecycle.js';
import { withProps } from '../../widget/props.js';
import { registerWidget } from '../../widget/registry.js';
import type { Skipper } from '../../widget/Skipper.js';
import { LeafWidget } from '../base/LeafWidget.js';
import { sanitize } from './sanitize.js';
import { requireNode } from '../base/requireNode.js';

/** The markup given to `trustContent`. It is not a field of the widget, so that no spec or update can set it. */
const trustedContent = new WeakMap<Html, string>();

/** Shows a piece of HTML. */
export class Html extends withProps(LeafWidget, {
  /** The HTML. It is sanitized, unless it was set with `trustContent`. */
  content: '',
}) {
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

  // The content is parsed by itself, so an unclosed tag in it cannot swallow the widgets that follow.
  override bind_(desktop: Desktop, skipper?: Skipper, after?: After): void {
    super.bind_(desktop, skipper, after);
    if (this._content) this.contentChanged_();
  }

  protected contentChanged_(): void {
    const element = requireNode(this);
    element.replaceChildren();
    if (trustedContent.get(this) === this._content) setHtml(element, this._content);
    else element.append(sanitize(this._content));
  }
}
