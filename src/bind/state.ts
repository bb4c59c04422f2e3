// The page's copy of a backend's state.
import { toRaw } from '@vue/reactivity';
import { isRecord, type Members, ownMember, putMember } from '../core/values.js';
import { expectThat } from '../protocol/messages.js';
import { applyChange, type Change, idOf, type Step } from '../protocol/state.js';
import { plainOf } from './reactivity.js';

function mergeMembers(old: Members, given: Members): Members {
  for (const key of Object.keys(old)) if (!Object.hasOwn(given, key)) delete old[key];
  for (const [key, value] of Object.entries(given)) putMember(old, key, merge(ownMember(old, key), value));
  return old;
}

/**
 * Gives a value equal to `given`. Arrays, and objects with the same `id`, are updated in place, so that only the
 * bindings of what really differs run again.
 */
function merge(old: unknown, given: unknown): unknown {
  if (isRecord(old) && isRecord(given)) return old.id === given.id ? mergeMembers(old, given) : given;
  if (!Array.isArray(old) || !Array.isArray(given)) return given;
  // An item with no `id` is matched by its index. The NUL keeps such keys apart from real ids.
  const byKey = new Map<unknown, unknown>(old.map((item, index) => [idOf(item) ?? `\0${index}`, item]));
  given.forEach((item, index) => {
    const key = idOf(item) ?? `\0${index}`;
    old[index] = merge(byKey.get(key), item);
    byKey.delete(key);
  });
  old.length = given.length;
  return old;
}

/**
 * Makes the changes, runs `action`, and undoes them. No binding notices, since they are made to the untracked state.
 * A change that cannot be made is skipped, or throws if `isStrict`.
 */
export function withChanges<T>(
  state: Members,
  changes: readonly Change[],
  action: () => T,
  isStrict = false,
): T {
  const undo: (() => void)[] = [];
  let top = plainOf(state);
  try {
    for (const change of structuredClone(changes)) {
      try {
        expectThat(isRecord(change), 'a change', 'an object', change);
        if (change.path?.length === 0) {
          // An empty path replaces the whole state.
          top = change.value as Members;
          expectThat(isRecord(top), 'the state', 'an object', top);
        } else {
          undo.push(applyChange(top, change));
        }
      } catch (error) {
        if (isStrict) throw error;
      }
    }
    return action();
  } finally {
    for (const step of undo.reverse()) step();
  }
}

/** Makes all of the changes, or none. */
export function patchState(state: Members, changes: readonly Change[]): void {
  // A trial run, which throws before anything has changed.
  withChanges(state, changes, () => {}, true);
  for (const change of structuredClone(changes)) {
    if (change.path.length) applyChange(state, change, merge);
    else mergeMembers(state, change.value as Members);
  }
}

/** One step of a path. An array's item is named by its `id` if it has one, as the backend's list may have changed. */
function stepTo(holder: unknown, key: unknown): Step {
  if (!Array.isArray(holder)) return String(key);
  const id = idOf(holder[Number(key)]);
  return id === undefined ? Number(key) : { id };
}

function findPath(from: unknown, wanted: unknown): Step[] | undefined {
  if (from === wanted) return [];
  if (!from || typeof from !== 'object') return undefined;
  for (const key of Object.keys(from)) {
    const rest = findPath(plainOf((from as Members)[key]), wanted);
    if (rest) return [stepTo(from, key), ...rest];
  }
  return undefined;
}

/** The path of a member of `base`, if that object is part of the state. */
export function pathIn(state: Members, base: unknown, keys: readonly unknown[]): Step[] | undefined {
  let holder = base as Members | undefined;
  // `toRaw` and not `plainOf`: a write to a form's buffer stays in the page, even if the original is in the state.
  const path = base && typeof base === 'object' ? findPath(plainOf(state), toRaw(base)) : undefined;
  for (const key of keys) {
    path?.push(stepTo(holder, key));
    holder = holder?.[key as string] as Members | undefined;
  }
  return path;
}
