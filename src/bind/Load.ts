import { eventsThatReport } from '../widget/userChanges.js';
import type { Widget } from '../widget/Widget.js';
import type { Context } from '../zuml/context.js';
import type { Attribute } from '../zuml/nodes.js';
import { listThatReads, trackItems } from './choices.js';
import { readProperty, writeProperty } from './properties.js';
import { itemsOf, plainOf } from './reactivity.js';
import { noteChildrenChanged, trackChildren } from './Region.js';
import { NOTHING } from './source.js';
import { waitsForTyping } from './typing.js';
import { Watcher } from './Watcher.js';

/**
 * A view model's value without its tracking proxies, as a widget needs it. An include's argument keeps them, because
 * the bindings of the included file must track it.
 */
export function toProperty(widget: Widget, value: unknown): unknown {
  if (!value || typeof value !== 'object' || widget.tag_ === 'include') return value;
  return Array.isArray(value) || value instanceof Set ? itemsOf(value).map(plainOf) : plainOf(value);
}

/** A `@load`: keeps one property of a widget at the value of its source, but never overwrites an edit in progress. */
export class Load extends Watcher {
  /** The saves of this property that the backend has yet to answer. */
  unanswered = 0;
  /** A new value is held back, because the user is typing in the field or its save is unanswered. */
  isHeld = false;
  /** Called when the widget shows the view model's value again, in the place of any edit. */
  onShown?: () => void;
  /** The value that was last written to the widget. */
  private last: unknown = NOTHING;

  constructor(
    widget: Widget,
    private readonly attribute: Attribute,
    private readonly source: () => unknown,
    private readonly context: Context,
  ) {
    super(widget, attribute);
  }

  /** A selection waits for its list. */
  override get isLate(): boolean {
    return /^selected./.test(this.attribute.name);
  }

  read(): unknown {
    const value = this.source();
    // A selection must be set again when the children that it refers to are replaced.
    if (this.isLate) {
      trackChildren(this.widget);
      trackItems(this.widget);
    }
    return toProperty(this.widget, value);
  }

  resume(): void {
    if (this.isHeld) this.queue();
  }

  protected apply(value: unknown): void {
    const { widget, attribute, last } = this;
    if (value === NOTHING) return;
    let shown = last;
    // The user may have changed this property since the last write, so compare with the widget itself.
    if (last !== NOTHING && eventsThatReport(widget, attribute.name)) {
      this.isHeld = this.unanswered > 0 || waitsForTyping(widget, this);
      if (this.isHeld) return;
      shown = widget.get(attribute.name) === undefined ? NOTHING : readProperty(widget, attribute.name);
    }
    this.onShown?.();
    // An object is always written, because its members may have changed.
    if (value === shown && (!value || typeof value !== 'object')) return;
    writeProperty(widget, attribute, value, this.context);
    this.last = value;
    if (last !== NOTHING) noteChildrenChanged(listThatReads(widget, attribute.name));
  }
}
