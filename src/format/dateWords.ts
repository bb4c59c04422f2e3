import { dateStyleOf, splitDatePattern } from './dateFormat.js';
import { remembering } from './intl.js';
import { dateFormatter, wallClockOf } from './wallClock.js';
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

/** As `simplify`, and without accents, or the dots of abbreviations. */
export function simplifyDate(text: string): string {
  return simplify(text)
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize()
    .replace(/([\p{L}\p{M}])\.(?: (?=\p{L}\.))?(?!\d)/gu, '$1');
}

const wordsIn = (text: string): string[] => simplifyDate(text).match(/[\p{L}\p{M}]+/gu) ?? [];

/** Finds the longest of these words, or else a run of letters. Some scripts run their words together, and some names hold a number. */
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

/** The words of dates in a locale and a format, and the order of the fields, such as `dMyHm`. */
export const dateWords = remembering((format: string, locale?: string) => {
  const words = new Map<string, Meaning>();
  const addFillers = (text: string): void => {
    for (const word of wordsIn(text)) if (!words.has(word)) words.set(word, {});
  };
  const learn = (options: Intl.DateTimeFormatOptions, clock: Date): Intl.DateTimeFormatPart[] => {
    const parts = dateFormatter(locale, options).formatToParts(clock);
    for (const { type, value } of parts) {
      const word = simplifyDate(value);
      const note = (kind: keyof Meaning, number: number): unknown =>
        words.set(word, { ...words.get(word), [kind]: [...new Set(words.get(word)?.[kind]).add(number)] });
      if (!/\p{L}/u.test(word)) continue;
      if (type === 'month') note('months', clock.getUTCMonth() + 1);
      else if (type === 'weekday') note('weekdays', clock.getUTCDay());
      else if (type === 'dayPeriod') note('hours', clock.getUTCHours());
      else addFillers(word);
    }
    return parts;
  };

  for (let month = 1; month <= 12; month++) {
    // These days fall on every day of the week.
    const clock = wallClockOf(2024, month, 1)!;
    for (const width of ['long', 'short'] as const) {
      learn({ month: width }, clock);
      learn({ weekday: width }, clock);
      learn({ weekday: width, month: width, day: 'numeric', era: width }, clock);
    }
    for (const dateStyle of ['medium', 'full'] as const) learn({ dateStyle }, clock);
  }
  const style = dateStyleOf(format);
  for (let hour = 0; hour < 24; hour++) {
    const clock = wallClockOf(2024, 1, 1, hour)!;
    learn({ hour: 'numeric', hour12: true }, clock);
    learn({ timeStyle: 'short' }, clock);
  }
  const morning = [...Array(12).keys()];
  words.set('am', { hours: morning }).set('pm', { hours: morning.map((hour) => hour + 12) });
  for (const suffix of ['st', 'nd', 'rd', 'th', 'er', 'º', 'of']) addFillers(suffix);

  let letters: string;
  if (style) {
    const parts = learn(style, wallClockOf(2024)!);
    letters = parts
      .map(({ type, value }) =>
        type === 'dayPeriod' ? 'a' : type === 'month' && /\p{L}/u.test(value) ? 'MMM' : FIELD_LETTERS[type],
      )
      .join('');
  } else {
    const pieces = splitDatePattern(format);
    // The format's own words win: `h` is also Monday in Hungarian.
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
