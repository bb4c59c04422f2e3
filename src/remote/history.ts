// Bookmarks and history entries, and the events that Back and Forward give.
import { beginActivity } from '../core/activity.js';
import { guarded } from '../core/report.js';
import { toSafeUrl } from '../core/trust.js';
import { callMethod, type Members, putMember, toText } from '../core/values.js';
import { ZkEvent } from '../core/ZkEvent.js';
import type { Desktop } from '../widget/Desktop.js';
import { Widget } from '../widget/Widget.js';

/** The last bookmark that each desktop was told of, or has set. */
const knownBookmarks = new Map<Desktop, string>();

function getBookmark(): string {
  const encoded = location.hash.slice(1);
  try {
    return decodeURIComponent(encoded);
  } catch {
    // A hash that was typed by hand, such as `#100%`, may not be validly encoded.
    return encoded;
  }
}

/**
 * In a frame of the same origin, reports the new address to the parent page. An iframe widget watches its frame
 * itself.
 */
function tellParent(): void {
  const frame = window.frameElement;
  const path = location.href.slice(location.origin.length);
  if (frame && !frame.matches('.z-iframe'))
    guarded('onIframeChange', () => callMethod(parent, 'onIframeChange', frame.id, path));
}

/** A copy with plain objects in place of proxies, such as a view model's tracked ones, which a browser cannot clone. */
function withoutProxies(value: unknown, copies = new Map<unknown, unknown>()): unknown {
  if (copies.has(value)) return copies.get(value);
  const copyOf = (member: unknown): unknown => withoutProxies(member, copies);
  if (value instanceof Map) {
    const copy = new Map<unknown, unknown>();
    copies.set(value, copy);
    for (const [key, member] of value) copy.set(copyOf(key), copyOf(member));
  } else if (value instanceof Set) {
    const copy = new Set<unknown>();
    copies.set(value, copy);
    for (const member of value) copy.add(copyOf(member));
  } else if (Array.isArray(value) || Object.prototype.toString.call(value) === '[object Object]') {
    const copy = Array.isArray(value) ? [] : {};
    copies.set(value, copy);
    for (const [key, member] of Object.entries(value as object)) putMember(copy, key, copyOf(member));
  }
  return copies.get(value) ?? value;
}

/** A history state as JSON can carry it: a BigInt as its digits, and null for a circular state. */
function toJson(state: unknown): unknown {
  const write = (): string =>
    JSON.stringify(state ?? null, (_, value: unknown) => (typeof value === 'bigint' ? `${value}` : value));
  return JSON.parse(guarded('Sending a history state', write) ?? 'null');
}

/** Adds a history entry, or replaces the current one. No event follows. */
export function setHistoryState(replace: unknown, state: unknown, title?: unknown, url?: unknown): void {
  history[replace ? 'replaceState' : 'pushState'](withoutProxies(state ?? null), '', toSafeUrl(url) || null);
  if (title) document.title = toText(title);
  for (const desktop of knownBookmarks.keys()) knownBookmarks.set(desktop, getBookmark());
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
function broadcast(desktop: Desktop, name: string, data: Members, sent = data, implicit?: boolean): void {
  for (const widget of [desktop, ...desktop.getChildren().flatMap((page) => [page, ...page.getChildren()])]) {
    const event = new ZkEvent(widget, name, data);
    // The event is sent once, below, and not by each widget that has a route for it.
    event.auStopped = typeof widget.eventRoutes_?.[name] === 'boolean';
    widget.fireX(event);
  }
  const outgoing = new ZkEvent<Widget>(desktop, name, sent, { implicit });
  guarded(`Sending ${name}`, () => desktop.channel?.send(outgoing, Widget.auDelay));
}

/**
 * Fires `onBookmarkChange` and `onHistoryPopState` on a desktop until it is removed. A bookmark in the first address
 * counts as a change.
 */
export function followHistory(desktop: Desktop): void {
  const checkBookmark = (): void => {
    const bookmark = getBookmark();
    if (bookmark === knownBookmarks.get(desktop)) return;
    knownBookmarks.set(desktop, bookmark);
    broadcast(desktop, 'onBookmarkChange', { bookmark });
  };
  const onPopState = ({ state }: PopStateEvent): void => {
    const url = location.href;
    broadcast(
      desktop,
      'onHistoryPopState',
      { state, url },
      { state: desktop.channel && toJson(state), url },
      true,
    );
    if (knownBookmarks.has(desktop)) checkBookmark();
  };
  knownBookmarks.set(desktop, '');
  let endActivity: (() => void) | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  if (location.hash) {
    endActivity = beginActivity('queued');
    // The first bookmark is fired later, so that the script which mounts can add its listeners first.
    timer = setTimeout(() => {
      guarded('Sending the first bookmark', checkBookmark);
      endActivity?.();
    });
  }
  addEventListener('popstate', onPopState);
  addEventListener('popstate', tellParent);
  desktop.untilUnbind_(() => {
    knownBookmarks.delete(desktop);
    clearTimeout(timer);
    endActivity?.();
    removeEventListener('popstate', onPopState);
    if (!knownBookmarks.size) removeEventListener('popstate', tellParent);
  });
}
