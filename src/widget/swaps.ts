// Ends the desktops whose pages were thrown away with no call of `unmount`.
//
// An element that has left the document may come back, as with Vue's keep-alive, so leaving proves nothing. A page is
// given up only on a sign that it is gone for good: it left while htmx or Turbo swapped content, or a new mount takes
// its emptied host or its desktop's id, or finds a saved copy of it.
import type { Desktop } from './Desktop.js';
import { desktops, widgetByUuid } from './widgetIndex.js';

interface Watcher {
  getElement: () => Element | undefined;
  onSwappedOut: () => void;
}

/** The detail of Turbo's events whose `render` makes the change. */
interface Rendering {
  render: (...args: unknown[]) => unknown;
}

const watchers = new Set<Watcher>();
let listening: AbortController | undefined;
/** Whether all the watchers have been noted for the htmx swap that is under way. */
let isSwapNoted = false;

/** The hosts whose desktops were ended here, and which may therefore be mounted again. */
export const abandonedHosts = new WeakSet<Node>();

/** Notes what is in the document. The function returned reports what has left it since. */
function beginSwap(): () => void {
  const isShown = (watcher: Watcher): boolean => !!watcher.getElement()?.isConnected;
  const shown = [...watchers].filter(isShown);
  return () => {
    for (const watcher of shown) if (watchers.has(watcher) && !isShown(watcher)) watcher.onSwappedOut();
  };
}

/** htmx announces each element that it is about to remove, and removes them all before its script ends. */
function followHtmx(): void {
  if (isSwapNoted) return;
  isSwapNoted = true;
  const endSwap = beginSwap();
  queueMicrotask(() => {
    isSwapNoted = false;
    endSwap();
  });
}

function listen(): AbortController {
  const controller = new AbortController();
  const { signal } = controller;
  addEventListener('htmx:beforeCleanupElement', followHtmx, { signal });
  for (const kind of ['', 'frame-']) {
    let endSwap: (() => void) | undefined;
    addEventListener(`turbo:before-${kind}render`, () => (endSwap = beginSwap()), { signal });
    addEventListener(`turbo:${kind}render`, () => endSwap?.(), { signal });
  }
  addEventListener('turbo:before-stream-render', (event) => afterStream(event, beginSwap()), { signal });
  return controller;
}

/** Calls `callback` once the Turbo Stream of a `turbo:before-stream-render` is applied. Turbo has no event for that. */
export function afterStream(event: Event, callback: () => void): void {
  const { detail } = event as CustomEvent<Rendering>;
  const { render } = detail;
  detail.render = async (...args) => {
    await render(...args);
    callback();
  };
}

/** Calls `onSwappedOut` if htmx or Turbo takes the element out of the document. The function returned cancels this. */
export function watchSwaps(getElement: Watcher['getElement'], onSwappedOut: () => void): () => void {
  const watcher = { getElement, onSwappedOut };
  watchers.add(watcher);
  isSwapNoted = false;
  listening ??= listen();
  return () => {
    watchers.delete(watcher);
    if (watchers.size) return;
    listening?.abort();
    listening = undefined;
  };
}

function abandon(desktop: Desktop): void {
  if (desktop.host_) abandonedHosts.add(desktop.host_);
  desktop.destroy();
}

const pageElementOf = (desktop: Desktop): Element | undefined => desktop.firstChild?.$n();

/** Ends a newly mounted desktop when its page is swapped out. */
export function endWhenSwappedOut(desktop: Desktop): void {
  // The page looks its element up now, while it cannot mistake a saved copy for it.
  if (!pageElementOf(desktop)) return;
  desktop.untilUnbind_(
    watchSwaps(
      () => pageElementOf(desktop),
      () => abandon(desktop),
    ),
  );
}

/** HTML that was saved and put back, as htmx and Turbo do for Back, holds lifeless copies of the mounted pages. */
function discardCopies(host: Element | ShadowRoot): void {
  for (const copy of [...host.children].filter((child) => child.matches('.z-page[id]'))) {
    const original = widgetByUuid(copy.id);
    if (original?.$n() === copy) continue;
    copy.remove();
    if (original?.desktop && !original.desktop.host_?.isConnected) abandon(original.desktop);
  }
  // Message boxes are outside the host. A copy of that of `jq.alert` is known by its lack of listeners.
  for (const box of document.querySelectorAll('body > .z-page .z-messagebox-window')) {
    const page = box.closest('body > .z-page');
    if (page && !widgetByUuid(page.id)) page.remove();
  }
  for (const box of document.querySelectorAll<HTMLElement>('dialog.z-alert')) if (!box.onclose) box.remove();
}

/** Clears away what earlier mounts have left in the way of one in `host`, whose desktop will have `desktopId`. */
export function clearRemains(host: Element | ShadowRoot, desktopId?: string): void {
  discardCopies(host);
  for (const desktop of [...desktops]) {
    const isReplaced = desktop.host_ === host || desktop.id === desktopId;
    const element = isReplaced && pageElementOf(desktop);
    if (element && !element.isConnected && !host.contains(element)) abandon(desktop);
  }
}
