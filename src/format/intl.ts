import { describe, ZkError } from '../core/errors.js';
import { toText } from '../core/values.js';

/** A language tag, from one in any letter case or in Java's form, `de_CH`. The empty text stays empty. */
export function toLanguageTag(value: unknown): string {
  const tag = toText(value).trim().replace(/_/g, '-');
  try {
    return tag && Intl.getCanonicalLocales(tag)[0]!;
  } catch {
    throw new ZkError(`expected a locale such as de-CH, not ${describe(value)}`);
  }
}

const REMEMBERED_RESULTS = 200;

/** Remembers the results of a function of JSON values, as making an Intl formatter is slow. */
export function remembering<Args extends unknown[], Result>(
  compute: (...args: Args) => Result,
): (...args: Args) => Result {
  const results = new Map<string, Result>();
  return (...args) => {
    const key = JSON.stringify(args);
    if (results.size > REMEMBERED_RESULTS) results.clear();
    if (!results.has(key)) results.set(key, compute(...args));
    return results.get(key)!;
  };
}

/** What a piece of a pattern stands for: quotes go, and two of them are one. */
export function unquote(text: string): string {
  return text.replace(/'('?)/g, '$1');
}
