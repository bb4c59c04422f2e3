// Tells which of `validate`'s messages are about the fields that a message has saved.
//
// The page chooses how a path names an item, and may even save a new `id`. So the names are taken from the model as
// `validate` sees it, and never from the path. An item is named by its `id`, but `validate` may use its index too.
// With numbers as ids, `lines.1.count` can then mean either of two items: such a name only may be a saved field.
import { isRecord, type Members } from '../core/values.js';
import { idOf, memberAt } from '../protocol/state.js';
import type { Place } from './saves.js';

/** Past this many names for one place, deeper items are named in one way only. */
const MOST_NAMES = 8;

/** A set of fields, which also includes whatever is above or below one of them. Each name ends with a dot. */
class FieldSet {
  #fields = new Set<string>();
  #ancestors = new Set<string>();
  #longest = 0;

  addAncestor(name: string): void {
    this.#ancestors.add(name);
  }

  add(name: string): void {
    this.#fields.add(name);
    this.#longest = Math.max(this.#longest, name.length);
  }

  includes(field: string): boolean {
    const name = `${field}.`;
    if (this.#ancestors.has(name)) return true;
    for (let dot = name.indexOf('.'); dot >= 0 && dot < this.#longest; dot = name.indexOf('.', dot + 1))
      if (this.#fields.has(name.slice(0, dot + 1))) return true;
    return false;
  }
}

export class SavedFields {
  #certain = new FieldSet();
  #possible = new FieldSet();
  #ids = new Map<unknown[], Set<string>>();

  constructor(model: Members, places: Place[]) {
    for (const place of places) this.#add(model, place);
  }

  /** True if `field` is saved, or is above or below a field that is. */
  includes(field: string): boolean {
    return this.#certain.includes(field);
  }

  mayInclude(field: string): boolean {
    return this.includes(field) || this.#possible.includes(field);
  }

  #idsIn(list: unknown[]): Set<string> {
    const ids = this.#ids.get(list) ?? new Set(list.map((item) => String(idOf(item))));
    this.#ids.set(list, ids);
    return ids;
  }

  #add(model: Members, place: Place): void {
    let names = [{ text: '', set: this.#certain }];
    let holder: unknown = model;
    for (const { key, hadId } of place) {
      const child = memberAt(holder, key);
      const list = Array.isArray(holder) ? holder : undefined;
      const id = list && idOf(child);
      // There is no telling what `validate` calls an item whose id is gone, or is neither text nor a number.
      const isNameless = list && id === undefined && (hadId || (isRecord(child) && 'id' in child));
      const hasSecondName = list && id !== undefined && names.length < MOST_NAMES;
      names = names.flatMap(({ text, set }) => {
        set.addAncestor(text);
        if (isNameless) this.#possible.add(text);
        const first = { text: `${text}${id ?? key}.`, set };
        if (!hasSecondName) return [first];
        return [
          first,
          { text: `${text}${key}.`, set: this.#idsIn(list).has(`${key}`) ? this.#possible : set },
        ];
      });
      holder = child;
    }
    for (const { text, set } of names) set.add(text);
  }
}
