// Finds the changes that turn one JSON value into another. Any key is plain data here, `__proto__` included.
import { isRecord, type Members, ownMember } from '../core/values.js';
import { type Change, idOf, type Step } from '../protocol/state.js';

type ItemsById = Map<string | number, unknown>;

/** The items by their `id`, if each has one of its own. */
function byId(items: unknown[]): ItemsById | undefined {
  const found: ItemsById = new Map();
  for (const item of items) {
    const id = idOf(item);
    if (id === undefined || found.has(id)) return undefined;
    found.set(id, item);
  }
  return found;
}

/** False where the whole list is the better change: its items have moved, or are mostly others. */
function isMostlyKept(old: ItemsById, now: ItemsById): boolean {
  const kept = [...now.keys()].filter((id) => old.has(id));
  const hasMoves = [...old.keys()].filter((id) => now.has(id)).some((id, index) => id !== kept[index]);
  return !hasMoves && kept.length * 2 >= Math.max(old.size, now.size);
}

export function changesBetween(oldState: unknown, state: unknown): Change[] {
  const changes: Change[] = [];
  /** The way to the values being compared. It is copied only for a change. */
  const path: Step[] = [];

  function compareAt(step: Step, old: unknown, now: unknown): void {
    path.push(step);
    compare(old, now);
    path.pop();
  }

  function compareRecords(old: Members, now: Members): void {
    for (const key of Object.keys(old))
      if (!Object.hasOwn(now, key)) changes.push({ op: 'remove', path: [...path, key] });
    for (const key of Object.keys(now)) compareAt(key, ownMember(old, key), now[key]);
  }

  function compareLists(old: ItemsById, now: ItemsById): void {
    for (const id of old.keys()) if (!now.has(id)) changes.push({ op: 'remove', path: [...path, { id }] });
    [...now].forEach(([id, value], index) => {
      if (old.has(id)) compareAt({ id }, old.get(id), value);
      else changes.push({ op: 'insert', path: [...path, index], value });
    });
  }

  function compare(old: unknown, now: unknown): void {
    if (old === now) return;
    if (isRecord(old) && isRecord(now) && idOf(old) === idOf(now)) return compareRecords(old, now);
    const oldItems = Array.isArray(old) && byId(old);
    const items = Array.isArray(now) && byId(now);
    if (oldItems && items && isMostlyKept(oldItems, items)) return compareLists(oldItems, items);
    if (JSON.stringify(old) !== JSON.stringify(now)) changes.push({ path: [...path], value: now });
  }

  compare(oldState, state);
  return changes;
}
