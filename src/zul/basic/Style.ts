import { beginActivity } from '../../core/activity.js';
import { describe, ZkError } from '../../core/errors.js';
import { report } from '../../core/report.js';
import { adoptStyles } from '../../dom/styles.js';
import type { Desktop } from '../../widget/Desktop.js';
import type { After } from '../../widget/lifecycle.js';
import { prop, withProps } from '../../widget/props.js';
import { registerWidget } from '../../widget/registry.js';
import type { Skipper } from '../../widget/Skipper.js';
import type { DomState } from '../base/inPlace.js';
import { LeafWidget } from '../base/LeafWidget.js';
import { requireNode } from '../base/requireNode.js';

/** CSS that applies to the page while the widget is on it: its `content`, or the file at `src`. */
export class Style extends withProps(LeafWidget, {
  /** CSS rules. `@import` has no effect here. */
  content: '',
  /** The URL of a style sheet. */
  src: prop.url,
  /** A media query that limits both `content` and `src`. */
  media: '',
}) {
  static {
    this.prototype.elementName_ = 'link';
    registerWidget('zul.utl.Style', this);
  }

  domState_(): DomState {
    return { rel: 'stylesheet', href: this._src.trim(), media: this._media };
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after?: After): void {
    super.bind_(desktop, skipper, after);
    const { _content: css, _media: media } = this;
    if (css) this.untilUnbind_(adoptStyles(css, this.$n(), media));
    if (this._src.trim() && requireNode(this).isConnected) this.awaitFile();
  }

  /** Counts the page as busy until the style sheet has loaded or failed. */
  private awaitFile(): void {
    const end = beginActivity('loading');
    this.untilUnbind_(end);
    this.domListen_(this.$n(), 'onLoad', end);
    this.domListen_(this.$n(), 'onError', () => {
      report(new ZkError(`${this.toString()} could not load ${describe(this._src)}`));
      end();
    });
  }
}
