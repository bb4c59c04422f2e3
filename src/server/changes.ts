// Finds the changes that turn one JSON value into another.
import { isRecord, type Members, ownMember } from '../core/values.js';
import { type Change, idOf, type Step } from '../protocol/state.js';

/** The items by their `id`, if each has one of its own. */
function byId(items: unknown[]): Map<string | number, unknown> | undefined {
  const found = new Map(items.map((item) => [idOf(item)!, item]));
  return found.size === items.length && !found.has(undefined!) ? found : undefined;
}

function betweenRecords(old: Members, now: Members, path: Step[]): Change[] {
  return [
    ...Object.keys(old).flatMap((key): Change[] =>
      Object.hasOwn(now, key) ? [] : [{ op: 'remove', path: [...path, key] }],
    ),
    ...Object.keys(now).flatMap((key) => changesBetween(ownMember(old, key), now[key], [...path, key])),
  ];
}

/** Undefined where the whole list is the better change: its items have no ids, have moved, or are mostly others. */
function betweenLists(oldList: unknown[], list: unknown[], path: Step[]): Change[] | undefined {
  const [old, now] = [byId(oldList), byId(list)];
  if (!old || !now) return undefined;
  const kept = [...now.keys()].filter((id) => old.has(id));
  const hasMoves = [...old.keys()].filter((id) => now.has(id)).some((id, index) => id !== kept[index]);
  if (hasMoves || kept.length * 2 < Math.max(old.size, now.size)) return undefined;
  return [
    ...[...old.keys()].flatMap((id): Change[] =>
      now.has(id) ? [] : [{ op: 'remove', path: [...path, { id }] }],
    ),
    ...[...now].flatMap(([id, value], index): Change[] =>
      old.has(id)
        ? changesBetween(old.get(id), value, [...path, { id }])
        : [{ op: 'insert', path: [...path, index], value }],
    ),
  ];
}

export function changesBetween(old: unknown, now: unknown, path: Step[] = []): Change[] {
  if (isRecord(old) && isRecord(now) && idOf(old) === idOf(now)) return betweenRecords(old, now, path);
  const inList = Array.isArray(old) && Array.isArray(now) && betweenLists(old, now, path);
  return inList || (JSON.stringify(old) === JSON.stringify(now) ? [] : [{ path, value: now }]);
}
