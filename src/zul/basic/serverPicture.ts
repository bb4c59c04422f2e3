// What a chart and a captcha share: a ZK server paints their picture, and sends its URL as `src`.
import { html, raw } from '../../core/html.js';
import { translate } from '../../core/messages.js';
import { warnOnce } from '../../core/report.js';
import { capitalize, putMember } from '../../core/values.js';
import type { Widget } from '../../widget/Widget.js';

/** Takes and ignores properties that only the server's painter reads, so that markup gives no warning for each. */
export function ignorePainterProps(widgetClass: { prototype: Widget }, names: string): void {
  function ignore(this: Widget): Widget {
    return this;
  }
  for (const name of names.split(' ')) putMember(widgetClass.prototype, `set${capitalize(name)}`, ignore);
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
      warnOnce(
        `${widget.toString()} has no picture, which a ZK server must paint; a placeholder stands for it`,
      );
  });
}
