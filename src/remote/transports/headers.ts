import { messageOf } from '../../core/errors.js';
import { RemoteError } from '../RemoteError.js';
import type { HttpOptions } from './http.js';

export const JSON_HEADERS = { Accept: 'application/json', 'Content-Type': 'application/json' };

/** Whether each `headers` function that has been called gives a promise. */
const isAsync = new WeakMap<object, boolean>();

/** Chromium, Firefox and Safari each word the failure of `fetch` in their own way. */
const isFetchFailure = (cause: unknown): boolean =>
  cause instanceof TypeError && /failed to fetch|networkerror|load failed/i.test(cause.message);

/** The application's headers, with `own` added where it has none of that name. */
export async function toHeaders({ headers }: HttpOptions, own: Record<string, string>): Promise<Headers> {
  let given = headers;
  try {
    if (typeof given === 'function') {
      const result = given();
      isAsync.set(given, result instanceof Promise);
      given = await result;
    }
    const all = new Headers(given);
    for (const [name, value] of Object.entries(own)) if (!all.has(name)) all.set(name, value);
    return all;
  } catch (cause) {
    // A function that fetches a token fails with the network, and will work again with it.
    const isPassing = typeof given === 'function' && (!navigator.onLine || isFetchFailure(cause));
    const details = { cause, outcome: 'refused', retries: isPassing ? Infinity : 0 } as const;
    throw new RemoteError(isPassing ? 'network' : 'transport', `The headers: ${messageOf(cause)}`, details);
  }
}

/** Whether the headers can be had with no waiting. A closing page has no time to fetch a token. */
export function hasHeadersAtOnce(options: HttpOptions): boolean {
  const { headers } = options;
  if (typeof headers !== 'function') return true;
  if (!isAsync.has(headers)) toHeaders(options, {}).catch(() => {});
  return isAsync.get(headers) === false;
}
