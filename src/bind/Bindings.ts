import type { Widget } from '../widget/Widget.js';
import { watchTyping } from './typing.js';
import { type Part, releaseSoon } from './Watcher.js';

/** Where the parts of a binding are kept: with a widget, or with a shadow element in one. */
export interface Holder {
  readonly widget: Widget;
  add<Added extends Part>(part: Added): Added;
}

/** The bindings of one widget. They are released when it leaves its desktop, and load again if it comes back. */
export class Bindings implements Holder {
  /** Copied to grow, as a pushed array keeps room for 17 and most widgets have one. */
  private parts: Part[] = [];
  private isAwake = false;

  static of(widget: Widget): Bindings {
    return (widget.bindings_ ??= new Bindings(widget)) as Bindings;
  }

  private constructor(readonly widget: Widget) {}

  add<Added extends Part>(part: Added): Added {
    this.parts = this.parts.concat(part);
    if (this.isAwake) part.wake();
    else if (this.widget.indexedIn_) this.enter();
    return part;
  }

  enter(): void {
    if (this.isAwake) return;
    this.isAwake = true;
    watchTyping(this.widget.indexedIn_!);
    for (const part of this.parts) part.wake();
  }

  leave(): void {
    releaseSoon(this.widget);
  }

  sleep(): void {
    this.isAwake = false;
    for (const part of this.parts) part.sleep();
  }
}

/** Keeps a value in a set while its widget is on a desktop. */
export const membership = <Value>(set: Set<Value>, value: Value): Part => ({
  wake: () => void set.add(value),
  sleep: () => void set.delete(value),
});
