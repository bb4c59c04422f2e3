import { EDIT_EVENTS } from '../../protocol/messages.js';
import type { Entry } from './Entry.js';

/** The last edit of each field that the backend has answered, to replay if it loses the desktop. */
export class EditLog {
  /** By the key of the edit, oldest first. */
  #entries = new Map<string, Entry>();
  #sweepAt = 100;

  /** Keeps a message that has succeeded, if it is an edit event. */
  note(entry: Entry): void {
    const { edit, message } = entry;
    if (!edit || message.replay || message.kind !== 'event' || !EDIT_EVENTS.includes(message.name)) return;
    this.#entries.delete(edit.key);
    this.#entries.set(edit.key, entry);
    if (this.#entries.size > this.#sweepAt) this.#sweep();
  }

  /** Gives an edit the value that the backend has written over it since. With no place for that value, it is dropped. */
  overwrite(key: string, property: string, value: unknown): void {
    const entry = this.#entries.get(key);
    if (!entry) return;
    const data = Object(entry.message.data) as object;
    if (property in data)
      this.#entries.set(key, {
        ...entry,
        message: { ...entry.message, data: { ...data, [property]: value } },
      });
    else this.#entries.delete(key);
  }

  has(key: string): boolean {
    return this.#entries.has(key);
  }

  get isEmpty(): boolean {
    return !this.#entries.size;
  }

  replay(): Entry[] {
    this.#sweep();
    return Array.from(this.#entries.values(), ({ message, bytes, edit }) => ({
      message: { ...message, replay: true },
      bytes,
      options: { implicit: true },
      queuedAt: 0,
      settlers: [],
      edit,
      isOwed: true,
    }));
  }

  /** Forgets the fields that have left the page. */
  #sweep(): void {
    for (const [key, { edit }] of this.#entries) if (!edit?.isShown()) this.#entries.delete(key);
    this.#sweepAt = 100 + this.#entries.size * 2;
  }
}
