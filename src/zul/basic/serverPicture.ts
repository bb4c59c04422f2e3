// What a chart and a captcha share: a ZK server paints their picture, and sends its URL as `src`.
import { html, raw } from '../../core/html.js';
import { translate } from '../../core/messages.js';
import { warnOnce } from '../../core/report.js';
import { type Prop, prop } from '../../widget/props.js';
import type { Widget } from '../../widget/Widget.js';

/** Declares properties that only the server's painter reads, so that markup which has them gives no more warnings. */
export function painterProps(names: string): Record<never, Prop<unknown>> {
  const unused = prop.undrawn(prop.of<unknown>(undefined, (value) => value));
  return Object.fromEntries(names.split(' ').map((name) => [name, unused]));
}

/** Draws a notice in the place of a picture that has not come. */
export function drawPlaceholder(widget: Widget, out: string[]): void {
  const notice = translate('This {0} needs a ZK server.', widget.tag_);
  out.push(html`<span${raw(widget.domAttrs_())}><span class="z-server-picture">${notice}</span></span>`);
}

/** Waits for the rest of the update, which may bring the picture. */
export function warnIfNoPicture(widget: Widget & { _src: string }): void {
  queueMicrotask(() => {
    if (widget.desktop && !widget._src)
      warnOnce(`${widget.toString()} has no picture, which a ZK server must paint; a placeholder stands for it`);
  });
}
