import { toLanguageTag } from './intl.js';

/** A browser on a POSIX system can report `en-US@posix`, or just `C`. This matches the part that is no language tag. */
const POSIX_PART = /^(C|POSIX)$|^C\..*|[.@].*/i;

function defaultLocale(): string {
  const preferred = globalThis.navigator?.language?.replace(POSIX_PART, '');
  return preferred || new Intl.NumberFormat().resolvedOptions().locale;
}

/** A locale such as `de_DE` as the tag `de-DE`. With none, that of the browser or the system. */
export function localeTag(locale?: string): string {
  return toLanguageTag(locale || defaultLocale());
}

/** The names to try for a locale's file, the best first: `de_DE`, `de`, and the empty text for the default. */
export function localeChain(locale?: string): string[] {
  const { baseName, language, script, region } = new Intl.Locale(localeTag(locale));
  const parts = baseName.split('-');
  const names = parts.map((_, dropped) => parts.slice(0, parts.length - dropped).join('_'));
  // Files are named zh_TW far more often than zh_Hant_TW.
  if (script && region) names.splice(1, 0, `${language}_${region}`);
  return [...names, ''];
}
