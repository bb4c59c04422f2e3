import type { Callable } from '../core/values.js';
import { escapeHtml } from '../core/xml.js';
import { localeChain, localeTag } from '../format/locale.js';
import { parseDate } from '../format/parseDate.js';
import { parseNumber } from '../format/parseNumber.js';
import { areEqual, asBoolean, asList, asNumber, asText, sizeOf } from './coerce.js';
import { writeDate, writeNumber } from './format.js';
import { readMember } from './members.js';
import type { Environment } from './scope.js';

/** A function whose arguments all become text. */
const withTextArgs =
  (apply: (...texts: string[]) => unknown) =>
  (...args: unknown[]): unknown =>
    apply(...args.map(asText));

const cat = withTextArgs((...texts) => texts.join(''));

function getLabel(this: Environment, key: unknown, args?: unknown): unknown {
  return this.getLabel?.(asText(key), args);
}

function encodeURL(this: Environment, url: unknown): string {
  return this.resolveUrl?.(asText(url)) ?? asText(url);
}

/** The functions of the prefix `c`. `this` is the caller's environment. */
export const coreFunctions: Record<string, Callable> = {
  boolean: asBoolean,
  number: asNumber,
  decimal: asNumber,
  int: (value: unknown) => Math.trunc(asNumber(value)),
  string: asText,
  char: (value: unknown) =>
    typeof value === 'number' ? String.fromCharCode(value) : asText(value).charAt(0),
  cat,
  cat3: cat,
  cat4: cat,
  cat5: cat,
  length: sizeOf,
  indexOf: (within: unknown, wanted: unknown) =>
    typeof within === 'string'
      ? within.indexOf(asText(wanted))
      : asList(within).findIndex((item) => areEqual(item, wanted)),
  lastIndexOf: (within: unknown, wanted: unknown) =>
    typeof within === 'string'
      ? within.lastIndexOf(asText(wanted))
      : asList(within).findLastIndex((item) => areEqual(item, wanted)),
  substring: (text: unknown, start: unknown, end: unknown = Infinity) =>
    asText(text).substring(asNumber(start), asNumber(end)),
  substringBefore: withTextArgs((text, part) => text.slice(0, Math.max(0, text.indexOf(part)))),
  substringAfter: withTextArgs((text, part) =>
    text.includes(part) ? text.slice(text.indexOf(part) + part.length) : '',
  ),
  contains: withTextArgs((text, part) => text.includes(part)),
  containsIgnoreCase: withTextArgs((text, part) => text.toLowerCase().includes(part.toLowerCase())),
  startsWith: withTextArgs((text, part) => text.startsWith(part)),
  endsWith: withTextArgs((text, part) => text.endsWith(part)),
  replace: withTextArgs((text, from, to) => text.replaceAll(from, () => to)),
  toLowerCase: withTextArgs((text) => text.toLowerCase()),
  toUpperCase: withTextArgs((text) => text.toUpperCase()),
  trim: withTextArgs((text) => text.trim()),
  split: withTextArgs((text, separator) => text.split(separator)),
  join: (items: unknown, separator: unknown) => asList(items).map(asText).join(asText(separator)),
  escapeXML: withTextArgs(escapeHtml),
  encodeURIComponent: withTextArgs(encodeURIComponent),
  encodeURL,
  encodeThemeURL: encodeURL,
  eatQuot: withTextArgs((text) => text.replace(/["']/g, '')),
  property: readMember,
  l: getLabel,
  l2: getLabel,
  getCurrentLocale(this: Environment) {
    return localeChain(this.locale)[0];
  },
  parseNumber(this: Environment, text: unknown, pattern: unknown, locale?: string) {
    const decimal = parseNumber(asText(text), asText(pattern), localeTag(locale ?? this.locale));
    return decimal && Number(decimal);
  },
  parseDate(this: Environment, text: unknown, pattern: unknown, locale?: string) {
    const clock = parseDate(asText(text), {
      format: asText(pattern),
      locale: localeTag(locale ?? this.locale),
    });
    // The parser gives the fields as UTC. ISO text with no zone is read as local time.
    return clock && new Date(clock.toISOString().replace('Z', ''));
  },
  formatNumber(this: Environment, value: unknown, pattern: unknown, locale?: string) {
    return value == null ? '' : writeNumber(value, asText(pattern), locale ?? this.locale);
  },
  formatDate(this: Environment, value: unknown, pattern: unknown, locale?: string) {
    return value == null ? '' : writeDate(value, asText(pattern), locale ?? this.locale);
  },
};
