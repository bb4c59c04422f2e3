// Applies a backend's updates to one desktop, and spares what the user has changed meanwhile.
import { describe } from '../core/errors.js';
import { EDIT_EVENTS, type Message, type Reply, type Update } from '../protocol/messages.js';
import { setDataProp } from '../widget/dataProps.js';
import type { Desktop } from '../widget/Desktop.js';
import { choiceOwnerOf, propertiesChangedBy } from '../widget/userChanges.js';
import type { Widget } from '../widget/Widget.js';
import { editKey } from './edits.js';
import { PendingChoices } from './PendingChoices.js';
import { PendingEdits, tick } from './PendingEdits.js';
import { EditLog } from './queue/EditLog.js';
import type { Entry } from './queue/Entry.js';
import { type RemoteError, toRemoteError } from './RemoteError.js';
import type { Transport } from './Transport.js';
import { applyUpdate, findTargets, type UpdateContext } from './updates.js';

export class Updater {
  readonly edits: PendingEdits;
  readonly choices = new PendingChoices();
  readonly editLog = new EditLog();
  /** The time of the last message that the backend has answered. */
  #answeredAt = 0;

  constructor(
    readonly desktop: Desktop,
    readonly transport: Transport,
    readonly onFailure: (error: RemoteError) => void,
  ) {
    this.edits = new PendingEdits(desktop);
  }

  /** Gives the time at which a message is queued. */
  noteQueued(message: Message, json: string): number {
    const queuedAt = tick();
    this.edits.noteQueued(message, json, queuedAt);
    this.choices.noteQueued(queuedAt);
    return queuedAt;
  }

  /**
   * Applies a reply's updates. Where the results say which message has made each, a message's updates are judged by
   * the time of that message, so that they spare an edit which came later in the same request.
   */
  applyReply(entries: readonly Entry[], reply: Reply): void {
    const updates = reply.updates ?? [];
    let applied = 0;
    for (const [index, entry] of entries.entries()) {
      const result = reply.results?.[index];
      this.#answeredAt = Math.max(this.#answeredAt, entry.queuedAt);
      if (this.transport.detectsRepeats && !result?.error) this.editLog.note(entry);
      const count = result?.updateCount ?? 0;
      if (count > 0) this.apply(updates.slice(applied, applied + count), applied);
      applied += count;
    }
    this.apply(updates.slice(applied), applied);
  }

  /** `first` is the index of the first update in its reply, for messages. */
  apply(updates: readonly Update[], first = 0): void {
    const { desktop } = this;
    const context: UpdateContext = {
      desktop,
      find: (target) => findTargets(desktop, target),
      setProp: (widget, name, value, isRepeat) => this.#write(widget, name, value, isRepeat),
    };
    for (const [index, update] of updates.entries()) {
      try {
        if (desktop.indexedIn_) applyUpdate(update, context, this.transport.ops);
      } catch (cause) {
        this.onFailure(toRemoteError(cause, 'update', `updates[${first + index}] (${describe(update?.op)})`));
      }
    }
  }

  #write(widget: Widget, name: string, value: unknown, isRepeat?: boolean): void {
    if (this.edits.protects(widget, name, this.#answeredAt, isRepeat)) return;
    if (this.choices.protects(widget, name, this.#answeredAt, isRepeat)) return;
    const logged = this.editLog.isEmpty ? [] : this.#loggedEditsOf(widget, name);
    const old = logged.length ? widget.get(name) : undefined;
    setDataProp(widget, name, value);
    this.edits.noteWritten(widget, name);
    // A replay must bring what the page shows, and not what the backend has written over.
    for (const key of logged) if (widget.get(name) !== old) this.editLog.overwrite(key, name, value);
  }

  /** The keys of the logged edits that have set this property. */
  #loggedEditsOf(widget: Widget, name: string): string[] {
    const events = EDIT_EVENTS.filter((event) => propertiesChangedBy(widget, event)?.includes(name));
    if (!events.length) return [];
    const sources = new Set([widget, choiceOwnerOf(widget, name) ?? widget]);
    const keys = [...sources].flatMap((source) => events.map((event) => editKey(source, event)));
    return keys.filter((key) => this.editLog.has(key));
  }
}
