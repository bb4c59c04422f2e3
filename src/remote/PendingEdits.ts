// Keeps a late reply from overwriting what the user has entered in a native field.
//
// A reply is late if the user has edited a field since its request left: the backend wrote it without knowing of
// that edit. So edits and queued messages each take a time from one counter, and the connection remembers the time
// of the last message that the backend has answered. An update may write a field only if its edit is older than that.
import { isRecord } from '../core/values.js';
import type { Message } from '../protocol/messages.js';
import type { Desktop } from '../widget/Desktop.js';
import { choiceOwnerOf, isFieldProperty, userInput } from '../widget/userChanges.js';
import type { Widget } from '../widget/Widget.js';
import { widgetOfNode } from '../widget/widgetIndex.js';

let clock = 0;
/** The next time on the counter that orders edits and messages. */
export const tick = (): number => ++clock;

/** Picking a radio button also changes its group, and the other buttons in it. */
function changedWith(widget: Widget, field: HTMLInputElement): Widget[] {
  if (field.type !== 'radio') return [];
  const root = field.getRootNode() as ParentNode;
  const others = root.querySelectorAll(`input[name="${CSS.escape(field.name)}"]`);
  return [choiceOwnerOf(widget, 'checked'), ...Array.from(others, widgetOfNode)].filter((other) => !!other);
}

/** The checkbox, radio button or slider whose DOM event is being handled. */
function toggledNow(): Widget | undefined {
  const source = window.event?.composedPath()[0] as HTMLInputElement | undefined;
  return /^(checkbox|radio|range)$/.test(source?.type ?? '') ? widgetOfNode(source) : undefined;
}

export class PendingEdits {
  #editedAt = new WeakMap<Widget, number>();
  /** When a message that reports the widget's latest edit was queued. */
  #reportedAt = new WeakMap<Widget, number>();
  /** The text of each edit that no message has reported. */
  #unreported = new Map<Widget, string>();

  constructor(readonly desktop: Desktop) {}

  noteInput(widget: Widget, field: HTMLInputElement): void {
    if (widget.indexedIn_ !== this.desktop) return;
    const now = tick();
    for (const other of changedWith(widget, field)) {
      this.#editedAt.set(other, now);
      this.#reportedAt.set(other, now);
    }
    this.#editedAt.set(widget, now);
    this.#reportedAt.delete(widget);
    this.#unreported.set(widget, String(field.value));
    for (const other of this.#unreported.keys()) if (!other.indexedIn_) this.#unreported.delete(other);
  }

  /** Notes the edits that a message reports: as the widget's own event, or by having the text among its values. */
  noteQueued({ kind, name, uuid, data }: Message, json: string, queuedAt: number): void {
    // These events quote the text, but give the backend no value to keep.
    if (kind === 'event' && (name === 'onOpen' || name === 'onError')) return;
    // A checkbox, radio button or slider has no draft text, so any
    // message queued during its DOM event counts as reporting the edit.
    const toggled = toggledNow();
    for (const [widget, text] of this.#unreported) {
      const isOwnEvent = uuid === widget.uuid && isRecord(data) && Object.keys(data).some(isFieldProperty);
      const hasText = (): boolean => [text, text.trim()].some((form) => json.includes(JSON.stringify(form)));
      if (widget !== toggled && !isOwnEvent && !hasText()) continue;
      this.#unreported.delete(widget);
      this.#reportedAt.set(widget, queuedAt);
    }
  }

  /**
   * Whether an update must leave a property alone. `answeredAt` is the time of the last message that the backend has
   * answered. `isRepeat` says that the update has the value which the backend gave before, and so means no change.
   */
  protects(widget: Widget, property: string, answeredAt: number, isRepeat = false): boolean {
    if (widget === userInput.composing) return isFieldProperty(property);
    const editedAt = this.#editedAt.get(widget);
    if (editedAt === undefined || !isFieldProperty(property)) return false;
    const reportedAt = this.#reportedAt.get(widget);
    if (reportedAt !== undefined) return reportedAt > answeredAt;
    return editedAt > answeredAt || isRepeat;
  }

  /** The backend has written the property, so no edit of the user's is left in it. */
  noteWritten(widget: Widget, property: string): void {
    if (!this.#editedAt.has(widget) || !isFieldProperty(property)) return;
    this.#editedAt.delete(widget);
    this.#unreported.delete(widget);
  }
}
