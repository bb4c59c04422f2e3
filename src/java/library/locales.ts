import { localeTag } from '../../format/locale.js';
import { readDate } from '../../format/wallClock.js';
import { arrayOf } from '../runtime/lists.js';
import { hashOf, textOf } from '../runtime/objects.js';
import { LibraryObject, numberOf, PLAIN } from '../runtime/values.js';
import { backedBy, inPackage } from './define.js';

/** The page gets it as text, such as `de_DE`. */
export class Locale extends LibraryObject {
  readonly #language: string;
  readonly #country: string;

  constructor(language: string, country = '') {
    super();
    this.#language = language.toLowerCase();
    this.#country = country.toUpperCase();
  }
  getLanguage(): string {
    return this.#language;
  }
  getCountry(): string {
    return this.#country;
  }
  toLanguageTag(): string {
    return this.toString().replace('_', '-');
  }
  getDisplayLanguage(reader?: unknown): string {
    return displayName(this.#language, 'language', reader);
  }
  getDisplayCountry(reader?: unknown): string {
    return displayName(this.#country, 'region', reader);
  }
  getDisplayName(reader?: unknown): string {
    return this.getDisplayLanguage(reader) + (this.#country && ` (${this.getDisplayCountry(reader)})`);
  }
  equals(other: unknown): boolean {
    return other instanceof Locale && String(other) === String(this);
  }
  hashCode(): number {
    return hashOf(String(this));
  }
  override toString(): string {
    return this.#country ? `${this.#language}_${this.#country}` : this.#language;
  }
  [PLAIN](): string {
    return String(this);
  }
}

/** The language tag of a `Locale` or its text. With none, the browser's. */
export const tagOf = (locale?: unknown): string =>
  localeTag(locale == null ? undefined : textOf(locale) || 'en');

const displayName = (code: string, type: 'language' | 'region', reader: unknown): string =>
  code && (new Intl.DisplayNames(tagOf(reader), { type }).of(code) ?? code);

function localeOf(tag: string): Locale {
  const [language = '', ...rest] = tag.split(/[-_]/);
  return new Locale(
    language,
    rest.find((part) => part.length === 2),
  );
}

const LOCALES =
  `US en_US,UK en_GB,ENGLISH en,CANADA en_CA,CANADA_FRENCH fr_CA,GERMANY de_DE,GERMAN de,FRANCE fr_FR,FRENCH fr,\
ITALY it_IT,ITALIAN it,JAPAN ja_JP,JAPANESE ja,KOREA ko_KR,KOREAN ko,CHINA zh_CN,PRC zh_CN,CHINESE zh,\
SIMPLIFIED_CHINESE zh_CN,TAIWAN zh_TW,TRADITIONAL_CHINESE zh_TW,ROOT `
    .split(',')
    .map((entry) => entry.split(' '))
    .map(([name = '', tag = '']) => [name, localeOf(tag)] as const);

const CUSTOM_ZONE = /^(?:GMT|UTC)?([+-])(\d\d?):?(\d\d)?$/;
const SHORT_ZONES: Record<string, string> = {
  PST: 'America/Los_Angeles',
  CST: 'America/Chicago',
  JST: 'Asia/Tokyo',
};

/** Also stands for `ZoneId`. The page gets its ID. */
export class TimeZone extends LibraryObject {
  readonly #id: string;

  constructor(id = new Intl.DateTimeFormat().resolvedOptions().timeZone) {
    super();
    this.#id = id.replace(
      CUSTOM_ZONE,
      (_, sign, hours: string, minutes = '00') => `GMT${sign}${hours.padStart(2, '0')}:${minutes}`,
    );
    try {
      this.getOffset(0);
    } catch {
      // Java takes an unknown zone for GMT.
      this.#id = 'GMT';
    }
  }
  getID(): string {
    return this.#id;
  }
  getId(): string {
    return this.#id;
  }
  /** In milliseconds ahead of UTC. */
  getOffset(instant: unknown): number {
    const [, sign, hours, minutes] = CUSTOM_ZONE.exec(this.#id) ?? [];
    if (sign) return (Number(sign + hours) * 60 + Number(sign + minutes)) * 60_000;
    return (readDate(numberOf(instant), SHORT_ZONES[this.#id] ?? this.#id)[1] ?? 0) * 60_000;
  }
  getRawOffset(): number {
    const year = new Date().getFullYear();
    return Math.min(this.getOffset(Date.UTC(year, 0)), this.getOffset(Date.UTC(year, 6)));
  }
  equals(other: unknown): boolean {
    return other instanceof TimeZone && other.#id === this.#id;
  }
  override toString(): string {
    return this.#id;
  }
  [PLAIN](): string {
    return this.#id;
  }
}

/** A date whose UTC fields are what a clock in the zone shows at the instant. */
export const clockAt = (instant: number, zone: TimeZone): Date => new Date(instant + zone.getOffset(instant));

/** The instant at which a clock in the zone shows the UTC fields of `clock`. */
export function instantOf(clock: Date, zone: TimeZone): number {
  const guess = clock.getTime() - zone.getOffset(clock.getTime());
  return clock.getTime() - zone.getOffset(guess);
}

/** As in Java, the months end with an empty name, and the weekdays start with one. */
class DateFormatSymbols extends LibraryObject {
  readonly #tag: string;

  constructor(locale?: unknown) {
    super();
    this.#tag = tagOf(locale);
  }
  #names(count: number, options: Intl.DateTimeFormatOptions): string[] {
    const format = new Intl.DateTimeFormat(this.#tag, options);
    // The year 2023 began on a Sunday.
    const dayAt = (index: number): Date =>
      options.month ? new Date(2023, index) : new Date(2023, 0, index + 1);
    return Array.from({ length: count }, (_, index) => format.format(dayAt(index)));
  }
  getMonths(): unknown[] {
    return arrayOf('String', [...this.#names(12, { month: 'long' }), '']);
  }
  getShortMonths(): unknown[] {
    return arrayOf('String', [...this.#names(12, { month: 'short' }), '']);
  }
  getWeekdays(): unknown[] {
    return arrayOf('String', ['', ...this.#names(7, { weekday: 'long' })]);
  }
  getShortWeekdays(): unknown[] {
    return arrayOf('String', ['', ...this.#names(7, { weekday: 'short' })]);
  }
}

const symbolsOf = (locale?: unknown): DateFormatSymbols => new DateFormatSymbols(locale);

const zoneOf = (id?: string): TimeZone => new TimeZone(id);

const currentLocale = (): Locale => localeOf(tagOf());

/** Each language with a code of two letters that the browser has formats for, alone and with its likeliest country. */
function availableLocales(): Locale[] {
  const letters = [...'abcdefghijklmnopqrstuvwxyz'];
  const codes = letters.flatMap((first) => letters.map((second) => first + second));
  return Intl.DateTimeFormat.supportedLocalesOf(codes).flatMap((code) => [
    new Locale(code),
    new Locale(code, new Intl.Locale(code).maximize().region),
  ]);
}

export const LOCALE_CLASSES = [
  ...inPackage('org.zkoss.util', {
    Locales: { statics: { getCurrent: currentLocale, getLocale: localeOf } },
    TimeZones: { statics: { getCurrent: zoneOf, getTimeZone: zoneOf } },
  }),
  ...inPackage('java.text', {
    DateFormatSymbols: backedBy(DateFormatSymbols, { getInstance: symbolsOf }, symbolsOf),
  }),
  ...inPackage('java.time', {
    ZoneId: backedBy(TimeZone, { of: zoneOf, systemDefault: zoneOf }),
    ZoneOffset: { statics: { UTC: zoneOf('GMT+0') } },
  }),
  ...inPackage('java.util', {
    Locale: backedBy(
      Locale,
      {
        ...Object.fromEntries(LOCALES),
        getDefault: currentLocale,
        forLanguageTag: localeOf,
        getAvailableLocales: () => arrayOf('Locale', availableLocales()),
      },
      (language: string, country?: string) => new Locale(language, country),
    ),
    TimeZone: backedBy(TimeZone, {
      getTimeZone: (id: unknown) => zoneOf(String(id)),
      getDefault: zoneOf,
      getAvailableIDs: () => arrayOf('String', Intl.supportedValuesOf('timeZone')),
    }),
  }),
];
