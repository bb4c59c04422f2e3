import { translate } from '../core/messages.js';
import { toSafeUrl } from '../core/trust.js';
import { toText } from '../core/values.js';
import { activeElement, rememberFocus } from '../dom/focus.js';
import { createElement } from '../dom/html.js';
import { go } from '../dom/navigation.js';
import { log, removeBox, showProgress } from '../dom/notices.js';
import type { Desktop } from '../widget/Desktop.js';
import { findWidget, type WidgetReference } from '../widget/findWidget.js';
import type { Widget } from '../widget/Widget.js';
import { bmk, setHistoryState } from './history.js';

const BUSY_BOX_ID = 'zk_showBusy';

let commanding: Desktop | undefined;

/** The desktop whose backend or script gave the command that is running. What the command shows closes with it. */
export const commandingDesktop = (): Desktop | undefined => commanding;

export function commandFor<Result>(desktop: Desktop | undefined, action: () => Result): Result {
  const outer = commanding;
  commanding = desktop;
  try {
    return action();
  } finally {
    commanding = outer;
  }
}

const unblockers = new WeakMap<Widget, () => void>();

function unblock(widget: Widget | undefined): void {
  if (!widget) return;
  unblockers.get(widget)?.();
  unblockers.delete(widget);
}

/** Dims an element, and takes it out of the user's reach. The function returned undoes that. */
function cover(element: HTMLElement, message: string | undefined): () => void {
  const { style } = element;
  const { opacity } = style;
  // The label is a sibling of the element, so that it scrolls along but is not inert.
  const label = createElement(
    'div',
    { className: 'z-apply-loading', role: 'status' },
    message ?? translate('Processing…'),
  );
  label.style.cssText =
    'position:absolute;z-index:1;padding:.3rem .7rem;border-radius:6px;background:Canvas;color:CanvasText;box-shadow:0 1px 6px #0005';
  element.after(label);
  const box = element.getBoundingClientRect();
  const own = label.getBoundingClientRect();
  const toCenterX = box.x - own.x + (box.width - own.width) / 2;
  const toCenterY = box.y - own.y + (box.height - own.height) / 2;
  label.style.translate = `${toCenterX}px ${toCenterY}px`;
  Object.assign(element, { inert: true, ariaBusy: 'true' });
  style.opacity = '.5';
  return () => {
    Object.assign(element, { inert: false, ariaBusy: null });
    style.opacity = opacity;
    label.remove();
  };
}

/** Covers a widget, again after each redraw, until `unblock`. That also gives the focus back, if the cover took it. */
function block(widget: Widget | undefined, message: string | undefined): void {
  if (!widget) return;
  unblock(widget);
  const restoreFocus = rememberFocus(widget.$n());
  let uncover: (() => void) | undefined;
  const onBindNow = (): void => {
    const element = widget.$n();
    if (!element) return;
    uncover = cover(element, message);
    widget.untilUnbind_(uncover);
  };
  widget.listen({ onBindNow });
  onBindNow();
  unblockers.set(widget, () => {
    widget.unlisten({ onBindNow });
    uncover?.();
    if (activeElement() === document.body) restoreFocus();
  });
}

/** Swallows keys while the page is blocked, as the mask does clicks. Browser shortcuts and function keys still work. */
function stopKey(event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey || /^F\d/.test(event.key)) return;
  event.stopPropagation();
  event.preventDefault();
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
    const message = toText(args.at(-1)) || undefined;
    if (args.length > 1 && args[0]) block(findWidget(args[0]), message);
    else {
      showProgress(BUSY_BOX_ID, message, true);
      addEventListener('keydown', stopKey, true);
    }
  },
  clearBusy(target?: WidgetReference): void {
    if (target) return unblock(findWidget(target));
    removeBox(BUSY_BOX_ID);
    removeEventListener('keydown', stopKey, true);
  },
};
