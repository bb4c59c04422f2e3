// Calendar days as ISO text, such as 2024-01-31, which sorts as the days do.
import { toWallClock } from './wallClock.js';

const FIRST = Date.parse('0001-01-01');
const LAST = Date.parse('9999-12-31');

/** The day of a wall clock, kept within the years that four digits can write. */
export function dayOf(clock: Date): string {
  return new Date(Math.min(Math.max(Number(clock), FIRST), LAST)).toISOString().slice(0, 10);
}

export function todayIn(timeZone?: string): string {
  return dayOf(toWallClock(new Date(), timeZone));
}

/** The `Z` or `+01:00` after the time in ISO text. */
const UTC_OFFSET = /(?<=:\d\d(\.\d+)?)(Z|[+-]\d\d:?\d\d)$/i;

/** The wall clock of a value given to a widget. With no `timeZone`, text keeps its written time and its offset is ignored. */
export function clockOf(value: unknown, timeZone?: string): Date {
  const isLiteral = typeof value === 'string' && !timeZone;
  return toWallClock(isLiteral ? value.trim().replace(UTC_OFFSET, '') : value, timeZone);
}

export function addDays(day: string, days: number): string {
  return dayOf(new Date(Date.parse(day) + days * 86_400_000));
}

/** The same day of another month, or that month's last. */
export function addMonths(day: string, months: number): string {
  const clock = new Date(day);
  const date = clock.getUTCDate();
  // Day 0 of a month is the last day of the month before.
  clock.setUTCMonth(clock.getUTCMonth() + months + 1, 0);
  clock.setUTCDate(Math.min(date, clock.getUTCDate()));
  return dayOf(clock);
}
