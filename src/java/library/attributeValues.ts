// The page holds an attribute as a plain value, in which 2.0, 2L and 2 are the same. So Java's value is noted beside
// the record of attributes, and is given back for as long as the page still holds what it stands for.
import { ZkObject } from '../../core/ZkObject.js';
import { currentHost } from '../runtime/run.js';
import { survivesHost, toHost } from '../runtime/values.js';

const noted = new WeakMap<object, Map<unknown, unknown>>();

/** The record that a call uses: a scope such as `sessionScope` itself, or the attributes of a widget or the like. */
function recordOf(target: object, method: string, name: unknown, scope: unknown): object | undefined {
  if (!method.endsWith('Attribute')) return target;
  // An application's own object may have `setAttribute` too.
  if (!(target instanceof ZkObject || 'getAttributes' in target)) return undefined;
  const host = currentHost();
  if (scope !== true) return (host.call(target, 'getAttributes', [scope]) as object | null) ?? undefined;
  const { parent } = target as { parent?: object };
  const isHolder = !parent || host.call(target, 'hasAttribute', [name]);
  return isHolder ? recordOf(target, method, name, undefined) : recordOf(parent, method, name, true);
}

/** Takes a call that the page has answered with `result`, and gives that with the type that Java stored it with. */
export function withStoredType(target: unknown, method: string, args: unknown[], result: unknown): unknown {
  const isWrite = method === 'setAttribute' || method === 'put';
  const isRead = method === 'getAttribute' || method === 'get';
  if (!(isWrite || isRead) || typeof target !== 'object' || !target) return result;
  const [name, value] = args;
  const record = recordOf(target, method, name, args[isWrite ? 2 : 1]);
  if (!record) return result;
  const values = noted.get(record) ?? new Map<unknown, unknown>();
  if (isRead) {
    const stored = values.get(name);
    return values.has(name) && Object.is(toHost(stored), toHost(result)) ? stored : result;
  }
  if (survivesHost(value)) values.delete(name);
  else noted.set(record, values.set(name, value));
  return result;
}
