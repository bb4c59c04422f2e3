// Writes dates by the patterns of Java's SimpleDateFormat, which are those of ZK's `format`.
import { getWeekOfYear } from './dates.js';
import { describe, ZkError } from '../core/errors.js';
import { unquote } from './intl.js';
import { localizeDigits } from './numberFormat.js';
import { dateFormatter, readDate, wallClockOf } from './wallClock.js';

/** The options for `medium`, `long+short` (a date and a time) or `+short` (a time). Undefined for a pattern. */
export function dateStyleOf(format: string): Intl.DateTimeFormatOptions | undefined {
  const match = /^(short|medium|long|full)?(?:\+(short|medium|long|full))?$/.exec(format || 'medium');
  // The longer time styles differ only by naming a zone, which a wall clock lacks.
  const timeStyle = match?.[2]?.replace(/long|full/, 'medium');
  return match ? ({ dateStyle: match[1], timeStyle } as Intl.DateTimeFormatOptions) : undefined;
}

/** A run of one letter; or literal text, which may be quoted; or a quote that is never closed. */
const PATTERN_PIECE = /([a-zA-Z])\1*|(?:'[^']*'|[^a-zA-Z'])+|'/g;
const FIELD_LETTERS = 'GyMLdDEuwaHkKhmsSzZX';

/** The fields of a pattern, such as `yyyy`, and the literal text between them. */
export function splitDatePattern(pattern: string): { field?: string; literal?: string }[] {
  return [...pattern.matchAll(PATTERN_PIECE)].map(([text, letter]) => {
    if (text === "'" || (letter && !FIELD_LETTERS.includes(letter)))
      throw new ZkError(`${describe(text)} has no meaning in the date format ${describe(pattern)}`);
    return letter ? { field: text } : { literal: unquote(text) };
  });
}

/** Writes minutes ahead of UTC for the field `X` (+01), `XXX` (+01:00), or any other run of `X` or `Z` (+0100). */
function formatOffset(offset: number, field: string): string {
  if (field.startsWith('X') && !offset) return 'Z';
  const sign = offset < 0 ? '-' : '+';
  const hoursAndMinutes = new Date(Math.abs(offset) * 60_000).toISOString().slice(11, 16);
  if (field === 'X') return sign + hoursAndMinutes.slice(0, 2);
  return sign + (field === 'XXX' ? hoursAndMinutes : hoursAndMinutes.replace(':', ''));
}

/** Writes a Date, epoch milliseconds or ISO text by a pattern or a style, in a locale. */
export function formatDate(
  value: Date | number | string,
  format = '',
  locale?: string,
  timeZone?: string,
): string {
  const [clock, offset] = readDate(value, timeZone);
  const style = dateStyleOf(format);
  if (style) return dateFormatter(locale, style).format(clock);

  const year = clock.getUTCFullYear();
  const month = clock.getUTCMonth();
  const day = clock.getUTCDate();
  const hour = clock.getUTCHours();
  const part = (type: string, options: Intl.DateTimeFormatOptions, time = Number(clock)): string => {
    const parts = dateFormatter(locale, options).formatToParts(time);
    const found = parts.find((candidate) => candidate.type === type);
    if (!found) throw new ZkError(`the locale ${describe(locale)} has no name for the ${type}`);
    return found.value;
  };
  /** The values of the numeric fields, by their letters in a pattern. */
  const numbers: Record<string, number | undefined> = {
    y: year,
    M: month + 1,
    L: month + 1,
    d: day,
    D: Math.floor((Number(clock) - Number(wallClockOf(year))) / 86_400_000) + 1,
    u: clock.getUTCDay() || 7,
    w: getWeekOfYear(year, month, day, 1, 4),
    H: hour,
    k: hour || 24,
    K: hour % 12,
    h: hour % 12 || 12,
    m: clock.getUTCMinutes(),
    s: clock.getUTCSeconds(),
    S: clock.getUTCMilliseconds(),
  };

  const write = (field: string): string => {
    const letter = field.charAt(0);
    const width = field.length > 3 ? 'long' : 'short';
    if (/^(MMM|LLL)/.test(field)) {
      // Many languages inflect the month beside a day.
      const inflected =
        letter === 'M' && format.includes('d') && part('month', { month: width, day: 'numeric' });
      return inflected && /\p{L}/u.test(inflected)
        ? inflected
        : dateFormatter(locale, { month: width }).format(clock);
    }
    if (letter === 'E') return part('weekday', { weekday: width });
    if (letter === 'G') return part('era', { era: width });
    if (letter === 'a') return part('dayPeriod', { hour: 'numeric', hour12: true });
    const number = field === 'yy' ? year % 100 : numbers[letter];
    if (number !== undefined) return localizeDigits(`${number}`.padStart(field.length, '0'), locale);

    // The remaining fields name the time zone, which ISO text with no offset does not have.
    if (offset === undefined) return '';
    if (letter !== 'z') return formatOffset(offset, field);
    const instant = Number(clock) - offset * 60_000;
    return part('timeZoneName', { timeZone, timeZoneName: width }, instant);
  };
  return splitDatePattern(format)
    .map(({ field, literal }) => (field ? write(field) : literal))
    .join('');
}
