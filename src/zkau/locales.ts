import { toText } from '../core/values.js';

/** Java writes a locale as language, country and variant, and after `#` the script and the extensions. */
const JAVA_LOCALE = /([a-z]{2,8})(?:_([A-Z\d]*))?(?:_[\w-]*)?(?:#([A-Z][a-z]{3})?[_-]?([\w-]*))?/;

/** The language tag in the property `localizedSymbols`: a list, or its JSON, that starts with a Java locale. */
export function localeOfSymbols(symbols: unknown): string | undefined {
  const first: unknown = Array.isArray(symbols) ? symbols[0] : symbols;
  const [, language, country, script, extensions] = JAVA_LOCALE.exec(toText(first)) ?? [];
  return language && [language, script, country, extensions].filter(Boolean).join('-');
}

/** The language of the script that `Clients.reloadMessages` sends. Undefined for any other script. */
export function languageOfMessages(script: string): string | undefined {
  return script.startsWith('msgzk={') ? /\bzk\.LAN_TAG="([\w-]+)"/.exec(script)?.[1] : undefined;
}
