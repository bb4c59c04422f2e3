// Links to a `data:` URL that is a page: HTML, SVG or other XML.
//
// Such a link may save its URL, but never go to it. Markup and scripts set `href` and `download` one at a time, in
// either order, so the URL is no error. It is withheld from the element for as long as there is no `download`.
import { warnOnce } from '../core/report.js';
import { toLinkUrl, toSafeUrl } from '../core/trust.js';
import type { Members } from '../core/values.js';
import type { Widget } from '../widget/Widget.js';

/** The attribute that keeps a withheld `href`. It means nothing to the browser. */
export const WITHHELD_HREF = 'data-withheld-href';

/** Whether a link may only save this URL. A script URL throws. */
export function needsDownload(value: unknown): boolean {
  const url = toSafeUrl(value);
  try {
    toLinkUrl(url);
    return false;
  } catch {
    return true;
  }
}

/** A link's attributes, with the URL under `href` if the element may have it, and else under `WITHHELD_HREF`. */
export function withholdPageHref(given: Members): Members {
  const attributes: Members = Object.fromEntries(
    // An element ignores letter case, so removing one spelling would remove the other too.
    Object.entries(given).map(([name, value]) => [
      /^(href|download)$/i.test(name) ? name.toLowerCase() : name,
      value,
    ]),
  );
  const href = 'href' in attributes ? attributes.href : attributes[WITHHELD_HREF];
  const isWithheld = typeof href === 'string' && attributes.download == null && needsDownload(href);
  return { ...attributes, href: isWithheld ? null : href, [WITHHELD_HREF]: isWithheld ? href : null };
}

/** Warns of a drawn link that leads nowhere. It waits, because the same script may still set `download`. */
export function warnIfWithheld(link: Widget, isWithheld: () => boolean): void {
  if (!link.desktop || !isWithheld()) return;
  queueMicrotask(() => {
    if (isWithheld())
      warnOnce(
        `${link.toString()}: its href is a data URL that could run a script, and is left out until it has "download"`,
      );
  });
}
