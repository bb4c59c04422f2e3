import { ZkError } from '../core/errors.js';
import { zk } from '../api/namespace.js';

/**
 * An add-on such as zul.min.js holds no engine code, and gets its imports from `zk.$engine(key)`. A key is the add-on's
 * file name and a digest of those imports. rollup.config.mjs generates `lists`, and the call of this function.
 */
export function offerToAddOns(lists: Record<string, unknown[]>): void {
  const $engine = (key: string): unknown[] => {
    if (!lists[key]) throw new ZkError(`${key.split(' ')[0]} and zk.min.js are not from the same build`);
    return lists[key];
  };
  Object.assign(zk, { $engine });
}
