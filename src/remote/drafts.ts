// Keeps replies from overwriting what the user has entered in a native field and the backend has not seen.
import { callMethod, isRecord } from '../core/values.js';
import type { Message } from '../protocol/messages.js';
import type { Desktop } from '../widget/Desktop.js';
import type { Widget } from '../widget/Widget.js';
import { widgetOfNode } from '../widget/widgetIndex.js';

/** The properties that hold what the user enters. */
const ENTERED = /^(value|text|rawValue|checked|selectedIndex|curpos)$/;

/** Orders edits and messages. */
let clock = 0;
export const tick = (): number => ++clock;

/** Picking a radio button also changes its group and the others in it. */
function changedWith(widget: Widget, field: HTMLInputElement): Widget[] {
  if (field.type !== 'radio') return [];
  const others = (field.getRootNode() as ParentNode).querySelectorAll(
    `input[name="${CSS.escape(field.name)}"]`,
  );
  const group = callMethod(widget, 'getRadiogroup') as Widget | undefined;
  return [group, ...Array.from(others, widgetOfNode)].filter((other) => !!other);
}

export class Drafts {
  /** The widget in which an IME composition is under way. */
  composing?: Widget;
  #editedAt = new WeakMap<Widget, number>();
  /** When a message with the latest edit was queued. */
  #toldAt = new WeakMap<Widget, number>();
  /** The text of each edit that no message has carried. */
  #untold = new Map<Widget, string>();

  constructor(desktop: Desktop, signal: AbortSignal, onCompositionEnd: () => void) {
    const listen = (type: string, listener: (widget: Widget, field: HTMLInputElement) => void): void => {
      const filtered = (event: Event): void => {
        const field = event.composedPath()[0] as HTMLInputElement;
        const widget = widgetOfNode(field);
        if (widget?.indexedIn_ === desktop) listener(widget, field);
      };
      addEventListener(type, filtered, { capture: true, signal });
    };
    listen('input', (widget, field) => {
      const now = tick();
      for (const other of changedWith(widget, field))
        for (const times of [this.#editedAt, this.#toldAt]) times.set(other, now);
      this.#editedAt.set(widget, now);
      this.#toldAt.delete(widget);
      this.#untold.set(widget, String(field.value));
      for (const other of this.#untold.keys()) if (!other.indexedIn_) this.#untold.delete(other);
    });
    listen('compositionstart', (widget) => (this.composing = widget));
    // A keyboard on a phone may stay in a composition while the user taps elsewhere.
    for (const type of ['compositionend', 'focusout', 'pointerdown']) {
      const end = (): void => {
        if (this.composing) onCompositionEnd();
        this.composing = undefined;
      };
      addEventListener(type, end, { capture: true, signal });
    }
  }

  /** Notes the edits that a message carries: as its widget's own event, or as one of its values. */
  noteQueued({ kind, name, uuid, data }: Message, json: string, queuedAt: number): void {
    // These quote the text, but give the backend no value to keep.
    if (kind === 'event' && /^on(Open|Error)$/.test(name)) return;
    // With no text to lose, the command that a tick or a slide posts is all the news there is.
    const source = window.event?.composedPath()[0] as HTMLInputElement | undefined;
    const ticked = /^(checkbox|radio|range)$/.test(source?.type ?? '') && widgetOfNode(source);
    for (const [widget, text] of this.#untold) {
      const isOwn =
        widget === ticked ||
        (uuid === widget.uuid && isRecord(data) && Object.keys(data).some((key) => ENTERED.test(key)));
      if (!isOwn && ![text, text.trim()].some((form) => json.includes(JSON.stringify(form)))) continue;
      this.#untold.delete(widget);
      this.#toldAt.set(widget, queuedAt);
    }
  }

  /**
   * Whether an update must leave a property alone. `knownAt` is the time of the last message that the backend had
   * seen. `isRepeat` says that it gives the value which it gave before, and so means no change.
   */
  protects(widget: Widget, property: string, knownAt: number, isRepeat?: boolean): boolean {
    const editedAt = this.#editedAt.get(widget) ?? 0;
    if (!editedAt && widget !== this.composing) return false;
    const isUnseen = editedAt > 0 && !(this.#toldAt.get(widget)! <= knownAt);
    return (
      ENTERED.test(property) && (widget === this.composing || editedAt > knownAt || (!!isRepeat && isUnseen))
    );
  }

  /** The backend has written the property, so no edit is left in it. */
  noteWritten(widget: Widget, property: string): void {
    if (!this.#editedAt.has(widget) || !ENTERED.test(property)) return;
    this.#editedAt.delete(widget);
    this.#untold.delete(widget);
  }
}
