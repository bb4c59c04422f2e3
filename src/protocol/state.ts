// The state of a view model on the backend, and changes to it. docs/protocol.md is the specification.
import { ZkError } from '../core/errors.js';
import { isRecord, type Members, ownMember, putMember } from '../core/values.js';

/** A key, an index, or the item of an array that has this `id`. */
export type Step = string | number | { id: string | number };

export interface Change {
  /** By default, the member at `path` gets `value`. `insert` is for arrays. */
  op?: 'insert' | 'remove';
  path: Step[];
  value?: unknown;
}

/** The `id` by which a step can name an item. */
export function idOf(item: unknown): string | number | undefined {
  const id = isRecord(item) ? item.id : undefined;
  return typeof id === 'string' || typeof id === 'number' ? id : undefined;
}

/** How validation messages name a field, such as `lines.7.count`. */
export const fieldName = (path: Step[] = []): string =>
  path.map((step) => (typeof step === 'object' ? step.id : step)).join('.');

/** The index that a step names in a list. With `spare`, that may be just past the end. */
function indexIn(list: unknown[], step: unknown, spare = 0): number | undefined {
  const index = isRecord(step) ? list.findIndex((item) => isRecord(item) && item.id === step.id) : step;
  const isInside = typeof index === 'number' && index >= 0 && index < list.length + spare;
  return isInside && Number.isInteger(index) ? index : undefined;
}

/** The member that a step names. Only own members count, so that any key is plain data. */
export function memberAt(holder: unknown, step: unknown): unknown {
  if (Array.isArray(holder)) return holder[indexIn(holder, step) ?? -1];
  return isRecord(holder) && typeof step === 'string' ? ownMember(holder, step) : undefined;
}

/**
 * Makes a change below the top of a state, and gives the function that undoes it. `merge` can keep parts of the
 * value that is replaced.
 */
export function applyChange(
  state: Members,
  { op, path, value }: Change,
  merge = (_old: unknown, given: unknown): unknown => given,
): () => void {
  const fault = (reason: string): ZkError =>
    new ZkError(`the path ${JSON.stringify(path)?.slice(0, 200)} ${reason}`);
  if (!Array.isArray(path)) throw fault('must be an array');
  const holder = path.slice(0, -1).reduce(memberAt, state);
  const step = path.at(-1);
  const isList = Array.isArray(holder);
  const index = isList ? indexIn(holder, step, Number(op === 'insert')) : undefined;
  const key = isRecord(holder) && typeof step === 'string' ? step : index;
  if (key === undefined) throw fault('leads nowhere in the state');
  if (op != null && op !== 'remove' && (op !== 'insert' || !isList))
    throw fault(`cannot take the op ${JSON.stringify(op)}`);

  if (op && isList && index !== undefined) {
    const added = op === 'insert' ? [value ?? null] : [];
    const removed: unknown[] = holder.splice(index, 1 - added.length, ...added);
    return () => {
      holder.splice(index, added.length, ...removed);
    };
  }
  const record = holder as Members;
  const old = ownMember(record, `${key}`);
  const put = (given: unknown): void => {
    if (given === undefined) delete record[key];
    else putMember(record, `${key}`, given);
  };
  put(op ? undefined : merge(old, value ?? null));
  return () => put(old);
}
