// Bookmarks and history entries, and the events that Back and Forward give.
import { beginActivity } from '../core/activity.js';
import { guarded } from '../core/report.js';
import { toSafeUrl } from '../core/trust.js';
import { callMethod, type Members, toText } from '../core/values.js';
import { ZkEvent } from '../core/ZkEvent.js';
import type { Desktop } from '../widget/Desktop.js';
import { Widget } from '../widget/Widget.js';

/** The bookmark that each desktop knows of. */
const known = new Map<Desktop, string>();

function getBookmark(): string {
  const encoded = location.hash.slice(1);
  try {
    return decodeURIComponent(encoded);
  } catch {
    // Typed by hand, as `#100%` is.
    return encoded;
  }
}

/** A page in a frame tells a parent of its origin where it is. The iframe widget does so for its own frames. */
function tellParent(): void {
  const frame = window.frameElement;
  const path = location.href.slice(location.origin.length);
  if (frame && !frame.matches('.z-iframe'))
    guarded('onIframeChange', () => callMethod(parent, 'onIframeChange', frame.id, path));
}

/** Adds a history entry, or replaces the current one. No event follows. */
export function setHistoryState(replace: unknown, state: unknown, title?: unknown, url?: unknown): void {
  history[replace ? 'replaceState' : 'pushState'](state ?? null, '', toSafeUrl(url) || null);
  if (title) document.title = toText(title);
  for (const desktop of known.keys()) known.set(desktop, getBookmark());
  tellParent();
}

export const bmk = {
  /** The text after `#` in the address. */
  getBookmark,
  /** Adds a history entry for a state of the page. No event follows. */
  bookmark(name: string, replace?: boolean): void {
    const text = toText(name).toWellFormed();
    const url = location.href.replace(/#.*/, '') + (text && `#${encodeURI(text)}`);
    if (text !== getBookmark()) setHistoryState(replace, replace ? history.state : null, '', url);
  },
  pushState: (state: unknown, title?: string, url?: string): void =>
    setHistoryState(false, state, title, url),
  replaceState: (state: unknown, title?: string, url?: string): void =>
    setHistoryState(true, state, title, url),
};

/** Runs the listeners of the desktop, its pages and their roots, and tells the backend once. */
function broadcast(desktop: Desktop, name: string, data: Members, implicit?: boolean): void {
  for (const widget of [desktop, ...desktop.getChildren().flatMap((page) => [page, ...page.getChildren()])]) {
    const event = new ZkEvent(widget, name, data);
    event.auStopped = typeof widget.eventRoutes_?.[name] === 'boolean';
    widget.fireX(event);
  }
  desktop.channel?.send(new ZkEvent<Widget>(desktop, name, data, { implicit }), Widget.auDelay);
}

/** Gives a desktop the history events, from the bookmark that the page has now until the desktop goes. */
export function followHistory(desktop: Desktop): void {
  const checkBookmark = (): void => {
    const bookmark = getBookmark();
    if (bookmark === known.get(desktop)) return;
    known.set(desktop, bookmark);
    broadcast(desktop, 'onBookmarkChange', { bookmark });
  };
  const onPopState = ({ state }: PopStateEvent): void => {
    broadcast(desktop, 'onHistoryPopState', { state, url: location.href }, true);
    if (known.has(desktop)) checkBookmark();
  };
  known.set(desktop, '');
  // Later, so that the script which mounts can add its listeners first.
  const end = location.hash ? beginActivity('queued') : undefined;
  const timer =
    end &&
    setTimeout(() => {
      guarded('Sending the first bookmark', checkBookmark);
      end();
    });
  addEventListener('popstate', onPopState);
  addEventListener('popstate', tellParent);
  desktop.untilUnbind_(() => {
    known.delete(desktop);
    clearTimeout(timer);
    end?.();
    removeEventListener('popstate', onPopState);
    if (!known.size) removeEventListener('popstate', tellParent);
  });
}
