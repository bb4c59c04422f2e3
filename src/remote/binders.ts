import type { Widget } from '../widget/Widget.js';
import type { Binder } from './Binder.js';

/** The Binder of each root that has been asked for one. */
export const binders = new WeakMap<Widget, Binder>();

/** Gives a root's Binder, with its callbacks, to the widget that has taken its place. */
export function moveBinder(oldRoot: Widget, newRoot: Widget): void {
  const binder = binders.get(oldRoot);
  if (!binder || !newRoot.isBinderRoot_) return;
  binders.delete(oldRoot);
  binders.set(newRoot, binder);
  binder.$view = newRoot;
}
