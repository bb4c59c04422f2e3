// Keeps a late reply from undoing what the user has selected, opened, moved or sized. It works on the same counter
// as `PendingEdits`, but learns of a change from the widget's event, as no native field tells of it.
import { choiceOwnerOf, isTextProperty, propertiesChangedBy } from '../widget/userChanges.js';
import type { Widget } from '../widget/Widget.js';

/** One gesture of the user's, which may fire several events. */
interface Gesture {
  /** When the first message that it caused was queued. Undefined if the backend was not told. */
  reportedAt?: number;
}

/** Sorting or sizing one column changes the other columns too. */
function widgetsChangedBy(widget: Widget, event: string): Widget[] {
  if (event === 'onSort' && widget.parent) return widget.parent.getChildren();
  return event === 'onColSize' ? widget.getChildren() : [widget];
}

export class PendingChoices {
  /** The last gesture that changed each property of a widget. */
  #gestures = new WeakMap<Widget, Map<string, Gesture>>();
  /** The properties that any gesture has changed. An update of another property needs no look-up. */
  #properties = new Set<string>();
  /** The gesture whose events are firing now. */
  #current?: Gesture;

  noteFired(widget: Widget, event: string): void {
    const properties = propertiesChangedBy(widget, event)?.filter((name) => !isTextProperty(name));
    if (!properties?.length) return;
    if (!this.#current) {
      this.#current = {};
      queueMicrotask(() => (this.#current = undefined));
    }
    for (const name of properties) this.#properties.add(name);
    for (const changed of widgetsChangedBy(widget, event)) {
      const gestures = this.#gestures.get(changed) ?? new Map<string, Gesture>();
      for (const name of properties) gestures.set(name, this.#current);
      this.#gestures.set(changed, gestures);
    }
  }

  noteQueued(queuedAt: number): void {
    if (this.#current) this.#current.reportedAt ??= queuedAt;
  }

  /** As `PendingEdits.protects`. A backend that was not told of a gesture can still overrule it, with a new value. */
  protects(widget: Widget, property: string, answeredAt: number, isRepeat = false): boolean {
    // Where the focus is now is the user's choice, though no event tells of it.
    if (property === 'focus') return isRepeat;
    if (!this.#properties.has(property)) return false;
    const owner = choiceOwnerOf(widget, property);
    const gesture = owner && this.#gestures.get(owner)?.get(property);
    if (!gesture) return false;
    return gesture.reportedAt === undefined ? isRepeat : gesture.reportedAt > answeredAt;
  }
}
