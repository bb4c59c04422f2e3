import { ZkError } from '../core/errors.js';
import { zk } from '../api/namespace.js';

/** Lets each add-on take what it imports from the engine. The build writes the lists, and the call. */
export function offerToAddOns(lists: Record<string, unknown[]>): void {
  const $engine = (key: string): unknown[] => {
    if (!lists[key]) throw new ZkError(`${key.split(' ')[0]} and zk.min.js are not from the same build`);
    return lists[key];
  };
  Object.assign(zk, { $engine });
}
