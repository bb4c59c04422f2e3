// For what a desktop shows outside its own tree: message boxes and notifications.
import type { Desktop } from '../../widget/Desktop.js';

/** Where the desktop's theme applies: its shadow root, or else the body. */
export function rootOf(desktop: Desktop | undefined): Element | ShadowRoot {
  const root = desktop?.host_?.getRootNode();
  return root instanceof ShadowRoot ? root : document.body;
}

/** Calls `close` when the desktop goes. The function returned stops waiting for that. */
export function closeWithDesktop(desktop: Desktop | undefined, close: () => void): () => void {
  const listeners = { onBeforeDestroy: close };
  desktop?.listen(listeners);
  return () => desktop?.unlisten(listeners);
}
