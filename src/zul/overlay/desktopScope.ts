// Ties message boxes and notifications to a desktop, though they are outside its widget tree.
import type { Desktop } from '../../widget/Desktop.js';

/** Where the desktop's theme applies: its shadow root, or else the body. */
export function rootOf(desktop: Desktop | undefined): Element | ShadowRoot {
  const root = desktop?.host_?.getRootNode();
  return root instanceof ShadowRoot ? root : document.body;
}

/** Calls `close` when the desktop is destroyed. Returns a function that cancels this. */
export function closeWithDesktop(desktop: Desktop | undefined, close: () => void): () => void {
  const listeners = { onBeforeDestroy: close };
  desktop?.listen(listeners);
  return () => desktop?.unlisten(listeners);
}
