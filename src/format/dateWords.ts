// The vocabulary for reading typed dates. Intl can write dates and cannot read them, so this file formats sample
// dates in a locale, and notes which month, weekday or time of day each word of the output stood for.
import { dateStyleOf, splitDatePattern } from './dateFormat.js';
import { memoize } from './intl.js';
import { dateFormatter } from './wallClock.js';
import { simplify } from './typedText.js';

/** What a word in a date can stand for. One with no meaning is a filler, such as the Spanish "de". */
export interface Meaning {
  /** From 1. More than one if an abbreviation is shared. */
  months?: number[];
  /** From Sunday, 0. */
  weekdays?: number[];
  /** The hours of the day that it covers, as "pm" does. */
  hours?: number[];
}

/** The dot after an abbreviation, with the space inside one such as "p. m.". A dot before a digit is a separator. */
const ABBREVIATION_DOT = /([\p{L}\p{M}])\.(?: (?=\p{L}\.))?(?!\d)/gu;

/** As `simplify`, and without accents, or the dots of abbreviations. */
export function simplifyDate(text: string): string {
  return simplify(text)
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize()
    .replace(ABBREVIATION_DOT, '$1');
}

const wordsIn = (text: string): string[] => simplifyDate(text).match(/[\p{L}\p{M}]+/gu) ?? [];

/**
 * A pattern for the longest of these words, or else any run of letters. Splitting at spaces would not do: some
 * scripts run their words together, and some names of months hold a number, which must not match inside a longer one.
 */
function matcherOf(words: string[]): RegExp {
  const known = words
    .sort((a, b) => b.length - a.length)
    .map((word) =>
      word
        .replace(/[^\p{L}\p{M}\d ]/gu, '.')
        .replace(/^\d/, '(?<!\\d)$&')
        .replace(/\d$/, '$&(?!\\d)'),
    );
  return new RegExp(`(?:${known.join('|')})(?![\\p{Ll}\\p{M}])|[\\p{L}\\p{M}]+`, 'gu');
}

const FIELD_LETTERS: Record<string, string> = {
  year: 'y',
  month: 'M',
  day: 'd',
  hour: 'H',
  minute: 'm',
  second: 's',
};

/** The pattern letters for one part of Intl's output. */
function lettersOf({ type, value }: Intl.DateTimeFormatPart): string {
  if (type === 'dayPeriod') return 'a';
  if (type === 'month' && /\p{L}/u.test(value)) return 'MMM';
  return FIELD_LETTERS[type] ?? '';
}

/** The first day of a month, counted from 0. In this year, those days fall on every day of the week. */
const sampleClock = (month: number, hour = 0): Date => new Date(Date.UTC(2024, month, 1, hour));

/** The words of dates in a locale and a format, and the order of the fields, such as `dMyHm`. */
export const dateWords = memoize((format: string, locale?: string) => {
  const words = new Map<string, Meaning>();
  const addFillers = (text: string): void => {
    for (const word of wordsIn(text)) if (!words.has(word)) words.set(word, {});
  };
  const addMeaning = (word: string, kind: keyof Meaning, number: number): void => {
    const meaning = words.get(word);
    const numbers = new Set(meaning?.[kind]).add(number);
    words.set(word, { ...meaning, [kind]: [...numbers] });
  };
  const learn = (options: Intl.DateTimeFormatOptions, clock: Date): Intl.DateTimeFormatPart[] => {
    const parts = dateFormatter(locale, options).formatToParts(clock);
    for (const { type, value } of parts) {
      const word = simplifyDate(value);
      if (!/\p{L}/u.test(word)) continue;
      if (type === 'month') addMeaning(word, 'months', clock.getUTCMonth() + 1);
      else if (type === 'weekday') addMeaning(word, 'weekdays', clock.getUTCDay());
      else if (type === 'dayPeriod') addMeaning(word, 'hours', clock.getUTCHours());
      else addFillers(word);
    }
    return parts;
  };

  for (let month = 0; month < 12; month++) {
    const clock = sampleClock(month);
    for (const width of ['long', 'short'] as const) {
      learn({ month: width }, clock);
      learn({ weekday: width }, clock);
      learn({ weekday: width, month: width, day: 'numeric', era: width }, clock);
    }
    for (const dateStyle of ['medium', 'full'] as const) learn({ dateStyle }, clock);
  }
  const style = dateStyleOf(format);
  for (let hour = 0; hour < 24; hour++) {
    const clock = sampleClock(0, hour);
    learn({ hour: 'numeric', hour12: true }, clock);
    learn({ timeStyle: 'short' }, clock);
  }
  const morning = [...Array(12).keys()];
  words.set('am', { hours: morning });
  words.set('pm', { hours: morning.map((hour) => hour + 12) });
  for (const suffix of ['st', 'nd', 'rd', 'th', 'er', 'º', 'of']) addFillers(suffix);

  let letters: string;
  if (style) {
    letters = learn(style, sampleClock(0)).map(lettersOf).join('');
  } else {
    const pieces = splitDatePattern(format);
    // A literal in the format is only a filler, whatever else it means: `h` is also Monday in Hungarian.
    for (const { literal = '' } of pieces) for (const word of wordsIn(literal)) words.set(word, {});
    letters = pieces
      .map(({ field }) => field)
      .join('')
      .replace(/L/g, 'M');
  }
  return {
    words,
    anyWord: matcherOf([...words.keys()]),
    order: [...new Set(letters.replace(/[hkK]/g, 'H').match(/[yMdHmsS]/g))],
    namesMonth: letters.includes('MMM'),
    endsAt24: letters.includes('k'),
    hasPeriod: letters.includes('a'),
  };
});
