import { isSameJson, type Members } from '../core/values.js';
import { type Change, idOf, memberAt, type Step } from '../protocol/state.js';

/** What the page has saved to a backend's view model, to save again if the backend loses it. */
export class SavedFields {
  /** By path, oldest first. */
  #saves = new Map<string, Change>();

  /** `state` is the page's copy. */
  constructor(readonly state: Members) {}

  /** Notes saves that the backend has made. */
  note(saves: readonly Change[]): void {
    for (const { path, value } of saves) {
      const key = JSON.stringify(path);
      this.#saves.delete(key);
      this.#saves.set(key, { path, value });
    }
  }

  clear(): void {
    this.#saves.clear();
  }

  /**
   * The saves that the copy still shows. `isSameSubject` says later whether they have gone into the same objects, by
   * their `id`: a view that starts again with another customer must not get this one's name.
   */
  toReplay(): { saves: Change[]; isSameSubject: () => boolean } {
    const saves = [...this.#saves.values()].flatMap(({ path, value }) => {
      const shown = this.#valueAt(path);
      // Later saves may have gone into an object. A plain value that differs is the backend's own doing.
      const isStillShown = shown === value || (shown instanceof Object && value instanceof Object);
      return isStillShown ? [{ path, value: shown }] : [];
    });
    const subjects = (): unknown[] =>
      saves.flatMap(({ path }) => path.map((_, depth) => idOf(this.#valueAt(path.slice(0, depth)))));
    const before = subjects();
    return { saves, isSameSubject: () => isSameJson(before, subjects()) };
  }

  #valueAt(path: readonly Step[]): unknown {
    return path.reduce<unknown>(memberAt, this.state);
  }
}
