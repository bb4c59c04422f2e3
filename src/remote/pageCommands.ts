import { toSafeUrl } from '../core/trust.js';
import { toText } from '../core/values.js';
import { createElement } from '../dom/html.js';
import { go } from '../dom/navigation.js';
import { log, removeBox, showProgress } from '../dom/notices.js';
import { findWidget, type WidgetReference } from '../widget/findWidget.js';
import { bmk, setHistoryState } from './history.js';

const BUSY_BOX_ID = 'zk_showBusy';

function markBusy(target: WidgetReference, isBusy: boolean): void {
  const element = findWidget(target)?.$n();
  if (!element) return;
  element.inert = isBusy;
  element.ariaBusy = isBusy ? 'true' : null;
  element.style.opacity = isBusy ? '.5' : '';
}

/** `zAu.cmd0`: what a backend can do to the page. The update ops call these, so replacing one changes its op. */
export const cmd0 = {
  bookmark: (name: string, replace?: boolean): void => bmk.bookmark(name, replace),
  historyState: setHistoryState,
  title(title: string): void {
    document.title = title;
  },
  alert(message: string, _title?: string): void {
    alert(message);
  },
  redirect: (url: string, target?: string, overwrite?: boolean): void => go(url, { target, overwrite }),
  download(url: string, filename = ''): void {
    const link = createElement('a', { href: toSafeUrl(url), download: filename, rel: 'noopener' });
    // Browsers ignore `download` for another origin, and would leave this page.
    if (link.origin !== location.origin && link.protocol !== 'data:') link.target = '_blank';
    link.click();
  },
  log: (message: string): void => log(message),
  /** Blocks the page, or with two arguments one widget, until `clearBusy`. */
  showBusy(...args: [message?: string] | [target: WidgetReference, message: string | undefined]): void {
    if (args.length > 1 && args[0]) markBusy(args[0], true);
    else showProgress(BUSY_BOX_ID, toText(args.at(-1)) || undefined, true);
  },
  clearBusy(target?: WidgetReference): void {
    if (target) markBusy(target, false);
    else removeBox(BUSY_BOX_ID);
  },
};
