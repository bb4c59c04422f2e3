import { eventsThatReport } from '../widget/userChanges.js';
import type { Widget } from '../widget/Widget.js';
import type { Context } from '../zuml/context.js';
import type { Attribute } from '../zuml/nodes.js';
import { readProperty, writeProperty } from './properties.js';
import { itemsOf, plainOf } from './reactivity.js';
import { trackChildren } from './Region.js';
import { NOTHING } from './source.js';
import { waitsForTyping } from './typing.js';
import { Watcher } from './Watcher.js';

/** A view model's value as a widget takes it. An argument for another file stays tracked, for the bindings there. */
export function toProperty(widget: Widget, value: unknown): unknown {
  if (!value || typeof value !== 'object' || widget.tag_ === 'include') return value;
  return Array.isArray(value) || value instanceof Set ? itemsOf(value).map(plainOf) : plainOf(value);
}

/** Keeps one property of a widget at the value of its source. */
export class Load extends Watcher {
  /** The saves of this property that the backend has yet to answer. */
  unanswered = 0;
  /** A value has come that must wait for the user's edit. */
  isHeld = false;
  private last: unknown = NOTHING;

  constructor(
    widget: Widget,
    private readonly attribute: Attribute,
    private readonly source: () => unknown,
    private readonly context: Context,
  ) {
    super(widget, attribute);
  }

  read(): unknown {
    const value = this.source();
    if (this.attribute.name.startsWith('selected')) trackChildren(this.widget);
    return toProperty(this.widget, value);
  }

  resume(): void {
    if (this.isHeld) this.queue();
  }

  protected apply(value: unknown): void {
    const { widget, attribute, last } = this;
    if (value === NOTHING) return;
    let shown = last;
    if (last !== NOTHING && eventsThatReport(widget, attribute.name)) {
      this.isHeld = this.unanswered > 0 || waitsForTyping(widget, this);
      if (this.isHeld) return;
      shown = widget.get(attribute.name) === undefined ? NOTHING : readProperty(widget, attribute.name);
    }
    // The same object may have changed inside.
    if (value === shown && (!value || typeof value !== 'object')) return;
    writeProperty(widget, attribute, value, this.context);
    this.last = value;
  }
}
