import { at, describe } from './errors.js';
import { ownMember } from './values.js';

/** The application's own texts for the built-in strings, by their English text. They win over any language's. */
export const messages: Record<string, string> = {};

/** Translations by language, under a key from `keysOf`. */
const packs = new Map<string, Record<string, string>>();

const toLocale = (language: string): Intl.Locale => new Intl.Locale(language.trim().replaceAll('_', '-'));

/** Such as `de-Latn-CH` and then `de-Latn`. The script is what tells `zh-TW` and `zh-HK` from `zh-CN`. */
function keysOf(locale: Intl.Locale): [exact: string, general: string] {
  const general = `${locale.language}-${locale.maximize().script ?? ''}`;
  return [locale.region ? `${general}-${locale.region}` : general, general];
}

/** Adds translations of the built-in strings, by their English text, for pages whose `lang` is `language`. */
export function addMessages(language: string, translations: Record<string, string>): void {
  const [key] = at(`addMessages(${describe(language)})`, () => keysOf(toLocale(language)));
  packs.set(key, { ...packs.get(key), ...translations });
}

/** The page's language, or the browser's if the page names no valid one. */
function pageLocale(): Intl.Locale {
  for (const language of [globalThis.document?.documentElement?.lang, globalThis.navigator?.language]) {
    try {
      if (language) return toLocale(language);
    } catch {
      // It is no language tag.
    }
  }
  return toLocale('en');
}

/** A number as the page's language writes it. Adding zero turns -0 into 0. */
export const localNumber = (value: number): string => (value + 0).toLocaleString(pageLocale());

/** A built-in string in the page's language, whatever `messages` says. */
export function standardText(english: string): string {
  const texts = packs.size ? keysOf(pageLocale()).map((key) => ownMember(packs.get(key) ?? {}, english)) : [];
  return texts.find(Boolean) ?? english;
}

/** A built-in string in the page's language, with `{0}`, `{1}` and so on filled in. Numbers follow the language too. */
export function translate(english: string, ...args: (string | number)[]): string {
  const text = ownMember(messages, english) ?? standardText(english);
  return text.replace(/\{(\d+)\}/g, (_, index: string) => {
    const value = args[Number(index)] ?? '';
    return typeof value === 'number' ? localNumber(value) : value;
  });
}
