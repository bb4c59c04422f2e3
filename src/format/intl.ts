import { describe, ZkError } from '../core/errors.js';
import { toText } from '../core/values.js';

/** A language tag, from one in any letter case or in Java's form, `de_CH`. The empty text stays empty. */
export function toLanguageTag(value: unknown): string {
  const tag = toText(value).trim().replace(/_/g, '-');
  try {
    const [canonical = ''] = Intl.getCanonicalLocales(tag || []);
    return canonical;
  } catch {
    throw new ZkError(`expected a locale such as de-CH, not ${describe(value)}`);
  }
}

const MAX_CACHED_RESULTS = 200;

/** Caches the results of a function whose arguments are JSON values, as making an Intl formatter is slow. */
export function memoize<Args extends unknown[], Result>(
  compute: (...args: Args) => Result,
): (...args: Args) => Result {
  const cache = new Map<string, { result: Result }>();
  return (...args) => {
    const key = JSON.stringify(args);
    if (cache.size > MAX_CACHED_RESULTS) cache.clear();
    const cached = cache.get(key);
    if (cached) return cached.result;
    const result = compute(...args);
    cache.set(key, { result });
    return result;
  };
}

/** The literal text of a piece of a Java pattern. A single quote is dropped, and two in a row stand for one. */
export function unquote(text: string): string {
  return text.replace(/'('?)/g, '$1');
}
