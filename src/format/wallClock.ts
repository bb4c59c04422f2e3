// A "wall clock" is a local date and time with no time zone, like Java's LocalDateTime. It is kept as a Date whose UTC
// fields hold the values, so that the browser's own zone cannot shift it. An "instant" is an ordinary point in time.
import { describe, ZkError } from '../core/errors.js';
import { memoize, toLanguageTag } from './intl.js';

/** A formatter for wall clocks. The calendar is the Gregorian one in every locale. */
export const dateFormatter = memoize(
  (locale: string | undefined, options: Intl.DateTimeFormatOptions) =>
    new Intl.DateTimeFormat(toLanguageTag(locale) || undefined, {
      timeZone: 'UTC',
      calendar: 'gregory',
      ...options,
    }),
);

/** The wall clock of these fields, with the month from 1. Undefined if there is no such day or time. */
export function wallClockOf(...fields: number[]): Date | undefined {
  const [year = 0, month = 1, day = 1, hour = 0, minute = 0, second = 0, millisecond = 0] = fields;
  const clock = new Date(0);
  clock.setUTCFullYear(year, month - 1, day);
  const exists = clock.getUTCMonth() === month - 1 && clock.getUTCDate() === day;
  clock.setUTCHours(hour, minute, second, millisecond);
  return exists && hour < 24 && minute < 60 && second < 60 ? clock : undefined;
}

/** An ISO date, perhaps with a time. The groups are the six fields, the milliseconds and the UTC offset. */
const ISO =
  /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d{1,3})\d*)?)?(Z|[+-]\d\d:?\d\d)?)?$/i;

/** The minutes by which a zone, by default the browser's, is ahead of UTC at an instant. */
function offsetAt(instant: number, timeZone?: string): number {
  if (!timeZone) return -new Date(instant).getTimezoneOffset();
  const text = dateFormatter('en', { timeZone, timeZoneName: 'longOffset' }).format(instant);
  const [, sign, hours = 0, minutes = 0] = /GMT(.)(\d+):(\d+)/.exec(text) ?? [];
  return (sign === '+' ? 1 : -1) * (Number(hours) * 60 + Number(minutes));
}

/** The wall clock, and its zone's minutes ahead of UTC where the value is an instant. */
export function readDate(value: unknown, timeZone?: string): [clock: Date, offset?: number] {
  let instant = value instanceof Date || typeof value === 'number' ? Number(value) : NaN;
  const match = typeof value === 'string' && ISO.exec(value.trim());
  if (match) {
    const [fraction = '', zone] = match.slice(7);
    const clock = wallClockOf(
      ...[...match.slice(1, 7), fraction.padEnd(3, '0')].map((field) => Number(field ?? 0)),
    );
    if (clock && !zone) return [clock];
    if (clock && zone) {
      const zoneWithColon = zone.toUpperCase().replace(/(\d\d)(\d\d)/, '$1:$2');
      instant = Date.parse(clock.toISOString().replace('Z', zoneWithColon));
    }
  }
  if (Number.isNaN(new Date(instant).getTime()))
    throw new ZkError(`expected a date such as 2024-01-31, not ${describe(value)}`);
  const offset = offsetAt(instant, timeZone);
  return [new Date(instant + offset * 60_000), offset];
}

/** ISO text with no offset is taken as written. An instant is read in `timeZone`, by default the browser's. */
export function toWallClock(value: unknown, timeZone?: string): Date {
  return readDate(value, timeZone)[0];
}
