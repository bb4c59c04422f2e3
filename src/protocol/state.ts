// The state of a view model on the backend, and changes to it. docs/protocol.md is the specification.
import { ZkError } from '../core/errors.js';
import { isPrototypeKey, isRecord, type Members, ownMember } from '../core/values.js';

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

function keyIn(holder: unknown, step: unknown, spare = 0): string | number | undefined {
  if (!Array.isArray(holder))
    return isRecord(holder) && typeof step === 'string' && !isPrototypeKey(step) ? step : undefined;
  const index = isRecord(step) ? holder.findIndex((item) => isRecord(item) && item.id === step.id) : step;
  const isInside = typeof index === 'number' && index >= 0 && index < holder.length + spare;
  return isInside && Number.isInteger(index) ? index : undefined;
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
  const fail = (reason: string): never => {
    throw new ZkError(`the path ${JSON.stringify(path)?.slice(0, 200)} ${reason}`);
  };
  const child = (holder: unknown, key?: string | number): unknown =>
    key === undefined ? undefined : ownMember(holder as Members, `${key}`);
  if (!Array.isArray(path)) fail('must be an array');
  const holder = path.slice(0, -1).reduce<unknown>((at, step) => child(at, keyIn(at, step)), state);
  const key = keyIn(holder, path.at(-1), Number(op === 'insert')) ?? fail('leads nowhere in the state');
  if (op != null && op !== 'remove' && (op !== 'insert' || !Array.isArray(holder)))
    fail(`cannot take the op ${JSON.stringify(op)}`);

  if (op && Array.isArray(holder)) {
    const added = op === 'insert' ? [value ?? null] : [];
    const removed = holder.splice(key as number, 1 - added.length, ...added) as unknown[];
    return () => void holder.splice(key as number, added.length, ...removed);
  }
  const old = child(holder, key);
  const put = (given: unknown): unknown =>
    given === undefined ? delete (holder as Members)[key] : ((holder as Members)[key] = given);
  put(op ? undefined : merge(old, value ?? null));
  return () => put(old);
}
