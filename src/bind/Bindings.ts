import type { Widget } from '../widget/Widget.js';
import { watchTyping } from './typing.js';
import { type Part, releaseSoon } from './Watcher.js';

/** Wakes the parts of bindings and puts them to sleep: a widget's `Bindings`, or the `Region` of a shadow element. */
export interface PartHolder {
  readonly widget: Widget;
  add<Added extends Part>(part: Added): Added;
}

/** The bindings of one widget. They are released when it leaves its desktop, and load again if it comes back. */
export class Bindings implements PartHolder {
  /** Grown with `concat`, because after a `push` V8 reserves room for 17 items, and most widgets have one. */
  private parts: Part[] = [];
  private isAwake = false;

  static of(widget: Widget): Bindings {
    widget.bindings_ ??= new Bindings(widget);
    return widget.bindings_ as Bindings;
  }

  private constructor(readonly widget: Widget) {}

  add<Added extends Part>(part: Added): Added {
    this.parts = this.parts.concat(part);
    if (this.isAwake) part.wake();
    else if (this.widget.indexedIn_) this.enter();
    return part;
  }

  /** Called when the widget joins a desktop. */
  enter(): void {
    const desktop = this.widget.indexedIn_;
    if (this.isAwake || !desktop) return;
    this.isAwake = true;
    watchTyping(desktop);
    for (const part of this.parts) part.wake();
  }

  /** Called when the widget leaves its desktop. */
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
  wake: () => set.add(value),
  sleep: () => set.delete(value),
});
