import { EDIT_EVENTS, type Message } from '../../protocol/messages.js';
import type { Edit, Entry, Settler } from './Entry.js';

/** Edits of widgets that have left the page. Past this many, they are given up. */
const MOST_REMOVED = 1000;

interface LoggedEdit {
  message: Message;
  bytes: number;
  edit: Edit;
}

/** The last edit of each field that the backend has answered, to replay if it loses the desktop. */
export class EditLog {
  /** By the key of the edit, oldest first. */
  #edits = new Map<string, LoggedEdit>();
  #sweepAt = MOST_REMOVED;
  #hasForgotten = false;

  get isEmpty(): boolean {
    return !this.#edits.size;
  }

  has(key: string): boolean {
    return this.#edits.has(key);
  }

  /** Keeps a message that has succeeded, if it is an edit event. */
  note({ edit, message, bytes }: Entry): void {
    if (!edit || message.replay || message.kind !== 'event' || !EDIT_EVENTS.includes(message.name)) return;
    this.#edits.delete(edit.key);
    this.#edits.set(edit.key, { message, bytes, edit });
    if (this.#edits.size > this.#sweepAt) this.#sweep();
  }

  /** Gives an edit the value that the backend has written over it since. With no place for that value, it is dropped. */
  overwrite(key: string, property: string, value: unknown): void {
    const logged = this.#edits.get(key);
    const data = Object(logged?.message.data) as object;
    if (logged && property in data)
      logged.message = { ...logged.message, data: { ...data, [property]: value } };
    else this.#edits.delete(key);
  }

  /**
   * The edits as owed messages. `withRemoved` adds those of widgets that have left the page, such as the earlier steps
   * of a wizard. Undefined if some of those are no longer kept.
   */
  replay(withRemoved: boolean, settler: Settler): Entry[] | undefined {
    if (withRemoved && this.#hasForgotten) return undefined;
    const wanted = [...this.#edits.values()].filter(({ edit }) => withRemoved || edit.isShown());
    return wanted.map(({ message, bytes, edit }) => ({
      message: { ...message, replay: true },
      bytes,
      options: { implicit: true },
      queuedAt: 0,
      settlers: [settler],
      edit,
      isAwaited: true,
      isOwed: true,
    }));
  }

  #sweep(): void {
    const removed = [...this.#edits.values()].filter(({ edit }) => !edit.isShown());
    for (const { edit } of removed.slice(0, -MOST_REMOVED)) this.#edits.delete(edit.key);
    this.#hasForgotten ||= removed.length > MOST_REMOVED;
    this.#sweepAt = this.#edits.size + MOST_REMOVED;
  }
}
