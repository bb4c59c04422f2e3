import { describe, ZkError } from '../core/errors.js';

/** Midnight today; the present moment for true; for a date format, the time fields that it shows. */
export function today(fullOrFormat?: boolean | string): Date {
  const now = new Date();
  const shows = (letters: RegExp): boolean =>
    typeof fullOrFormat === 'string' ? letters.test(fullOrFormat) : !!fullOrFormat;
  if (!shows(/[HhKk]/)) now.setHours(0);
  if (!shows(/m/)) now.setMinutes(0);
  if (!shows(/s/)) now.setSeconds(0);
  if (!shows(/S/)) now.setMilliseconds(0);
  return now;
}

const DAY = 86_400_000;

/** The week's number. `month` counts from 0 and `firstDay` from Sunday; ISO weeks are `firstDay` 1, `minimalDays` 4. */
export function getWeekOfYear(
  year: number,
  month: number,
  date: number,
  firstDay = 0,
  minimalDays = 1,
): number {
  const day = new Date(Date.UTC(year, month, date));
  const weekStart = day.getTime() - ((day.getUTCDay() - firstDay + 7) % 7) * DAY;
  // A week that spans two years belongs to the year of this day: the Thursday, for ISO weeks.
  const deciding = new Date(weekStart + (7 - minimalDays) * DAY);
  return Math.floor((deciding.getTime() - Date.UTC(deciding.getUTCFullYear(), 0, 1)) / (7 * DAY)) + 1;
}

/** A date as ZK sends it: UTC, such as `2024.1.5.3.4.5.6`, with the month from 1. */
export function d2j(date: Date | null | undefined): string | null {
  if (date == null) return null;
  if (!(date instanceof Date) || isNaN(+date))
    throw new ZkError(`d2j: ${describe(date)} is not a valid date`);
  // A dash separates two fields, unless it is the sign of the year.
  const fields = date.toISOString().matchAll(/^-?\d+|\d+/g);
  return Array.from(fields, ([field]) => Number(field)).join('.');
}

/** Reads what `d2j` writes. The time may be left out. */
export function j2d(text: string | null | undefined): Date | null {
  if (!text) return null;
  const fields = String(text).split('.').map(Number);
  const [year = NaN, month = NaN, day, hours = 0, minutes = 0, seconds = 0, milliseconds = 0] = fields;
  const date = new Date(Date.UTC(2000, 0, 1, hours, minutes, seconds, milliseconds));
  // Date.UTC would read the years below 100 as 19xx.
  date.setUTCFullYear(year, month - 1, day);
  // A field that is out of range rolls over, and the date then reads back differently.
  const isValid = !isNaN(+date) && `${d2j(date)}.`.startsWith(`${fields.join('.')}.`);
  if (!isValid) throw new ZkError(`j2d: ${describe(text)} is not a date such as "2024.1.5.3.4.5.6"`);
  return date;
}
